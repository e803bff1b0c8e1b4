package org.quatsig.reconstruct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.reconstruct.Trials.AUTO;
import static org.quatsig.reconstruct.Trials.linear;
import static org.quatsig.reconstruct.Trials.rebuild;
import static org.quatsig.reconstruct.Trials.remove;
import static org.quatsig.reconstruct.Trials.snrInGaps;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quatsig.core.Raster;
import org.quatsig.reconstruct.DecimationSettings.Pattern;
import org.quatsig.reconstruct.internal.blend.Blend;
import org.quatsig.synthetic.Sample;
import org.quatsig.synthetic.SampleImage;
import org.quatsig.testing.Rasters;

class AutomaticTest {
  private static final Raster[] EVENTS = Trials.sample(Sample.LINEAR_EVENTS, 1);

  private static void assertRebuilt(Raster[] truth, Raster[] damaged, double least) {
    double found = snrInGaps(truth, damaged, rebuild(damaged, AUTO));
    assertTrue(found > least, found + " dB is not above " + least);
  }

  @Test
  void linearEventsComeBackAlmostExactly() {
    assertRebuilt(EVENTS, remove(EVENTS, 40, 1), 46);
    assertRebuilt(EVENTS, remove(EVENTS, 75, 1), 36);
  }

  @Test
  void regularGapsAreFilledThoughTheEventAliases() {
    // At 3 samples a trace, the live traces alias all above a twelfth of a cycle per sample.
    Raster[] truth = {Rasters.of(48, 256, (x, y) -> ricker(y - 50 - 3.0 * x))};
    Raster[] halved = remove(truth, 50, Pattern.REGULAR);
    assertTrue(snrInGaps(truth, halved, linear(halved)) < 0);
    assertRebuilt(truth, halved, 45);
    assertRebuilt(EVENTS, remove(EVENTS, 75, Pattern.REGULAR), 24);
  }

  @ParameterizedTest
  @CsvSource({"2, 23", "3, 15", "4, 13"})
  void densifyingGivesTheTracesBetween(int factor, double least) {
    Raster[] truth = {planeWaves(61, 128, 1, 1)};
    Raster[] dense =
        rebuild(
            new Raster[] {planeWaves(60 / factor + 1, 128, 1, factor)}, AUTO.withDensify(factor));
    assertTrue(Rasters.snr(truth, dense) > least, Rasters.snr(truth, dense) + " dB");
  }

  @Test
  void aVolumeIsDensifiedAlongBothAxes() {
    Raster[] truth = {planeWaves(13, 64, 11, 1)};
    Raster[] dense =
        rebuild(new Raster[] {planeWaves(7, 64, 6, 2)}, AUTO.withDensify(2).withVolume(true));
    assertTrue(Rasters.snr(truth, dense) > 38, Rasters.snr(truth, dense) + " dB");
  }

  /** Two crossing Ricker events, at every {@code step}th trace and slice. */
  private static Raster planeWaves(int width, int height, int depth, int step) {
    Raster waves = new Raster(width, height, depth);
    for (int i = 0; i < waves.data.length; i++) {
      int x = i % width * step;
      int y = i / width % height;
      int z = i / (width * height) * step;
      waves.data[i] =
          (float)
              (ricker(y - 15 - 1.5 * x - z) - 0.6 * ricker(y - 0.7 * height + 0.8 * x + 0.5 * z));
    }
    return waves;
  }

  private static double ricker(double samples) {
    return ricker(samples, 0.12);
  }

  private static double ricker(double samples, double frequency) {
    double a = Math.pow(Math.PI * frequency * samples, 2);
    return (1 - 2 * a) * Math.exp(-a);
  }

  @Test
  void loudGroundRollDoesNotHideTheDipsOfReflections() {
    Raster[] truth = {
      Rasters.of(
          81,
          400,
          (x, y) ->
              30 * ricker(y - 30 - 3 * x, 0.025)
                  + 20 * ricker(y - 60 - 3.5 * x, 0.03)
                  + IntStream.range(1, 8)
                      .mapToDouble(
                          k -> (k % 2 * 2 - 1) * ricker(y - Math.hypot(45 * k, 2.2 * x), 0.16))
                      .sum())
    };
    double found = Rasters.snr(truth, rebuild(remove(truth, 40, 1), AUTO));
    assertTrue(found > 36, found + " dB");
  }

  @Test
  void aSpikeIsKeptAndDoesNotSpreadIntoTheGaps() {
    Raster[] damaged = remove(EVENTS, 50, Pattern.REGULAR);
    damaged[0].set(20, 5, 1e4);
    Raster[] rebuilt = rebuild(damaged, AUTO);
    assertEquals(1e4f, rebuilt[0].get(20, 5));
    assertTrue(snrInGaps(EVENTS, damaged, rebuilt) > 40);
  }

