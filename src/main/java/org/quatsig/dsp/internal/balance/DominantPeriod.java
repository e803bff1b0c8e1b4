package org.quatsig.dsp.internal.balance;

import java.util.Arrays;
import org.quatsig.core.Raster;
import org.quatsig.core.internal.screening.RealSamples;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * T = twice the lag of the first trough of the autocorrelation down the traces. The traces lose
 * their trend and are evened out first, so that neither a bias nor one strong event decides it.
 */
public final class DominantPeriod {
  private static final int SHORTEST_PERIOD = 4;
  private static final int LONGEST_PERIOD = 128;
  private static final int TRACES_SAMPLED = 64;

  private DominantPeriod() {}

  /** T in samples, from 4 to 128, of channels that may hold NaN; 4 where they are blank. */
  public static double of(Raster[] channels) {
    Raster shape = channels[0];
    int all = shape.width * shape.depth * channels.length;
    Raster some = new Raster(Math.min(all, TRACES_SAMPLED), shape.height);
    for (int t = 0; t < some.width; t++) {
      int trace = (int) ((t + 0.5) * all / some.width);
      int place = trace % (shape.width * shape.depth);
      float[] data = channels[trace / (shape.width * shape.depth)].data;
      for (int y = 0; y < shape.height; y++) {
        some.set(t, y, data[shape.index(place % shape.width, y, place / shape.width)]);
      }
    }
    some = RealSamples.of(some).bridged(some);
    Raster[] wiggles = {
      AmplitudeBalance.withoutTrend(Pointwise.atUnitScale(some)[0], LONGEST_PERIOD / 2)
    };
    float[] data = AmplitudeBalance.evened(wiggles, LONGEST_PERIOD / 8.0)[0].data;
    int last = Math.min(LONGEST_PERIOD / 2, shape.height / 4);
    double before = correlation(data, 0);
    double here = correlation(data, some.width);
    for (int lag = 1; lag < last; lag++) {
      double next = correlation(data, (lag + 1) * some.width);
      if (here < 0 && next > here) {
        double vertex = lag + 0.5 * (before - next) / (before - 2 * here + next);
        return Math.max(SHORTEST_PERIOD, 2 * vertex);
      }
      before = here;
      here = next;
    }
    return here == 0 ? SHORTEST_PERIOD : Math.max(SHORTEST_PERIOD, 2 * last);
  }

  private static double correlation(float[] data, int offset) {
    float[] later = Arrays.copyOfRange(data, offset, data.length);
    return Vectors.dot(data, later, 0, later.length);
  }
}
