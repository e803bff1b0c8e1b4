package org.quatsig.dsp.internal.delays;

import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.CellGrid;

/**
 * δ = Σ a′(g·a − b) / (g Σ a′²) in each cell: the Gauss-Newton step on Σ (b(t + δ) − g·a(t))²/σ².
 * The gain g and the noise σ² are measured round each cell, so zones that do not match weigh
 * little.
 */
public final class CellDelays {
  /** The radius in cells over which gain and noise are measured. */
  private static final int WINDOW = 4;

  /** The least noise, as a share of the power. */
  private static final double LEAST_NOISE = 0.005;

  /** δ in samples. */
  public final Raster delays;

  /** g² Σ a′² / σ²: the inverse variance of δ, were the noise white. */
  public final Raster weights;

  /**
   * Measures b against a, with which it is nearly aligned.
   *
   * @param chance a correlation that unrelated images reach, and that therefore has no weight
   */
  public CellDelays(CellGrid cells, Raster[] a, Raster[] b, double chance) {
    delays = cells.blank();
    weights = cells.blank();
    CellMoments sums = new CellMoments(cells, a, b);
    float[] aa = around(sums.aa);
    float[] ab = around(sums.ab);
    float[] bb = around(sums.bb);
    float[] volumes = around(cells.with(CellGrid.Kernel.NEAREST).volumes());
    double floor = 1e-6 * Samples.mean(sums.bb) + Float.MIN_NORMAL;
    for (int i = 0; i < aa.length; i++) {
      double gain = ab[i] / (double) aa[i];
      double curvature = gain * sums.steepness.data[i];
      double trust = 1 - chance * chance * bb[i] / (gain * ab[i]);
      if (curvature > 0 && aa[i] > 0 && trust > 0) {
        double noise = Math.max(0, bb[i] - gain * ab[i]) + LEAST_NOISE * bb[i] + floor;
        weights.data[i] = (float) (trust * gain * curvature * volumes[i] / noise);
        delays.data[i] = (float) ((gain * sums.slopeA.data[i] - sums.slopeB.data[i]) / curvature);
      }
    }
  }

  private static float[] around(Raster sums) {
    return Smoothing.triangle(sums, WINDOW, WINDOW, WINDOW).data;
  }
}
