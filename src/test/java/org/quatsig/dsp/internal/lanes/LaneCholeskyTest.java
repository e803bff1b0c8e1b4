package org.quatsig.dsp.internal.lanes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;

class LaneCholeskyTest {
  @Test
  void choleskySolvesAndInvertsAHermitianMatrix() {
    // A = [2, −i; i, 2] has the inverse [2, i; −i, 2]/3.
    ComplexRows values = new ComplexRows(2, 1);
    values.re[0][0] = 1.5f;
    values.im[1][0] = 1;
    LaneCholesky matrix = new LaneCholesky(1);
    matrix.factor(2, values, (i, j) -> i - j, i -> new float[] {0.5f});
    ComplexRows inverse = new ComplexRows(3, 1);
    matrix.addInverse(3, inverse, Integer::sum);
    assertArrayEquals(
        new float[] {2, 0, -1, 2},
        new float[] {inverse.re[0][0], inverse.re[1][0], inverse.im[1][0], inverse.re[2][0]},
        1e-6f);
    ComplexRows x = new ComplexRows(2, 1);
    float[] energy = new float[1];
    matrix.solve(values, new int[] {0, 1}, energy, x, new int[] {0, 1});
    assertArrayEquals(
        new float[] {2 / 3f, 0, 0, 1 / 6f, 7 / 6f},
        new float[] {x.re[0][0], x.im[0][0], x.re[1][0], x.im[1][0], energy[0]},
        1e-6f);
  }
}
