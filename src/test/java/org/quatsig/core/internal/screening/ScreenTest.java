package org.quatsig.core.internal.screening;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Samples;
import org.quatsig.core.Screening;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.Run;
import org.quatsig.testing.SharedData;

class ScreenTest {
  private static final int WIDTH = 70;
  private static final int HEIGHT = 60;

  private static Raster section(double amplitude) {
    Random random = new Random(1);
    return Rasters.of(
        WIDTH,
        HEIGHT,
        (x, y) -> amplitude * (Math.sin(0.7 * y + 0.2 * x) + 0.2 * random.nextGaussian()));
  }

  private static Raster velocities() {
    return Rasters.of(WIDTH, HEIGHT, (x, y) -> y < 20 ? 1500 : 1800 + 30 * y + x);
  }

  private static Raster cells() {
    Random random = new Random(2);
    return Rasters.of(WIDTH, HEIGHT, (x, y) -> Math.round(100 + 3 * random.nextGaussian()));
  }

  private static Raster with(Raster image, double value, BiPredicate<Integer, Integer> where) {
    return Rasters.of(WIDTH, HEIGHT, (x, y) -> where.test(x, y) ? value : image.get(x, y));
  }

  private static BitSet setAside(Raster... channels) {
    return RealSamples.of(Screen.missingAndOutlying(Hyperstack.of(channels)).item(0, true))
        .missing();
  }

  private static void assertSetAside(BiPredicate<Integer, Integer> where, Raster... channels) {
    BitSet expected = new BitSet();
    for (int at = 0; at < channels[0].data.length; at++) {
      expected.set(at, where.test(at % WIDTH, at / WIDTH));
    }
    assertEquals(expected, setAside(channels));
  }

  private static void assertAllReal(Raster... channels) {
    assertEquals(new BitSet(), setAside(channels));
  }

  @Test
  void aCleanImageIsNeitherCopiedNorMentioned() {
    Hyperstack image = Hyperstack.of(section(1));
    assertEquals(
        List.of(),
        Run.messages(
            1,
            () ->
                assertSame(
                    image.plane(0),
                    new Screening().call(() -> Screen.missingAndOutlying(image)).plane(0))));
  }

  @ParameterizedTest
  @ValueSource(floats = {-999.25f, -999, -9999, -99999, 1e30f, -3.4e38f, Float.NEGATIVE_INFINITY})
  void aNullBeyondTheDataIsMissingEvenAlone(float value) {
    BiPredicate<Integer, Integer> where = (x, y) -> (x < 9 && y > 50) || (x == 40 && y == 30);
    assertSetAside(where, with(velocities(), value, where));
    assertSetAside(where, with(section(1), value, where));
  }

  @Test
  void aNullAmongTheAmplitudesIsMissingOnlyInRuns() {
    BiPredicate<Integer, Integer> wedge = (x, y) -> x + y < 12;
    Raster image = with(with(section(3000), -999, wedge), -999, (x, y) -> x == 40 && y == 30);
    assertSetAside(wedge, image);
  }

  @Test
  void clippedSamplesAndContoursAreReal() {
    Raster loud = section(30000);
    assertAllReal(
        Rasters.of(WIDTH, HEIGHT, (x, y) -> Math.max(-9999, Math.min(9999, loud.get(x, y)))));
    assertAllReal(Rasters.of(WIDTH, HEIGHT, (x, y) -> -1005 + x / 5));
    assertAllReal(section(2e30));
  }

  @Test
  void zerosAreMissingOnlyInSignedDataWhereAllChannelsAgree() {
    BiPredicate<Integer, Integer> where = (x, y) -> x == 50 || y < 3 + x / 5;
    Raster muted = with(section(1), 0, where);
    assertSetAside(where, muted);
    assertSetAside(where, muted.blank(), muted, muted);
    assertAllReal(muted, section(1));
    assertAllReal(with(velocities(), 0, where));
    assertAllReal(with(section(1), 0, (x, y) -> x == 5 && y > 10 && y < 15));
    assertAllReal(muted.blank());
  }

  @Test
  void aBlankFrameIsMissingUnlessTheSeriesIsMostlyDark() {
    Raster particle = with(cells().blank(), 9, (x, y) -> x / 3 == 4 && y / 3 == 5);
    for (Raster frame : List.of(section(1), cells(), particle)) {
      float[][] planes = {frame.data, frame.blank().data, frame.data};
      Hyperstack marked = Screen.missing(new Hyperstack(WIDTH, HEIGHT, 1, 1, planes));
      assertEquals(
          frame == particle ? 0 : frame.data.length, Samples.countNotFinite(marked.plane(1)));
      assertSame(frame.data, marked.plane(2));
    }
  }

  @Property(tries = 60, seed = "1")
  void spikesAreFoundAnywhereAtAnyScale(
      @ForAll @IntRange(max = WIDTH - 1) int atX,
      @ForAll @IntRange(max = HEIGHT - 1) int atY,
      @ForAll @IntRange(min = 2, max = 9) int decades,
      @ForAll @IntRange(min = -15, max = 15) int scale) {
    BiPredicate<Integer, Integer> first = (x, y) -> x == atX && y == atY;
    BiPredicate<Integer, Integer> second = (x, y) -> x == (atX + 3) % WIDTH && y == atY;
    double unit = Math.pow(10, scale);
    Raster image =
        with(with(section(unit), unit * Math.pow(10, decades), first), -30 * unit, second);
    assertSetAside(first.or(second), image);
    assertSetAside(first, with(cells(), 100 + Math.pow(10, decades), first));
  }

