package org.quatsig.denoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.testing.Rasters.assertClose;
import static org.quatsig.testing.Rasters.channels;
import static org.quatsig.testing.Rasters.img;
import static org.quatsig.testing.Rasters.noise;
import static org.quatsig.testing.Rasters.snr;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quatsig.core.Job;
import org.quatsig.core.Monitor;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.denoise.DenoiseSettings.Method;
import org.quatsig.denoise.DenoiseSettings.Noise;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.Vectors;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.SharedData;

class DenoisingTest {
  private static final DenoiseSettings BEST = new DenoiseSettings();

  /** Two crossing wave trains, one of them curved, with a mean square near 1. */
  private static final Raster WAVES =
      Rasters.of(
          150, 170, (x, y) -> Math.sin(0.5 * y + 0.001 * x * x) + Math.cos(0.8 * y - 0.2 * x));

  private static Raster[] denoise(DenoiseSettings settings, Raster... noisy) {
    return channels(Denoising.denoise(img(noisy), settings).denoised());
  }

  private static Raster[] withNoise(double sigma, Raster... clean) {
    Random random = new Random(1);
    Raster[] noisy = Samples.scaled(clean, 1);
    for (Raster r : noisy) {
      Vectors.addScaled(
          r.data, (float) sigma, noise(r.width, r.height, r.depth, random).data, r.data.length);
    }
    return noisy;
  }

  /** The S/N that comes of an image with white noise at 10 dB. */
  private static double score(DenoiseSettings settings, Raster... clean) {
    double power = Vectors.dot(clean[0].data, clean[0].data) / clean[0].data.length;
    return snr(clean, denoise(settings, withNoise(Math.sqrt(power / 10), clean)));
  }

  @Test
  void aVolumeBeatsItsSlicesOnAFieldCube() {
    Raster[] cube = SharedData.stack("cubes/field_100x300x10.tif").item(0, true);
    double lead = score(BEST.withVolume(true), cube) - score(BEST, cube);
    assertTrue(lead > 1.2, "lead " + lead);
  }

