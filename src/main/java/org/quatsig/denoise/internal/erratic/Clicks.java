package org.quatsig.denoise.internal.erratic;

import java.util.Arrays;
import java.util.Collections;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.internal.statistics.Percentiles;
import org.quatsig.denoise.internal.noise.Curves;
import org.quatsig.dsp.Borders;

/**
 * Removes spikes that are too small to stand out from the signal, but not from its band. Under
 * noise of covariance C, the best estimate of a spike at sample i is (C⁻¹y)ᵢ / C⁻¹ᵢᵢ.
 */
public final class Clicks {
  /** How deep the noise's spectrum is trusted, in amplitude. */
  public static final double NOTCH = 0.03;

  /** 4.5 standard deviations, in medians of the magnitude. */
  private static final float LOUD = 4.5f / 0.6745f;

  /** An event or a bead has at least this share of its size on both neighbouring traces. */
  private static final float PEER = 0.4f;

  private static final int STRIP = 16;
  private static final int RINGING = 3;
  private static final int REACH = 12;
  private static final int SAMPLE = 512;

  private final Raster sizes;

  private Clicks(Raster sizes) {
    this.sizes = sizes;
  }

  /** Subtracts the clicks in place, given the noise's amplitude spectrum, and counts them. */
  public static int remove(Raster data, double[] spectrum) {
    double peak = Arrays.stream(spectrum).max().orElse(0);
    if (!(peak > 0)) {
      return 0;
    }
    double[] inverse = Curves.resampled(spectrum, data.height);
    Arrays.setAll(inverse, k -> peak / inverse[k] * (peak / inverse[k]));
    double diagonal = Arrays.stream(inverse).average().orElse(1);
    Arrays.setAll(inverse, k -> inverse[k] / diagonal);
    Clicks clicks = new Clicks(Curves.respond(data.copy(), 1, inverse));
    int strips = Parallel.pieces(data.height, STRIP);
    int[] counts = new int[strips * data.depth];
    Parallel.forEach(
        counts.length,
        s -> counts[s] = clicks.removeFromStrip(data, s % strips * STRIP, s / strips));
    return Arrays.stream(counts).sum();
  }

  private int removeFromStrip(Raster data, int top, int z) {
    int from = data.index(0, top, z);
    int to = data.index(0, Math.min(data.height, top + STRIP), z);
    float[] strip = Arrays.copyOfRange(sizes.data, from, to);
    double least =
        LOUD * Percentiles.ofMagnitudes(SAMPLE, Collections.singletonList(strip)).median();
    int count = 0;
    for (int at = from; at < to; at++) {
      if (Math.abs(sizes.data[at]) > least
          && isClick(at % data.width, at / data.width % data.height, z)) {
        data.data[at] -= sizes.data[at];
        count++;
      }
    }
    return count;
  }

  private boolean isClick(int x, int y, int z) {
    float size = Math.abs(sizes.data[sizes.index(x, y, z)]);
    return size >= sorted(x, y, z, RINGING)[2 * RINGING]
        && size > LOUD * sorted(x, y, z, REACH)[REACH]
        && !isContinued(x, y, z)
        && !(hasPeer(x - 1, y, z, size) && hasPeer(x + 1, y, z, size));
  }

  /** Whether the next sample on either side is much the same, as where a sharp layer ends. */
  private boolean isContinued(int x, int y, int z) {
    int at = sizes.index(x, y, z);
    return (x > 0 && sizes.data[at - 1] / sizes.data[at] > PEER)
        || (x + 1 < sizes.width && sizes.data[at + 1] / sizes.data[at] > PEER);
  }

  /** Beyond a border there may be one. */
  private boolean hasPeer(int x, int y, int z, float size) {
    return x < 0 || x >= sizes.width || sorted(x, y, z, REACH)[2 * REACH] > PEER * size;
  }

  /** The magnitudes on a trace within some reach of a sample, in rising order. */
  private float[] sorted(int x, int y, int z, int reach) {
    float[] values = new float[2 * reach + 1];
    for (int j = 0; j < values.length; j++) {
      int row = Borders.mirror(y + j - reach, sizes.height);
      values[j] = Math.abs(sizes.data[sizes.index(x, row, z)]);
    }
    Arrays.sort(values);
    return values;
  }
}
