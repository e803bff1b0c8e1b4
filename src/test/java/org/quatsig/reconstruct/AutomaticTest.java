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
import org.junit.jupiter.api.Test;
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
    assertTrue(found > least, found + " dB");
  }

  @Test
  void linearEventsComeBackAlmostExactly() {
    assertRebuilt(EVENTS, remove(EVENTS, 40, 1), 40);
    assertRebuilt(EVENTS, remove(EVENTS, 75, 1), 25);
  }

  @Test
  void regularGapsAreFilledThoughTheEventAliases() {
    // At 3 samples a trace, the live traces alias all above a twelfth of a cycle per sample.
    Raster[] truth = {
      Rasters.of(
          48,
          256,
          (x, y) -> {
            double a = Math.pow(Math.PI * 0.12 * (y - 50 - 3.0 * x), 2);
            return (1 - 2 * a) * Math.exp(-a);
          })
    };
    Raster[] halved = remove(truth, 50, Pattern.REGULAR);
    assertTrue(snrInGaps(truth, halved, linear(halved)) < 0);
    assertRebuilt(truth, halved, 20);
    assertRebuilt(EVENTS, remove(EVENTS, 75, Pattern.REGULAR), 20);
  }

  @Test
  void oneWideGapIsBridged() {
    assertRebuilt(EVENTS, remove(EVENTS, 25, Pattern.GAP), 20);
  }

  @Test
  void aGapAmongScatteredOnesIsBridgedAndAFarMarginFadesOut() {
    assertRebuilt(EVENTS, remove(remove(EVENTS, 30, 1), 20, Pattern.GAP), 20);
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
    assertRebuilt(EVENTS, damaged, without + 3);
  }

  @Test
  void reversedTracesDoNotSpreadToTheirNeighbours() {
    Raster[] damaged = remove(EVENTS, 40, 1);
    for (Raster component : damaged) {
      for (int i = 0; i < component.data.length; i++) {
        component.data[i] *= i % component.width % 16 == 7 ? -1 : 1;
      }
    }
    assertRebuilt(EVENTS, damaged, 20);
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
    assertRebuilt(EVENTS, damaged, 20);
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
