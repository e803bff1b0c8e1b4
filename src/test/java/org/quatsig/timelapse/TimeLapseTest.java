package org.quatsig.timelapse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.testing.FormulaEarth.noisy;
import static org.quatsig.testing.FormulaEarth.sample;
import static org.quatsig.testing.Rasters.channels;
import static org.quatsig.testing.Rasters.img;
import static org.quatsig.testing.Rasters.noise;
import static org.quatsig.testing.Run.messages;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Samples;
import org.quatsig.core.internal.statistics.Percentiles;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.delays.TraceWarp;
import org.quatsig.dsp.internal.rasters.Pointwise;
import org.quatsig.synthetic.Sample;
import org.quatsig.synthetic.SampleImage;
import org.quatsig.testing.FormulaEarth;
import org.quatsig.testing.FormulaEarth.Field;
import org.quatsig.testing.SharedData;
import org.quatsig.timelapse.TimeLapse.Step;
import org.quatsig.timelapse.TimeLapseSettings.Against;
import org.quatsig.timelapse.TimeLapseSettings.Match;

class TimeLapseTest {
  private static final TimeLapseSettings DEFAULTS = new TimeLapseSettings();
  private static final FormulaEarth EARTH = new FormulaEarth(1, 0.08);
  private static final int[] LINE = {96, 220, 1};
  private static final Field STILL = (x, t, z) -> 0;
  private static final Field SAG = (x, t, z) -> 1.5 * bell((x - 48) / 25) * step((t - 100) / 40);
  private static final Raster BASE = EARTH.survey(LINE, STILL, 0);

  private static double bell(double x) {
    return Math.exp(-x * x);
  }

  private static double step(double x) {
    return 0.5 + 0.5 * Math.tanh(x);
  }

  private static TimeLapse analyse(Raster base, Raster monitor, TimeLapseSettings settings) {
    return TimeLapse.analyse(img(base), img(monitor), settings);
  }

  private static Raster first(Img<FloatType> image) {
    return Hyperstack.of(image, "").item(0, true)[0];
  }

  private static Raster box(Raster image, int left, int right, int top, int bottom) {
    return Borders.window(image, left, top, 0, right - left, bottom - top, image.depth);
  }

  private static Raster errors(Raster truth, Raster found) {
    return Pointwise.map(truth, found, (t, f) -> Math.abs(t - f));
  }

  private static double median(Raster values) {
    return Percentiles.of(1 << 20, List.of(values.data)).median();
  }

  private static double rms(Raster values) {
    return Math.sqrt(Vectors.dot(values.data, values.data) / values.data.length);
  }

  @Test
  void sleipnerShowsItsPushDownAndItsPlume() {
    Raster base = SharedData.stack("timelapse/sleipner_il120_1994.tif").item(0, false)[0];
    Raster monitor = SharedData.stack("timelapse/sleipner_il120_2001.tif").item(0, false)[0];
    TimeLapse result =
        analyse(base, monitor, DEFAULTS.withReferenceAxis(1, 0, 2).withMovingAxis(1, 0, 2));
    Raster shift = first(result.shift());
    Raster sigma = first(result.uncertainty());
    assertEquals(34, median(box(shift, 160, 190, 555, 590)), 1);
    assertEquals(0.3, rms(box(shift, 20, 448, 150, 400)), 0.05);
    assertEquals(0.2, median(box(sigma, 20, 448, 150, 400)), 0.05);
    assertEquals(1.5, median(box(sigma, 160, 190, 555, 590)), 0.3);
    assertEquals(1.3, median(box(sigma, 20, 448, 0, 20)), 0.3);
    assertEquals(8, Percentiles.of(1 << 20, List.of(box(shift, 140, 220, 555, 650).data)).at(0), 3);
    Raster raw = Pointwise.add(monitor.copy(), -1, base);
    assertEquals(
        0.95,
        rms(box(first(result.difference()), 120, 220, 440, 530))
            / rms(box(raw, 120, 220, 440, 530)),
        0.02);
    assertEquals(0, result.wavelet(0).phase(), 2);
    assertEquals(61, result.nrms(0, Step.RAW), 1);
    assertEquals(55, result.nrms(0, Step.ALIGNED), 1);
  }

