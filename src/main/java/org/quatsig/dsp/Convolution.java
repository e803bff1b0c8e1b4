package org.quatsig.dsp;

import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;

/**
 * g[n] = Σ h[k] f[n − k] along one axis. A block of rows is one flat array, and each term is first
 * copied into line with the sum, so that the loops are long and vectorised. An instance is one
 * thread's workspace.
 */
final class Convolution {
  /** Samples in a block, so that its buffers stay in the nearest cache. */
  private static final int BLOCK = 1 << 11;

  private static final int BLOCKS_PER_TASK = 4;

  private final Raster source;
  private final int axis;
  private final float[] kernel;
  private final int radius;

  /** The length of a row in the buffers; along x it has a margin. */
  private final int pitch;

  private final float[] padded;
  private final float[] behind;
  private final float[] ahead;
  private final float[] sum;

  private Convolution(Raster source, int axis, float[] kernel, int rows) {
    this.source = source;
    this.axis = axis;
    this.kernel = kernel;
    radius = kernel.length / 2;
    pitch = source.width + (axis == 0 ? 2 * radius : 0);
    padded = new float[axis == 0 ? rows * pitch + 2 * radius : 0];
    behind = new float[rows * pitch];
    ahead = new float[rows * pitch];
    sum = new float[rows * pitch];
  }

  static Raster along(Raster source, int axis, float[] kernel) {
    Raster result = source.blank();
    int all = source.height * source.depth;
    int rows = Math.max(1, Math.min(all, BLOCK / (source.width + (axis == 0 ? kernel.length : 0))));
    int each = BLOCKS_PER_TASK * rows;
    Parallel.forEach(
        Parallel.pieces(all, each),
        () -> new Convolution(source, axis, kernel, rows),
        (work, task) -> {
          for (int row = task * each; row < Math.min(all, (task + 1L) * each); row += rows) {
            work.filter(row, Math.min(rows, all - row), result);
          }
        });
    return result;
  }

  private void filter(int first, int rows, Raster result) {
    int width = source.width;
    int count = rows * pitch;
    for (int row = 0; axis == 0 && row < rows; row++) {
      Borders.copyRow(
          source.data, (first + row) * width, width, -radius, padded, row * pitch, pitch);
    }
    Vectors.scale(sum, kernel[radius], shifted(first, rows, 0, ahead), count);
    for (int k = 1; k <= radius; k++) {
      shifted(first, rows, -k, behind);
      shifted(first, rows, k, ahead);
      Vectors.addCombined(sum, kernel[radius + k], behind, kernel[radius - k], ahead, count);
    }
    for (int row = 0; row < rows; row++) {
      System.arraycopy(sum, row * pitch, result.data, (first + row) * width, width);
    }
  }

  /** out[n] = f[n + k]. */
  private float[] shifted(int first, int rows, int k, float[] out) {
    if (axis == 0) {
      System.arraycopy(padded, radius + k, out, 0, rows * pitch);
      return out;
    }
    int length = source.length(axis);
    int rowsPerStep = axis == 1 ? 1 : source.height;
    for (int row = first; row < first + rows; ) {
      int position = row / rowsPerStep % length;
      int steps = Borders.mirror(position + k, length) - position;
      // Away from the borders, the rows that follow lie in one piece.
      int inStep = steps == k ? length - Math.max(position, position + k) : 1;
      int run = Math.min(first + rows - row, inStep * rowsPerStep - row % rowsPerStep);
      System.arraycopy(
          source.data,
          (row + steps * rowsPerStep) * pitch,
          out,
          (row - first) * pitch,
          run * pitch);
      row += run;
    }
    return out;
  }
}
