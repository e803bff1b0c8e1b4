package org.quatsig.timelapse.internal.plate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Raster;
import org.quatsig.dsp.internal.rasters.CellGrid;
import org.quatsig.dsp.internal.rasters.CellGrid.Kernel;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * M = Σ Pₗ·Tₗ⁻¹·Pₗᵀ ≈ (W + Σ DᵀλD)⁻¹. Each level l has half the columns of the last along x and z,
 * and stands for one octave of wavenumbers across the traces; down them it is solved exactly. M
 * preconditions the fit, and the same sum over octaves gives the fit's variance.
 */
final class OctaveInverse {
  /** The squared wavenumber that stands for a level's octave, in radians per column. */
  private static final double WAVENUMBER_SQUARED = 3;

  private final ColumnSystems columns;

  /** From the next level to this; null at the last. */
  private final @Nullable CellGrid coarsening;

  private final @Nullable OctaveInverse coarser;

  /** For positive weights W. */
  OctaveInverse(Raster weights, Roughness[] kinds) {
    this(
        weights,
        kinds,
        Arrays.stream(kinds).map(Roughness::stiffness).toArray(Raster[]::new),
        CellGrid.size(weights));
  }

  private OctaveInverse(Raster weights, Roughness[] kinds, Raster[] stiffness, int[] finest) {
    int[] size = CellGrid.size(weights);
    Raster[] byOrder = {weights.copy(), weights.blank(), weights.blank()};
    for (int k = 0; k < kinds.length; k++) {
      double across = 1;
      for (int axis = 0; axis < Raster.AXES; axis += 2) {
        double squared = WAVENUMBER_SQUARED * Math.pow((double) size[axis] / finest[axis], 2);
        across *= Math.pow(size[axis] > 1 ? squared : 0, kinds[k].order(axis));
      }
      Pointwise.add(byOrder[kinds[k].order(1)], (float) across, stiffness[k]);
    }
    columns = new ColumnSystems(byOrder[0], byOrder[1], byOrder[2]);
    if (size[0] * size[2] == 1) {
      coarsening = null;
      coarser = null;
    } else {
      CellGrid sums = new CellGrid(size, CellGrid.counts(size, 2, 1, 2), Kernel.NEAREST);
      Raster[] summed = Arrays.stream(stiffness).map(sums::gather).toArray(Raster[]::new);
      coarsening = sums.with(Kernel.CUBIC);
      coarser = new OctaveInverse(sums.gather(weights), kinds, summed, finest);
    }
  }

  /** out = M·in. */
  void apply(Raster in, Raster out) {
    if (coarsening == null || coarser == null) {
      Arrays.fill(out.data, 0);
    } else {
      Raster correction = coarsening.blank();
      coarser.apply(coarsening.gather(in), correction);
      coarsening.expand(correction, out);
    }
    Pointwise.add(out, 1, columns.solve(in.copy()));
  }

  /** About the diagonal of the inverse. */
  Raster variances() {
    Raster own = columns.variances();
    if (coarsening == null || coarser == null) {
      return own;
    }
    Raster rest = coarser.variances();
    float octave = 1 - (float) rest.data.length / own.data.length;
    return Pointwise.add(coarsening.with(Kernel.LINEAR).expand(rest), octave, own);
  }
}
