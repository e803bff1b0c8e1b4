package org.quatsig.edges;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.testing.Rasters.channels;
import static org.quatsig.testing.Rasters.img;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Borders;
import org.quatsig.edges.EdgeSettings.Direction;
import org.quatsig.edges.EdgeSettings.Method;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.SharedData;

class PhaseEdgesTest {
  private static final EdgeSettings USUAL = new EdgeSettings();

  private static Raster edges(EdgeSettings settings, Raster... image) {
    return channels(PhaseEdges.detect(img(image), settings))[0];
  }

  private static Raster rows(Raster image, int from, int to) {
    return Borders.window(image, 0, from, 0, image.width, to - from, 1);
  }

  /** Asserts that a row is dark but for one strong line around each place. */
  private static void assertLines(Raster edges, int y, double tolerance, double... places) {
    for (int x = 0; x < edges.width; x++) {
      int column = x;
      if (Arrays.stream(places).allMatch(place -> Math.abs(column - place) > 3)) {
        assertEquals(0, edges.get(x, y), 0.2, "at " + x + ", " + y);
      }
    }
    for (double place : places) {
      int[] near = IntStream.rangeClosed((int) place - 3, (int) place + 4).toArray();
      double sum = Arrays.stream(near).mapToDouble(x -> edges.get(x, y)).sum();
      double moment = Arrays.stream(near).mapToDouble(x -> x * edges.get(x, y)).sum();
      assertEquals(place, moment / sum, tolerance);
      assertTrue(edges.get((int) Math.round(place), y) > 0.6, "strength at " + place);
    }
  }

  @Test
  void aReflectorFortyDecibelsDownIsAsStrong() {
    Raster section =
        Rasters.of(
            100,
            160,
            (x, y) -> {
              double a = Math.pow(Math.PI * (y % 80 - 30 - 0.2 * x) / 12, 2);
              return (y < 80 ? 1 : 0.01) * (1 - 2 * a) * Math.exp(-a);
            });
    Raster edges = edges(USUAL, section);
    assertTrue(Samples.peak(rows(edges, 20, 60)) > 0.9);
    Rasters.assertClose(rows(edges, 20, 60), rows(edges, 100, 140), 0.01);
  }

  @Test
  void aFieldSectionHasTheSameEdgesUnderAFortyDecibelFade() {
    Raster section = SharedData.stack("sections/f3_section.tif").item(0, false)[0];
    Raster faded =
        Rasters.of(section.width, 242, (x, y) -> section.get(x, y) * Math.pow(0.01, y / 200.0));
    double loud = Samples.mean(rows(edges(USUAL, section), 200, 242));
    assertTrue(loud > 0.2);
    assertEquals(1, Samples.mean(rows(edges(USUAL, faded), 200, 242)) / loud, 0.03);
  }

  @Property(tries = 12, seed = "1")
  void aNoisyStepAtAnyAngleGivesOneLineInItsPlace(@ForAll long seed) {
    Random random = new Random(seed);
    double lean = 2 * random.nextDouble() - 1;
    double step = (random.nextBoolean() ? 1 : -1) * (40 + 50 * random.nextDouble());
    Raster photo =
        Rasters.of(
            90,
            50,
            (x, y) ->
                120
                    + step * Math.max(0, Math.min(1, x - 44 - lean * (y - 25)))
                    + 2 * random.nextGaussian());
    Raster edges = edges(USUAL, photo);
    for (int y = 15; y < 35; y++) {
      assertLines(edges, y, 0.5, 44.5 + lean * (y - 25));
    }
  }

  @Test
  void aStaircaseHasNoLineBetweenItsSteps() {
    Raster stairs = Rasters.of(80, 3, (x, y) -> x < 30 ? 50 : x < 50 ? 110 : 170);
    assertLines(edges(USUAL, stairs), 1, 0.1, 29.5, 49.5);
  }

  @Test
  void aStepLaidIntoAPhotographGivesOneLineInItsPlace() {
    Raster[] photo = SharedData.stack("colour/kodim23.png").item(0, false);
    Raster[] shaded = new Raster[3];
    Arrays.setAll(
        shaded,
        c -> Rasters.of(50, 40, (x, y) -> photo[c].get(700 + x, 150 + y) * (x < 25 ? 1 : 0.5)));
    // Further off, the photograph has faint edges of its own.
    Raster edges = Borders.window(edges(USUAL, shaded), 13, 0, 0, 24, 40, 1);
    for (int y = 5; y < 35; y++) {
      assertLines(edges, y, 0.3, 11.5);
    }
  }

  @Property(tries = 9, seed = "2")
  void aDirectionFindsOnlyTheEdgesAcrossIt(@ForAll Method method, @ForAll Direction direction) {
    Raster red = Rasters.of(40, 30, (x, y) -> x < 20 ? -1 : 1);
    Raster green = Rasters.of(40, 30, (x, y) -> -red.get(x, y));
    float peak =
        Samples.peak(edges(USUAL.withMethod(method).withDirection(direction), red, green, red));
    assertTrue(direction == Direction.Y ? peak < 0.01 : peak > 0.7, "peak " + peak);
  }

  @Test
  void theColourMethodMeasuresChromaAndIgnoresGrey() {
    Raster red = Rasters.of(30, 4, (x, y) -> (x < 10 ? 150 : 50) + (x < 20 ? 0 : 50));
    Raster green = Rasters.of(30, 4, (x, y) -> (x < 10 ? 50 : 150) + (x < 20 ? 0 : 50));
    Raster blue = Rasters.of(30, 4, (x, y) -> x < 20 ? 100 : 150);
    Rasters.assertClose(
        Rasters.of(30, 4, (x, y) -> x == 9 || x == 10 ? Math.hypot(100, 100) / 200 : 0),
        edges(USUAL.withMethod(Method.COLOUR), red, green, blue),
        1e-5);
    assertLines(
        edges(
            USUAL,
            Borders.window(red, -10, 0, 0, 30, 4, 1),
            Borders.window(green, -10, 0, 0, 30, 4, 1)),
        2,
        0.1,
        19.5);
    assertThrows(Refusal.class, () -> edges(USUAL.withMethod(Method.COLOUR), red));
  }

  @Property(tries = 30, seed = "3")
  void scaleChangesNothingAndAConstantHasNoEdges(
      @ForAll Method method,
      @ForAll @IntRange(min = 1, max = 24) int width,
      @ForAll @IntRange(min = 1, max = 24) int height,
      @ForAll boolean large) {
    EdgeSettings settings = USUAL.withMethod(method);
    Raster[] image = new Raster[3];
    Arrays.setAll(image, c -> Rasters.noise(width, height, 1, new Random(c)));
    assertArrayEquals(
        edges(settings, image).data,
        edges(settings, Samples.scaled(image, large ? 1e15f : 1e-15f)).data,
        2e-3f);
    Arrays.setAll(image, c -> Rasters.of(width, height, (x, y) -> 77.7 * c));
    assertArrayEquals(new float[width * height], edges(settings, image).data, 1e-5f);
  }
}
