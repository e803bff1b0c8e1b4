package org.quatsig.similarity;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.testing.Rasters.assertClose;
import static org.quatsig.testing.Rasters.channels;
import static org.quatsig.testing.Rasters.img;
import static org.quatsig.testing.Rasters.noise;
import static org.quatsig.testing.Run.messages;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.Pointwise;
import org.quatsig.similarity.RegistrationSettings.Method;
import org.quatsig.similarity.RegistrationSettings.Mode;
import org.quatsig.similarity.RegistrationSettings.Trial;
import org.quatsig.synthetic.Sample;
import org.quatsig.synthetic.SampleImage;
import org.quatsig.testing.FormulaEarth;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.SharedData;

class RegistrationTest {
  private static final RegistrationSettings DEFAULTS = new RegistrationSettings();
  private static final int WIDTH = 64;
  private static final int HEIGHT = 200;

  /** Layers with a period of about 10 samples, three times as long as the references. */
  private static final Raster EARTH = layers(WIDTH, 3 * HEIGHT, 1);

  private static final Raster BEND =
      field((x, y) -> 4 + 0.03 * y + 3 * Math.sin(y / 45.0 + x / 50.0));

  private static Raster layers(int width, int height, int depth) {
    Raster smooth = Smoothing.gaussian(noise(width, height, depth, new Random(1)), 4, 1.3, 4);
    return Pointwise.add(smooth, -1, Smoothing.gaussian(smooth, 0, 3));
  }

  private static Raster field(ToDoubleBiFunction<Integer, Integer> function) {
    return Rasters.of(WIDTH, HEIGHT, function);
  }

  /** The reference that {@code moving} matches under this shift, by a sinc in a Gaussian window. */
  private static Raster seen(Raster moving, Raster shift) {
    Raster reference = shift.blank();
    for (int i = 0; i < shift.data.length; i++) {
      int row = i / shift.width;
      double place = row % shift.height + (double) shift.data[i];
      for (int y = (int) place - 9; y <= place + 10; y++) {
        double d = place - y;
        double sinc = d == 0 ? 1 : Math.sin(Math.PI * d) / (Math.PI * d);
        int at =
            moving.index(i % shift.width, Borders.mirror(y, moving.height), row / shift.height);
        reference.data[i] += (float) (moving.data[at] * sinc * Math.exp(-d * d / 10));
      }
    }
    return reference;
  }

  private static Registration register(Raster a, Raster b, RegistrationSettings settings) {
    return Registration.register(img(a), img(b), settings);
  }

  private static Raster shift(Raster a, Raster b, RegistrationSettings settings) {
    return channels(register(a, b, settings).shift())[0];
  }

  private static void assertWithin(double mean, double most, Raster truth, Raster found) {
    Raster errors = Pointwise.map(truth, found, (t, f) -> Math.abs(t - f));
    assertEquals(0, Samples.mean(errors), mean, "mean error");
    assertEquals(0, Samples.peak(errors), most, "largest error");
  }

  @Test
  void vpvsIsRecoveredWithin2PerCentFromAGuess5PerCentOffOrFromNone() {
    List<SampleImage> sample = Sample.PP_PS.make(1);
    Raster truth = channels(sample.get(2).pixels())[0];
    Raster trueShift = psShift(truth);
    for (double factor : new double[] {0.95, 1.05, 0}) {
      Registration result =
          Registration.register(
              sample.get(0).pixels(),
              sample.get(1).pixels(),
              DEFAULTS.withMode(Mode.PS).withVpVs(factor * Samples.mean(truth)));
      Raster ratios = Pointwise.quotient(channels(result.vpvs())[0], truth);
      assertWithin(0.006, 0.02, Pointwise.add(truth.blank(), 1), ratios);
      // A cycle is some 13 samples of the PS image.
      assertWithin(0.15, 1, trueShift, channels(result.shift())[0]);
      assertTrue(result.similarityBefore(0) < 0.3 && result.similarityAfter(0) > 0.8);
    }
  }

