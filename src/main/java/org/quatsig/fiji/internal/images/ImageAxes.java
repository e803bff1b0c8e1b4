package org.quatsig.fiji.internal.images;

import ij.ImagePlus;
import ij.measure.Calibration;
import org.quatsig.core.Text;
import org.quatsig.core.internal.axes.RegularAxis;

/** The axes of an ImageJ image, from its calibration. */
public final class ImageAxes {
  /** The image property that holds the unit of its values, such as "ms" for a time shift. */
  public static final String VALUE_UNIT = "quatsig.unit";

  private ImageAxes() {}

  /** The axis across the traces. */
  public static RegularAxis x(ImagePlus image) {
    Calibration scale = image.getCalibration();
    return axis(scale.xOrigin, scale.pixelWidth, scale.getXUnit());
  }

  /** The axis down the traces. */
  public static RegularAxis y(ImagePlus image) {
    Calibration scale = image.getCalibration();
    return axis(scale.yOrigin, scale.pixelHeight, scale.getYUnit());
  }

  /** The axis across the slices. */
  public static RegularAxis z(ImagePlus image) {
    Calibration scale = image.getCalibration();
    return axis(scale.zOrigin, scale.pixelDepth, scale.getZUnit());
  }

  /** The axis of the frames; a bare one if they have no interval. */
  public static RegularAxis frames(ImagePlus image) {
    Calibration scale = image.getCalibration();
    return scale.frameInterval > 0
        ? new RegularAxis(0, scale.frameInterval, scale.getTimeUnit())
        : RegularAxis.SAMPLES;
  }

  /** The unit of an image's values, or "" if it has none. */
  public static String valueUnit(ImagePlus image) {
    String recorded = image.getProp(VALUE_UNIT);
    String unit = recorded == null ? image.getCalibration().getValueUnit() : recorded;
    return unit == null || unit.equals(Calibration.DEFAULT_VALUE_UNIT) ? "" : unit;
  }

  /** Records the unit of an image's values, where ImageJ shows it and where a TIFF keeps it. */
  public static void setValueUnit(ImagePlus image, String unit) {
    image.setProp(VALUE_UNIT, unit);
    image.getCalibration().setValueUnit(unit);
  }

  private static RegularAxis axis(double origin, double step, String unit) {
    double exact = beforeTiff(step);
    return new RegularAxis(origin == 0 ? 0 : -origin * exact, exact, unit);
  }

  /** TIFF stores whole millionths of 1 / step, so that 3 comes back as 3.000003. */
  private static double beforeTiff(double step) {
    double millionths = 1e6 / step;
    for (int digits = 1;
        digits <= 5 && Math.abs(millionths - Math.rint(millionths)) < 1e-6;
        digits++) {
      double round = Double.parseDouble(Text.number(step, digits));
      if (Math.abs(1e6 / round - millionths) < 1) {
        return round;
      }
    }
    return step;
  }
}