  @Test
  void theSyntheticPlumeIsMeasuredWithinItsStandardError() {
    List<SampleImage> sample = Sample.GAS_PLUME.make(1);
    TimeLapse result = TimeLapse.analyse(sample.get(0).pixels(), sample.get(1).pixels(), DEFAULTS);
    Raster truth = Pointwise.map(first(sample.get(2).pixels()), ms -> ms / 2);
    Raster errors = errors(truth, first(result.shift()));
    Raster sigma = first(result.uncertainty());
    assertEquals(35, result.wavelet(0).phase(), 1.5);
    assertEquals(0, Samples.mean(box(errors, 0, 360, 50, 180)), 0.05);
    assertEquals(0, Samples.mean(box(errors, 100, 240, 290, 420)), 0.22);
    assertEquals(0, Samples.mean(box(errors, 120, 220, 205, 265)), 2);
    Raster scores = Pointwise.quotient(errors, sigma);
    assertEquals(1, median(scores) / 0.6745, 0.3);
    assertEquals(2, median(box(scores, 120, 220, 205, 265)) / 0.6745, 0.5);
    double quiet = median(box(sigma, 0, 360, 60, 160));
    assertEquals(0, quiet / median(box(sigma, 0, 360, 0, 20)), 0.2);
    assertEquals(0, quiet / median(box(sigma, 120, 220, 205, 265)), 0.1);
    assertEquals(103, result.nrms(0, Step.RAW), 1);
    assertEquals(60, result.nrms(0, Step.ALIGNED), 1);
  }

  @Test
  void aHundredthOfAPeriodIsSeenThroughNoiseAndAnotherWavelet() {
    int[] size = {200, 300, 1};
    Field slight = (x, t, z) -> 0.1 * bell((x - 100) / 70) * step((t - 120) / 50);
    Raster monitor = Smoothing.gaussian(EARTH.survey(size, slight, -50), 0, 0.8);
    TimeLapse result =
        analyse(noisy(EARTH.survey(size, STILL, 0), 0.2, 1), noisy(monitor, 0.2, 2), DEFAULTS);
    assertEquals(0, Samples.mean(errors(sample(size, slight), first(result.shift()))), 0.02);
    assertEquals(0.09, Samples.mean(box(first(result.shift()), 70, 130, 200, 280)), 0.02);
  }

  @Property(seed = "1", tries = 8, shrinking = ShrinkingMode.OFF)
  void phaseAndBulkShiftAreToldApart(
      @ForAll @IntRange(min = -180, max = 180) int degrees,
      @ForAll @IntRange(min = -25, max = 25) int bulk) {
    Field shift = (x, t, z) -> 0.9 * bulk + SAG.at(x, t, z);
    TimeLapse result =
        analyse(BASE, Pointwise.map(EARTH.survey(LINE, shift, degrees), v -> 7 * v), DEFAULTS);
    assertEquals(0, Math.IEEEremainder(result.wavelet(0).phase() - degrees, 360), 2.1);
    assertEquals(
        0,
        Samples.mean(box(errors(sample(LINE, shift), first(result.shift())), 0, 96, 30, 190)),
        0.05);
    assertEquals(1 / 7.0, result.gain(0), 0.005);
    assertEquals(0, result.nrms(0, Step.ALIGNED), 3);
  }