  /** ∫ (Vp/Vs − 1)/2 dt. */
  private static Raster psShift(Raster vpvs) {
    Raster shift = vpvs.blank();
    for (int i = vpvs.width; i < vpvs.data.length; i++) {
      int above = i - vpvs.width;
      shift.data[i] = shift.data[above] + (vpvs.data[above] + vpvs.data[i] - 2) / 4;
    }
    return shift;
  }

  @Test
  void psWithItsOwnPhaseAndStrongShearOnlyReflectionsStaysWithinHalfACycle() {
    for (int seed = 1; seed <= 3; seed++) {
      List<SampleImage> sample = Sample.HARD_PP_PS.make(seed);
      Raster truth = channels(sample.get(2).pixels())[0];
      Registration result =
          Registration.register(
              sample.get(0).pixels(), sample.get(1).pixels(), DEFAULTS.withMode(Mode.PS));
      Raster ratios = Pointwise.quotient(channels(result.vpvs())[0], truth);
      assertEquals(70, result.phase(0), 12);
      assertWithin(0.02, 0.1, truth.filled(1), ratios);
      assertWithin(0.7, 5.5, psShift(truth), channels(result.shift())[0]);
    }
  }

  @Property(seed = "3", tries = 6, shrinking = ShrinkingMode.OFF)
  void aTurnOfPhaseIsNotReadAsAShift(@ForAll @IntRange(min = -180, max = 180) int degrees) {
    FormulaEarth earth = new FormulaEarth(1, 0.08);
    Raster reference = field((x, y) -> earth.at(x, y + BEND.get(x, y), 0, 0));
    Raster moving = Rasters.of(WIDTH, 230, (x, y) -> earth.at(x, y, 0, degrees));
    Registration result = register(reference, moving, DEFAULTS.withRotation(true));
    assertEquals(0, Math.IEEEremainder(result.phase(0) - degrees, 360), 3);
    // The mean would show a turn of 2 degrees. At any phase, smoothing lags in the last rows.
    assertWithin(0.06, 1, BEND, channels(result.shift())[0]);
    assertWithin(0.05, 1.5, reference, channels(result.registered())[0]);
  }

  @Test
  void nullsAndSpikesMoveNoShift() {
    Raster reference = seen(EARTH, BEND);
    Raster spoilt = EARTH.copy();
    spoilt.set(20, 90, 1e4);
    spoilt.set(40, 50, Double.NaN);
    spoilt.set(9, 150, 1e30);
    assertWithin(
        0.005, 0.05, shift(reference, EARTH, DEFAULTS), shift(reference, spoilt, DEFAULTS));
  }

  @Test
  void theSleipnerPlumeDelaysTheReflectorsBeneathIt() {
    Registration result =
        Registration.register(
            SharedData.stack("timelapse/sleipner_il120_1994.tif").toImg(),
            SharedData.stack("timelapse/sleipner_il120_2001.tif").toImg(),
            DEFAULTS);
    Raster shift = channels(result.shift())[0];
    Raster above = Borders.window(shift, 100, 200, 0, 140, 200, 1);
    Raster beside = Borders.window(shift, 280, 430, 0, 180, 240, 1);
    assertWithin(0.2, 0.7, above.blank(), above);
    assertWithin(0.3, 1, beside.blank(), beside);
    for (int x = 120; x <= 220; x++) {
      assertTrue(shift.get(x, 570) > 1.5 && shift.get(x, 660) > 1.5, "column " + x);
    }
    assertTrue(shift.get(170, 570) > 9 && shift.get(170, 660) > 8);
  }

