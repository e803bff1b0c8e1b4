package org.quatsig.reconstruct.internal.pocs;

import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;

/**
 * τᵏ of eqs 25-27 and 31-33, squared: one series for an image, and one for each frequency of a
 * volume.
 */
final class Thresholds {
  private final float[][] series;

  /** From the power of the observed spectrum, whose y axis is frequency. */
  Thresholds(Raster power, PocsIterations iterations) {
    series = new float[power.depth == 1 ? 1 : power.height][];
    Parallel.forEach(
        series.length,
        f ->
            series[f] = iterations.schedule.apply(power.depth == 1 ? power.data : slice(power, f)));
  }

  float squared(int frequency, int iteration) {
    return series[frequency % series.length][iteration];
  }

  private static float[] slice(Raster power, int frequency) {
    float[] slice = new float[power.width * power.depth];
    for (int z = 0; z < power.depth; z++) {
      System.arraycopy(
          power.data, power.index(0, frequency, z), slice, z * power.width, power.width);
    }
    return slice;
  }
}
