package org.quatsig.dsp.internal.division;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quatsig.core.Raster;
import org.quatsig.dsp.internal.rasters.CellGrid;
import org.quatsig.dsp.internal.rasters.CellGrid.Kernel;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * M = I + Σ Pₗ(gₗ − gₗ₋₁)Pₗᵀ ≈ [I − S + H·W·H]⁻¹, over ever coarser grids l.
 *
 * <p>Where the weight w is locally constant the inverse has the gain g = 1/(s + w(1 − s)), with s
 * the response of I − S. Each grid supplies that gain for its own octave of wavenumbers. Plain
 * iteration fills a weak zone by one radius a step; this reaches across it at once.
 */
final class LevelPreconditioner {
  /** The first grid's cells, in radii. */
  private static final double FIRST_CELL = 0.6;

  /** The wavenumber that stands for a grid's octave, in radians per cell. */
  private static final double WAVENUMBER = 0.7;

  /** Bounds the gain where a whole line is muted, and the matrix singular. */
  private static final double LEAST_RESPONSE = 1e-5;

  private final List<CellGrid> grids = new ArrayList<>();
  private final List<Raster> gains = new ArrayList<>();

  /** For weights whose mean is 1. */
  LevelPreconditioner(Raster weights, int[] radii) {
    int[] samples = CellGrid.size(weights);
    int[] finer = samples;
    double[] lengths = new double[Raster.AXES];
    Arrays.setAll(lengths, axis -> radii[axis] > 1 ? FIRST_CELL * radii[axis] : 1);
    Raster sums = weights;
    Raster volumes = null;
    for (double above = 1; above > 0; ) {
      int[] counts = CellGrid.counts(samples, lengths);
      CellGrid grid = new CellGrid(finer, counts, Kernel.LINEAR);
      sums = grid.gather(sums);
      volumes = volumes == null ? grid.volumes() : grid.gather(volumes);
      double response = response(samples, counts, radii);
      grids.add(grid);
      gains.add(gain(Pointwise.quotient(sums, volumes), volumes, response, above));
      above = response;
      finer = counts;
      Arrays.setAll(lengths, axis -> radii[axis] > 1 ? 2 * lengths[axis] : 1);
    }
  }

  /** s at a grid's wavenumber; 0 once no smoothed axis has more than one cell. */
  private static double response(int[] samples, int[] counts, int[] radii) {
    double exponent = 0;
    for (int axis = 0; axis < Raster.AXES; axis++) {
      double variance = (Math.pow(radii[axis], 2) - 1) / 6;
      double wavenumber = counts[axis] > 1 ? WAVENUMBER * counts[axis] / samples[axis] : 0;
      exponent = Math.max(exponent, variance * wavenumber * wavenumber);
    }
    return -Math.expm1(-exponent);
  }

  /** Only the first grid may lower the gain, and by less than 1, which keeps M positive. */
  private static Raster gain(Raster weights, Raster volumes, double response, double above) {
    return Pointwise.map(
        weights,
        volumes,
        (w, volume) -> {
          double step = gain(w, response) - gain(w, above);
          return (above == 1 ? step : Math.max(0, step)) / volume;
        });
  }

  private static double gain(double weight, double response) {
    return 1 / Math.max(LEAST_RESPONSE, response + weight * (1 - response));
  }

  /** out = M·in. */
  void apply(Raster in, Raster out) {
    Pointwise.add(grids.get(0).expand(correction(0, in), out), 1, in);
  }

  private Raster correction(int level, Raster finer) {
    Raster sums = grids.get(level).gather(finer);
    if (level + 1 == grids.size()) {
      return Pointwise.multiply(sums, gains.get(level));
    }
    Raster result = grids.get(level + 1).expand(correction(level + 1, sums));
    Pointwise.addProduct(result, sums, gains.get(level));
    return result;
  }
}