  @Test
  void theStandardErrorFollowsTheNoiseAcrossAGather() {
    Random random = new Random(1);
    Raster[] noisy = {planeWaves(120, 128, 1, 1)};
    for (int i = 0; i < noisy[0].data.length; i++) {
      noisy[0].data[i] += (float) ((i % 120 < 60 ? 0.02 : 0.2) * random.nextGaussian());
    }
    Raster[] damaged = remove(noisy, 25, Pattern.REGULAR);
    Raster errors = Rasters.channels(Trials.run(damaged, AUTO).uncertainty())[0];
    for (int x = 0; x < 120; x++) {
      double noise = x % 4 != 3 ? 0 : x < 60 ? 0.02 : 0.2;
      if (Math.abs(x - 60) > 20 && x < 119) {
        assertEquals(1.1 * noise, errors.get(x, 64), 0.4 * noise, "trace " + x);
      }
    }
  }

  @Test
  void oneWideGapIsBridged() {
    assertRebuilt(EVENTS, remove(EVENTS, 25, Pattern.GAP), 37);
  }

  @Test
  void aGapAmongScatteredOnesIsBridgedAndAFarMarginFadesOut() {
    assertRebuilt(EVENTS, remove(remove(EVENTS, 30, 1), 20, Pattern.GAP), 45);
    Raster[] margin = {
      Rasters.of(300, 16, (x, y) -> x < 20 ? Math.sin(Math.PI * (y + 0.5) / 2) : 0)
    };
    Raster filled = rebuild(margin, AUTO)[0];
    assertEquals(margin[0].get(19, 8), filled.get(20, 8), 0.02);
    assertEquals(0, filled.get(299, 8), 1e-3);
  }

  @Test
  void completeComponentsLendTheirDipsToADamagedOne() {
    Raster[] damaged = {EVENTS[0], remove(EVENTS, 90, 2)[1], EVENTS[2]};
    Raster[] alone = {damaged[1]};
    double without = snrInGaps(new Raster[] {EVENTS[1]}, alone, rebuild(alone, AUTO));
    assertRebuilt(EVENTS, damaged, without + 8);
  }

  @Test
  void reversedTracesDoNotSpreadToTheirNeighbours() {
    Raster[] damaged = remove(EVENTS, 40, 1);
    for (Raster component : damaged) {
      for (int i = 0; i < component.data.length; i++) {
        component.data[i] *= i % component.width % 16 == 7 ? -1 : 1;
      }
    }
    assertRebuilt(EVENTS, damaged, 37);
  }

  @Test
  void holesAndDeadTracesAreRebuiltTogether() {
    Raster[] damaged = remove(EVENTS, 20, 1);
    Random random = new Random(1);
    for (Raster component : damaged) {
      for (int i = 0; i < 1000; i++) {
        component.data[random.nextInt(component.data.length)] = Float.NaN;
      }
    }
    assertRebuilt(EVENTS, damaged, 45);
  }

  @Test
  void aMissingSliceComesFromItsNeighbours() {
    Raster truth = new Raster(9, 40, 9);
    for (int i = 0; i < truth.data.length; i++) {
      int z = i / 360;
      int y = i / 9 % 40;
      truth.data[i] = (float) Math.sin(0.7 * (y - 0.5 * (i % 9) - 1.5 * z));
    }
    Raster[] damaged = {truth.copy()};
    Arrays.fill(damaged[0].data, 4 * 360, 5 * 360, 0);
    assertTrue(
        snrInGaps(new Raster[] {truth}, damaged, rebuild(damaged, AUTO.withVolume(true))) > 15);
  }

  @Test
  void aLowAlphaDenoisesTheLiveTraces() {
    List<SampleImage> pair = Sample.NOISY_EVENTS.make(1);
    Raster[] truth = Rasters.channels(pair.get(1).pixels());
    Raster[] data = remove(Rasters.channels(pair.get(0).pixels()), 40, 1);
    double kept = Rasters.snr(truth, rebuild(data, AUTO));
    double denoised = Rasters.snr(truth, rebuild(data, AUTO.withAlpha(0.1)));
    assertTrue(denoised > kept + 5, kept + " dB became " + denoised);
  }

  @Test
  void independentErrorsAreWeightedByTheirInverseEnergy() {
    Blend blend = new Blend(3);
    for (int i = 0; i < 1000; i++) {
      blend.add(new float[][] {{1, 0}, {0, 2}, {3, 0}}, 0, 2);
    }
    assertArrayEquals(new double[] {0.8, 0.2, 0}, blend.weights(), 1e-3);
  }
}
