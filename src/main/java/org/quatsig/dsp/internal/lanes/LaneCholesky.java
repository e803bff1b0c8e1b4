package org.quatsig.dsp.internal.lanes;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.quatsig.core.Job;
import org.quatsig.dsp.Vectors;

/**
 * A = L·Lᴴ for many Hermitian positive definite matrices at once, one in each lane, so that every
 * inner loop is a vector instruction. It keeps M = L⁻¹, from which A⁻¹ = MᴴM.
 */
public final class LaneCholesky {
  private final int lanes;
  private ComplexRows lower;
  private ComplexRows work;
  private int size;

  public LaneCholesky(int lanes) {
    this.lanes = lanes;
    lower = new ComplexRows(0, lanes);
    work = new ComplexRows(0, lanes);
  }

  /** Names the row that holds the element (i, j) of a matrix, for j ≤ i. */
  @FunctionalInterface
  public interface Layout {
    int row(int i, int j);
  }

  private static int at(int i, int j) {
    return i * (i + 1) / 2 + j;
  }

  /**
   * Factors the matrices whose elements are rows of {@code values}, plus each row's ridge on the
   * diagonal. The values must be positive semidefinite, so that no pivot is less than the ridge.
   */
  public void factor(int rows, ComplexRows values, Layout layout, IntFunction<float[]> ridge) {
    Job.checkCancelled();
    size = rows;
    if (work.re.length < size) {
      int room = size + size / 8;
      lower = new ComplexRows(at(room, 0), lanes);
      work = new ComplexRows(room, lanes);
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        int ij = at(i, j);
        lower.clear(ij);
        for (int k = 0; k < j; k++) {
          lower.addConjugateProduct(ij, lower, at(j, k), lower, at(i, k));
        }
        lower.combine(ij, -1, 1, values, layout.row(i, j));
        if (j < i) {
          lower.multiply(ij, lower.re[at(j, j)]);
        }
      }
      invertPivot(at(i, i), ridge.apply(i));
    }
    invert();
  }

  private void invertPivot(int row, float[] ridge) {
    float[] pivot = lower.re[row];
    for (int lane = 0; lane < lanes; lane++) {
      pivot[lane] = 1 / (float) Math.sqrt(Math.max(0, pivot[lane]) + ridge[lane]);
    }
    Arrays.fill(lower.im[row], 0);
  }

  /** Mᵢⱼ = −Mᵢᵢ Σ Lᵢₖ Mₖⱼ over j ≤ k < i, in place. The diagonal is that of M already. */
  private void invert() {
    for (int i = 1; i < size; i++) {
      float[] factor = work.re[1];
      Vectors.scale(factor, -1, lower.re[at(i, i)], lanes);
      for (int j = 0; j < i; j++) {
        work.clear(0);
        for (int k = j; k < i; k++) {
          work.addProduct(0, lower, at(i, k), lower, at(k, j));
        }
        Vectors.multiply(lower.re[at(i, j)], factor, work.re[0], lanes);
        Vectors.multiply(lower.im[at(i, j)], factor, work.im[0], lanes);
      }
    }
  }

  /** Writes bᴴA⁻¹b to {@code energy}, where b's element i is row {@code rows[i]} of {@code b}. */
  public void energy(ComplexRows b, int[] rows, float[] energy) {
    Arrays.fill(energy, 0);
    for (int i = 0; i < size; i++) {
      work.clear(i);
      for (int j = 0; j <= i; j++) {
        work.addProduct(i, lower, at(i, j), b, rows[j]);
      }
      work.addPower(i, energy);
    }
  }

  /** As {@link #energy}, and adds element i of A⁻¹b to row {@code places[i]} of {@code x}. */
  public void solve(ComplexRows b, int[] rows, float[] energy, ComplexRows x, int[] places) {
    energy(b, rows, energy);
    for (int j = 0; j < size; j++) {
      for (int i = j; i < size; i++) {
        x.addConjugateProduct(places[j], lower, at(i, j), work, i);
      }
    }
  }

  /** Writes the element (i, i) of A⁻¹ to {@code diagonal}. */
  public void inverseDiagonal(int i, float[] diagonal) {
    Arrays.fill(diagonal, 0);
    for (int k = i; k < size; k++) {
      lower.addPower(at(k, i), diagonal);
    }
  }

  /** Adds {@code weight} times each element (i, j) of A⁻¹, for j ≤ i, to its row of sums. */
  public void addInverse(float weight, ComplexRows sums, Layout layout) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        work.clear(0);
        for (int k = i; k < size; k++) {
          work.addConjugateProduct(0, lower, at(k, i), lower, at(k, j));
        }
        sums.combine(layout.row(i, j), 1, weight, work, 0);
      }
    }
  }
}
