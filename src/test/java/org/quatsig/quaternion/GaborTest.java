package org.quatsig.quaternion;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.testing.Rasters;

class GaborTest {
  private static final double U = 2 * Math.PI / 15;
  private static final double V = 2 * Math.PI / 18;

  private static GaborResponse plaid(double dx, double dy) {
    return new GaborFilter(new GaborSettings().withSigma(12))
        .apply(Rasters.of(90, 90, (x, y) -> Math.cos(U * (x - dx)) * Math.cos(V * (y - dy))));
  }

  @Test
  void theImpulseResponseIsTheClosedForm() {
    GaborFilter filter =
        new GaborFilter(new GaborSettings().withWavelengths(9, 7).withSigma(6).withAspect(1.5));
    Raster[] expected =
        Pixels.of(
            31,
            21,
            (x, y) ->
                Quaternion.fromPhases(
                    Math.exp(-(Math.pow(x - 15, 2) + Math.pow(1.5 * (y - 10), 2)) / 36)
                        / (Math.PI * 36 / 1.5),
                    2 * Math.PI * (x - 15) / 9,
                    2 * Math.PI * (y - 10) / 7,
                    0));
    Pixels.assertClose(expected, filter.kernel(), 1e-3);
    Pixels.assertClose(
        expected, filter.parts(Rasters.of(31, 21, (x, y) -> x == 15 && y == 10 ? 1 : 0)), 1e-3);
  }

  @Test
  void aPlaidGivesItsPhasesFrequenciesAndShift() {
    GaborResponse response = plaid(0, 0);
    assertEquals(U * 1, response.polar()[1].get(46, 38), 1e-2);
    assertEquals(V * 2, response.polar()[2].get(46, 38), 1e-2);
    Raster[] frequencies = response.frequencies();
    Raster[] differences = response.phaseDifferences(plaid(2.5, -1));
    for (int i = 35; i < 55; i++) {
      assertEquals(U, frequencies[0].get(i, 40), 1e-2);
      assertEquals(V, frequencies[1].get(40, i), 1e-2);
      assertEquals(U * 2.5, differences[0].get(i, i), 1e-2);
      assertEquals(-V, differences[1].get(i, i), 1e-2);
    }
  }

  @Test
  void wavelengthsLeftAtZeroAreThoseOfTheImage() {
    Raster plaid = Rasters.of(151, 181, (x, y) -> 9 + Math.cos(U * x) * Math.cos(V * y));
    GaborSettings tuned = QuaternionGabor.tunedTo(Rasters.img(plaid), new GaborSettings());
    assertEquals(15, tuned.wavelengthX(), 0.1);
    assertEquals(18, tuned.wavelengthY(), 0.1);
    assertEquals(18 / 2.0, tuned.sigma() / tuned.aspect(), 0.1);
  }

  @Test
  void aZeroMeanFilterIgnoresAConstant() {
    GaborFilter filter = new GaborFilter(new GaborSettings().withSigma(3).withZeroMean(true));
    assertEquals(0, Samples.peak(filter.parts(Rasters.of(9, 5, (x, y) -> 100))), 1e-4);
    assertEquals(0, Samples.mean(filter.kernel()[0]), 1e-8);
  }
}
