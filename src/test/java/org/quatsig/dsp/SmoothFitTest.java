package org.quatsig.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.testing.Rasters;

/** The thin plate and resampling against closed forms. */
class SmoothFitTest {
  private static SmoothFit evenly(Raster measured, float weight) {
    Raster weights = measured.blank();
    Arrays.fill(weights.data, weight);
    Raster target = measured.blank();
    Vectors.scale(target.data, weight, measured.data, target.data.length);
    return new SmoothFit(new Raster[][] {{weights}}, new Raster[] {target});
  }

  private static Raster solved(SmoothFit fit, Raster shape, double stiffness) {
    Raster[] field = {shape.blank()};
    fit.solve(field, new double[] {stiffness}, 1e-5, 200);
    return field[0];
  }

  @Test
  void dampsAWaveByThePlatesTransferFunction() {
    double k = 2 * Math.PI / 20;
    Raster wave = Rasters.of(200, 3, (x, y) -> Math.cos(k * (x - 100)));
    SmoothFit fit = evenly(wave, 5);
    double bending = 9 * (2 - 2 * Math.cos(k));
    double gain = 1 / (1 + bending * (bending + 0.02));
    assertEquals(gain, solved(fit, wave, fit.stiffness(0, 3)).get(100, 1), 1e-3);
  }

  @Test
  void keepsASlopeUpToTheBorders() {
    Raster plane = Rasters.of(40, 30, (x, y) -> x - 0.5 * y);
    SmoothFit fit = evenly(plane, 1);
    Rasters.assertClose(plane, solved(fit, plane, fit.stiffness(0, 3)), 0.005);
  }

  @Test
  void findsAStiffnessThatBeatsOnesFarFromIt() {
    Raster truth = Rasters.of(96, 96, (x, y) -> Math.sin(x / 9.0) * Math.cos(y / 12.0));
    Raster noisy = Rasters.noise(96, 96, 1, new Random(1));
    Vectors.combine(noisy.data, 0.5f, noisy.data, 1, truth.data, truth.data.length);
    SmoothFit fit = evenly(noisy, 4);
    double stiffness = 1;
    for (int step = 0; step < 10; step++) {
      stiffness = fit.likelierStiffness(0, solved(fit, noisy, stiffness), stiffness);
    }
    Raster[] expected = {truth};
    double found = Rasters.snr(expected, new Raster[] {solved(fit, noisy, stiffness)});
    for (double factor : new double[] {0.05, 20}) {
      assertTrue(
          found > Rasters.snr(expected, new Raster[] {solved(fit, noisy, factor * stiffness)}));
    }
  }

  @Property(seed = "1", tries = 12)
  void resamplingFollowsASlowWave(
      @ForAll @IntRange(min = -2, max = 1) int octaves, @ForAll Resampling kernel) {
    double step = Math.pow(2, octaves);
    double k = Math.PI / 64;
    int length = (int) (64 / step);
    Raster wave = Rasters.of(3, 64, (x, y) -> Math.cos(k * (y + 0.5)));
    Raster expected = Rasters.of(3, length, (x, y) -> Math.cos(k * (y + 0.5) * step));
    Rasters.assertClose(expected, kernel.along(wave, 1, length, step), 2e-3);
  }
}
