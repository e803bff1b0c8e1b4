package org.quatsig.reconstruct.internal.kriging;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;

class PolynomialInterpolationTest {
  private static final int SIDE = 17;

  /** At the middle of a square of one-sample traces, but for the fading with distance. */
  private static void assertExact(
      PolynomialInterpolation method, IntPredicate isLive, DoubleBinaryOperator surface) {
    Raster data = new Raster(SIDE, 1, SIDE);
    boolean[] live = new boolean[SIDE * SIDE];
    for (int t : IntStream.range(0, live.length).filter(isLive).toArray()) {
      live[t] = true;
      data.data[t] = (float) surface.applyAsDouble(t % SIDE, Math.floorDiv(t, SIDE));
    }
    float found =
        method.predict(new Raster[] {data}, new boolean[][] {live}, new int[] {7 * SIDE + 7})
            .traces[0]
            .data[0];
    assertEquals(1, found / surface.applyAsDouble(7, 7), 1e-3);
  }

  @Test
  void polynomialsComeBackWhereNeitherAxisHasALiveTrace() {
    IntPredicate corners = t -> t % SIDE % 2 == 0 && t / SIDE % 2 == 0;
    assertExact(PolynomialInterpolation.LINEAR, corners, (x, z) -> 1 + x * z);
    assertExact(
        PolynomialInterpolation.SMOOTH,
        corners,
        (x, z) -> 9 + Math.pow(x - 5, 4) * Math.pow(z - 6, 3));
  }

  @Test
  void unevenNeighboursCountByTheirDistance() {
    assertExact(PolynomialInterpolation.LINEAR, t -> t % SIDE % 3 == 0, (x, z) -> 2 * x - z);
  }
}
