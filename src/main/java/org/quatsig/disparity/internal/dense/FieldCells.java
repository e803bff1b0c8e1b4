package org.quatsig.disparity.internal.dense;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Fft;
import org.quatsig.dsp.internal.rasters.CellGrid;
import org.quatsig.dsp.internal.rasters.CellGrid.Kernel;
import org.quatsig.dsp.internal.rasters.Pointwise;

/** The cells on which a field is fitted. Within a region, nothing passes through its walls. */
final class FieldCells {
  private final CellGrid grid;
  private final @Nullable WalledCells walls;

  /** {@code counts} cells along each axis, over pixels that are 1 within the region, if any. */
  FieldCells(Raster shape, int[] counts, @Nullable Raster region) {
    grid = new CellGrid(CellGrid.size(shape), counts, Kernel.CUBIC);
    walls = region == null ? null : new WalledCells(grid, region);
  }

  /** How many cells of at most about these lengths cover a shape, and transform quickly. */
  static int[] counts(Raster shape, double[] lengths) {
    int[] counts = CellGrid.counts(CellGrid.size(shape), lengths);
    int least = 2 * BendingPenalty.ORDER;
    Arrays.setAll(
        counts, a -> Math.min(shape.length(a), Fft.friendlyLength(Math.max(least, counts[a]))));
    return counts;
  }

  Raster blank() {
    return grid.blank();
  }

  double length(int axis) {
    return grid.length(axis);
  }

  /** Σ a·b over the pixels of each cell. */
  Raster sums(Raster a, Raster b) {
    return LocalMeans.sums(grid, a, b, null);
  }

  /** Zeroes the pixels that a wall parts from the centre of their cell. */
  void keepServed(Raster weight) {
    if (walls != null) {
      Pointwise.multiply(weight, walls.served);
    }
  }

  /** 1 where a cell is joined to the next along an axis. */
  Raster links(int axis) {
    Raster links = blank().filled(1);
    int stride = links.stride(axis);
    int span = stride * links.length(axis);
    for (int end = span; end <= links.data.length; end += span) {
      Arrays.fill(links.data, end - stride, end, 0);
    }
    return walls == null ? links : walls.cut(links, axis);
  }

  /** A field of pixels at the cells' centres. */
  Raster[] sample(Raster[] field) {
    return Arrays.stream(field).map(this::sample).toArray(Raster[]::new);
  }

  private Raster sample(Raster fine) {
    Raster coarse = blank();
    for (int z = 0, i = 0; z < coarse.depth; z++) {
      for (int y = 0; y < coarse.height; y++) {
        for (int x = 0; x < coarse.width; x++) {
          coarse.data[i++] = at(fine, grid.centre(0, x), grid.centre(1, y), grid.centre(2, z));
        }
      }
    }
    return coarse;
  }

  /** The nearest pixel, carried to the place along the slopes to its neighbours. */
  private float at(Raster fine, double x, double y, double z) {
    int nearest = fine.index((int) (x + 0.5), (int) (y + 0.5), (int) (z + 0.5));
    return fine.data[nearest]
        + rise(fine, nearest, 0, x)
        + rise(fine, nearest, 1, y)
        + rise(fine, nearest, 2, z);
  }

  private float rise(Raster fine, int nearest, int axis, double place) {
    float beyond = (float) (place - (int) (place + 0.5));
    if (Math.abs(beyond) < 1e-6f) {
      return 0;
    }
    int next = nearest + (beyond > 0 ? 1 : -1) * fine.stride(axis);
    boolean open = walls == null || walls.isInside(next);
    return open ? Math.abs(beyond) * (fine.data[next] - fine.data[nearest]) : 0;
  }

  /** A field of cells at every pixel. */
  Raster[] expand(Raster[] field) {
    return Arrays.stream(field).map(this::expand).toArray(Raster[]::new);
  }

  private Raster expand(Raster coarse) {
    Raster fine = grid.expand(coarse);
    if (walls != null) {
      walls.expand(coarse, fine);
    }
    return fine;
  }
}
