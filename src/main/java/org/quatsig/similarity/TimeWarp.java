package org.quatsig.similarity;

import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.internal.rasters.CellGrid;

/**
 * w(y) = start + slope·y + u(x, y, z): the row of the moving image that belongs to row y of the
 * reference. The smooth part u is held on cells. Immutable.
 */
final class TimeWarp {
  final CellGrid cells;
  private final double start;
  private final double slope;
  final Raster bend;

  /** {@code cells} must interpolate by cubics. */
  TimeWarp(CellGrid cells, double start, double slope, Raster bend) {
    this.cells = cells;
    this.start = start;
    this.slope = slope;
    this.bend = bend;
  }

  /** The same line with another u. */
  TimeWarp withBend(Raster changed) {
    return new TimeWarp(cells, start, slope, changed);
  }

  /** w(y + r(y)), for a residual shift r on the cells. */
  TimeWarp after(Raster residual) {
    Raster moved = bend.blank();
    for (int i = 0; i < moved.data.length; i++) {
      int row = i / bend.width % bend.height;
      double place = row + residual.data[i] / cells.length(1);
      moved.data[i] = (float) (slope * residual.data[i] + bendAt(i - row * bend.width, place));
    }
    return withBend(moved);
  }

  /** u between the cells of the column that starts at {@code top}, and constant beyond them. */
  private double bendAt(int top, double place) {
    double inside = Math.max(0, Math.min(bend.height - 1, place));
    int above = (int) inside;
    float first = bend.data[top + above * bend.width];
    float second = bend.data[top + Math.min(bend.height - 1, above + 1) * bend.width];
    return first + (inside - above) * (second - first);
  }

  /** w(y) − y at every sample. */
  Raster shift() {
    Raster shift = cells.expand(bend);
    Parallel.ranges(
        shift.height * shift.depth,
        shift.width,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            float line = (float) (start + (slope - 1) * (row % shift.height));
            for (int i = row * shift.width; i < (row + 1) * shift.width; i++) {
              shift.data[i] += line;
            }
          }
        });
    return shift;
  }

  /** w′ on the cells. */
  Raster slopes() {
    Raster slopes = bend.blank();
    for (int i = 0; i < slopes.data.length; i++) {
      int row = i / bend.width % bend.height;
      int up = Math.min(1, row);
      int down = Math.min(1, bend.height - 1 - row);
      double rise = bend.data[i + down * bend.width] - bend.data[i - up * bend.width];
      slopes.data[i] = (float) (slope + rise / (Math.max(1, up + down) * cells.length(1)));
    }
    return slopes;
  }
}
