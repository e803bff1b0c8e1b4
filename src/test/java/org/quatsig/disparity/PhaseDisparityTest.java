package org.quatsig.disparity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.disparity.Pairs.DEFAULTS;
import static org.quatsig.disparity.Pairs.box;
import static org.quatsig.disparity.Pairs.constant;
import static org.quatsig.disparity.Pairs.errors;
import static org.quatsig.disparity.Pairs.inside;
import static org.quatsig.disparity.Pairs.mean;
import static org.quatsig.disparity.Pairs.measure;
import static org.quatsig.disparity.Pairs.moved;
import static org.quatsig.disparity.Pairs.noisy;
import static org.quatsig.disparity.Pairs.quantile;
import static org.quatsig.disparity.Pairs.texture;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Samples;
import org.quatsig.disparity.DisparitySettings.Against;
import org.quatsig.disparity.DisparitySettings.Direction;
import org.quatsig.disparity.DisparitySettings.Method;
import org.quatsig.disparity.DisparitySettings.Motion;
import org.quatsig.synthetic.Sample;
import org.quatsig.testing.Rasters;

class PhaseDisparityTest {
  private static final DisparitySettings SINGLE = DEFAULTS.withMethod(Method.SINGLE_FILTER);
  private static final DisparitySettings PIECEWISE = DEFAULTS.withMotion(Motion.PIECEWISE);

  private static void assertBelow(double bound, double value) {
    assertTrue(value < bound, value + " is not below " + bound);
  }

  @Test
  void everyMethodFindsTheBlockFourDownAndRight() {
    Raster[][] block = Pairs.sample(Sample.BLOCK);
    IntPredicate onBlock = i -> block[0][0].data[i] > 0;
    for (DisparitySettings settings : new DisparitySettings[] {DEFAULTS, PIECEWISE, SINGLE}) {
      Raster[] field = measure(block[0], block[1], settings);
      assertEquals(4, quantile(field[0], onBlock, 0.5), 0.1);
      assertEquals(4, quantile(field[1], onBlock, 0.5), 0.1);
      assertBelow(0.1, field[2].get(0, 0));
    }
  }

  @Test
  void aFilterAsWideAsTheBlockFindsItWhereItIsConfident() {
    Raster[][] block = Pairs.sample(Sample.BLOCK);
    Raster[] field = measure(block[0], block[1], SINGLE.withWavelengths(32, 32).withSigma(16));
    assertEquals(4, quantile(field[0], i -> field[2].data[i] > 0.5, 0.5), 0.1);
    assertEquals(4, quantile(field[1], i -> field[2].data[i] > 0.5, 0.5), 0.1);
  }

  @Test
  void theSingleFilterIsExactForAProductOfSinusoids() {
    Raster moving = Rasters.of(96, 96, (x, y) -> Math.cos(0.4 * x) * Math.cos(0.55 * y));
    Raster reference =
        Rasters.of(96, 96, (x, y) -> Math.cos(0.4 * (x + 1.5)) * Math.cos(0.55 * (y - 0.75)));
    Raster[] field = measure(reference, moving, SINGLE.withWavelengths(14, 14).withSigma(12));
    assertBelow(0.01, quantile(errors(constant(moving, 1.5, -0.75), field), inside(moving, 32), 1));
    assertEquals(1, field[2].get(48, 48), 0.05);
  }

  @Property(tries = 12, seed = "1")
  void anyTranslationIsFoundDespiteGainAndOffset(
      @ForAll @DoubleRange(min = -9, max = 9) double dx,
      @ForAll @DoubleRange(min = -9, max = 9) double dy,
      @ForAll @IntRange(min = 70, max = 100) int width) {
    Raster moving = texture(width, 83, 1, width);
    Raster[] truth = constant(moving, dx, dy);
    Raster shifted = moved(moving, truth);
    Raster reference = Rasters.of(width, 83, (x, y) -> 7 + 3 * shifted.get(x, y));
    assertBelow(
        0.02, mean(errors(truth, measure(reference, moving, DEFAULTS)), inside(moving, 12)));
  }