  @Test
  void strainIsTheSlopeOfTheShiftAndTheDifferenceIsMatchedMinusBase() {
    TimeLapse result =
        analyse(
            BASE,
            EARTH.survey(LINE, SAG, 0),
            DEFAULTS.withReferenceAxis(1, 0, 4).withMovingAxis(1, 0, 4));
    Raster slopes = sample(LINE, (x, t, z) -> SAG.at(x, t + 0.5, z) - SAG.at(x, t - 0.5, z));
    assertEquals(0, Samples.mean(errors(slopes, first(result.strain()))), 3e-4);
    assertEquals(4 * SAG.at(48, 180, 0), first(result.shift()).get(48, 180), 0.05);
    Raster expected = Pointwise.add(first(result.matched()).copy(), -1, BASE);
    assertEquals(
        0, Samples.peak(box(errors(expected, first(result.difference())), 0, 96, 2, 215)), 1e-6);
  }

  @Test
  void aBrighteningIsKeptWhileAGainTrendIsMatched() {
    Field reservoir =
        (x, t, z) -> 0.5 * bell(Math.pow((x - 48) / 30, 2)) * bell(Math.pow((t - 130) / 14, 2));
    Raster gains =
        sample(LINE, (x, t, z) -> (1 + reservoir.at(x, t, z)) * Math.exp(t / 300 + x / 400));
    TimeLapse result =
        analyse(
            noisy(BASE.copy(), 0.05, 1),
            Pointwise.multiply(noisy(BASE.copy(), 0.05, 2), gains),
            DEFAULTS);
    Raster change = box(Pointwise.multiply(sample(LINE, reservoir), BASE), 20, 76, 118, 142);
    Raster found = box(first(result.difference()), 20, 76, 118, 142);
    assertEquals(
        1, Vectors.dot(found.data, change.data) / Vectors.dot(change.data, change.data), 0.08);
    assertEquals(0.07, rms(box(first(result.difference()), 0, 96, 10, 100)), 0.01);
  }

  @Test
  void aDesignWindowKeepsABroadChangeAndNoMatchKeepsEverything() {
    Raster monitor = Pointwise.multiply(sample(LINE, (x, t, z) -> t < 90 ? 2 : 1), BASE);
    TimeLapse windowed = analyse(BASE, monitor, DEFAULTS.withWindow(0, 80));
    assertEquals(
        0.5,
        rms(box(first(windowed.matched()), 0, 96, 110, 210)) / rms(box(BASE, 0, 96, 110, 210)),
        0.01);
    assertEquals(200 / 3.0, windowed.nrms(0, Step.RAW), 1e-3);
    assertEquals(0, windowed.nrms(0, Step.ALIGNED), 2);
    assertEquals(
        0,
        rms(
            errors(
                monitor, first(analyse(BASE, monitor, DEFAULTS.withMatch(Match.NONE)).matched()))),
        0.02);
  }

  @Test
  void faultsMoveNoShiftAndTheErrorGrowsInAMute() {
    Raster base = noisy(BASE.copy(), 0.1, 1);
    Raster monitor = noisy(EARTH.survey(LINE, SAG, 30), 0.1, 2);
    Raster clean = first(analyse(base, monitor, DEFAULTS).shift());
    Pointwise.multiply(base, sample(LINE, (x, t, z) -> t < 45 || x == 70 ? 0 : 1));
    Pointwise.multiply(
        monitor, sample(LINE, (x, t, z) -> t < 30 + x / 8 ? 0 : x == 20 ? Double.NaN : 1));
    monitor.set(50, 150, 1e4);
    base.set(30, 120, 1e30);
    TimeLapse result = analyse(base, monitor, DEFAULTS);
    assertEquals(0, Samples.peak(box(errors(clean, first(result.shift())), 0, 96, 70, 210)), 0.1);
    Raster sigma = first(result.uncertainty());
    assertEquals(0, median(box(sigma, 0, 96, 70, 210)) / median(box(sigma, 0, 96, 0, 25)), 0.2);
    assertEquals(0, Samples.peak(first(result.difference())), 1.5);
    assertEquals(0, first(result.difference()).get(20, 100));
    assertEquals(0, Samples.countNotFinite(first(result.matched()).data));
  }

