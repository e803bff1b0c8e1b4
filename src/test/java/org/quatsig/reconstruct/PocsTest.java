package org.quatsig.reconstruct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.reconstruct.Trials.POCS;
import static org.quatsig.reconstruct.Trials.QPOCS;
import static org.quatsig.reconstruct.Trials.rebuild;
import static org.quatsig.reconstruct.Trials.remove;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Vectors;
import org.quatsig.quaternion.FftPlan;
import org.quatsig.reconstruct.ReconstructionSettings.Packing;
import org.quatsig.reconstruct.ReconstructionSettings.Schedule;
import org.quatsig.synthetic.Sample;
import org.quatsig.synthetic.SampleImage;
import org.quatsig.testing.Rasters;

class PocsTest {
  private static Raster[] noise(int count, int width, int height, int depth, long seed) {
    Random random = new Random(seed);
    Raster[] channels = new Raster[count];
    Arrays.setAll(channels, c -> Rasters.noise(width, height, depth, random));
    return channels;
  }

  /** Eqs 24-27 and 30-35 word for word, on the whole left transform of four channels. */
  private static Raster[] asPrinted(Raster[] observed, int iterations, float alpha, boolean pure) {
    Raster shape = observed[0];
    int slices = shape.depth == 1 ? 1 : shape.height;
    boolean[][] live = Trials.gaps(observed).live;
    Raster[] q = Trials.copy(observed);
    double[] peaks = new double[slices];
    for (int k = 0; k < iterations; k++) {
      FftPlan.left().forward(q);
      float[] power = new float[shape.data.length];
      for (Raster part : q) {
        Vectors.addProduct(power, part.data, part.data, power.length);
      }
      for (int i = 0; k == 0 && i < power.length; i++) {
        int f = i / shape.width % slices;
        peaks[f] = Math.max(peaks[f], Math.sqrt(power[i]));
      }
      double share = 0.99 - 0.98 * k / (iterations - 1);
      for (int i = 0; i < power.length; i++) {
        for (Raster part : q) {
          part.data[i] *= Math.sqrt(power[i]) >= share * peaks[i / shape.width % slices] ? 1 : 0;
        }
      }
      FftPlan.left().inverse(q);
      q[0] = pure ? shape.blank() : q[0];
      for (int c = 0; c < 4; c++) {
        for (int i = 0; i < power.length; i++) {
          float s = live[c][i] ? alpha : 0;
          q[c].data[i] = alpha * observed[c].data[i] + (1 - s) * q[c].data[i];
        }
      }
    }
    return q;
  }

  @Test
  void qpocsFollowsThePapersEquationsInTwoAndThreeDimensions() {
    for (int depth : new int[] {1, 5}) {
      for (float alpha : new float[] {1, 0.3f}) {
        Raster[] data = remove(noise(4, 11, 14, depth, 1), 40, 1);
        for (boolean uniform : new boolean[] {true, false}) {
          for (int y = 0; !uniform && y < 14; y++) {
            data[2].set(0, y, 0);
            data[3].set(1, y, 0);
          }
          Raster[] found = rebuild(data, QPOCS.withIterations(6).withAlpha(alpha).withVolume(true));
          assertTrue(
              Rasters.snr(asPrinted(data, 6, alpha, false), found) > 90, depth + " " + alpha);
        }
      }
    }
  }

  @Test
  void threeComponentsAreAPureQuaternion() {
    Raster[] data = remove(noise(4, 11, 14, 1, 1), 40, 1);
    Raster[] three = Arrays.copyOfRange(data, 1, 4);
    Samples.scale(new Raster[] {data[0]}, 1e-20f); // zero, but not dead
    Raster[] expected = Arrays.copyOfRange(asPrinted(data, 6, 1, true), 1, 4);
    assertTrue(Rasters.snr(expected, rebuild(three, QPOCS.withIterations(6))) > 90);
  }

  @Test
  void schedulesRunFromTheFirstThresholdToTheLast() {
    float[] power = {10000, 3600, 2500, 9, 0};
    ReconstructionSettings settings = QPOCS.withIterations(5).withThresholds(81, 1);
    assertArrayEquals(
        new float[] {81 * 81, 61 * 61, 41 * 41, 21 * 21, 1},
        ThresholdSchedule.series(power, settings));
    assertArrayEquals(
        new float[] {81 * 81, 27 * 27, 81, 9, 1},
        ThresholdSchedule.series(power, settings.withSchedule(Schedule.EXPONENTIAL)));
    assertArrayEquals(
        new float[] {81 * 81, 3600, 2500, 9, 1},
        ThresholdSchedule.series(power, settings.withSchedule(Schedule.DATA_DRIVEN)));
  }

