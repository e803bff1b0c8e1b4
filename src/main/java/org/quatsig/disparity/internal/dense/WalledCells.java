package org.quatsig.disparity.internal.dense;

import java.util.Arrays;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.dsp.internal.rasters.CellGrid;

/**
 * What the walls of a region, however thin, do to a grid of cells. A cell belongs to the side on
 * which its central pixel lies.
 */
final class WalledCells {
  /** 1 for the pixels from which a path within the region leads to the centre of their cell. */
  final Raster served;

  private final CellGrid grid;
  private final Raster region;

  WalledCells(CellGrid grid, Raster region) {
    this.grid = grid;
    this.region = region;
    served = region.blank();
    for (int i = 0; i < served.data.length; i++) {
      int at = i;
      for (int axis = 0; axis < Raster.AXES && at >= 0; axis++) {
        int place = i / region.stride(axis) % region.length(axis);
        at = walk(at, axis, middle(axis, grid.cell(axis, place)) - place);
      }
      served.data[i] = at >= 0 ? 1 : 0;
    }
  }

  boolean isInside(int pixel) {
    return region.data[pixel] > 0;
  }

  private int middle(int axis, int cell) {
    return (int) (grid.centre(axis, cell) + 0.5);
  }

  /** The pixel that so many steps lead to, or −1 if they leave the region. */
  private int walk(int from, int axis, int steps) {
    int stride = Integer.signum(steps) * region.stride(axis);
    for (int n = 0; n <= Math.abs(steps); n++) {
      if (!isInside(from + n * stride)) {
        return -1;
      }
    }
    return from + Math.abs(steps) * stride;
  }

  /** The pixel of a sample of a raster that is already at full size along {@code fineAxes} axes. */
  private int pixel(Raster partial, int index, int fineAxes) {
    int pixel = 0;
    for (int axis = 0; axis < Raster.AXES; axis++) {
      int place = index / partial.stride(axis) % partial.length(axis);
      pixel += region.stride(axis) * (axis < fineAxes ? place : middle(axis, place));
    }
    return pixel;
  }

  /** Zeroes the links that pass through a wall, and returns them. */
  Raster cut(Raster links, int axis) {
    for (int i = 0; i < links.data.length; i++) {
      int cell = i / links.stride(axis) % links.length(axis);
      if (links.data[i] > 0
          && walk(pixel(links, i, 0), axis, middle(axis, cell + 1) - middle(axis, cell)) < 0) {
        links.data[i] = 0;
      }
    }
    return links;
  }

  /**
   * Interpolates into {@code fine} one axis at a time, and within each run of the region on its
   * own. The few pixels that no run reaches keep their values.
   */
  void expand(Raster coarse, Raster fine) {
    Raster partial = coarse;
    for (int axis = 0; axis < Raster.AXES; axis++) {
      Job.checkCancelled();
      Raster next = partial.blank(axis, region.length(axis));
      Arrays.fill(next.data, Float.NaN);
      int stride = partial.stride(axis);
      for (int line = 0; line < partial.data.length / partial.length(axis); line++) {
        int in = line / stride * stride * partial.length(axis) + line % stride;
        int out = line / stride * stride * next.length(axis) + line % stride;
        expandLine(partial, in, next, out, axis);
      }
      partial = next;
    }
    for (int i = 0; i < fine.data.length; i++) {
      fine.data[i] = Float.isNaN(partial.data[i]) ? fine.data[i] : partial.data[i];
    }
  }

  private void expandLine(Raster coarse, int in, Raster fine, int out, int axis) {
    int stride = coarse.stride(axis);
    int origin = pixel(fine, out, axis + 1);
    float[] known = new float[coarse.length(axis)];
    for (int from = 0, to = 0; from < fine.length(axis); from = ++to) {
      while (to < fine.length(axis) && isInside(origin + to * region.stride(axis))) {
        to++;
      }
      int first = 0;
      int count = 0;
      for (int cell = grid.cell(axis, from);
          cell < known.length && middle(axis, cell) < to;
          cell++) {
        float value = coarse.data[in + cell * stride];
        if (middle(axis, cell) >= from
            && !Float.isNaN(value)
            && (count == 0 || cell == first + count)) {
          first = count == 0 ? cell : first;
          known[count++] = value;
        }
      }
      for (int n = from; count > 0 && n < to; n++) {
        double place = (n - grid.centre(axis, first)) / grid.length(axis);
        fine.data[out + n * stride] = (float) cubic(known, count, place);
      }
    }
  }

  /** Keys' cubic through {@code count} values, which go on in a straight line at either end. */
  private static double cubic(float[] values, int count, double place) {
    int below = (int) Math.floor(place);
    double t = place - below;
    double s = 1 - t;
    return -0.5 * t * s * s * continued(values, count, below - 1)
        + (1 + t * t * (1.5 * t - 2.5)) * continued(values, count, below)
        + (1 + s * s * (1.5 * s - 2.5)) * continued(values, count, below + 1)
        - 0.5 * s * t * t * continued(values, count, below + 2);
  }

  private static double continued(float[] values, int count, int place) {
    int below = Math.max(0, Math.min(count - 2, place));
    int above = Math.min(count - 1, below + 1);
    return values[below] + (double) (place - below) * (values[above] - values[below]);
  }
}
