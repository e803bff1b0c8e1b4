package org.quatsig.timelapse.internal.plate;

import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Lanes;
import org.quatsig.dsp.Vectors;

/**
 * T = diag(w) + D₁ᵀ·diag(s)·D₁ + D₂ᵀ·diag(b)·D₂ for every column of a raster, D₁ and D₂ being the
 * first and second differences down it. The five bands are factored as L·D·Lᵀ.
 */
final class ColumnSystems {
  /** 1/D. */
  private final Raster pivots;

  /** The two bands of L, held at the row of their column. */
  private final Raster near;

  private final Raster far;

  /** s is zero in the last row, and b in the last two. */
  ColumnSystems(Raster weights, Raster slopes, Raster bends) {
    pivots = weights.blank();
    near = weights.blank();
    far = weights.blank();
    Parallel.ranges(
        weights.width * weights.depth,
        weights.height,
        (from, to) -> {
          for (int column = from; column < to; column++) {
            factor(top(column), weights.data, slopes.data, bends.data);
          }
        });
  }

  private int top(int column) {
    return pivots.index(column % pivots.width, 0, column / pivots.width);
  }

  /** In double precision, as a stiff column is ill-conditioned. */
  private void factor(int top, float[] weights, float[] slopes, float[] bends) {
    // What the rows above have added to this row's diagonal, its neighbour, and the next diagonal.
    double here = 0;
    double beside = 0;
    double next = 0;
    for (int y = 0, i = top; y < pivots.height; y++, i += pivots.width) {
      double s = slopes[i];
      double b = bends[i];
      double pivot = Math.max(weights[i], here + weights[i] + s + b);
      double first = (beside - s - 2 * b) / pivot;
      double second = b / pivot;
      pivots.data[i] = (float) (1 / pivot);
      near.data[i] = (float) first;
      far.data[i] = (float) second;
      here = next + s + 4 * b - first * first * pivot;
      beside = -2 * b - first * second * pivot;
      next = b - second * second * pivot;
    }
  }

  /** Replaces r with T⁻¹r, and returns it. */
  Raster solve(Raster right) {
    Lanes.forEach(right, 1, lanes -> solve(lanes, right));
    return right;
  }

  private void solve(Lanes lanes, Raster right) {
    float[][] v = lanes.read(0, right);
    float[][] first = lanes.read(1, near);
    float[][] second = lanes.read(2, far);
    float[][] scale = lanes.read(3, pivots);
    int count = lanes.count();
    for (int y = 1; y < right.height; y++) {
      subtractProduct(v[y], first[y - 1], v[y - 1], count);
      if (y > 1) {
        subtractProduct(v[y], second[y - 2], v[y - 2], count);
      }
    }
    for (int y = right.height - 1; y >= 0; y--) {
      Vectors.multiply(v[y], v[y], scale[y], count);
      if (y + 1 < right.height) {
        subtractProduct(v[y], first[y], v[y + 1], count);
      }
      if (y + 2 < right.height) {
        subtractProduct(v[y], second[y], v[y + 2], count);
      }
    }
    lanes.write(v, right);
  }

  private static void subtractProduct(float[] out, float[] a, float[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] -= a[i] * b[i];
    }
  }

  /** The diagonal of T⁻¹, by Takahashi's recurrence. */
  Raster variances() {
    Raster variances = pivots.blank();
    for (int column = 0; column < pivots.width * pivots.depth; column++) {
      double below = 0;
      double between = 0;
      double further = 0;
      for (int y = pivots.height - 1; y >= 0; y--) {
        int i = top(column) + y * pivots.width;
        double withNext = -near.data[i] * below - far.data[i] * between;
        double withFurther = -near.data[i] * between - far.data[i] * further;
        further = below;
        between = withNext;
        below = pivots.data[i] - near.data[i] * withNext - far.data[i] * withFurther;
        variances.data[i] = (float) below;
      }
    }
    return variances;
  }
}
