package org.quatsig.reconstruct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.reconstruct.Trials.AUTO;
import static org.quatsig.reconstruct.Trials.QPOCS;
import static org.quatsig.reconstruct.Trials.rebuild;
import static org.quatsig.reconstruct.Trials.remove;

import ij.ImagePlus;
import ij.gui.Roi;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Borders;
import org.quatsig.fiji.command.reconstruct.ReconstructTracesCommand;
import org.quatsig.reconstruct.DecimationSettings.Pattern;
import org.quatsig.reconstruct.ReconstructionSettings.Method;
import org.quatsig.reconstruct.internal.gaps.Gaps;
import org.quatsig.synthetic.Sample;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.Run;

/** What holds for every method: what counts as missing, what is kept, and what is said. */
class ReconstructionTest {
  private static final Raster[] SMALL =
      Arrays.stream(Trials.sample(Sample.CURVED_EVENTS, 1))
          .map(component -> Borders.window(component, 10, 60, 0, 30, 70, 1))
          .toArray(Raster[]::new);

  /** Runs some work on so many threads, and returns what it said. */
  private static String log(int threads, Runnable work) {
    return String.join("", Run.messages(threads, work));
  }

  private static void assertSame(Raster[] expected, Raster[] found) {
    for (int c = 0; c < expected.length; c++) {
      assertArrayEquals(expected[c].data, found[c].data);
    }
  }

  private static void assertRefused(Runnable work, String part) {
    String message = assertThrows(Refusal.class, work::run).getMessage();
    assertTrue(message.contains(part), message);
  }

  private static int[] deadTraces(Raster[] data) {
    boolean[] live = Trials.gaps(data).liveTraces[0];
    return IntStream.range(0, live.length).filter(t -> !live[t]).toArray();
  }

