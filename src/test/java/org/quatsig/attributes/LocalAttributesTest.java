package org.quatsig.attributes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.quatsig.attributes.AttributeSettings.Attribute;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.seismic.SeismicFile;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.SharedData;

class LocalAttributesTest {
  private static final int LENGTH = 400;
  private static final int RIM = 30;

  /** From 0.04 to 0.24 cycles per sample: 10 to 60 Hz at 4 ms. */
  private static double chirpFrequency(int x, int y) {
    return 0.04 + 0.2 * y / LENGTH;
  }

  private static double chirpPhase(int y) {
    return 2 * Math.PI * y * (0.04 + 0.1 * y / LENGTH);
  }

  private static Raster chirp(DoubleUnaryOperator envelope) {
    return Rasters.of(12, LENGTH, (x, y) -> envelope.applyAsDouble(y) * Math.cos(chirpPhase(y)));
  }

  /** Random reflections under a Ricker wavelet of 0.1 cycles per sample, at any time. */
  private static DoubleUnaryOperator reflections() {
    double[] strengths = new Random(1).doubles(2 * LENGTH, -1, 1).toArray();
    return time -> {
      double sum = 0;
      for (int k = (int) time - 16; k <= time + 16; k++) {
        double u = Math.pow(Math.PI * 0.1 * (time - k), 2);
        sum += strengths[Math.floorMod(k, strengths.length)] * (1 - 2 * u) * Math.exp(-u);
      }
      return sum;
    };
  }

  private static Raster dipping(ToDoubleBiFunction<Integer, Integer> delay) {
    DoubleUnaryOperator trace = reflections();
    return Rasters.of(48, 200, (x, y) -> trace.applyAsDouble(y - delay.applyAsDouble(x, y)));
  }

  private static Raster measure(Raster traces, Attribute attribute) {
    return measure(traces, new AttributeSettings().withAttribute(attribute));
  }

  private static Raster measure(Raster traces, AttributeSettings settings) {
    return Rasters.channels(LocalAttributes.measure(Rasters.img(traces), settings))[0];
  }

  /** The root mean square of the error, away from the ends of the traces. */
  private static double error(Raster actual, ToDoubleBiFunction<Integer, Integer> truth) {
    return Math.sqrt(
        IntStream.range(RIM * actual.width, (actual.height - RIM) * actual.width)
            .mapToDouble(
                i -> actual.data[i] - truth.applyAsDouble(i % actual.width, i / actual.width))
            .map(difference -> difference * difference)
            .average()
            .orElseThrow());
  }

  private static void assertBelow(double bound, double error) {
    assertTrue(error < bound, error + " is not below " + bound);
  }

  @Test
  void aChirpHasItsFrequencyEnvelopeAndPhase() {
    DoubleUnaryOperator bell = y -> Math.exp(-Math.pow((y - 200) / 120, 2));
    Raster chirp = chirp(bell);
    ToDoubleBiFunction<Integer, Integer> truth = LocalAttributesTest::chirpFrequency;
    assertBelow(1e-5, error(measure(chirp, Attribute.FREQUENCY), truth));
    assertBelow(1e-4, error(measure(chirp, Attribute.INSTANTANEOUS_FREQUENCY), truth));
    assertBelow(2e-4, error(measure(chirp, Attribute.ENVELOPE), (x, y) -> bell.applyAsDouble(y)));
    Raster phase = measure(chirp, Attribute.PHASE);
    for (int y = 100; y < 300; y++) {
      assertEquals(
          0, Math.IEEEremainder(phase.get(3, y) - Math.toDegrees(chirpPhase(y)), 360), 0.5);
    }
  }

  @Test
  void balancingKeepsTheFrequencyOfAFadingChirp() {
    Raster fading = chirp(y -> Math.pow(10, -1.5 * y / LENGTH));
    ToDoubleBiFunction<Integer, Integer> truth = LocalAttributesTest::chirpFrequency;
    double balanced = error(measure(fading, Attribute.FREQUENCY), truth);
    assertBelow(1.3e-4, balanced);
    assertEquals(
        2.7e-3, error(measure(fading, new AttributeSettings().withBalance(false)), truth), 3e-4);
  }