  @Test
  void aKnownShiftIsFoundDespiteAnotherWaveletFadingAndNoise() {
    Raster dull = Smoothing.gaussian(EARTH, 0, 1.5);
    Pointwise.add(dull, 0.03f * Samples.peak(dull), noise(WIDTH, 3 * HEIGHT, 1, new Random(2)));
    Pointwise.multiply(dull, Rasters.of(WIDTH, 3 * HEIGHT, (x, y) -> Math.pow(0.01, y / 200.0)));
    assertWithin(0.08, 0.8, BEND, shift(seen(EARTH, BEND), dull, DEFAULTS));
    assertWithin(0.3, 2, BEND, shift(seen(EARTH, BEND), dull, DEFAULTS.withMethod(Method.FOMEL)));
  }

  @Test
  void differentMutesAndDeadTracesAreNotTakenForEvents() {
    Raster live = field((x, y) -> y < 40 + x / 2.0 || x % 17 == 0 ? 0 : 1);
    Raster otherLive = Rasters.of(WIDTH, 3 * HEIGHT, (x, y) -> y < 25 + x || x / 5 == 8 ? 0 : 1);
    Raster shift =
        shift(
            Pointwise.multiply(seen(EARTH, BEND), live),
            Pointwise.multiply(EARTH.copy(), otherLive),
            DEFAULTS);
    assertWithin(
        0.03,
        0.5,
        Borders.window(BEND, 0, 90, 0, WIDTH, 110, 1),
        Borders.window(shift, 0, 90, 0, WIDTH, 110, 1));
    assertTrue(Samples.peak(shift) < 14);
  }

  @Test
  void theRegisteredImageIsTheMovingOneAtTheShift() {
    Raster reference = seen(EARTH, BEND);
    Registration result = register(reference, EARTH, DEFAULTS);
    Raster registered = channels(result.registered())[0];
    assertClose(seen(EARTH, channels(result.shift())[0]), registered, 2e-3);
    assertEquals(1, result.similarityAfter(0), 0.005);
    ScanPanel scan = result.scan().orElseThrow();
    assertEquals(BEND.get(scan.trace(), 100), scan.pick(100), 0.5);
  }

  @Test
  void sampleIntervalsAndStartTimesAreHonoured() {
    // SS with Vp/Vs = 1.8: the reference starts at 40 ms in steps of 4, the other at 12 in 3.
    Raster truth = field((x, y) -> (1.8 * (40 + 4 * y) - 12) / 3 - y);
    RegistrationSettings settings =
        DEFAULTS.withMode(Mode.SS).withReferenceAxis(40, 4).withMovingAxis(12, 3);
    Raster moving = Smoothing.gaussian(EARTH, 0, 2);
    Raster reference = seen(moving, truth);
    assertWithin(
        1e-3,
        1e-3,
        truth,
        shift(reference, moving, settings.withVpVs(1.8).withMethod(Method.GUESS)));
    Registration result = register(reference, moving, settings.withVpVs(1.95));
    assertWithin(0.05, 0.5, truth, channels(result.shift())[0]);
    assertEquals(1.8, result.meanVpVs(0), 0.005);
    assertEquals(1.8 / 1.95, result.scan().orElseThrow().pick(150), 0.003);
  }

  @Test
  void longTracesAreScannedByGroups() {
    Raster moving = Smoothing.gaussian(layers(150, 1600, 1), 0, 1);
    Raster truth =
        Rasters.of(150, 1000, (x, y) -> y * (0.6 - 1e-4 * y + 0.012 * Math.sin(x / 60.0)));
    Registration result = register(seen(moving, truth), moving, DEFAULTS.withMode(Mode.PS));
    assertWithin(0.1, 1, truth, channels(result.shift())[0]);
    ScanPanel scan = result.scan().orElseThrow();
    assertTrue(scan.similarity().dimension(0) > 300, "trials");
    assertEquals((500 + truth.get(scan.trace(), 500)) / 500 / 1.675, scan.pick(500), 0.002);
  }