  @Property(tries = 60, seed = "1")
  void liveSamplesComeBackBitForBitAndTheRestIsFinite(
      @ForAll @IntRange(min = 1, max = 13) int width,
      @ForAll @IntRange(min = 1, max = 19) int height,
      @ForAll @IntRange(min = 1, max = 3) int depth,
      @ForAll @IntRange(min = 1, max = 5) int count,
      @ForAll @IntRange(min = 0, max = 2) int holes,
      @ForAll Method method) {
    Random random = new Random(width * 1000L + height);
    Raster[] data = new Raster[count];
    for (int c = 0; c < count; c++) {
      Raster[] noise = {Rasters.noise(width, height, depth, random)};
      data[c] = remove(noise, 20 * (c + 1), c)[0];
      for (int i = 0; i < holes * width; i++) {
        data[c].data[random.nextInt(data[c].data.length)] = i % 2 == 0 ? Float.NaN : 1 / 0f;
      }
    }
    data[0].data[0] = 1;
    Raster[] before = Trials.copy(data);
    boolean[][] live = Trials.gaps(data).live;
    ReconstructionSettings settings =
        AUTO.withMethod(method).withIterations(3).withVolume(width % 2 == 0).withWindow(8);
    log(
        1,
        () -> {
          Raster[] result = rebuild(data, settings);
          for (int c = 0; c < count; c++) {
            assertEquals(0, Samples.countNotFinite(result[c].data));
            float[] expected = result[c].data.clone();
            Gaps.copyLive(data[c].data, live[c], expected);
            assertArrayEquals(expected, result[c].data);
          }
        });
    assertSame(before, data);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void neitherThreadsNorScaleChangeTheResult(Method method) {
    for (boolean hole : new boolean[] {false, true}) {
      Raster[] data = remove(SMALL, 30, 1);
      for (int x = 0; hole && x < 9; x++) {
        data[1].set(x, 20, Float.NaN);
      }
      ReconstructionSettings settings = AUTO.withMethod(method).withIterations(10);
      Raster[] expected = rebuild(data, settings);
      log(1, () -> assertSame(expected, rebuild(data, settings)));
      log(5, () -> assertSame(expected, rebuild(data, settings)));
      for (float scale : new float[] {1e-15f, 1e15f}) {
        Raster[] found = rebuild(Samples.scaled(data, scale), settings);
        assertTrue(Rasters.snr(Samples.scaled(expected, scale), found) > 60);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void nothingMissingIsACopyAndEverythingMissingIsRefused(Method method) {
    ReconstructionSettings settings = AUTO.withMethod(method);
    assertTrue(
        log(1, () -> assertSame(SMALL, rebuild(SMALL, settings))).contains("Nothing is missing"));
    assertRefused(() -> rebuild(remove(SMALL, 100, 1), settings), "Everything");
    assertRefused(() -> rebuild(Samples.scaled(SMALL, Float.NaN), settings), "Everything");
  }

  @Test
  void aConstantImageStaysConstant() {
    Raster[] truth = {Rasters.of(20, 9, (x, y) -> 7)};
    Raster[] data = remove(truth, 40, 1);
    data[0].data[30] = Float.NaN;
    assertEquals("", log(1, () -> assertSame(truth, rebuild(data, AUTO))));
  }

  @Test
  void doubtsAreSaidPlainly() {
    Raster[] noise = remove(new Raster[] {Rasters.noise(40, 64, 1, new Random(1))}, 40, 1);
    assertTrue(log(1, () -> rebuild(noise, AUTO)).contains("could hardly be predicted"));
    Raster[] halved = remove(SMALL, 50, Pattern.REGULAR);
    assertTrue(log(1, () -> rebuild(halved, QPOCS)).contains("evenly spaced"));
    assertEquals("", log(1, () -> rebuild(halved, AUTO)));
    Raster[] deadChannel = {halved[0], halved[0].blank()};
    assertTrue(log(1, () -> rebuild(deadChannel, AUTO)).contains("nothing live in 1"));
  }

  @Test
  void aMaskOrASelectionMarksWhatZerosWould() {
    Raster[] zeroed = remove(SMALL, 10, Pattern.GAP);
    Raster[] expected = rebuild(zeroed, QPOCS);
    ImagePlus image = Rasters.imagePlus("gather", SMALL);
    for (int rows : new int[] {1, 70}) {
      Raster marks = Rasters.of(30, rows, (x, y) -> x >= 13 && x < 16 ? 255 : 0);
      assertSame(expected, command("mask=marks", image, Rasters.imagePlus("marks", marks)));
    }
    image.setRoi(new Roi(13, 0, 3, 70));
    log(1, () -> assertSame(expected, command("", image)));
    image.setRoi(new Roi(13, 5, 3, 2));
    log(1, () -> assertSame(expected, command("selection=traces", image)));
    log(1, () -> assertSame(SMALL, command("selection=ignore", image)));
    assertRefused(
        () -> Reconstruction.of(Rasters.img(SMALL), Rasters.img(new Raster(30, 2)), AUTO),
        "is no mask");
    String said =
        log(1, () -> Reconstruction.of(Rasters.img(zeroed), Rasters.img(new Raster(30, 1)), AUTO));
    assertTrue(said.contains("3 traces of zeros"), said);
  }

  private static Raster[] command(String options, ImagePlus... open) {
    return Rasters.channels(
        Run.command(new ReconstructTracesCommand(), "method=qpocs " + options, open)
            .images()
            .get(0));
  }

  @Test
  void nullsAreGapsUnlessScreeningIsOff() {
    Raster[] zeroed = remove(SMALL, 10, Pattern.GAP);
    Raster[] nulls = Trials.copy(zeroed);
    for (Raster component : nulls) {
      Gaps.forEachSample(
          component,
          (at, x) -> component.data[at] = x >= 13 && x < 16 ? -999.25f : component.data[at]);
    }
    ImagePlus image = Rasters.imagePlus("gather", nulls);
    String said = log(1, () -> assertSame(rebuild(zeroed, QPOCS), command("", image)));
    assertTrue(said.contains("630 null values"), said);
    log(1, () -> assertSame(nulls, command("screen=false", image)));
  }

  @Test
  void densifiedTracesKeepTheirValuesAndPositions() {
    ImagePlus image = Rasters.imagePlus("gather", SMALL[0]);
    image.getCalibration().pixelWidth = 25;
    image.getCalibration().xOrigin = -4;
    List<ImagePlus> results =
        Run.command(new ReconstructTracesCommand(), "densify=3 uncertainty", image).images();
    assertEquals("gather-uncertainty", results.get(1).getTitle());
    for (ImagePlus result : results) {
      assertEquals(88, result.getWidth());
      assertEquals(100 + 25 * 7, result.getCalibration().getX(21), 1e-9);
      assertEquals(25 / 3.0, result.getCalibration().pixelWidth, 1e-9);
    }
    assertEquals(SMALL[0].get(7, 30), results.get(0).getProcessor().getf(21, 30));
    assertEquals(0, results.get(1).getProcessor().getf(21, 30));
    assertTrue(results.get(1).getProcessor().getf(22, 30) > 0);
    assertEquals(25, image.getCalibration().pixelWidth);
  }

  @Test
  void senselessSettingsAreRefused() {
    assertRefused(() -> AUTO.withAlpha(0), "alpha");
    assertRefused(() -> AUTO.withThresholds(1, 99), "first_threshold");
    assertRefused(() -> AUTO.withDensify(5), "densify");
    assertRefused(() -> AUTO.withWindow(2), "window");
    assertRefused(() -> AUTO.withIterations(0), "iterations");
    assertRefused(() -> new DecimationSettings().withPercent(Double.NaN), "percent");
  }

  @Test
  void tracesAreRemovedInEachPattern() {
    Raster[] ones = {Rasters.of(10, 2, (x, y) -> 1)};
    assertArrayEquals(new int[] {1, 3, 5, 7, 9}, deadTraces(remove(ones, 50, Pattern.REGULAR)));
    assertArrayEquals(
        new int[] {1, 2, 4, 5, 7, 8}, deadTraces(remove(ones, 66.67, Pattern.REGULAR)));
    assertArrayEquals(new int[] {3, 4, 5, 6}, deadTraces(remove(ones, 40, Pattern.GAP)));
    int[] dead = deadTraces(remove(SMALL, 40, 1));
    assertEquals(12, dead.length);
    assertArrayEquals(dead, deadTraces(remove(SMALL, 40, 1)));
    assertFalse(Arrays.equals(dead, deadTraces(remove(SMALL, 40, 2))));
    assertTrue(Trials.gaps(remove(SMALL, 40, 1)).isUniform());
  }
}
