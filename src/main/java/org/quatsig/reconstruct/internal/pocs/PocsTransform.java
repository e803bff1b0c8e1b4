package org.quatsig.reconstruct.internal.pocs;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Fft;
import org.quatsig.quaternion.FftPlan;

/**
 * The transform under which POCS thresholds, as complex FFTs of <em>planes</em>: rasters in pairs,
 * real and imaginary. The sum of the planes' powers is what meets the threshold.
 */
enum PocsTransform {
  /** The left quaternion transform: the planes are the two halves of eqs 14-22. */
  QUATERNION,

  /** The same for quaternions whose real part is known to be 0, in the gaps too. */
  PURE_QUATERNION,

  /** Each component is a plane. For two, this is the left transform of D₁ + D₂·j about i. */
  COMPLEX;

  private static final FftPlan LEFT = FftPlan.left();

  /** New planes of some components, which for a quaternion are 1, i, j and k. */
  Raster[] split(Raster[] components) {
    Raster[] planes = components[0].blanks(slot(components.length));
    Parallel.forEach(
        components.length,
        c ->
            System.arraycopy(
                components[c].data, 0, planes[slot(c)].data, 0, planes[0].data.length));
    if (this != COMPLEX) {
      LEFT.split(planes);
    }
    return planes;
  }

  /** Undoes {@link #split}, using up the planes. */
  Raster[] join(Raster[] planes) {
    if (this != COMPLEX) {
      LEFT.join(planes);
    }
    if (this == PURE_QUATERNION) {
      Arrays.fill(planes[0].data, 0);
    }
    Raster[] components = new Raster[planes.length / slot(1)];
    Arrays.setAll(components, c -> planes[slot(c)]);
    return components;
  }

  private int slot(int component) {
    return this == COMPLEX ? 2 * component : component;
  }

  /** The unscaled transform along some axes, in place. */
  static void forward(Raster[] planes, int... axes) {
    for (int p = 0; p < planes.length; p += 2) {
      for (int axis : axes) {
        Fft.forward(planes[p], planes[p + 1], axis);
      }
    }
  }

  /** Undoes {@link #forward}. */
  static void inverse(Raster[] planes, int... axes) {
    float scale = 1;
    for (int axis : axes) {
      scale /= planes[0].length(axis);
      for (int p = 0; p < planes.length; p += 2) {
        Fft.inverse(planes[p], planes[p + 1], axis);
      }
    }
    Samples.scale(planes, scale);
  }

  /** The squared modulus of each sample. */
  static Raster power(Raster[] planes) {
    Raster power = planes[0].blank();
    Parallel.ranges(
        power.data.length,
        (from, to) -> {
          float[] sum = power.data;
          for (Raster part : planes) {
            float[] values = part.data;
            for (int i = from; i < to; i++) {
              sum[i] += values[i] * values[i];
            }
          }
        });
    return power;
  }
}
