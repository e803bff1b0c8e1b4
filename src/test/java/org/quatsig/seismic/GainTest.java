package org.quatsig.seismic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.core.Screening;
import org.quatsig.fiji.command.seismic.SeismicGainCommand;
import org.quatsig.fiji.command.seismic.SignalToNoiseRatioCommand;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.Run;

/** Gains and ratios against their defining sums. */
class GainTest {
  private static Raster gained(Raster image, GainSettings settings) {
    return Rasters.channels(Gain.apply(Rasters.img(image), settings))[0];
  }

  private static double rms(Raster image, int x, int from, int to) {
    return Math.sqrt(
        IntStream.rangeClosed(Math.max(0, from), Math.min(image.height - 1, to))
            .mapToDouble(y -> image.get(x, y))
            .filter(v -> v != 0 && Double.isFinite(v))
            .map(v -> v * v)
            .average()
            .orElse(1));
  }

  @Property(tries = 60, seed = "1")
  void agcDividesByTheLocalRmsHoweverFarAmplitudesFall(
      @ForAll @IntRange(min = 1, max = 20) int width,
      @ForAll @IntRange(min = 1, max = 60) int height,
      @ForAll @IntRange(min = 1, max = 70) int radius) {
    Random random = new Random(height);
    Raster image =
        Rasters.of(
            width,
            height,
            (x, y) -> y < x % 4 ? 0 : 1e15 * random.nextGaussian() * Math.pow(0.3, y));
    Raster expected =
        Rasters.of(
            width, height, (x, y) -> image.get(x, y) / rms(image, x, y - radius, y + radius));
    // So steep a fall would count as a spike.
    new Screening()
        .withDetection(false)
        .run(
            () ->
                Rasters.assertClose(
                    expected, gained(image, new GainSettings().withWindow(2 * radius + 1)), 1e-6));
  }

  @Test
  void nullsStayAndNeitherTheyNorASpikeMoveTheGain() {
    Raster holed = Rasters.noise(30, 80, 1, new Random(1));
    Raster spoilt = new Raster(30, 80, 1, holed.data.clone());
    IntStream.range(60, 80).forEach(y -> holed.set(4, y, Float.NaN));
    IntStream.range(60, 80).forEach(y -> spoilt.set(4, y, -999.25f));
    holed.set(20, 30, Float.NaN);
    spoilt.set(20, 30, 1e6f);
    Raster expected = gained(holed, new GainSettings().withBalance(true));
    Raster found = gained(spoilt, new GainSettings().withBalance(true));
    assertEquals(-999.25f, found.get(4, 70));
    IntStream.range(0, 30 * 80)
        .filter(i -> !Float.isNaN(holed.data[i]))
        .forEach(i -> assertEquals(expected.data[i], found.data[i]));
  }

  @Test
  void timePowerSignedPowerAndBalanceFollowEachOther() {
    Raster image = Rasters.noise(3, 20, 1, new Random(1));
    ImagePlus section = Rasters.imagePlus("a", image);
    section.getCalibration().setYUnit("ms");
    section.getCalibration().pixelHeight = 4;
    section.getCalibration().yOrigin = -25;
    Raster powered =
        Rasters.of(
            3,
            20,
            (x, y) ->
                Math.signum(image.get(x, y))
                    * Math.sqrt(Math.abs(image.get(x, y)))
                    * (0.1 + 0.004 * y));
    Function<String, Raster> run =
        options ->
            Rasters.channels(
                Run.command(new SeismicGainCommand(), options, section).images().get(0))[0];
    Rasters.assertClose(powered, run.apply("time_power=2 power=0.5"), 1e-6);
    Rasters.assertClose(
        Rasters.of(3, 20, (x, y) -> powered.get(x, y) / rms(powered, x, 0, 19)),
        run.apply("time_power=2 power=0.5 balance"),
        1e-6);
    Rasters.assertClose(gained(image, new GainSettings().withWindow(5)), run.apply("window=20"), 0);
    Log.assertRefused(() -> run.apply("window=0.5"), "window=0.5", "in ms");
  }

  @Test
  void componentsKeepTheirRatioUnlessToldOtherwise() {
    Raster first = Rasters.noise(2, 30, 1, new Random(1));
    Img<FloatType> both = Rasters.img(first, Samples.scaled(new Raster[] {first}, 3)[0]);
    Raster[] joint = Rasters.channels(Gain.apply(both, new GainSettings()));
    Rasters.assertClose(Samples.scaled(joint, 3)[0], joint[1], 1e-6);
    Raster[] apart = Rasters.channels(Gain.apply(both, new GainSettings().withJointly(false)));
    Rasters.assertClose(apart[0], apart[1], 1e-6);
  }

  @Test
  void nanStaysWhereItIsAndOverflowIsRefused() {
    Raster image = Rasters.of(1, 5, (x, y) -> y == 2 ? Double.NaN : 1e29);
    assertArrayEquals(
        new float[] {1, 1, Float.NaN, 1, 1},
        gained(image, new GainSettings().withBalance(true)).data);
    Log.assertRefused(
        () -> gained(image, new GainSettings().withAgc(false).withPower(2)),
        "x=0, y=0",
        "smaller power");
  }

  @Test
  void theAutomaticWindowIsTenPeriods() {
    assertEquals(
        200,
        Gain.window(
            Rasters.img(
                Rasters.of(
                    4, 1000, (x, y) -> Math.sin(Math.PI * (y + 0.5) / 10) * Math.exp(-y / 50.0)))),
        5);
  }

  @Test
  void signalToNoiseIsReportedForEachChannel() {
    Raster[] truth = {
      Rasters.noise(5, 6, 2, new Random(1)),
      Rasters.noise(5, 6, 2, new Random(2)),
      new Raster(5, 6, 2)
    };
    ImagePlus estimate = Rasters.imagePlus("b", Samples.scaled(truth, 1.1f)[0], truth[1], truth[0]);
    ResultsTable rows =
        Run.command(
                new SignalToNoiseRatioCommand(),
                "reference=a",
                estimate,
                Rasters.imagePlus("a", truth))
            .numbers();
    assertArrayEquals(new double[] {20, 999, -999}, rows.getColumn("SNR (dB)"), 1e-4);
  }
}
