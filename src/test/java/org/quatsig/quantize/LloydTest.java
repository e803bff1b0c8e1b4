package org.quatsig.quantize;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.quantize.Measures.quantized;
import static org.quatsig.testing.Rasters.assertClose;
import static org.quatsig.testing.Rasters.channels;
import static org.quatsig.testing.Rasters.img;
import static org.quatsig.testing.Rasters.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.quatsig.core.Job;
import org.quatsig.core.Monitor;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Samples;
import org.quatsig.quantize.LloydSettings.ErrorMeasure;
import org.quatsig.quantize.LloydSettings.Method;
import org.quatsig.quantize.LloydSettings.Scaling;
import org.quatsig.quantize.LloydSettings.Scope;
import org.quatsig.testing.Rasters;

class LloydTest {
  private static final LloydSettings DEFAULTS = new LloydSettings();

  private static Raster[] field(int width, int height, int depth, int channels, long seed) {
    Random random = new Random(seed);
    return Stream.generate(() -> noise(width, height, depth, random))
        .limit(channels)
        .toArray(Raster[]::new);
  }

  private static Raster line(float... values) {
    return new Raster(values.length, 1, 1, values);
  }

  private static float[] labels(LloydSettings settings, Raster... image) {
    return channels(Lloyd.quantize(img(image), settings).labels())[0].data;
  }

  @Property(seed = "1", tries = 150)
  void everyPixelTakesTheNearestEntryOfItsGroup(
      @ForAll @IntRange(min = 1, max = 23) int width,
      @ForAll @IntRange(min = 1, max = 5) int height,
      @ForAll @IntRange(min = 1, max = 3) int depth,
      @ForAll @IntRange(min = 1, max = 5) int count,
      @ForAll @IntRange(min = 1, max = 70) int levels,
      @ForAll Scope scope,
      @ForAll Method method) {
    Raster[] image = field(width, height, depth, count, levels);
    LloydSettings settings =
        DEFAULTS.withLevels(levels).withScope(scope).withMethod(method).withScaling(Scaling.NONE);
    Quantization result = Lloyd.quantize(img(image), settings);
    Raster[] quantized = channels(result.quantized());
    float[] labels = channels(result.labels())[0].data;
    for (int i = 0; i < labels.length; i++) {
      int pixel = i;
      int group =
          scope == Scope.ROWS ? i / width % height : scope == Scope.SLICES ? i / width / height : 0;
      float[][] entries = result.codebook().entries(group);
      assertTrue(entries.length <= levels);
      float[] own = entries[(int) labels[i] - 1];
      IntStream.range(0, count).forEach(c -> assertEquals(own[c], quantized[c].data[pixel]));
      for (float[] entry : entries) {
        assertTrue(distance(image, i, own) <= distance(image, i, entry) + 1e-12);
      }
    }
    int pixels = result.codebook().headings().indexOf("pixels");
    assertEquals(
        labels.length, result.codebook().table().stream().mapToDouble(l -> l[pixels]).sum());
  }

  private static double distance(Raster[] image, int pixel, float[] entry) {
    return IntStream.range(0, entry.length)
        .mapToDouble(c -> Math.pow((double) image[c].data[pixel] - entry[c], 2))
        .sum();
  }

  @ParameterizedTest
  @EnumSource(names = {"BEST", "MODIFIED", "CLASSIC"})
  void fewerDistinctValuesThanLevelsComeBackExactly(Method method) {
    Raster velocity = Rasters.of(300, 200, (x, y) -> x + y == 0 ? 1499.9 : 1500.1 + 77 * (x % 3));
    Raster eta = Rasters.of(300, 200, (x, y) -> 0.1 * (x % 3));
    for (Raster[] image : List.of(new Raster[] {velocity}, new Raster[] {velocity, eta})) {
      Quantization result = Lloyd.quantize(img(image), DEFAULTS.withMethod(method));
      assertEquals(4, result.codebook().entries(0).length);
      IntStream.range(0, image.length).forEach(c -> assertEquals(0, result.largestError(c)));
    }
  }

  @Property(seed = "2")
  void aConstantChannelStaysAsItIsAndCostsNoLevel(@ForAll Method method, @ForAll Scaling scaling) {
    Raster steps = Rasters.of(40, 3, (x, y) -> x % 4 + 0.001 * x);
    for (float constant : new float[] {0, 0.3f, 7e15f}) {
      LloydSettings settings =
          DEFAULTS.withLevels(4).withMethod(method).withScaling(scaling).withWeights(1, 3);
      Raster flat = Rasters.of(40, 3, (x, y) -> constant);
      Raster[] result = quantized(settings, steps, flat);
      assertArrayEquals(flat.data, result[1].data);
      assertClose(quantized(settings.withWeights(1), steps)[0], result[0], 1e-6);
    }
  }

