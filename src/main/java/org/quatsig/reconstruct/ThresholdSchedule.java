package org.quatsig.reconstruct;

import java.util.Arrays;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.reconstruct.ReconstructionSettings.Schedule;
import org.quatsig.reconstruct.internal.pocs.PocsIterations;

/** τᵏ of eqs 25-27, and its exponential and data-driven kin. */
final class ThresholdSchedule {
  private ThresholdSchedule() {}

  static PocsIterations iterations(ReconstructionSettings settings) {
    return new PocsIterations(
        settings.iterations(), settings.alpha(), power -> series(power, settings));
  }

  /** The squared threshold of each iteration, for a spectrum of this power. */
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
