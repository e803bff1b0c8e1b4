package org.quatsig.fiji.command.similarity;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.Locale;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.similarity.RegistrationSettings;

/** Reads the vertical axes of two images from their calibrations, in one unit. */
final class TimeAxes {
  private TimeAxes() {}

  /** The settings with both axes. If either image is uncalibrated, they are taken to be alike. */
  static RegistrationSettings apply(
      RegistrationSettings settings, ImagePlus reference, ImagePlus moving) {
    Calibration first = reference.getCalibration();
    Calibration second = moving.getCalibration();
    if (isBare(first) != isBare(second)) {
      Job.warn(
          "\"%s\" has no vertical scale, so it is taken to be sampled as the other image is.",
          (isBare(first) ? reference : moving).getTitle());
      first = isBare(first) ? second : first;
      second = first;
    }
    double factor =
        unit(first).equals(unit(second)) ? 1 : seconds(unit(second)) / seconds(unit(first));
    Refusal.unless(
        !Double.isNaN(factor),
        "The y axis of \"%s\" is in %s, but that of \"%s\" is in %s. Give both one unit in Image >"
            + " Properties.",
        reference.getTitle(),
        first.getYUnit(),
        moving.getTitle(),
        second.getYUnit());
    double interval = factor * second.pixelHeight;
    return settings
        .withReferenceAxis(-first.yOrigin * first.pixelHeight, first.pixelHeight)
        .withMovingAxis(-second.yOrigin * interval, interval);
  }

  private static boolean isBare(Calibration scale) {
    return scale.pixelHeight == 1 && unit(scale).matches("pixels?|samples?|");
  }

  private static String unit(Calibration scale) {
    return scale.getYUnit().trim().toLowerCase(Locale.ROOT);
  }

  /** The length of a unit of time; NaN for any other. */
  private static double seconds(String unit) {
    String[] prefixes = {"", "m|milli", "u|\u00b5|\u03bc|micro", "n|nano"};
    for (int p = 0; p < prefixes.length; p++) {
      if (unit.matches("(" + prefixes[p] + ")(s|sec|seconds?)")) {
        return Math.pow(1000, -p);
      }
    }
    return Double.NaN;
  }
}
