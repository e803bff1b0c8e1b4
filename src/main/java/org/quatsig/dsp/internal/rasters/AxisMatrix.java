package org.quatsig.dsp.internal.rasters;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Lanes;
import org.quatsig.dsp.Vectors;

/** A sparse matrix that acts along one axis. */
final class AxisMatrix {
  private static final int SAMPLES_PER_TASK = 1 << 15;

  private final int[][] columns;
  private final float[][] values;
  private final int[] used;

  AxisMatrix(int rows) {
    columns = new int[rows][4];
    values = new float[rows][4];
    used = new int[rows];
  }

  void add(int row, int column, double value) {
    if (value == 0) {
      return;
    }
    if (used[row] == columns[row].length) {
      columns[row] = Arrays.copyOf(columns[row], 2 * used[row]);
      values[row] = Arrays.copyOf(values[row], 2 * used[row]);
    }
    columns[row][used[row]] = column;
    values[row][used[row]++] = (float) value;
  }

  AxisMatrix transposed(int rows) {
    AxisMatrix transposed = new AxisMatrix(rows);
    for (int row = 0; row < used.length; row++) {
      for (int k = 0; k < used[row]; k++) {
        transposed.add(columns[row][k], row, values[row][k]);
      }
    }
    return transposed;
  }

  float[] rowSums() {
    float[] sums = new float[values.length];
    for (int row = 0; row < sums.length; row++) {
      for (float value : values[row]) {
        sums[row] += value;
      }
    }
    return sums;
  }

  Raster apply(Raster in, int axis, Raster out) {
    if (axis == 0) {
      Lanes.forEach(in, 0, lanes -> withinRows(lanes, in, out));
    } else {
      int effort = Math.max(1, in.data.length / out.data.length);
      int rows = Math.max(1, SAMPLES_PER_TASK / (out.width * effort));
      int all = out.height * out.depth;
      Parallel.forEach(
          Parallel.pieces(all, rows),
          () -> new RecentRows(in),
          (recent, task) ->
              betweenRows(recent, axis, out, task * rows, Math.min(all, (task + 1) * rows)));
    }
    return out;
  }

  private void withinRows(Lanes lanes, Raster in, Raster out) {
    float[][] source = lanes.read(0, in);
    float[][] sums = lanes.rows(1, out.width);
    for (int x = 0; x < out.width; x++) {
      combine(x, column -> source[column], sums[x], lanes.count());
    }
    lanes.write(sums, out);
  }

  private void betweenRows(RecentRows recent, int axis, Raster out, int from, int to) {
    for (int row = from; row < to; row++) {
      int y = row % out.height;
      int z = row / out.height;
      combine(
          axis == 1 ? y : z,
          other -> axis == 1 ? recent.row(other, z, other) : recent.row(y, other, other),
          recent.sum,
          out.width);
      System.arraycopy(recent.sum, 0, out.data, row * out.width, out.width);
    }
  }

  /** One row of the matrix times the vector whose elements are whole arrays. */
  private void combine(int row, IntFunction<float[]> element, float[] sum, int count) {
    if (used[row] == 0) {
      Arrays.fill(sum, 0);
    } else {
      Vectors.scale(sum, values[row][0], element.apply(columns[row][0]), count);
    }
    for (int k = 1; k < used[row]; k++) {
      Vectors.addScaled(sum, values[row][k], element.apply(columns[row][k]), count);
    }
  }

  /** Copies of the last few rows that were read, since neighbouring sums share their terms. */
  private static final class RecentRows {
    private static final int KEPT = 8;

    final float[] sum;
    private final Raster source;
    private final float[][] rows;
    private final int[] starts = new int[KEPT];

    RecentRows(Raster source) {
      this.source = source;
      sum = new float[source.width];
      rows = new float[KEPT][source.width];
      Arrays.fill(starts, -1);
    }

    float[] row(int y, int z, int place) {
      int start = source.index(0, y, z);
      if (starts[place % KEPT] != start) {
        starts[place % KEPT] = start;
        System.arraycopy(source.data, start, rows[place % KEPT], 0, source.width);
      }
      return rows[place % KEPT];
    }
  }
}