  @Property(seed = "3")
  void aRowOfNanIsLeftOutAndSpreadsNowhere(
      @ForAll Method method, @ForAll Scope scope, @ForAll @IntRange(min = 1, max = 2) int count) {
    Raster[] image = field(30, 4, 1, count, 1);
    Arrays.fill(image[0].data, 30, 60, Float.NaN);
    image[0].data[100] = Float.POSITIVE_INFINITY;
    Quantization result = Lloyd.quantize(img(image), DEFAULTS.withMethod(method).withScope(scope));
    Raster[] quantized = channels(result.quantized());
    float[] labels = channels(result.labels())[0].data;
    for (int c = 0; c < count; c++) {
      float[] error = channels(result.error())[c].data;
      for (int i = 0; i < 120; i++) {
        boolean leftOut = i / 30 == 1 || i == 100;
        assertEquals(leftOut, labels[i] == 0);
        assertEquals(leftOut, !Float.isFinite(error[i]));
        assertTrue(!leftOut || Float.compare(image[c].data[i], quantized[c].data[i]) == 0);
        assertTrue(leftOut || Float.isFinite(quantized[c].data[i]));
      }
    }
    assertEquals(scope == Scope.ROWS, result.codebook().groups() == 4);
    assertEquals(0, result.codebook().entries(1).length);
  }

  @ParameterizedTest
  @EnumSource
  void anImageOfNanGivesAnEmptyCodebook(Method method) {
    Quantization result = Lloyd.quantize(img(line(Float.NaN)), DEFAULTS.withMethod(method));
    assertEquals(List.of(), result.codebook().table());
    assertEquals(0, result.rmsError(0));
  }

  @Test
  void pixelsOutsideTheMaskKeepTheirValuesAndHaveNoSay() {
    Quantization result =
        Lloyd.quantize(img(line(1, 3, 900, 8)), img(line(1, 1, 0, 1)), DEFAULTS.withLevels(2));
    assertArrayEquals(new float[] {2, 2, 900, 8}, channels(result.quantized())[0].data);
    assertArrayEquals(new float[] {1, 1, 0, 2}, channels(result.labels())[0].data);
    assertThrows(Refusal.class, () -> Lloyd.quantize(img(line(1, 2)), img(line(1)), DEFAULTS));
  }

  @Test
  void errorIsPerCentOfTheValueOrOfAHundredthOfThePeak() {
    Quantization result = Lloyd.quantize(img(line(0, 2, -80, -100)), DEFAULTS.withLevels(2));
    assertArrayEquals(new float[] {100, 50, 12.5f, 10}, channels(result.error())[0].data, 1e-4f);
    assertEquals(100, result.largestError(0), 1e-4);
    assertEquals(Math.sqrt((1e4 + 2500 + 156.25 + 100) / 4), result.rmsError(0), 1e-4);
  }

  @Test
  void evenTakesTheMiddlesOfAGridOverEachRow() {
    Raster a = Rasters.of(13, 2, (x, y) -> x * (y + 1));
    Raster b = Rasters.of(13, 2, (x, y) -> 100 * (x % 2));
    LloydSettings settings = DEFAULTS.withMethod(Method.EVEN).withScope(Scope.ROWS).withLevels(7);
    assertArrayEquals(
        new float[][] {{4, 25}, {4, 75}, {12, 25}, {12, 75}, {20, 25}, {20, 75}},
        Lloyd.quantize(img(a, b), settings).codebook().entries(1));
  }

  @Test
  void scalingDecidesWhichChannelIsSplit() {
    // Two tight clusters in the small channel, and an even spread in the large one.
    Raster velocity = Rasters.of(20, 2, (x, y) -> 1500 + 100 * x);
    Raster delta = Rasters.of(20, 2, (x, y) -> 0.1 * y);
    LloydSettings two = DEFAULTS.withLevels(2);
    LloydSettings weighted = two.withScaling(Scaling.WEIGHTS);
    for (LloydSettings byDelta :
        List.of(two, two.withScaling(Scaling.DEVIATION), weighted.withWeights(1, 20000))) {
      assertArrayEquals(delta.data, quantized(byDelta, velocity, delta)[1].data);
    }
    for (LloydSettings byVelocity :
        List.of(
            two.withScaling(Scaling.NONE), two.withWeights(10, 1), weighted.withWeights(1, 9))) {
      assertEquals(1950, quantized(byVelocity, velocity, delta)[0].data[0], 1e-3);
    }
    assertThrows(Refusal.class, () -> quantized(weighted, velocity, delta));
    assertThrows(Refusal.class, () -> quantized(two.withWeights(1), velocity, delta));
    assertThrows(Refusal.class, () -> two.withWeights(1, 0));
  }

