package org.quatsig.lapped;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.testing.Rasters.assertClose;
import static org.quatsig.testing.Rasters.channels;
import static org.quatsig.testing.Rasters.img;
import static org.quatsig.testing.Rasters.noise;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.Vectors;
import org.quatsig.lapped.TransformSettings.Kind;
import org.quatsig.lapped.TransformSettings.Layout;
import org.quatsig.testing.Rasters;

class LappedTransformTest {
  private static final TransformSettings USUAL = new TransformSettings();
  private static final TransformSettings BLOCKS = USUAL.withLayout(Layout.BLOCK);

  private static FilterBank randomBank(int channels, boolean orthogonal, Random random) {
    boolean[][] flipped = new boolean[1 + random.nextInt(5)][channels / 2];
    for (boolean[] stage : flipped) {
      for (int i = 0; i < stage.length; i++) {
        stage[i] = random.nextBoolean();
      }
    }
    Lattice lattice = new Lattice(channels, orthogonal, flipped);
    double reach = orthogonal ? Math.PI : 0.4; // large scales would be ill-conditioned in floats
    return lattice.bank(random.doubles(lattice.parameterCount(), -reach, reach).toArray());
  }

  private static Raster forward(Raster image, TransformSettings settings) {
    return channels(LappedTransform.forward(img(image), settings))[0];
  }

  private static void assertRestored(Raster image, TransformSettings settings) {
    String recipe = LappedTransform.recipe(settings, image.width, image.height);
    assertClose(
        image, channels(LappedTransform.inverse(img(forward(image, settings)), recipe))[0], 5e-5);
  }

  @Property(tries = 60, seed = "1")
  void anyTwoLatticesReconstructAnySize(
      @ForAll @IntRange(min = 1, max = 70) int width,
      @ForAll @IntRange(min = 1, max = 70) int height,
      @ForAll boolean orthogonal,
      @ForAll long seed) {
    Random random = new Random(seed);
    FilterBank x = randomBank(2 + 2 * random.nextInt(8), orthogonal, random);
    FilterBank y = randomBank(2 + 2 * random.nextInt(8), orthogonal, random);
    assertTrue(x.isValid());
    assertTrue(x.isOrthogonal() || !orthogonal);
    assertRestored(noise(width, height, 2, random), BLOCKS.withBanks(x, y));
  }

  @Property(tries = 60, seed = "2")
  void octavesKeepTheEnergyAndReconstruct(
      @ForAll @IntRange(min = 1, max = 70) int width,
      @ForAll @IntRange(min = 1, max = 70) int height,
      @ForAll Kind kind,
      @ForAll Layout layout,
      @ForAll long seed) {
    Random random = new Random(seed);
    int own = 1 + random.nextInt(4);
    TransformSettings settings =
        USUAL
            .withKind(kind)
            .withLayout(layout)
            .withLevels(own + random.nextInt(3))
            .withBanks(randomBank(1 << own, true, random), randomBank(1 << own, true, random));
    Raster image = noise(width, height, 1, random);
    assertRestored(image, settings);
    Raster bands = forward(image, settings);
    float[] padded = Borders.window(image, 0, 0, 0, bands.width, bands.height, 1).data;
    assertEquals(1, Vectors.dot(bands.data, bands.data) / Vectors.dot(padded, padded), 1e-5);
  }

  @Test
  void coefficientsAreTheDefiningSums() {
    FilterBank x = BuiltInBank.BIORTHOGONAL_8X32.bank();
    FilterBank y = BuiltInBank.ORTHOGONAL_8X16.bank();
    Raster image = noise(24, 16, 1, new Random(3));
    Raster expected =
        Rasters.of(
            24,
            16,
            (u, v) -> {
              double sum = 0;
              for (int n = 0; n < 32 * 16; n++) {
                int column = Borders.mirror(u / 8 * 8 + n % 32 - 12, 24);
                int row = Borders.mirror(v / 8 * 8 + n / 32 - 4, 16);
                sum +=
                    x.analysis[u % 8][n % 32] * y.analysis[v % 8][n / 32] * image.get(column, row);
              }
              return sum;
            });
    assertClose(expected, forward(image, BLOCKS.withBanks(x, y)), 1e-5);
  }

  @Test
  void remappingGathersTheOctavesOfEachBlock() {
    Raster bands = DyadicTransform.remap(Rasters.of(16, 8, (x, y) -> x + 100.0 * y), 8, true);
    float[] figureFive = {0, 8, 1, 9, 2, 3, 10, 11, 4, 5, 6, 7, 12, 13, 14, 15};
    assertArrayEquals(figureFive, Borders.window(bands, 0, 0, 0, 16, 1, 1).data);
    assertEquals(408, bands.get(4, 4));
    assertEquals(715, bands.get(15, 7));
  }

  @Test
  void coifletsAnnihilatePolynomials() {
    Raster cubic = Rasters.of(128, 2, (x, y) -> Math.pow(x / 64.0 - 1, 3));
    Raster bands = forward(cubic, USUAL.withKind(Kind.WAVELET).withLevels(1));
    for (int x = 64 + 10; x < 128 - 10; x++) {
      assertEquals(0, bands.get(x, 0), 1e-6);
    }
    assertEquals(2 * cubic.get(40, 0), bands.get(20, 0), 1e-5); // so do their scaling functions
  }

  @Test
  void refusesWhatCannotBeDone() {
    Raster image = noise(20, 20, 1, new Random(4));
    FilterBank six = randomBank(6, true, new Random(5));
    assertRefused("power of two", () -> forward(image, USUAL.withBanks(six, six)));
    assertRefused("levels cannot be 2", () -> forward(image, USUAL.withLevels(2)));
    String recipe = LappedTransform.recipe(USUAL, 20, 20);
    assertRefused("24 x 24", () -> LappedTransform.inverse(img(image), recipe));
    assertRefused(
        "format 2", () -> LappedTransform.inverse(img(image), recipe.replace(";1;", ";2;")));
    for (String bad : new String[] {"", recipe.substring(0, 99), recipe.replace(";20;", ";-3;")}) {
      assertRefused("damaged", () -> LappedTransform.inverse(img(image), bad));
    }
  }

  static void assertRefused(String cause, Runnable call) {
    String message = String.valueOf(assertThrows(Refusal.class, call::run).getMessage());
    assertTrue(message.contains(cause), message);
  }
}
