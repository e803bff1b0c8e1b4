package org.quatsig.reconstruct.internal.pocs;

import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;

/** dᵏ = α·d + (1 − αS) F⁻¹ Tᵏ F dᵏ⁻¹ (eq 34) just as it is written, for any sampling S. */
final class SamplePocs {
  private SamplePocs() {}

  /**
   * Rebuilds data that hold zeros in their gaps.
   *
   * @param misfit gains, for each iteration, the energy of the live samples that T left unexplained
   */
  static Raster[] run(
      Raster[] known,
      boolean[][] live,
      PocsTransform transform,
      PocsIterations iterations,
      double[] misfit) {
    Raster[] planes = spectrum(known, transform);
    Thresholds thresholds = new Thresholds(PocsTransform.power(planes), iterations);
    for (int k = 0; ; k++) {
      Job.progress((double) k / iterations.count);
      threshold(planes, thresholds, k);
      PocsTransform.inverse(planes, 0, 1, 2);
      Raster[] estimate = transform.join(planes);
      for (int c = 0; c < known.length; c++) {
        misfit[k] += reinsert(known[c].data, live[c], iterations.alpha, estimate[c].data);
      }
      if (k == iterations.count - 1) {
        return estimate;
      }
      planes = spectrum(estimate, transform);
    }
  }

  private static Raster[] spectrum(Raster[] components, PocsTransform transform) {
    Raster[] planes = transform.split(components);
    PocsTransform.forward(planes, 0, 1, 2);
    return planes;
  }

  private static void threshold(Raster[] planes, Thresholds thresholds, int iteration) {
    Raster power = PocsTransform.power(planes);
    Parallel.ranges(
        power.height * power.depth,
        power.width,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            float least = thresholds.squared(row % power.height, iteration);
            for (int i = row * power.width; i < (row + 1) * power.width; i++) {
              for (int p = 0; power.data[i] < least && p < planes.length; p++) {
                planes[p].data[i] = 0;
              }
            }
          }
        });
  }

  private static double reinsert(float[] known, boolean[] live, float alpha, float[] estimate) {
    return Parallel.sum(
        known.length,
        (from, to) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            float residual = live[i] ? known[i] - estimate[i] : 0;
            estimate[i] += alpha * residual;
            sum += residual * residual;
          }
          return sum;
        });
  }
}