  @Test
  void aMovingImageThatEndsEarlyLeavesZerosAndSpoilsNothing() {
    Raster truth = field((x, y) -> 0.5 * y);
    Raster moving = Borders.window(EARTH, 0, 0, 0, WIDTH, 210, 1);
    Registration result =
        register(seen(EARTH, truth), moving, DEFAULTS.withMode(Mode.PS).withVpVs(2.1));
    assertWithin(0.3, 3, truth, channels(result.shift())[0]);
    assertEquals(0, channels(result.registered())[0].get(30, 145));
    assertTrue(result.similarityAfter(0) > 0.95);
  }

  @Test
  void theFirstGuessRunsStraightBetweenTiesAndRescuesAShiftBeyondTheScan() {
    Raster truth = field((x, y) -> 60 + 0.1 * Math.min(y, 120));
    RegistrationSettings tied =
        DEFAULTS.withTiePoints(
            List.of(new TiePoint(9, 0, 60), new TiePoint(9, 120, 192), new TiePoint(9, 180, 252)));
    Raster reference = seen(EARTH, truth);
    assertWithin(0.02, 0.15, truth, shift(reference, EARTH, tied.withMethod(Method.GUESS)));
    assertWithin(0.06, 0.5, truth, shift(reference, EARTH, tied));
  }

  @Test
  void tiesAtTwoWellsAreHonouredAndOneTieGivesVpVs() {
    RegistrationSettings guess = DEFAULTS.withMethod(Method.GUESS);
    Raster blank = BEND.blank();
    List<TiePoint> wells = List.of(new TiePoint(10, 80, 84), new TiePoint(50, 130, 140));
    Raster shift = shift(blank, EARTH, guess.withTiePoints(wells));
    assertEquals(4, shift.get(10, 80), 0.2);
    assertEquals(10, shift.get(50, 130), 0.2);
    List<TiePoint> one = List.of(new TiePoint(5, 100, 160));
    assertEquals(
        2.2, register(blank, EARTH, guess.withMode(Mode.PS).withTiePoints(one)).meanVpVs(0), 1e-4);
  }

  @Test
  void anEarlierShiftMovesAnotherImageOrStartsTheSearch() {
    Raster truth = Pointwise.add(field((x, y) -> 30 + 0.6 * y), 1, BEND);
    Raster reference = seen(EARTH, truth);
    Registration applied =
        register(reference, EARTH, DEFAULTS.withFirstShift(img(truth)).withMethod(Method.GUESS));
    assertWithin(0.003, 0.03, truth, channels(applied.shift())[0]);
    Raster rough = field((x, y) -> 32 + 0.62 * y);
    assertWithin(0.05, 0.5, truth, shift(reference, EARTH, DEFAULTS.withFirstShift(img(rough))));
    assertRefused("one size", EARTH, DEFAULTS.withFirstShift(img(EARTH)));
  }

  @Test
  void aCubeOfTwoComponentsIsRegisteredAsAVolume() {
    Raster cube = layers(24, 140, 12);
    Raster truth = new Raster(24, 120, 12);
    for (int i = 0; i < truth.data.length; i++) {
      truth.data[i] = (float) (3 + 0.04 * (i / 24 % 120) + 0.3 * Math.floorDiv(i, 24 * 120));
    }
    Raster reference = seen(cube, truth);
    Arrays.fill(reference.data, 5 * 24 * 120, 6 * 24 * 120, 0); // only a volume can bridge this
    Registration result =
        Registration.register(
            img(reference.blank(), reference), img(cube.blank(), cube), DEFAULTS.withVolume(true));
    assertWithin(0.06, 0.6, truth, channels(result.shift())[0]);
    assertEquals(2, channels(result.registered()).length);
    assertEquals(12, register(reference, cube, DEFAULTS.withMethod(Method.GUESS)).items());
  }

  @Test
  void neitherScaleNorThreadsChangeTheShift() {
    Raster reference = seen(EARTH, BEND);
    Raster[] found = new Raster[2];
    messages(1, () -> found[0] = shift(reference, EARTH, DEFAULTS));
    assertEquals(List.of(), messages(3, () -> found[1] = shift(reference, EARTH, DEFAULTS)));
    assertArrayEquals(found[0].data, found[1].data);
    Raster large = Pointwise.map(reference, value -> 1e15 * value);
    Raster small = Pointwise.map(EARTH, value -> 1e-15 * value);
    assertWithin(1e-3, 1e-2, found[0], shift(large, small, DEFAULTS));
  }

