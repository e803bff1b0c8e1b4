package org.quatsig.disparity.internal.dense;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.rasters.CellGrid;
import org.quatsig.dsp.internal.rasters.CellGrid.Kernel;
import org.quatsig.dsp.internal.rasters.Pointwise;

/** G[p·a·b] / G[p]: means in wide Gaussian windows G over the samples present, kept on cells. */
final class LocalMeans {
  /** The side of a cell, in pixels. */
  static final int CELL = 4;

  private final CellGrid cells;
  private final Raster presence;
  private final Raster counts;
  private final Map<Double, Raster> smoothedCounts = new HashMap<>();

  LocalMeans(Raster presence) {
    int[] size = CellGrid.size(presence);
    this.presence = presence;
    cells = new CellGrid(size, CellGrid.counts(size, CELL, CELL, CELL), Kernel.LINEAR);
    counts = sums(presence, presence);
  }

  /** Σ p·a·b in each cell; with the presence as {@code b}, the sum of a. */
  Raster sums(Raster a, Raster b) {
    return sums(cells, a, b, presence);
  }

  /** Σ a·b in each cell of any grid, times the weight if there is one. */
  static Raster sums(CellGrid cells, Raster a, Raster b, @Nullable Raster weight) {
    Raster sums = cells.blank();
    int width = a.width;
    Parallel.ranges(
        sums.height * sums.depth,
        width * CELL,
        (from, to) -> {
          float[] row = new float[width];
          float[] left = new float[width];
          float[] right = new float[width];
          for (int out = from; out < to; out++) {
            int j = out % sums.height;
            int k = out / sums.height;
            for (int z = cells.start(2, k); z < cells.start(2, k + 1); z++) {
              for (int y = cells.start(1, j); y < cells.start(1, j + 1); y++) {
                int first = a.index(0, y, z);
                // The copies line the arrays up, so that the sum is vectorised.
                System.arraycopy(a.data, first, left, 0, width);
                if (weight != null) {
                  System.arraycopy(weight.data, first, right, 0, width);
                  Vectors.multiply(left, left, right, width);
                }
                System.arraycopy(b.data, first, right, 0, width);
                Vectors.addProduct(row, left, right, width);
              }
            }
            cells.drain(row, sums, out);
          }
        });
    return sums;
  }

  /** The mean of a·b in a window of {@code sigma} pixels. */
  Raster of(Raster a, Raster b, double sigma) {
    return smoothed(sums(a, b), sigma);
  }

  /** Turns {@link #sums} into means. */
  Raster smoothed(Raster sums, double sigma) {
    double[] window = new double[Raster.AXES];
    Arrays.setAll(window, axis -> sigma / cells.length(axis));
    Raster means = Smoothing.gaussian(sums, window);
    Pointwise.divide(
        means,
        smoothedCounts.computeIfAbsent(
            sigma, same -> Pointwise.add(Smoothing.gaussian(counts, window), 1e-3f)));
    return means;
  }

  /** Values on the cells, at every pixel. */
  Raster expand(Raster values) {
    return cells.expand(values);
  }
}