  @Property(tries = 40, seed = "2")
  void anImageOfAnySizeHasNotMovedAgainstItself(
      @ForAll @IntRange(min = 1, max = 29) int width,
      @ForAll @IntRange(min = 1, max = 29) int height,
      @ForAll @IntRange(min = 1, max = 5) int depth,
      @ForAll Motion motion) {
    Raster image = Rasters.noise(width, height, depth, new Random(width));
    Raster[] field = measure(image, image, DEFAULTS.withVolume(true).withMotion(motion));
    assertBelow(0.01, quantile(errors(constant(image, 0, 0, 0), field), i -> true, 1));
  }

  @Test
  void theTimeLapseSampleIsRecovered() {
    Raster[][] pair = Pairs.sample(Sample.TIME_LAPSE);
    Raster[] field = measure(pair[0], pair[1], DEFAULTS);
    assertBelow(0.15, mean(errors(pair[2], field), inside(field[0], 8)));
  }

  @Test
  void theSyntheticCubeIsRecoveredToATenthOfASample() {
    Raster[][] pair = Pairs.sample(Sample.CUBE);
    Raster[] field = measure(pair[0], pair[1], DEFAULTS.withVolume(true));
    assertEquals(4, field.length);
    assertBelow(0.1, mean(errors(new Raster[] {pair[2][1]}, field[1]), i -> true));
    assertBelow(0.25, mean(errors(pair[2], field), i -> true));
  }

  @Test
  void confidenceIsLowWithoutSignalOrAMatch() {
    Raster scene = texture(360, 120, 1, 1);
    Raster other = texture(360, 120, 1, 2);
    Raster reference = Rasters.of(360, 120, (x, y) -> x < 240 ? scene.get(x, y) : 0.01);
    Raster moving = Rasters.of(360, 120, (x, y) -> (x / 120 == 1 ? other : reference).get(x, y));
    for (DisparitySettings settings : new DisparitySettings[] {DEFAULTS, PIECEWISE, SINGLE}) {
      Raster confidence = measure(reference, moving, settings)[2];
      assertBelow(quantile(confidence, box(scene, 0, 90, 0, 120), 0.5), 0.9);
      assertBelow(0.3, mean(confidence, box(scene, 150, 210, 0, 120)));
      assertBelow(0.1, mean(confidence, box(scene, 330, 360, 0, 120)));
    }
  }

  /** Flat layers with nothing to show dx, under a Ricker wavelet of this period and delay. */
  private static Raster layers(double period, DoubleBinaryOperator delay) {
    double[] strengths = new Random(1).doubles(300, -1, 1).toArray();
    return Rasters.of(
        160,
        240,
        (x, y) -> {
          double time = y + 30 + delay.applyAsDouble(x, y);
          double sum = 0;
          for (int k = (int) time - 15; k <= time + 15 && k < strengths.length; k++) {
            double a = Math.pow(Math.PI * (time - k) / period, 2);
            sum += strengths[k] * (1 - 2 * a) * Math.exp(-a);
          }
          return sum;
        });
  }

  @Test
  void flatLayersUnderTwoWaveletsGiveDyButNoConfidenceInDx() {
    DoubleBinaryOperator delay = (x, y) -> 1.5 * Math.sin(y / 50);
    Raster reference = noisy(layers(9, delay), 0.1, 1);
    Raster moving = noisy(layers(11, (x, y) -> 0), 0.1, 2);
    Raster[] truth = {Rasters.of(160, 240, delay::applyAsDouble)};
    IntPredicate scored = inside(moving, 12);
    Raster[] free = measure(reference, moving, DEFAULTS);
    Raster[] vertical = measure(reference, moving, DEFAULTS.withDirection(Direction.VERTICAL));
    Pairs.expectBelow(0.22, mean(errors(truth, free[1]), scored), "Flat layers, error in dy");
    Pairs.expectBelow(0.3, quantile(free[2], scored, 0.5), "Flat layers, confidence");
    assertBelow(quantile(vertical[2], scored, 0.5), 0.85);
  }