  @Test
  void theDeviationIsThatOfTheWholeImage() {
    Raster halves = Rasters.of(300, 300, (x, y) -> y < 150 ? 1000 : 1006);
    LloydSettings settings = DEFAULTS.withScaling(Scaling.DEVIATION).withScope(Scope.ROWS);
    Codebook codebook = Lloyd.quantize(img(halves), settings).codebook();
    assertEquals(3, codebook.table().get(0)[codebook.headings().indexOf("scale_1")], 1e-9);
  }

  @Property(seed = "4")
  void everyRowStaysUnderTheErrorLimit(
      @ForAll Method method,
      @ForAll ErrorMeasure measure,
      @ForAll @IntRange(min = 1, max = 2) int count) {
    Raster[] image = Arrays.copyOf(model(), count);
    LloydSettings settings = DEFAULTS.withMethod(method).withScope(Scope.ROWS);
    Quantization result =
        Lloyd.quantize(img(image), settings.withMaxError(2).withErrorMeasure(measure));
    for (Raster error : channels(result.error())) {
      for (int y = 0; y < error.height; y++) {
        double[] row = Arrays.copyOfRange(Measures.values(error), 60 * y, 60 * y + 60);
        double rms = Math.sqrt(Arrays.stream(row).map(e -> e * e).sum() / 60);
        double largest = Arrays.stream(row).max().orElseThrow();
        assertTrue((measure == ErrorMeasure.RMS ? rms : largest) <= 2);
      }
    }
    assertEquals(1, result.codebook().entries(0).length, "the top row is constant");
  }

  @Test
  void anErrorLimitTakesNoLevelMoreThanItNeeds() {
    var velocity = img(model()[0]);
    int found = Lloyd.quantize(velocity, DEFAULTS.withMaxError(1)).codebook().entries(0).length;
    assertTrue(Lloyd.quantize(velocity, DEFAULTS.withLevels(found)).rmsError(0) <= 1);
    assertTrue(Lloyd.quantize(velocity, DEFAULTS.withLevels(found - 1)).rmsError(0) > 1);
  }

  @Test
  void anErrorLimitOutOfReachIsAWarning() {
    List<String> messages = new ArrayList<>();
    Job.run(
        new Monitor() {
          @Override
          public void message(String text) {
            messages.add(text);
          }
        },
        () -> quantized(DEFAULTS.withMaxError(1e-6), field(5000, 1, 1, 1, 1)));
    assertTrue(messages.get(0).startsWith("Warning: 4096 levels do not"), messages.toString());
  }

  private static Raster[] model() {
    return new Raster[] {
      Rasters.of(60, 5, (x, y) -> 2000 + 200 * (y % 4) * Math.sin(0.2 * x)),
      Rasters.of(60, 5, (x, y) -> 1 + 0.05 * (y % 4) * Math.cos(0.13 * x))
    };
  }

  @Property(seed = "5")
  void unitsChangeNoLabel(@ForAll Method method, @ForAll @IntRange(min = 1, max = 3) int count) {
    Raster[] image = field(40, 9, 1, count, 5);
    LloydSettings settings = DEFAULTS.withMethod(method).withScope(Scope.ROWS);
    for (float factor : new float[] {1e-15f, 1e15f}) {
      assertArrayEquals(labels(settings, image), labels(settings, Samples.scaled(image, factor)));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSliceComesOutAsItWouldAlone(Method method) {
    Raster[] cube = field(20, 10, 2, 2, 6);
    Raster[] second =
        Arrays.stream(cube)
            .map(c -> new Raster(20, 10, 1, Arrays.copyOfRange(c.data, 200, 400)))
            .toArray(Raster[]::new);
    LloydSettings settings = DEFAULTS.withMethod(method);
    assertArrayEquals(
        labels(settings, second),
        Arrays.copyOfRange(labels(settings.withScope(Scope.SLICES), cube), 200, 400));
  }

  @Property(seed = "6")
  void threadsChangeNothing(@ForAll Method method, @ForAll @IntRange(min = 1, max = 2) int count) {
    Raster[] image = field(250, 160, 1, count, 7);
    List<float[]> results = new ArrayList<>();
    for (int threads : new int[] {1, 5}) {
      Job.run(
          new Monitor() {
            @Override
            public int threads() {
              return threads;
            }
          },
          () -> results.add(quantized(DEFAULTS.withMethod(method).withLevels(4), image)[0].data));
    }
    assertArrayEquals(results.get(0), results.get(1));
  }

  @Test
  void escapeStopsIt() {
    Monitor escaped =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return true;
          }
        };
    assertThrows(
        CancellationException.class, () -> Job.run(escaped, () -> quantized(DEFAULTS, model())));
  }
}
