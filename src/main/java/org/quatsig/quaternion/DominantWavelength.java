package org.quatsig.quaternion;

import java.util.Arrays;
import org.quatsig.core.Parallel;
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
      double mean = Samples.mean(f);
      int step = f.stride(axis);
      double[][] rows = new double[2][f.height];
      Parallel.ranges(
          f.height,
          f.width,
          (from, to) -> {
            for (int y = Math.max(from, axis); y < to; y++) {
              double steps = 0;
              double squares = 0;
              for (int i = y * f.width + 1 - axis; i < (y + 1) * f.width; i++) {
                double here = f.data[i] - mean;
                double before = f.data[i - step] - mean;
                steps += (here - before) * (here - before);
                squares += here * here + before * before;
              }
              rows[0][y] = steps;
              rows[1][y] = squares / 2;
            }
          });
      roughness += Arrays.stream(rows[0]).sum();
      variance += Arrays.stream(rows[1]).sum();
    }
    return roughness == 0
        ? Double.POSITIVE_INFINITY
        : Math.PI / Math.asin(Math.min(1, Math.sqrt(roughness / (4 * variance))));
  }
}
