package org.quatsig.quantize;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quatsig.core.Raster;
import org.quatsig.core.Text;
import org.quatsig.quantize.LloydSettings.Method;
import org.quatsig.quantize.LloydSettings.Scope;
import org.quatsig.testing.SharedData;

/** Clapp's two claims on public models. Prints and checks the table in docs/quantisation.md. */
class PaperClaimsTest {
  /**
   * In per cent of the channels' ranges.
   *
   * @param error the RMS distance of a pixel from its level
   * @param striping the mean change of that from one row to the next
   */
  private record Score(double error, double striping) {
    static Score of(Raster[] model, Method method, int levels) {
      LloydSettings settings =
          new LloydSettings().withScope(Scope.ROWS).withMethod(method).withLevels(levels);
      double[] rows =
          Arrays.stream(Measures.rowErrors(settings, model))
              .map(sum -> 100 * Math.sqrt(sum / model[0].width))
              .toArray();
      return new Score(
          Math.sqrt(Arrays.stream(rows).map(e -> e * e).average().orElseThrow()),
          IntStream.range(1, rows.length)
              .mapToDouble(y -> Math.abs(rows[y] - rows[y - 1]))
              .average()
              .orElseThrow());
    }

    @Override
    public String toString() {
      return Text.format("%.2f / %.3f", error, striping);
    }
  }

  @ParameterizedTest
  @CsvSource({
    // One smooth parameter needs no grid, so eight times the points must win: the claim fails.
    "overthrust_vp, 8, false, 1.16, 0.58, 0.55, 0.17",
    "hess_impedance, 4, true, 0.49, 0.21, 0.21, 0.70", // no row has more than 8 values
    "marmousi_vti_vz_vx_eta, 8, true, 3.21, 2.51, 2.23, 8.13",
    "marmousi2_vp_vs_rho, 8, true, 3.31, 2.41, 2.08, 4.68"
  })
  void modifiedBeatsClassicAndMostlyEven(
      String name,
      int levels,
      boolean beatsEven,
      double quotedClassic,
      double quotedModified,
      double quotedBest,
      double quotedEven) {
    Raster[] model = SharedData.stack("velocity/" + name + ".tif").item(0, false);
    Score classic = Score.of(model, Method.CLASSIC, levels);
    Score modified = Score.of(model, Method.MODIFIED, levels);
    Score best = Score.of(model, Method.BEST, levels);
    Score even = Score.of(model, Method.EVEN, 8 * levels);
    String line =
        Text.format(
            "| %s | %d | %s | %s | %s | %.2f |", name, levels, classic, modified, best, even.error);
    System.out.println(line);
    assertTrue(modified.error < classic.error, line);
    assertTrue(modified.striping < classic.striping, line);
    assertTrue(best.error <= modified.error * (1 + 1e-9), line);
    assertEquals(beatsEven, modified.error < even.error, line);
    assertArrayEquals(
        new double[] {quotedClassic, quotedModified, quotedBest, quotedEven},
        new double[] {classic.error, modified.error, best.error, even.error},
        0.01,
        line);
  }
}
