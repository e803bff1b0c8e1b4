package org.quatsig.timelapse.internal.repeatability;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.dsp.internal.rasters.Pointwise;
import org.quatsig.testing.Rasters;

class RepeatabilityTest {
  private static final Raster SIGNAL = Rasters.noise(40, 2000, 1, new Random(1));
  private static final Raster NOISE = Rasters.noise(40, 2000, 1, new Random(2));

  private static Repeatability against(Raster other) {
    return new Repeatability(new Raster[] {SIGNAL}, new Raster[] {other}, 8);
  }

  @Test
  void gainAndPolarityRaiseNrmsButLeavePredictability() {
    for (double[] gainAndNrms : new double[][] {{1, 0}, {0.5, 200 / 3.0}, {-1, 200}}) {
      Repeatability scaled = against(Pointwise.map(SIGNAL, value -> gainAndNrms[0] * value));
      assertEquals(gainAndNrms[1], scaled.nrms(), 1e-3);
      assertEquals(gainAndNrms[1], scaled.nrmsMap().get(17, 900), 1e-3);
      assertEquals(100, scaled.predictability(), 1e-3);
      assertEquals(100, scaled.predictabilityMap().get(17, 900), 1e-3);
    }
  }

  @Test
  void noiseGivesTheValuesOfItsVariance() {
    assertEquals(100 * Math.sqrt(2), against(NOISE).nrms(), 1);
    assertEquals(0, against(NOISE).predictability(), 1);
    Repeatability half = against(Pointwise.add(SIGNAL.copy(), 1, NOISE));
    assertEquals(200 / (1 + Math.sqrt(2)), half.nrms(), 1);
    assertEquals(50, half.predictability(), 1);
  }
}
