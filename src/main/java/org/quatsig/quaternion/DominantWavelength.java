package org.quatsig.quaternion;

import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;

/**
 * λ = π / asin √(mean (Δf)² / 4·variance): the wavelength of the sinusoid that is as rough as the
 * image along an axis. Internal: not meant for scripts.
 */
public final class DominantWavelength {
  private DominantWavelength() {}

  /** λ in pixels along x (0) or y (1), over all channels; infinite where nothing varies. */
  public static double of(Raster[] channels, int axis) {
    double roughness = 0;
    double variance = 0;
    for (Raster f : channels) {
      Job.checkCancelled();

      double mean = Samples.mean(f);
      int step = f.stride(axis);
      for (int y = axis; y < f.height; y++) {
        for (int i = y * f.width + 1 - axis; i < (y + 1) * f.width; i++) {
          double here = f.data[i] - mean;
          double before = f.data[i - step] - mean;
          roughness += (here - before) * (here - before);
          variance += (here * here + before * before) / 2;
        }
      }
    }
    return roughness == 0
        ? Double.POSITIVE_INFINITY
        : Math.PI / Math.asin(Math.min(1, Math.sqrt(roughness / (4 * variance))));
  }
}
