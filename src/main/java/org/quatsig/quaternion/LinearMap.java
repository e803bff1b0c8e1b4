package org.quatsig.quaternion;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Vectors;

/** A real 4 x 4 matrix that acts on the channels of each pixel. */
final class LinearMap {
  private static final int RUN = 1024;

  private final Quaternion[] rows;
  private final int[][] columnsInUse = new int[4][];
  private final float[][] weights = new float[4][4];

  /** Channel c of the result is the scalar product of the pixel with {@code rows[c]}. */
  LinearMap(Quaternion... rows) {
    this.rows = rows;
    for (int r = 0; r < 4; r++) {
      Quaternion row = rows[r];
      columnsInUse[r] = IntStream.range(0, 4).filter(c -> row.get(c) != 0).toArray();
      for (int c = 0; c < 4; c++) {
        weights[r][c] = (float) row.get(c);
      }
    }
  }

  /** The matrix of a linear function, such as a product with a constant. */
  static LinearMap of(UnaryOperator<Quaternion> function) {
    return new LinearMap(Arrays.stream(Channels.units()).map(function).toArray(Quaternion[]::new))
        .transposed();
  }

  LinearMap transposed() {
    Quaternion[] columns = new Quaternion[4];
    Arrays.setAll(
        columns,
        c -> new Quaternion(rows[0].get(c), rows[1].get(c), rows[2].get(c), rows[3].get(c)));
    return new LinearMap(columns);
  }

  LinearMap scaled(double factor) {
    return new LinearMap(Arrays.stream(rows).map(r -> r.times(factor)).toArray(Quaternion[]::new));
  }

  /** Maps four channels in place. */
  void apply(Raster[] channels) {
    Parallel.ranges(
        channels[0].data.length,
        (from, to) -> {
          float[][][] run = new float[4][1][RUN];
          float[][] spare = new float[4][RUN];
          for (int start = from; start < to; start += RUN) {
            int count = Math.min(RUN, to - start);
            for (int c = 0; c < 4; c++) {
              System.arraycopy(channels[c].data, start, run[c][0], 0, count);
            }
            apply(run, 1, count, spare);
            for (int c = 0; c < 4; c++) {
              System.arraycopy(run[c][0], 0, channels[c].data, start, count);
            }
          }
        });
  }

  /**
   * Maps {@code lines[channel][position][lane]} in place; rows may be exchanged with the four of
   * {@code spare}.
   */
  void apply(float[][][] lines, int length, int lanes, float[][] spare) {
    for (int n = 0; n < length; n++) {
      for (int c = 0; c < 4; c++) {
        float[] row = lines[c][n];
        if (row.length == spare[c].length) {
          lines[c][n] = spare[c];
          spare[c] = row;
        } else {
          System.arraycopy(row, 0, spare[c], 0, lanes);
        }
      }
      for (int c = 0; c < 4; c++) {
        weightedSum(lines[c][n], columnsInUse[c], weights[c], spare, lanes);
      }
    }
  }

  private static void weightedSum(
      float[] out, int[] columns, float[] weight, float[][] in, int lanes) {
    if (columns.length < 2) {
      int only = columns.length == 0 ? 0 : columns[0];
      Vectors.scale(out, weight[only], in[only], lanes);
      return;
    }
    int a = columns[0];
    int b = columns[1];
    Vectors.combine(out, weight[a], in[a], weight[b], in[b], lanes);
    for (int t = 2; t < columns.length; t++) {
      Vectors.addScaled(out, weight[columns[t]], in[columns[t]], lanes);
    }
  }
}
