package org.quatsig.disparity.internal.phase;

import java.util.ArrayList;
import java.util.List;
import org.quatsig.core.Raster;

/**
 * A Gabor filter without DC for the top octave of a pyramid level. One tuned along two axes is a
 * quaternion filter, whose halves look along the two diagonals; one tuned along a single axis is
 * half of the quaternion filter turned by 45°.
 */
final class OctaveFilter {
  static final int RADIUS = 3;

  private static final double WAVELENGTH = 3.2;

  /** The standard deviation of the envelope, for a pass band 0.45 of the frequency wide. */
  static final double SIGMA = WAVELENGTH / (2 * Math.PI * 0.45);

  final int[] tunedAxes;
  final float[] envelope = new float[2 * RADIUS + 1];
  final float[] even = new float[envelope.length];
  final float[] odd = new float[envelope.length];
  private final double frequency;

  private OctaveFilter(int... tunedAxes) {
    this.tunedAxes = tunedAxes;
    frequency = 2 * Math.PI / WAVELENGTH / Math.sqrt(tunedAxes.length);
    double area = 0;
    double dc = 0;
    for (int k = -RADIUS; k <= RADIUS; k++) {
      area += bell(k);
      dc += bell(k) * Math.cos(frequency * k);
    }
    for (int k = -RADIUS; k <= RADIUS; k++) {
      envelope[RADIUS + k] = (float) (bell(k) / area);
      even[RADIUS + k] = (float) (bell(k) / area * (Math.cos(frequency * k) - dc / area));
      odd[RADIUS + k] = (float) (bell(k) / area * Math.sin(frequency * k));
    }
  }

  private static double bell(int k) {
    return Math.exp(-0.5 * k * k / (SIGMA * SIGMA));
  }

  /** The filters that cover all directions of an image or a volume. */
  static List<OctaveFilter> covering(Raster shape) {
    List<OctaveFilter> filters = new ArrayList<>();
    for (int a = 0; a < Raster.AXES; a++) {
      for (int b = a; b < Raster.AXES; b++) {
        if (shape.length(a) > 1 && shape.length(b) > 1) {
          filters.add(a == b ? new OctaveFilter(a) : new OctaveFilter(a, b));
        }
      }
    }
    return filters;
  }

  /** The number of complex responses. */
  int halves() {
    return tunedAxes.length;
  }

  /** The frequency of one half along an axis, in radians per sample. */
  double frequency(int half, int axis) {
    if (axis == tunedAxes[0]) {
      return frequency;
    }
    return axis != tunedAxes[halves() - 1] ? 0 : half == 0 ? frequency : -frequency;
  }
}