  /** The paper's figure 5. */
  @Test
  void qpocsLeadsPocsInEveryComponentAtEachDecimation() {
    for (int percent = 10; percent <= 70; percent += 10) {
      double[] lead = new double[3];
      int seeds = 6;
      for (int seed = 11; seed < 11 + seeds; seed++) {
        List<SampleImage> pair = Sample.NOISY_EVENTS.make(seed);
        Raster[] truth = Rasters.channels(pair.get(1).pixels());
        Raster[] data = remove(Rasters.channels(pair.get(0).pixels()), percent, seed);
        Raster[] joint = rebuild(data, QPOCS.withAlpha(0.3).withThresholds(99, 5));
        Raster[] alone = rebuild(data, POCS.withAlpha(0.3).withThresholds(99, 5));
        for (int c = 0; c < 3; c++) {
          Raster[] wanted = {truth[c]};
          lead[c] += Rasters.snr(wanted, new Raster[] {joint[c]}) / seeds;
          lead[c] -= Rasters.snr(wanted, new Raster[] {alone[c]}) / seeds;
        }
      }
      System.out.println(percent + " % removed: QPOCS leads by " + Arrays.toString(lead));
      assertTrue(Arrays.stream(lead).allMatch(decibels -> decibels > 0), percent + " %");
    }
  }

  @Test
  void frequencyPackingAndManyComponentsShareOneThreshold() {
    Raster[] data = remove(Trials.sample(Sample.LINEAR_EVENTS, 1), 40, 1);
    Raster[] alone = rebuild(new Raster[] {data[0]}, POCS);
    for (int count : new int[] {2, 5}) {
      Raster[] copies = new Raster[count];
      Arrays.setAll(copies, c -> Samples.scaled(new Raster[] {data[0]}, 1 << c)[0]);
      Raster[] joint =
          rebuild(copies, QPOCS.withPacking(count == 2 ? Packing.FREQUENCY : Packing.TIME));
      assertTrue(Rasters.snr(alone, new Raster[] {joint[0]}) > 60);
    }
    // A faint component follows the threshold of a loud one, whose spectrum misses its event.
    Raster[] dips = remove(Trials.sample(Sample.THREE_DIPS, 1), 40, 1);
    Raster[] pair = {dips[0], Samples.scaled(dips, 1e-3f)[2]};
    Raster[] joint = rebuild(pair, QPOCS.withPacking(Packing.FREQUENCY));
    assertTrue(Rasters.snr(new Raster[] {rebuild(pair, POCS)[1]}, new Raster[] {joint[1]}) < 10);
  }

  @Test
  void paddingHelpsEventsThatDoNotWrapAround() {
    Raster[] truth = Trials.sample(Sample.LINEAR_EVENTS, 1);
    Raster[] data = remove(truth, 40, 1);
    ReconstructionSettings fine = QPOCS.withSchedule(Schedule.EXPONENTIAL).withThresholds(99, 0.1);
    double plain = Rasters.snr(truth, rebuild(data, QPOCS));
    assertTrue(plain > 12);
    assertTrue(Rasters.snr(truth, rebuild(data, fine.withPadding(true))) > plain + 10);
  }

  @Test
  void timeWindowsAddUpToTheWholeAndHelpCurvedEvents() {
    Raster[] whole = noise(2, 9, 53, 1, 1);
    ReconstructionSettings keepAll = QPOCS.withThresholds(1e-4, 1e-4).withAlpha(0.5);
    assertTrue(Rasters.snr(whole, rebuild(whole, keepAll.withWindow(11))) > 90);
    Raster[] truth = Trials.sample(Sample.CURVED_EVENTS, 1);
    Raster[] data = remove(truth, 40, 1);
    assertTrue(
        Rasters.snr(truth, rebuild(data, QPOCS.withWindow(100)))
            > Rasters.snr(truth, rebuild(data, QPOCS)));
  }

  @Test
  void theMisfitFallsFromNearlyAllToNearlyNothing() {
    Raster[] data = remove(Trials.sample(Sample.LINEAR_EVENTS, 1), 40, 1);
    double[] misfit = Trials.run(data, QPOCS.withIterations(50)).reports().get(0).convergence();
    assertEquals(50, misfit.length);
    assertEquals(1, misfit[0], 0.05);
    assertTrue(misfit[25] < 0.8 && misfit[49] < 0.15, Arrays.toString(misfit));
  }
}
