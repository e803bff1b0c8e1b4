package org.quatsig.fiji.internal.source;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A calibration that carries an image's ties to its source. The Image Calculator and Merge Channels
 * give a new image a copy of the calibration but none of the properties; this way it has them too.
 */
final class CarryingCalibration extends Calibration {
  /** Never changed, only replaced, since copies share it. */
  private Map<String, String> carried = Collections.emptyMap();

  /** A property of an image, or else of the one whose calibration it has. */
  static @Nullable String property(ImagePlus image, String key) {
    String own = image.getProp(key);
    return own != null ? own : carried(image).get(key);
  }

  static Map<String, String> carried(ImagePlus image) {
    Calibration scale = image.getLocalCalibration();
    return scale instanceof CarryingCalibration
        ? ((CarryingCalibration) scale).carried
        : Collections.emptyMap();
  }

  /** Sets a property, and lets the calibration carry it if it can. */
  static void set(ImagePlus image, String key, String value) {
    image.setProp(key, value);
    Calibration scale = image.getLocalCalibration();
    if (scale instanceof CarryingCalibration) {
      Map<String, String> more = new HashMap<>(carried(image));
      more.put(key, value);
      ((CarryingCalibration) scale).carried = more;
    }
  }
}
