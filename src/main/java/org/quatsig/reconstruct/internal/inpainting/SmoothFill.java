package org.quatsig.reconstruct.internal.inpainting;

import org.quatsig.core.Raster;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.CellGrid;
import org.quatsig.dsp.internal.rasters.Pointwise;

/** A smooth surface over the gaps, nearly a membrane, built from coarse to fine. */
final class SmoothFill {
  private static final int SWEEPS = 6;

  private SmoothFill() {}

  /** A copy of the data in which the gaps are filled. Something must be live. */
  static Raster of(Raster data, boolean[] live) {
    Raster sums = data.blank();
    Raster weights = data.blank();
    for (int i = 0; i < live.length; i++) {
      sums.data[i] = live[i] ? data.data[i] : 0;
      weights.data[i] = live[i] ? 1 : 0;
    }
    return fill(sums, weights);
  }

  private static Raster fill(Raster sums, Raster weights) {
    Raster surface = sums.blank();
    if (sums.data.length > 1) {
      int[] size = CellGrid.size(sums);
      CellGrid cells = new CellGrid(size, CellGrid.counts(size, 2, 2, 2), CellGrid.Kernel.LINEAR);
      surface = cells.expand(fill(means(cells, sums), means(cells, weights)));
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      surface = Smoothing.triangle(surface, 2, 2, 2);
      for (int i = 0; i < surface.data.length; i++) {
        float weight = weights.data[i];
        if (weight > 0) {
          float trust = sums.data.length == 1 ? 1 : Math.min(1, 2 * weight);
          surface.data[i] = (1 - trust) * surface.data[i] + trust * (sums.data[i] / weight);
        }
      }
    }
    return surface;
  }

  private static Raster means(CellGrid cells, Raster fine) {
    return Pointwise.quotient(cells.gather(fine), cells.volumes());
  }
}