  @Test
  void aNarrowPushDownOfTwoPeriodsIsFollowed() {
    DoubleBinaryOperator delay =
        (x, y) -> 9 * Math.exp(-Math.pow((x - 80) / 20, 4)) * (1 + Math.tanh((y - 90) / 30));
    Raster reference = noisy(layers(9, delay), 0.2, 1);
    Raster[] field =
        measure(
            reference,
            noisy(layers(9, (x, y) -> 0), 0.2, 2),
            DEFAULTS.withDirection(Direction.VERTICAL));
    assertEquals(18, quantile(field[1], box(reference, 74, 86, 160, 210), 0.5), 0.5);
    assertEquals(0, quantile(field[1], box(reference, 0, 40, 160, 210), 0.5), 0.1);
  }

  @Test
  void aSpikeAndNullsMoveNoShift() {
    Raster moving = texture(96, 96, 1, 10);
    Raster[] truth = constant(moving, 1, 2);
    Raster shifted = moved(moving, truth);
    Raster reference = Rasters.of(96, 96, (x, y) -> x < 12 ? 1e30 : shifted.get(x, y));
    moving.set(50, 50, 1e6);
    Raster[] field = measure(reference, moving, DEFAULTS);
    assertBelow(0.02, quantile(errors(truth, field), inside(moving, 16), 1));
    assertEquals(0, quantile(field[2], box(moving, 0, 12, 0, 96), 1));
  }

  @Test
  void errorFallsAsConfidenceRises() {
    Raster scene = texture(320, 200, 1, 3);
    Raster moving = Rasters.of(320, 200, (x, y) -> scene.get(x, y) * Math.exp(-x / 70.0));
    Raster[] truth = {
      Rasters.of(320, 200, (x, y) -> Math.sin(y / 17.0)),
      Rasters.of(320, 200, (x, y) -> 2 * Math.cos(x / 21.0 + y / 40.0))
    };
    Raster[] field = measure(noisy(moved(moving, truth), 0.3, 1), noisy(moving, 0.3, 2), DEFAULTS);
    Raster errors = errors(truth, field);
    double before = Double.POSITIVE_INFINITY;
    for (int quarter = 0; quarter < 4; quarter++) {
      int band = quarter;
      double error = mean(errors, i -> (int) (3.999 * field[2].data[i]) == band);
      assertBelow(before, error);
      before = error;
    }
  }

  @Test
  void anIsoluminantPairIsMatchedInColourButNotInGrey() {
    Raster hue = texture(96, 96, 1, 4);
    Raster[] truth = constant(hue, 2.5, -1.25);
    Raster[][] pair = new Raster[2][];
    Raster[] greys = new Raster[2];
    for (int i = 0; i < 2; i++) {
      Raster swing = i == 0 ? moved(hue, truth) : hue;
      Raster red = noisy(Rasters.of(96, 96, (x, y) -> 128 + 100 * swing.get(x, y)), 0.005, i);
      Raster green = noisy(Rasters.of(96, 96, (x, y) -> 128 - 100 * swing.get(x, y)), 0.005, i + 2);
      pair[i] = new Raster[] {red, green, constant(hue, 128)[0]};
      greys[i] = Rasters.of(96, 96, (x, y) -> (red.get(x, y) + green.get(x, y) + 128) / 3);
    }
    assertBelow(0.05, mean(errors(truth, measure(pair[0], pair[1], DEFAULTS)), inside(hue, 8)));
    assertBelow(mean(errors(truth, measure(greys[0], greys[1], DEFAULTS)), inside(hue, 8)), 1);
  }

  @Test
  void verticalShiftsLeaveDxAtZeroAndWorkOnOneTrace() {
    for (int width : new int[] {1, 40}) {
      Raster moving = texture(width, 300, 1, 5);
      Raster[] truth = {moving.blank(), Rasters.of(width, 300, (x, y) -> 2 * Math.sin(y / 60.0))};
      Raster[] field =
          measure(moved(moving, truth), moving, DEFAULTS.withDirection(Direction.VERTICAL));
      assertEquals(0, Samples.peak(field[0]));
      assertBelow(0.05, mean(errors(truth, field), box(moving, 0, width, 8, 292)));
    }
  }