  @Test
  void onlyTheLocalFrequencyOfAStationaryTraceIsSteady() {
    Raster flat = dipping((x, y) -> 0);
    // The power-weighted mean frequency of a Ricker wavelet is 8/(3√(2π)) of its peak.
    double mean = 0.1 * 8 / (3 * Math.sqrt(2 * Math.PI));
    assertBelow(0.012, error(measure(flat, Attribute.FREQUENCY), (x, y) -> mean));
    assertEquals(
        0.043, error(measure(flat, Attribute.INSTANTANEOUS_FREQUENCY), (x, y) -> mean), 0.003);
  }

  @Property(seed = "1", tries = 8)
  void aPlaneWaveHasItsSlope(@ForAll @DoubleRange(min = -3, max = 3) double slope) {
    assertBelow(
        2e-4, error(measure(dipping((x, y) -> slope * x), Attribute.SLOPE), (x, y) -> slope));
  }

  @Test
  void noiseAsStrongAsTheSignalDoesNotFlattenASlope() {
    Raster noisy = dipping((x, y) -> 1.5 * x);
    double level = error(noisy, (x, y) -> 0);
    Random random = new Random(2);
    for (int i = 0; i < noisy.data.length; i++) {
      noisy.data[i] += (float) (level * random.nextGaussian());
    }
    Raster slope = measure(noisy, Attribute.SLOPE);
    assertBelow(0.135, error(slope, (x, y) -> 1.5));
    assertBelow(0.065, Math.abs(Samples.mean(slope) - 1.5));
  }

  @Test
  void theSlopeFollowsAFoldAcrossDeadTracesAndASpike() {
    Raster fold = dipping((x, y) -> 12 * Math.sin(x / 12.0));
    assertBelow(0.03, error(measure(fold, Attribute.SLOPE), (x, y) -> Math.cos(x / 12.0)));
    for (int y = 0; y < fold.height; y++) {
      fold.set(20, y, 0);
      fold.set(21, y, -999.25);
    }
    fold.set(30, 100, 1e4);
    assertBelow(0.03, error(measure(fold, Attribute.SLOPE), (x, y) -> Math.cos(x / 12.0)));
  }

  @Test
  void theEdgeOfAMuteIsNoEvent() {
    Raster whole = dipping((x, y) -> 0.3 * x);
    Raster muted = Rasters.of(48, 200, (x, y) -> y < 170 - 5 * x ? 0 : whole.get(x, y));
    assertBelow(0.01, error(measure(muted, Attribute.SLOPE), (x, y) -> 0.3));
  }

  @Test
  void aVolumeHasASlopeAlongEachAxis() {
    DoubleUnaryOperator trace = reflections();
    Raster cube = new Raster(10, 120, 8);
    for (int i = 0; i < cube.data.length; i++) {
      cube.data[i] = (float) trace.applyAsDouble(i / 10 % 120 - 0.7 * (i % 10) + 1.2 * (i / 1200));
    }
    AttributeSettings settings = new AttributeSettings().withAttribute(Attribute.SLOPE);
    Raster[] slopes =
        Hyperstack.of(LocalAttributes.measure(Rasters.img(cube), settings.withVolume(true)), "")
            .item(0, true);
    assertEquals(0.7, slopes[0].data[cube.index(5, 60, 4)], 0.01);
    assertEquals(-1.2, slopes[1].data[cube.index(5, 60, 4)], 0.01);
  }

  @Test
  void onAFieldLineOnlyTheInstantaneousFrequencyTurnsNegative() {
    Raster line =
        Rasters.channels(
            SeismicFile.open(SharedData.path("sections/npra_alaska_line31-81.sgy").toFile())
                .read())[0];
    assertEquals(0, negativeShare(measure(line, Attribute.FREQUENCY)));
    assertEquals(0.036, negativeShare(measure(line, Attribute.INSTANTANEOUS_FREQUENCY)), 0.002);
  }

  private static double negativeShare(Raster values) {
    return IntStream.range(0, values.data.length).filter(i -> values.data[i] < 0).count()
        / (double) values.data.length;
  }
}
