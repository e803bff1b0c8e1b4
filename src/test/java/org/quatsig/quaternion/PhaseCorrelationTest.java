package org.quatsig.quaternion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.testing.Rasters.channels;
import static org.quatsig.testing.Rasters.img;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.Spline;
import org.quatsig.quaternion.PhaseCorrelation.Shift;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.SharedData;

class PhaseCorrelationTest {
  private static Shift shift(Raster[] reference, Raster[] moving) {
    return PhaseCorrelation.of(img(reference), img(moving)).shifts().get(0);
  }

  private static double error(Shift shift, double dx, double dy) {
    return Math.hypot(shift.dx - dx, shift.dy - dy);
  }

  /** A part of a scene that is read from a corner between the pixels, with noise. */
  private static Raster[] view(
      Raster[] scene, double left, double top, double noise, Random random) {
    return Arrays.stream(scene)
        .map(
            channel -> {
              Spline.Reader reader = Spline.of(channel).reader();
              return Rasters.of(
                  96,
                  75,
                  (x, y) -> reader.at(x + left, y + top, 0) + noise * random.nextGaussian());
            })
        .toArray(Raster[]::new);
  }

  private static Raster[] texture(Random random) {
    return Arrays.stream(Pixels.noise(150, 130, random))
        .map(channel -> Smoothing.gaussian(channel, 1.2, 1.2))
        .toArray(Raster[]::new);
  }

  @Property(tries = 12, seed = "1")
  void findsAShiftToAFiftiethOfAPixel(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int channels) {
    Random random = new Random(seed);
    Raster[] scene = Arrays.copyOf(texture(random), channels);
    double dx = 40 * random.nextDouble() - 20;
    double dy = 40 * random.nextDouble() - 20;
    Shift found =
        shift(view(scene, 25 + dx, 25 + dy, 0.01, random), view(scene, 25, 25, 0.01, random));
    assertEquals(0, error(found, dx, dy), 0.02);
  }

  /** Dim, smooth cells on a camera's offset, with its noise and a pattern of its own. */
  private static Raster[] cells(long seed, int dx, int dy, Raster pattern, Random noise) {
    double[] places = new Random(seed).doubles(36, -20, 212).toArray();
    return new Raster[] {
      Rasters.of(
          192,
          192,
          (x, y) -> {
            double light = 100 + pattern.get(x, y) + 3 * noise.nextGaussian();
            for (int c = 0; c < places.length; c += 2) {
              double u = x - dx - places[c];
              double v = y - dy - places[c + 1];
              light += 25 * Math.exp(-(u * u + v * v) / 162);
            }
            return light;
          })
    };
  }

  @Property(tries = 6, seed = "3")
  void followsDimCellsPastNoiseHotPixelsAndAFixedPattern(@ForAll long seed) {
    Random random = new Random(seed);
    int dx = 6 + random.nextInt(7);
    int dy = random.nextInt(25) - 12;
    Raster hot = Rasters.of(192, 192, (x, y) -> random.nextInt(200) == 0 ? 4000 : 0);
    Raster warm = Rasters.of(192, 192, (x, y) -> 3 * random.nextGaussian());
    for (Raster pattern : new Raster[] {hot.blank(), hot, warm}) {
      Raster[] reference = cells(seed, 0, 0, pattern, random);
      assertEquals(0, error(shift(reference, cells(seed, dx, dy, pattern, random)), dx, dy), 0.5);
      assertEquals(0, error(shift(reference, cells(seed, 0, 0, pattern, random)), 0, 0), 0.5);
    }
  }

  @Test
  void aFactorOnTheLeftChangesNothing() {
    Random random = new Random(2);
    Raster[] scene = texture(random);
    Raster[] reference = view(scene, 28.3, 20.6, 0, random);
    Raster[] moving = view(scene, 25, 25, 0, random);
    Shift plain = shift(reference, moving);
    LinearMap.of(new Quaternion(-1, 2, 0.5, 3).times(1e15)::times).apply(moving);
    Shift multiplied = shift(reference, moving);
    assertEquals(0, error(multiplied, 3.3, -4.4), 0.01);
    assertEquals(plain.peak, multiplied.peak, 1e-4);
  }

  @Test
  void thePeakIsOneForTheSameImageAndLowForAnother() {
    Raster[] first = texture(new Random(3));
    PhaseCorrelation same = PhaseCorrelation.of(img(first), img(first));
    assertEquals(1, channels(same.surface())[0].get(75, 65), 1e-5);
    assertEquals(0, error(same.shifts().get(0), 0, 0), 1e-6);
    assertTrue(shift(first, texture(new Random(4))).peak < 0.1);
  }

  @Test
  void aLineAndABlankImageGiveFiniteShifts() {
    Raster[] line = {Rasters.of(80, 1, (x, y) -> Math.exp(-Math.pow(x - 40, 2) / 9))};
    Raster[] moved = {Rasters.of(80, 1, (x, y) -> Math.exp(-Math.pow(x - 43.3, 2) / 9))};
    assertEquals(0, error(shift(line, moved), 3.3, 0), 0.02);
    Shift none = shift(line, new Raster[] {Rasters.of(80, 1, (x, y) -> 0.1)});
    assertEquals(0, error(none, 0, 0) + none.peak);
  }

  /** Means of 4 x 4 pixels, as a coarser camera would take them: aliased, and not interpolated. */
  private static Raster[] binned(Raster[] photo, int left, int top) {
    float[] box = {0.25f, 0.25f, 0.25f, 0.25f, 0};
    return Arrays.stream(photo)
        .map(channel -> Smoothing.convolve(Smoothing.convolve(channel, 0, box), 1, box))
        .map(mean -> Rasters.of(160, 100, (x, y) -> mean.get(left + 4 * x, top + 4 * y)))
        .toArray(Raster[]::new);
  }

  @Test
  void findsQuarterPixelsOnAnAliasedPhotograph() {
    Raster[] photo = SharedData.stack("colour/kodim05.png").item(0, false);
    Raster[] moving = binned(photo, 50, 50);
    for (int[] d : new int[][] {{1, 3}, {-30, 41}, {46, -2}}) {
      Shift found = shift(binned(photo, 50 + d[0], 50 + d[1]), moving);
      assertEquals(0, error(found, d[0] / 4.0, d[1] / 4.0), 0.03);
    }
  }
}