  @Test
  void coloursGainFromEachOther() {
    Raster[] photo = SharedData.stack("colour/kodim23.png").item(0, false);
    Arrays.setAll(photo, c -> Borders.window(photo[c], 120, 160, 0, 200, 200, 1));
    Raster[] noisy = withNoise(20, photo);
    Raster[] apart = Arrays.stream(noisy).map(c -> denoise(BEST, c)[0]).toArray(Raster[]::new);
    double lead = snr(photo, denoise(BEST, noisy)) - snr(photo, apart);
    assertTrue(lead > 1, "lead " + lead);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void noiseFreeInputComesBackNearlyUnchanged(Method method) {
    assertTrue(snr(new Raster[] {WAVES}, denoise(BEST.withMethod(method), WAVES)) > 70);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aSpikeDisturbsNothingAndOnlyTheDefaultRemovesIt(Method method) {
    Raster spiked = withNoise(0.2, WAVES)[0];
    Raster expected = denoise(BEST.withMethod(method), spiked)[0];
    spiked.set(70, 90, 1e9);
    Denoised result = Denoising.denoise(img(spiked), BEST.withMethod(method));
    Raster found = channels(result.denoised())[0];
    assertEquals(method == Method.BEST ? WAVES.get(70, 90) : 1e9, found.get(70, 90), 0.1);
    assertEquals(method == Method.BEST ? 1 : 0, result.report(0, 0).spikes());
    found.set(70, 90, expected.get(70, 90));
    assertTrue(snr(new Raster[] {expected}, new Raster[] {found}) > 40);
  }

  @Test
  void whiteNoiseIsTreatedAsWhite() {
    Raster[] noisy = withNoise(0.3, WAVES);
    assertArrayEquals(
        denoise(BEST.withNoise(Noise.WHITE), noisy)[0].data, denoise(BEST, noisy)[0].data);
  }

  @Test
  void estimatesTheNoiseOfEachChannel() {
    Raster[] noisy = {withNoise(0.02, WAVES)[0], WAVES.blank(), withNoise(3, WAVES)[0]};
    double[] sigmas = Denoising.denoise(img(noisy)).sigmas(0);
    assertEquals(0.02, sigmas[0], 0.0006);
    assertEquals(0, sigmas[1]);
    assertEquals(3, sigmas[2], 0.09);
  }

  @ParameterizedTest
  @ValueSource(floats = {0, Float.NaN, -999.25f, 1e30f})
  void mutesAndDeadTracesNeitherFoolTheEstimateNorGetFilled(float blank) {
    Raster noisy = withNoise(0.2, WAVES)[0];
    Random random = new Random(2);
    for (int x = 0; x < noisy.width; x++) {
      int muted = random.nextInt(5) == 0 ? noisy.height : 16 + x * 2 / 3;
      for (int y = 0; y < muted; y++) {
        noisy.set(x, y, blank);
      }
    }
    Denoised result = Denoising.denoise(img(noisy));
    assertEquals(0.2, result.sigmas(0)[0], 0.012);
    Raster found = channels(result.denoised())[0];
    Raster live = WAVES.copy();
    for (int i = 0; i < live.data.length; i++) {
      if (Float.compare(noisy.data[i], blank) == 0) {
        assertEquals(blank, found.data[i]);
        live.data[i] = 0;
        found.data[i] = 0;
      }
    }
    double snr = snr(new Raster[] {live}, new Raster[] {found});
    assertTrue(snr > 23, "from 14 dB to " + snr);
  }

  @Test
  void componentsGainFromEachOtherWhateverThePolarisation() {
    Raster[] gather = new Raster[3];
    double[][] directions = {{1, 0, 1}, {0, 1, -1}, {1, -1, 0}, {-1, -1, -1}};
    Arrays.setAll(
        gather,
        c ->
            Rasters.of(
                100, 256, (x, y) -> directions[y / 64][c] * Math.sin(0.6 * Math.hypot(y + 60, x))));
    Raster[] noisy = withNoise(1, gather);
    Raster[] apart = Arrays.stream(noisy).map(c -> denoise(BEST, c)[0]).toArray(Raster[]::new);
    double lead = snr(gather, denoise(BEST, noisy)) - snr(gather, apart);
    assertTrue(lead > 0.4, "lead " + lead);
  }

  @Test
  void bandLimitedNoiseIsMeasuredAndRemoved() {
    Raster noisy = Smoothing.gaussian(noise(WAVES.width, WAVES.height, 1, new Random(3)), 0, 1.5);
    double sigma = Math.sqrt(Vectors.dot(noisy.data, noisy.data) / noisy.data.length);
    Vectors.addScaled(noisy.data, 1, WAVES.data, noisy.data.length);
    Denoised result = Denoising.denoise(img(noisy), BEST.withNoise(Noise.BAND_LIMITED));
    assertEquals(sigma, result.sigmas(0)[0], 0.05 * sigma);
    double snr = snr(new Raster[] {WAVES}, channels(result.denoised()));
    assertTrue(snr > 17, "from 7 dB to " + snr);
  }

  @Property(tries = 60, seed = "4")
  void anySizeSplitsIntoFinitePartsAndLosesNoise(
      @ForAll @IntRange(min = 1, max = 45) int width,
      @ForAll @IntRange(min = 1, max = 45) int height,
      @ForAll @IntRange(min = 1, max = 3) int depth,
      @ForAll Method method,
      @ForAll Noise kind,
      @ForAll boolean volume) {
    Raster noisy = noise(width, height, depth, new Random(5));
    Raster before = noisy.copy();
    Denoised result =
        Denoising.denoise(img(noisy), BEST.withMethod(method).withNoise(kind).withVolume(volume));
    float[] kept = channels(result.denoised())[0].data;
    Raster sum = channels(result.removed())[0];
    Vectors.addScaled(sum.data, 1, kept, kept.length);
    assertClose(before, sum, 1e-6);
    assertArrayEquals(before.data, noisy.data);
    assertTrue(width * height < 400 || Vectors.dot(kept, kept) < 0.2 * kept.length);
  }

  @ParameterizedTest
  @ValueSource(floats = {1e-15f, 1e15f})
  void scalesWithItsInput(float scale) {
    Raster[] noisy = withNoise(0.3, WAVES, WAVES);
    Raster[] expected = Samples.scaled(denoise(BEST, noisy), scale);
    assertClose(expected[1], denoise(BEST, Samples.scaled(noisy, scale))[1], 1e-4);
  }

  @Test
  void constantsAndExtremeNoiseLevelsGiveFiniteResults() {
    Raster constant = Rasters.of(9, 5, (x, y) -> 7);
    assertArrayEquals(constant.data, denoise(BEST.withSigma(1), constant)[0].data);
    assertArrayEquals(WAVES.data, denoise(BEST.withSigma(1e-300), WAVES)[0].data);
    assertTrue(Samples.peak(denoise(BEST.withSigma(1e300), WAVES)) < 0.01);
  }

  @Test
  void threadsDoNotChangeTheResult() {
    Raster[] noisy = withNoise(0.3, Borders.window(WAVES, 0, 0, 0, 300, 40, 5));
    for (DenoiseSettings settings : new DenoiseSettings[] {BEST, BEST.withVolume(true)}) {
      assertArrayEquals(onThreads(1, settings, noisy), onThreads(3, settings, noisy));
    }
  }

  private static float[] onThreads(int count, DenoiseSettings settings, Raster[] noisy) {
    float[][] result = new float[1][];
    Monitor monitor =
        new Monitor() {
          @Override
          public int threads() {
            return count;
          }
        };
    Job.run(monitor, () -> result[0] = denoise(settings, noisy)[0].data);
    return result[0];
  }
}
