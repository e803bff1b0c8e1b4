package org.quatsig.quaternion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.quatsig.testing.Rasters.channels;
import static org.quatsig.testing.Rasters.img;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Fft;
import org.quatsig.dsp.Vectors;
import org.quatsig.quaternion.FftSettings.Side;
import org.quatsig.testing.Rasters;

class QuaternionFftTest {
  private static FftSettings anyAxis(Side side, Random random) {
    Quaternion axis = Pixels.random(random);
    return new FftSettings().withSide(side).withAxis(axis.x, axis.y, axis.z);
  }

  /** f times the transform's kernel for the frequency of spectrum pixel (u, v), at (x, y). */
  private static Quaternion turned(
      Quaternion f, FftSettings settings, Raster shape, int u, int v, int x, int y) {
    int cyclesX = u - shape.width / 2;
    int cyclesY = v - shape.height / 2;
    double alpha = -2 * Math.PI * cyclesX * x / shape.width;
    double beta = -2 * Math.PI * cyclesY * y / shape.height;
    Quaternion kernel = settings.axis().times(alpha + beta).exp();
    return switch (settings.side()) {
      case LEFT -> kernel.times(f);
      case RIGHT -> f.times(kernel);
      case TWO_SIDED ->
          Quaternion.I.times(alpha).exp().times(f).times(Quaternion.J.times(beta).exp());
    };
  }

  private static Raster[] spectrum(Raster[] f, FftSettings settings) {
    return channels(QuaternionFft.forward(img(f), settings));
  }

  private static double energy(Raster[] q) {
    return Arrays.stream(q).mapToDouble(c -> Vectors.dot(c.data, c.data)).sum();
  }

  @Property(tries = 40, seed = "1")
  void equalsTheDefiningSum(
      @ForAll @IntRange(min = 1, max = 13) int width,
      @ForAll @IntRange(min = 1, max = 13) int height,
      @ForAll Side side,
      @ForAll long seed) {
    Random random = new Random(seed);
    FftSettings settings = anyAxis(side, random);
    Raster[] f = Pixels.noise(width, height, random);
    Raster[] expected =
        Pixels.of(
            width,
            height,
            (u, v) -> {
              Quaternion sum = Quaternion.ZERO;
              for (int i = 0; i < width * height; i++) {
                sum =
                    sum.plus(
                        turned(Channels.get(f, i), settings, f[0], u, v, i % width, i / width));
              }
              return sum.times(1 / Math.sqrt(width * height));
            });
    Pixels.assertClose(expected, spectrum(f, settings), 1e-5);
  }

  @Property(tries = 40, seed = "2")
  void keepsEnergyAndInverts(
      @ForAll @IntRange(min = 1, max = 300) int width,
      @ForAll @IntRange(min = 1, max = 70) int height,
      @ForAll Side side,
      @ForAll long seed) {
    Random random = new Random(seed);
    FftSettings settings = anyAxis(side, random);
    Raster[] f = Pixels.noise(width, height, random);
    Raster[] spectrum = spectrum(f, settings);
    assertEquals(1, energy(spectrum) / energy(f), 1e-5);
    Pixels.assertClose(f, channels(QuaternionFft.inverse(img(spectrum), settings)), 1e-5);
  }

  @Property(tries = 30, seed = "3")
  void aShiftTurnsEachFrequency(
      @ForAll @IntRange(min = 1, max = 40) int width,
      @ForAll @IntRange(min = 1, max = 40) int height,
      @ForAll @IntRange(min = -9, max = 9) int dx,
      @ForAll @IntRange(min = -9, max = 9) int dy,
      @ForAll Side side) {
    Random random = new Random(width);
    FftSettings settings = anyAxis(side, random);
    Raster[] f = Pixels.noise(width, height, random);
    Raster[] spectrum = spectrum(f, settings);
    Pixels.assertClose(
        Pixels.of(
            width,
            height,
            (u, v) -> turned(Pixels.at(spectrum, u, v), settings, f[0], u, v, dx, dy)),
        spectrum(Pixels.of(width, height, (x, y) -> Pixels.at(f, x - dx, y - dy)), settings),
        1e-5);
  }

  @Test
  void thePlanIsTwoComplexTransformsOverAllAxesOfAVolume() {
    Random random = new Random(4);
    Raster[] f = new Raster[4];
    Arrays.setAll(f, c -> Rasters.noise(12, 7, 5, random));
    FftPlan plan = FftPlan.left();
    Raster[] byHalves = Channels.copies(f);
    plan.split(byHalves);
    Fft.forward(byHalves[0], byHalves[1]);
    Fft.forward(byHalves[2], byHalves[3]);
    plan.join(byHalves);
    LinearMap.of(q -> q.times(1 / Math.sqrt(12 * 7 * 5))).apply(byHalves);
    Raster[] q = Channels.copies(f);
    plan.forward(q);
    Pixels.assertClose(byHalves, q, 1e-5);
    plan.inverse(q);
    Pixels.assertClose(f, q, 1e-5);
  }
}
