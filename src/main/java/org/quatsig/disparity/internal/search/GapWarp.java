package org.quatsig.disparity.internal.search;

import org.quatsig.core.Raster;
import org.quatsig.core.internal.screening.RealSamples;
import org.quatsig.dsp.Spline;

/** f(x + d) for images with samples that are not real, which move without ringing. */
public final class GapWarp {
  private GapWarp() {}

  /**
   * Interpolates the real samples, and gives the original's value where the nearest is not real.
   *
   * @param marked the original, with NaN for the samples that are not real
   * @param shifts finite, one for each of {@code axes}
   */
  public static Raster warp(Raster original, Raster marked, Raster[] shifts, int... axes) {
    RealSamples real = RealSamples.of(marked);
    Raster warped = new Spline(real.bridged(marked), axes).warp(shifts, axes);
    if (!real.isComplete()) {
      float[] marks = new Spline(marked).warp(shifts, axes).data;
      float[] nearest = new Spline(original).warp(shifts, axes).data;
      for (int i = 0; i < marks.length; i++) {
        warped.data[i] = Float.isFinite(marks[i]) ? warped.data[i] : nearest[i];
      }
    }
    return warped;
  }
}
