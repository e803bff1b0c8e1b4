package org.quatsig.reconstruct;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.reconstruct.ReconstructionSettings.Schedule;

/**
 * τᵏ of eqs 25-27 and 31-33, squared: one series for an image, and one for each frequency of a
 * volume.
 */
final class Thresholds {
  private final float[][] series;

  /** From the power of the observed spectrum, whose y axis is frequency. */
  Thresholds(Raster power, ReconstructionSettings settings) {
    series = new float[power.depth == 1 ? 1 : power.height][];
    Parallel.forEach(
        series.length,
        f -> series[f] = series(power.depth == 1 ? power.data : slice(power, f), settings));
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

  static float[] series(float[] power, ReconstructionSettings settings) {
    double peak = Math.sqrt(Samples.peak(new Raster(power.length, 1, 1, power)));
    double first = peak * settings.firstThreshold() / 100;
    double last = peak * settings.lastThreshold() / 100;
    boolean ranked = settings.schedule() == Schedule.DATA_DRIVEN;
    float[] ladder = ranked ? between(power, last * last, first * first) : new float[0];
    float[] series = new float[settings.iterations()];
    for (int k = 0; k < series.length; k++) {
      double done = k / Math.max(1.0, series.length - 1);
      double threshold = first + (last - first) * done;
      if (settings.schedule() == Schedule.EXPONENTIAL) {
        threshold = first * Math.pow(settings.lastThreshold() / settings.firstThreshold(), done);
      }
      series[k] =
          ranked
              ? ladder[(int) Math.round((1 - done) * (ladder.length - 1))]
              : (float) (threshold * threshold);
    }
    return series;
  }

  /** The bounds and the values between them, in rising order. */
  private static float[] between(float[] values, double low, double high) {
    float[] chosen = new float[values.length + 2];
    chosen[0] = (float) low;
    chosen[1] = (float) high;
    int count = 2;
    for (float value : values) {
      if (value > low && value < high) {
        chosen[count++] = value;
      }
    }
    Arrays.sort(chosen, 0, count);
    return Arrays.copyOf(chosen, count);
  }
}