  @Test
  void piecewiseMotionKeepsABoundary() {
    Raster scene = texture(128, 96, 1, 6);
    Raster moving = Rasters.of(128, 96, (x, y) -> scene.get(x, y) + (x < 64 ? 0.6 : 0));
    Raster[] truth = {moving.blank(), Rasters.of(128, 96, (x, y) -> x < 64 ? 3 : -2)};
    Raster reference = moved(moving, truth);
    IntPredicate near = box(moving, 56, 72, 8, 88);
    double sharp = mean(errors(truth, measure(reference, moving, PIECEWISE)), near);
    assertBelow(0.3, sharp);
    assertBelow(mean(errors(truth, measure(reference, moving, DEFAULTS)), near) / 2, sharp);
  }

  @Test
  void holesAndDeadTracesAreMissingData() {
    Raster moving = texture(160, 128, 1, 7);
    Raster[] truth = {
      constant(moving, 1.3)[0], Rasters.of(160, 128, (x, y) -> 3 * Math.sin(x / 50.0))
    };
    Raster whole = moved(moving, truth);
    IntPredicate hole = box(moving, 60, 100, 40, 80);
    Raster reference =
        Rasters.of(
            160,
            128,
            (x, y) ->
                x % 9 == 0 ? 0 : hole.test(whole.index(x, y, 0)) ? Float.NaN : whole.get(x, y));
    Raster gappy = Rasters.of(160, 128, (x, y) -> x % 7 == 3 ? 0 : moving.get(x, y));
    Raster[] field = measure(reference, gappy, DEFAULTS);
    assertBelow(0.08, mean(errors(truth, field), inside(moving, 8)));
    assertBelow(0.1, field[2].get(80, 60));
    assertBelow(field[2].get(32, 100), 0.8);
    assertEquals(0, field[2].get(27, 100), "on a dead trace of the reference");
    assertEquals(0, field[2].get(30, 100), "on one of the moving image");
    assertEquals(0, measure(reference, gappy, SINGLE)[2].get(80, 60));
    Raster nothing = constant(moving, Double.NaN)[0];
    assertEquals(
        0,
        quantile(
            errors(constant(moving, 0, 0, 0), measure(nothing, moving, DEFAULTS)), i -> true, 1));
  }

  @Test
  void aSeriesIsMeasuredAgainstItsFirstOrPreviousFrame() {
    Raster scene = texture(64, 64, 1, 8);
    for (int slices : new int[] {1, 2}) {
      Hyperstack series =
          Hyperstack.assemble(
              slices,
              3,
              false,
              i ->
                  new Raster[] {
                    moved(scene, constant(scene, i % slices * 9, -Math.floorDiv(i, slices)))
                  });
      for (Against against : Against.values()) {
        Hyperstack field =
            Hyperstack.of(PhaseDisparity.measureSeries(series.toImg(), against, DEFAULTS), "field");
        for (int frame = 0; frame < 3; frame++) {
          int expected = against == Against.PREVIOUS ? Math.min(1, frame) : frame;
          assertEquals(expected, field.plane(1, slices - 1, frame)[32 * 64 + 32], 0.02);
          assertEquals(0, field.plane(0, slices - 1, frame)[32 * 64 + 32], 0.02);
        }
      }
    }
  }

  @Test
  void impossibleRequestsAreRefused() {
    Raster image = texture(16, 16, 1, 9);
    assertThrows(Refusal.class, () -> measure(image, new Raster(16, 17), DEFAULTS));
    assertThrows(Refusal.class, () -> measure(image, image, SINGLE.withVolume(true)));
    assertThrows(Refusal.class, () -> SINGLE.withWavelengths(1, 8));
    assertThrows(
        Refusal.class,
        () -> PhaseDisparity.measureSeries(Rasters.img(image), Against.FIRST, DEFAULTS));
  }
}