  @Test
  void aCubeOfTwoComponentsHasOneShiftAndEachItsGain() {
    int[] size = {36, 130, 24};
    Field dome = (x, t, z) -> 14 * bell((x - 18) / 14) * bell((z - 12) / 13) * step((t - 50) / 22);
    Raster base = EARTH.survey(size, STILL, 0);
    Raster monitor = EARTH.survey(size, dome, 25);
    TimeLapse result =
        TimeLapse.analyse(
            img(noisy(base.copy(), 0.2, 1), noisy(base.copy(), 0.2, 2)),
            img(noisy(monitor.copy(), 0.2, 3), Pointwise.map(noisy(monitor, 0.2, 4), v -> 3 * v)),
            DEFAULTS.withVolume(true));
    assertEquals(
        0,
        Samples.mean(box(errors(sample(size, dome), first(result.shift())), 0, 36, 5, 110)),
        0.1);
    assertEquals(25, result.wavelet(0).phase(), 3);
    for (Raster difference : Hyperstack.of(result.difference(), "").item(0, true)) {
      assertEquals(0.28, rms(difference), 0.03);
    }
    assertEquals(1, result.items());
  }

  @Test
  void surveysOfOtherExtentAndSamplingAreComparedWhereTheyOverlap() {
    // Every second trace from the base's 30th on, backwards, and twice as fine from its 20th row.
    Raster monitor =
        sample(new int[] {60, 500, 1}, (x, t, z) -> EARTH.at(148 - 2 * x, 20 + t / 2 - 1.25, 0, 0));
    TimeLapseSettings axes = DEFAULTS.withMovingAxis(0, 148, -2).withMovingAxis(1, 20, 0.5);
    TimeLapse[] result = new TimeLapse[1];
    assertTrue(
        messages(1, () -> result[0] = analyse(BASE, monitor, axes))
            .toString()
            .contains("covers 62.5 %"));
    Raster shift = first(result[0].shift());
    assertEquals(0, Samples.peak(box(errors(shift.filled(1.25f), shift), 34, 96, 30, 220)), 0.03);
    assertEquals(1.25, shift.get(0, 100), 0.3);
    Raster sigma = first(result[0].uncertainty());
    assertEquals(0, sigma.get(60, 100) / sigma.get(5, 100), 0.1);
    assertEquals(0, Samples.peak(box(first(result[0].difference()), 0, 30, 0, 220)));
    assertRefused("do not overlap", () -> analyse(BASE, BASE, DEFAULTS.withMovingAxis(0, 500, 1)));
  }

  @Test
  void vintagesAddUpRoundTheLoopAndOutgrowOneScan() {
    int[] size = {120, 260, 1};
    Field each = (x, t, z) -> 14 * bell((x - 60) / 36) * step((t - 90) / 60);
    float[][] planes = new float[4][];
    Arrays.setAll(
        planes,
        k -> noisy(EARTH.survey(size, (x, t, z) -> k * each.at(x, t, z), 20 * k), 0.2, k).data);
    Raster base = new Raster(120, 260, 1, planes[0]);
    Img<FloatType> later = new Hyperstack(120, 260, 1, 1, Arrays.copyOfRange(planes, 1, 4)).toImg();
    Hyperstack shifts = Hyperstack.of(TimeLapse.analyse(img(base), later, DEFAULTS).shift(), "");
    Raster[] found = new Raster[3];
    for (int k = 0; k < 3; k++) {
      found[k] = shifts.item(k, false)[0];
      int times = k + 1;
      assertEquals(
          0,
          Samples.mean(
              box(
                  errors(sample(size, (x, t, z) -> times * each.at(x, t, z)), found[k]),
                  0,
                  120,
                  10,
                  210)),
          0.1);
    }
    // u₀₂(t) = u₀₁(t) + u₁₂(t + u₀₁(t)), with u₁₂ from an analysis of its own.
    Raster onward =
        first(
            analyse(
                    new Raster(120, 260, 1, planes[1]),
                    new Raster(120, 260, 1, planes[2]),
                    DEFAULTS)
                .shift());
    Raster round =
        Pointwise.add(TraceWarp.resample(new Raster[] {onward}, found[0])[0], 1, found[0]);
    assertEquals(0, Samples.mean(box(errors(round, found[1]), 0, 120, 10, 210)), 0.1);
    Hyperstack steps =
        Hyperstack.of(
            TimeLapse.analyse(img(base), later, DEFAULTS.withAgainst(Against.PREVIOUS)).shift(),
            "");
    assertEquals(
        0,
        Samples.peak(
            errors(Pointwise.add(found[2].copy(), -1, found[1]), steps.item(2, false)[0])));
  }