  @Test
  void aHugeSpikeIsFoundOnFlatGroundAndInPairs() {
    BiPredicate<Integer, Integer> inWater = (x, y) -> x == 9 && y == 9;
    assertSetAside(inWater, with(velocities(), 1e6, inWater));
    BiPredicate<Integer, Integer> pair = (x, y) -> x == 9 && y / 2 == 15;
    assertSetAside(pair, with(section(1), 1e4, pair));
  }

  @Test
  void beadsParticlesAndFirstBreaksAreReal() {
    Raster cells = cells();
    for (double sigma : new double[] {0.6, 1, 2}) {
      assertAllReal(
          Rasters.of(
              WIDTH,
              HEIGHT,
              (x, y) ->
                  cells.get(x, y)
                      + 6e4 * Math.exp(-Math.pow(Math.hypot(x - 30, y - 30.3) / sigma, 2) / 2)));
    }
    assertAllReal(Rasters.of(WIDTH, HEIGHT, (x, y) -> x % 11 == 3 && y % 13 == 4 ? 50 + 3 * x : 0));
    Raster quiet = section(1e-3);
    assertAllReal(
        Rasters.of(
            WIDTH,
            HEIGHT,
            (x, y) ->
                quiet.get(x, y)
                    + (y < 6 * x ? 0 : Math.cos(y - 6 * x) * Math.exp((6 * x - y) / 3.0))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sections/f3_section.tif",
        "timelapse/sleipner_il120_1994.tif",
        "multicomponent/obs_3c.tif",
        "velocity/marmousi2_vp_vs_rho.tif",
        "motion/piv_B005_1.tif",
        "deformation/piv_turbulence_1.png",
        "deformation/dic_waves_1.png",
        "colour/kodim05.png"
      })
  void fieldDataKeepNearlyAllTheirSamples(String name) {
    Hyperstack[] marked = Screen.missingThenOutlying(SharedData.stack(name));
    int spikes =
        Samples.countNotFinite(marked[1].plane(0)) - Samples.countNotFinite(marked[0].plane(0));
    assertTrue(spikes <= 1e-4 * marked[0].plane(0).length, spikes + " spikes");
  }

  @Test
  void oneLineSaysWhatWasSetAsideAndRestoringUndoesIt() {
    Raster spoilt = with(with(section(1), 1e30, (x, y) -> x < 2), 1e4, (x, y) -> x == 9 && y == 7);
    BitSet flagged = new BitSet();
    flagged.set(30);
    Hyperstack image = Hyperstack.of(spoilt).named("a").withFlaggedTraces(flagged);
    Hyperstack dead = Hyperstack.of(with(section(1), 0, (x, y) -> x == 4)).named("b");
    Runnable work =
        () -> {
          Hyperstack marked = Screen.missingAndOutlying(image);
          Hyperstack copy = marked.map(false, item -> new Raster[] {item[0].copy()});
          assertArrayEquals(spoilt.data, Screen.restore(copy, image, marked).plane(0));
          Screen.missing(dead);
        };
    assertEquals(
        List.of(
            "Set aside in a: 120 null values (the first at x=0, y=0), 1 absent, dead or auxiliary"
                + " trace (at x=30, y=0), 1 spike (at x=9, y=7). Set aside in b: 1 dead trace (at"
                + " x=4, y=0)."),
        Run.messages(2, () -> new Screening().run(work)));
  }

  @Test
  void aUserMayNameANullOrTurnDetectionOff() {
    Raster image = with(with(velocities(), -999.25, (x, y) -> x < 5), Double.NaN, (x, y) -> x == 9);
    new Screening()
        .withNullValue(1500)
        .run(() -> assertSetAside((x, y) -> x < 5 || x == 9 || y < 20, image));
    new Screening().withDetection(false).run(() -> assertSetAside((x, y) -> x == 9, image));
  }

  @Test
  void anExactTransformRefusesNaNAndWarnsOfTheRest() {
    Hyperstack holed = Hyperstack.of(with(section(1), Double.NaN, (x, y) -> x == 3));
    assertThrows(Refusal.class, () -> Screen.whole(holed));
    Hyperstack nulls = Hyperstack.of(with(section(1), -9999, (x, y) -> x == 3)).named("a");
    assertEquals(
        List.of(
            "Warning: a has 60 null values (the first at x=3, y=0), taken here as real values."),
        Run.messages(1, () -> assertSame(nulls, new Screening().call(() -> Screen.whole(nulls)))));
  }

  @Test
  void gapsAreZeroTracesOfAnyOneChannelButNotMutes() {
    Raster holed = with(velocities(), 0, (x, y) -> x == 7 || y < 5);
    Raster[] marked = Screen.gaps(Hyperstack.of(holed, velocities())).item(0, false);
    assertEquals(HEIGHT, Samples.countNotFinite(marked[0].data));
    assertTrue(
        !RealSamples.of(marked[0]).liveTraces()[7] && RealSamples.of(marked[1]).isComplete());
  }

  @Test
  void aTraceThatIsDeadInSeveralChannelsCountsOnce() {
    Raster holed = with(section(1), 0, (x, y) -> x == 7);
    Hyperstack image = Hyperstack.of(holed, with(holed, 0, (x, y) -> x == 9), holed).named("a");
    assertEquals(
        List.of("Set aside in a: 2 dead traces (the first at x=7, y=0, channel 1)."),
        Run.messages(1, () -> new Screening().call(() -> Screen.gaps(image))));
  }

  @Test
  void bridgingRestoresAPlane() {
    Raster plane = Rasters.of(WIDTH, HEIGHT, (x, y) -> 2 * x - 3 * y);
    Raster holed = with(plane, Double.NaN, (x, y) -> x / 5 == 3 || y / 4 == 2);
    Rasters.assertClose(plane, RealSamples.of(holed).bridged(holed), 1e-6);
  }
}
