package org.quatsig.similarity;

import java.util.Arrays;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.Vectors;
import org.quatsig.similarity.Cells.Kernel;

/** Measures and prepares one image for comparison with another. Inputs are left as they are. */
final class Traces {
  private static final int SHORTEST_PERIOD = 4;
  private static final int LONGEST_PERIOD = 128;
  private static final int TRACES_SAMPLED = 64;

  /** The gain stops at 80 dB over the mean level, so that a mute's residue stays small. */
  private static final double LEAST_POWER = 1e-8;

  private Traces() {}

  /** The dominant period in samples: twice the lag of the autocorrelation's first trough. */
  static double period(Raster[] channels) {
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
    Raster[] wiggles = {withoutTrend(LocalSimilarity.atUnitScale(some)[0], LONGEST_PERIOD / 2)};
    float[] data = evened(wiggles, LONGEST_PERIOD / 8.0)[0].data;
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

  /** Copies without their slow trend in time, and with a local power of 1. Zeros stay zeros. */
  static Raster[] balanced(Raster[] channels, double period) {
    Raster[] wiggles = LocalSimilarity.atUnitScale(channels);
    Arrays.setAll(wiggles, c -> withoutTrend(wiggles[c], (int) Math.round(3 * period)));
    Pointwise.muteLike(wiggles, channels, 0);
    return evened(wiggles, period);
  }

  /** In place. The first sample goes first, so that a constant trace leaves no rounding error. */
  private static Raster withoutTrend(Raster channel, int radius) {
    int area = channel.width * channel.height;
    for (int start = 0; start < channel.data.length; start += area) {
      for (int row = start + area - channel.width; row >= start; row -= channel.width) {
        for (int x = 0; x < channel.width; x++) {
          channel.data[row + x] -= channel.data[start + x];
        }
      }
    }
    return Pointwise.add(channel, -1, Smoothing.triangle(channel, 1, radius));
  }

  /** Automatic gain control over a few periods and some tens of traces, in place. */
  private static Raster[] evened(Raster[] channels, double period) {
    int[] size = Cells.size(channels[0]);
    Cells cells = new Cells(size, Cells.counts(size, 8, period, 4), Kernel.NEAREST);
    Raster sums = Smoothing.triangle(cells.gather(Pointwise.product(channels, channels)), 2, 3, 2);
    Raster counts = Smoothing.triangle(cells.volumes(), 2, 3, 2);
    Raster power = Pointwise.quotient(sums, counts);
    double floor = LEAST_POWER * Samples.mean(power) + Float.MIN_NORMAL;
    // The level is interpolated, not the gain, which a mute next door would blow up.
    Raster level = Pointwise.map(power, p -> Math.sqrt(p + floor));
    Raster levels = cells.with(Kernel.LINEAR).expand(level);
    for (Raster channel : channels) {
      Pointwise.divide(channel, levels);
    }
    return channels;
  }

  /** Without the frequencies that would alias when every {@code step}th sample is taken. */
  static Raster[] antiAliased(Raster[] channels, double step) {
    if (step < 1.15) {
      return channels;
    }
    int radius = (int) Math.min(channels[0].height, Math.ceil(3 * step));
    float[] kernel = new float[2 * radius + 1];
    for (int k = -radius; k <= radius; k++) {
      double phase = Math.PI * k / step;
      double taper = Math.cos(Math.PI / 2 * k / (radius + 1));
      kernel[radius + k] = (float) ((k == 0 ? 1 : Math.sin(phase) / phase) * taper * taper / step);
    }
    return Arrays.stream(channels)
        .map(c -> Smoothing.convolve(c, 1, kernel))
        .toArray(Raster[]::new);
  }
}