  @Property(seed = "1", tries = 120)
  void anySizeGivesFiniteResults(
      @ForAll @IntRange(min = 1, max = 14) int width,
      @ForAll @IntRange(min = 1, max = 40) int height,
      @ForAll @IntRange(min = 1, max = 40) int movingHeight,
      @ForAll @IntRange(min = 1, max = 3) int depth,
      @ForAll Mode mode,
      @ForAll Method method,
      @ForAll Trial trial,
      @ForAll boolean balance) {
    Random random = new Random(height);
    Registration result =
        register(
            noise(width, height, depth, random),
            noise(width, movingHeight, depth, random),
            DEFAULTS
                .withMode(mode)
                .withMethod(method)
                .withTrial(trial)
                .withBalance(balance)
                .withVolume(true));
    assertEquals(0, Samples.countNotFinite(channels(result.shift())[0].data));
    assertEquals(0, Samples.countNotFinite(channels(result.registered())[0].data));
    assertTrue(Math.abs(result.similarityAfter(0)) <= 1.001);
  }

  @Property(seed = "2", tries = 30, shrinking = ShrinkingMode.OFF)
  void blankConstantAndIdenticalImagesAreNotMoved(
      @ForAll @IntRange(min = 1, max = 30) int width,
      @ForAll @IntRange(min = 1, max = 90) int height,
      @ForAll Method method) {
    Raster wiggles = noise(width, height, 1, new Random(width));
    for (Raster image : List.of(wiggles.blank(), Pointwise.add(wiggles.blank(), 7.3f), wiggles)) {
      double most = method == Method.FOMEL ? 0.5 : 0.02; // half a step of the scan
      assertWithin(most, most, image.blank(), shift(image, image, DEFAULTS.withMethod(method)));
    }
  }

  @Test
  void aShortScanOppositePolaritiesAndNoMatchEarnWarnings() {
    Raster reference = seen(EARTH, field((x, y) -> 0.03 * y));
    Raster negated = Pointwise.map(EARTH, value -> -value);
    assertTrue(
        messages(1, () -> register(reference, EARTH, DEFAULTS.withMaxShift(4)))
            .toString()
            .contains("Raise max_shift"));
    assertTrue(
        messages(1, () -> register(reference, negated, DEFAULTS))
            .toString()
            .contains("polarities"));
    Raster unrelated = noise(WIDTH, HEIGHT, 1, new Random(5));
    assertTrue(
        messages(1, () -> register(reference, unrelated, DEFAULTS)).toString().contains("chance"));
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    List<TiePoint> crossed = List.of(new TiePoint(5, 50, 90), new TiePoint(5, 60, 70));
    List<TiePoint> outside = List.of(new TiePoint(5, 800, 90));
    assertRefused("Only their heights", new Raster(WIDTH + 1, HEIGHT), DEFAULTS);
    assertRefused("1 and 2 cross", EARTH, DEFAULTS.withTiePoints(crossed));
    assertRefused("Tie point 1 lies outside", EARTH, DEFAULTS.withTiePoints(outside));
    assertRefused("both time axes", EARTH, DEFAULTS.withMovingAxis(5000, 1));
    assertRefused("scan_trace", EARTH, DEFAULTS.withScanAt(WIDTH, 0));
    assertThrows(Refusal.class, () -> DEFAULTS.withVpVs(0.5));
  }

  private static void assertRefused(String cause, Raster moving, RegistrationSettings settings) {
    Refusal refusal = assertThrows(Refusal.class, () -> register(BEND, moving, settings));
    assertTrue(String.valueOf(refusal.getMessage()).contains(cause), refusal.getMessage());
  }
}