  @Test
  void aMatchHandedBackGivesAPartTheAnswerOfTheWhole() {
    Raster base = noisy(BASE.copy(), 0.1, 1);
    Raster monitor = noisy(Smoothing.gaussian(EARTH.survey(LINE, SAG, 40), 0, 1), 0.1, 2);
    TimeLapse whole = analyse(base, monitor, DEFAULTS);
    WaveletMatch sent = WaveletMatch.of(whole.wavelet(0).numbers());
    TimeLapse part =
        analyse(box(base, 0, 64, 0, 220), box(monitor, 0, 64, 0, 220), DEFAULTS.withWavelet(sent));
    assertArrayEquals(sent.numbers(), part.wavelet(0).numbers());
    Raster kept = box(first(whole.matched()), 0, 40, 0, 220);
    assertEquals(0, rms(errors(kept, box(first(part.matched()), 0, 40, 0, 220))) / rms(kept), 0.02);
    assertRefused("not a wavelet match", () -> WaveletMatch.of(1, 2, 3));
  }

  @Test
  void aShortSearchAndUnrelatedSurveysEarnWarnings() {
    Raster delayed = EARTH.survey(LINE, (x, t, z) -> t / 30, 0);
    assertEquals(List.of(), messages(1, () -> analyse(BASE, delayed, DEFAULTS)));
    assertTrue(
        messages(1, () -> analyse(BASE, delayed, DEFAULTS.withMaxShift(5)))
            .toString()
            .contains("Raise max_shift"));
    Raster unrelated = noisy(BASE.blank(), 1, 5);
    assertTrue(messages(1, () -> analyse(BASE, unrelated, DEFAULTS)).toString().contains("chance"));
    assertRefused("between 0 and 219", () -> analyse(BASE, BASE, DEFAULTS.withWindow(400, 800)));
  }

  @Property(seed = "2", tries = 40, shrinking = ShrinkingMode.OFF)
  void anySizeGivesFiniteResultsAndIdenticalSurveysNoChange(
      @ForAll @IntRange(min = 1, max = 14) int width,
      @ForAll @IntRange(min = 1, max = 60) int height,
      @ForAll @IntRange(min = 1, max = 8) int depth) {
    Random random = new Random(height);
    Raster base = noise(width, height, depth, random);
    TimeLapseSettings settings = DEFAULTS.withVolume(true).withStepMaps(true);
    for (Raster other :
        List.of(noise(width, height, depth, random), base.blank(), base.filled(3))) {
      TimeLapse result = analyse(base, other, settings);
      for (Img<FloatType> image :
          List.of(result.shift(), result.uncertainty(), result.matched(), result.stepMaps())) {
        image.forEach(value -> assertTrue(Float.isFinite(value.get())));
      }
    }
    TimeLapse same = analyse(base, base, settings);
    assertEquals(0, Samples.peak(channels(same.shift())), 0.02);
    assertEquals(0, same.nrms(0, Step.ALIGNED), 3);
  }

  private static void assertRefused(String cause, Runnable work) {
    String message = String.valueOf(assertThrows(Refusal.class, work::run).getMessage());
    assertTrue(message.contains(cause), message);
  }
}
