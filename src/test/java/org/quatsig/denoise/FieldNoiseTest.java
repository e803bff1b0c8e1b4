package org.quatsig.denoise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.denoise.FieldNoise.rms;
import static org.quatsig.denoise.FieldNoise.white;
import static org.quatsig.denoise.FieldNoise.withRms;
import static org.quatsig.testing.Rasters.channels;
import static org.quatsig.testing.Rasters.img;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.denoise.DenoiseSettings.Method;
import org.quatsig.denoise.DenoiseSettings.Noise;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.Pointwise;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.SharedData;

/** The default on the noise that field data have. The manual quotes these figures. */
class FieldNoiseTest {
  private static final DenoiseSettings AUTO = new DenoiseSettings();
  private static final DenoiseSettings WHITE = AUTO.withNoise(Noise.WHITE);

  /** Folded layers of unit power, with a fault. */
  private static final Raster LAYERS =
      withRms(
          Rasters.of(160, 192, (x, y) -> layers(y + 6 * Math.sin(x / 25.0) + (x < 80 ? 0 : 7))), 1);

  private static double layers(double t) {
    return Math.sin(0.45 * t) * Math.cos(0.06 * t) + 0.6 * Math.sin(0.8 * t + 2 * Math.sin(t / 9));
  }

  private static Raster denoise(DenoiseSettings settings, Raster noisy) {
    return channels(Denoising.denoise(img(noisy), settings).denoised())[0];
  }

  private static double snr(Raster truth, Raster found) {
    return Rasters.snr(new Raster[] {truth}, new Raster[] {found});
  }

  private static void assertAbove(double least, double value) {
    assertTrue(value > least, value + " is not above " + least);
  }

  private static Raster field(String file) {
    return SharedData.stack(file).item(0, false)[0];
  }

  private static Raster section(String file, int left, int top) {
    return withRms(Borders.window(field("sections/" + file), left, top, 0, 256, 240, 1), 1);
  }

  @ParameterizedTest
  @CsvSource({
    "f3_section.tif, 0, 0, 9.6, 10.8, 12.2",
    "npra_alaska_line31-81.sgy, 10, 300, 11.05, 12, 13.25",
    "penobscot_xl1155.sgy, 40, 200, 11.4, 12.65, 14.1"
  })
  void fieldSectionsLoseNoiseInTheirOwnBand(
      String file, int left, int top, double steady, double uneven, double erratic) {
    Raster section = section(file, left, top);
    assertAbove(steady, snr(section, denoise(AUTO, FieldNoise.STEADY.addedTo(section, 1))));
    assertAbove(uneven, snr(section, denoise(AUTO, FieldNoise.UNEVEN.addedTo(section, 1))));
    assertAbove(erratic, snr(section, denoise(AUTO, FieldNoise.ERRATIC.addedTo(section, 1))));
  }

  @ParameterizedTest
  @CsvSource({
    "f3_section.tif, 0, 0, 15.3, 14, 13.3",
    "npra_alaska_line31-81.sgy, 10, 300, 16.8, 15.8, 15.6",
    "penobscot_xl1155.sgy, 40, 200, 18, 16.8, 16"
  })
  void onWhiteNoiseBestLeadsLappedWhichLeadsWavelet(
      String file, int left, int top, double best, double lapped, double wavelet) {
    Raster section = section(file, left, top);
    Raster noise = white(section, new Random(1));
    Raster loud = Pointwise.add(section.copy(), (float) Math.sqrt(0.1), noise);
    assertEquals(best, snr(section, denoise(AUTO, loud)), 0.1);
    assertEquals(lapped, snr(section, denoise(AUTO.withMethod(Method.LAPPED), loud)), 0.1);
    assertEquals(wavelet, snr(section, denoise(AUTO.withMethod(Method.WAVELET), loud)), 0.1);
    Raster faint = Pointwise.add(section.copy(), 0.01f, noise);
    DenoiseSettings told = AUTO.withSigma(0.01);
    assertAbove(
        snr(section, denoise(told.withMethod(Method.WAVELET), faint)) + 0.35,
        snr(section, denoise(told.withMethod(Method.LAPPED), faint)));
  }

  @Test
  void aMarineGatherLosesItsSwellAndKeepsItsEvents() {
    Raster gather = field("noisy/marine_swell.tif");
    Denoised result = Denoising.denoise(img(gather));
    Raster[] both = {gather, channels(result.denoised())[0]};
    assertAbove(16, loss(both, 100, 0, 120, 110)); // above the first arrival
    assertAbove(-0.3, -loss(both, 0, 95, 40, 35)); // on it
    assertAbove(-0.2, -result.report(0, 0).leakage());
  }

  @Test
  void aFibreRecordLosesItsStripesAndBadChannels() {
    Raster record = field("noisy/das_forge.tif");
    Denoised result = Denoising.denoise(img(record), AUTO.withStripes(true));
    Raster[] both = {record, channels(result.denoised())[0]};
    assertTrue(result.report(0, 0).kind().contains("shared"));
    assertAbove(10, loss(both, 100, 0, 600, 100)); // before the waves arrive
  }

  /** How many dB the second has less than the first in a box. */
  private static double loss(Raster[] pair, int x, int y, int width, int height) {
    double before = rms(Borders.window(pair[0], x, y, 0, width, height, 1));
    return 20 * Math.log10(before / rms(Borders.window(pair[1], x, y, 0, width, height, 1)));
  }

  @Test
  void aFieldCubeGainsFromItsNeighbouringSlicesAndItsProfileTravels() {
    Raster whole = SharedData.stack("cubes/field_100x300x10.tif").item(0, true)[0];
    Raster cube = withRms(Borders.window(whole, 0, 60, 0, 100, 128, 10), 1);
    Raster noisy = FieldNoise.ERRATIC.addedTo(cube, 2);
    DenoiseSettings volume = AUTO.withVolume(true);
    Raster found = denoise(volume, noisy);
    assertAbove(1.6, snr(cube, found) - snr(cube, denoise(AUTO, noisy)));
    NoiseProfile sent = NoiseProfile.of(Denoising.measure(img(noisy), volume).toArrays());
    assertAbove(100, snr(found, denoise(volume.withProfile(sent), noisy)));
  }

  @Test
  void componentsWithNoisesOfTheirOwnGainFromEachOther() {
    Raster[] truth = {LAYERS, LAYERS};
    Raster[] noisy = {FieldNoise.ERRATIC.addedTo(LAYERS, 1), FieldNoise.UNEVEN.addedTo(LAYERS, 2)};
    Raster[] apart = {denoise(AUTO, noisy[0]), denoise(AUTO, noisy[1])};
    Raster[] together = channels(Denoising.denoise(img(noisy)).denoised());
    assertAbove(0, Rasters.snr(truth, together) - Rasters.snr(truth, apart));
  }

  @Test
  void aProfileOverrulesWhatAPartWouldChoose() {
    Raster loud = Pointwise.add(white(LAYERS, new Random(1)), 1, LAYERS);
    NoiseProfile profile = Denoising.measure(img(loud), AUTO);
    assertEquals(1, Denoising.denoise(img(LAYERS), AUTO.withProfile(profile)).sigmas(0)[0], 0.03);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 4, 9})
  void aCleanSectionKeepsItsFaultAndASteepEvent(double dip) {
    Raster event = Rasters.of(160, 192, (x, y) -> 3 * ricker((y - 96 - dip * (x - 40)) / 2.5));
    Raster clean = Pointwise.add(event, 1, LAYERS);
    Raster found = denoise(AUTO, clean);
    assertAbove(38, snr(clean, found));
    assertAbove(
        50,
        snr(
            Borders.window(clean, 78, 0, 0, 4, 192, 1),
            Borders.window(found, 78, 0, 0, 4, 192, 1)));
  }

  private static double ricker(double t) {
    return (1 - 2 * t * t) * Math.exp(-t * t);
  }

  @Test
  void aNarrowBrightSpotIsNoBurst() {
    Raster spot =
        Rasters.of(160, 192, (x, y) -> Math.abs(x - 40) < 3 ? 12 * ricker((y - 90) / 3.0) : 0);
    Raster truth = Pointwise.add(spot, 1, LAYERS);
    Raster noisy = Pointwise.add(FieldNoise.ERRATIC.of(LAYERS, new Random(3)), 1, truth);
    assertAbove(0.85, denoise(AUTO, noisy).get(40, 90) / truth.get(40, 90));
  }

  @Test
  void aBadChannelOfAnySizeIsReplacedAndShowsInTheLevelMap() {
    Random random = new Random(4);
    Raster noisy = Pointwise.add(LAYERS.copy(), 0.2f, white(LAYERS, random));
    for (int y = 0; y < noisy.height; y++) {
      noisy.set(50, y, 1e5 * random.nextGaussian());
    }
    Denoised result = Denoising.denoise(img(noisy), AUTO.withLevelMap(true));
    assertAbove(21, snr(LAYERS, channels(result.denoised())[0]));
    Raster level = channels(result.levelMap())[0];
    assertEquals(1e5, rms(Borders.window(level, 50, 0, 0, 1, 192, 1)), 1e4);
    assertEquals(0.2, rms(Borders.window(level, 100, 0, 0, 50, 192, 1)), 0.02);
    assertEquals(1.0 / 160, result.report(0, 0).burstShare(), 0.003);
  }

  @Test
  void whiteNoiseThatGrowsWithTimeIsFollowed() {
    Raster level = Rasters.of(160, 192, (x, y) -> 0.1 * Math.exp(y / 80.0));
    Raster noisy =
        Pointwise.add(Pointwise.multiply(white(LAYERS, new Random(5)), level), 1, LAYERS);
    Denoised result = Denoising.denoise(img(noisy), AUTO.withLevelMap(true));
    assertAbove(15, snr(level, channels(result.levelMap())[0]));
    assertAbove(
        8.5, snr(LAYERS, channels(result.denoised())[0]) - snr(LAYERS, denoise(WHITE, noisy)));
  }

  @Test
  void mutesAndDeadTracesStayAmongErraticNoise() {
    Raster noisy = FieldNoise.ERRATIC.addedTo(LAYERS, 6);
    Raster truth = LAYERS.copy();
    for (int i = 0; i < noisy.data.length; i++) {
      if (i % 160 % 7 == 3 || i / 160 < 10 + i % 160 / 3) {
        noisy.data[i] = 0;
        truth.data[i] = 0;
      }
    }
    Raster found = denoise(AUTO, noisy);
    assertEquals(0, found.get(3, 100));
    assertEquals(0, found.get(100, 30));
    assertAbove(14, snr(truth, found));
    assertAbove(
        11,
        snr(Borders.window(truth, 0, 0, 0, 30, 28, 1), Borders.window(found, 0, 0, 0, 30, 28, 1)));
  }

  @Test
  void scalesWithItsInput() {
    Raster[] noisy = {FieldNoise.ERRATIC.addedTo(LAYERS, 7)};
    Raster[] expected = {denoise(AUTO, noisy[0])};
    for (float scale : new float[] {1e-15f, 1e15f}) {
      Raster found = denoise(AUTO, Samples.scaled(noisy, scale)[0]);
      assertAbove(50, snr(Samples.scaled(expected, scale)[0], found));
    }
  }

  @Test
  void shotNoiseIsFollowedAndBeadsStay() {
    Random random = new Random(8);
    Raster beads = new Raster(192, 192);
    random.ints(30, 0, beads.data.length).forEach(at -> beads.data[at] = 1500);
    Raster cell =
        Rasters.of(
            192, 192, (x, y) -> 4 + 150 * Math.exp(-Math.pow(Math.hypot(x - 90, y - 100) / 45, 4)));
    Raster truth = Pointwise.add(Smoothing.gaussian(beads, 1.2, 1.2), 1, cell);
    Raster noisy =
        Pointwise.map(truth, white(truth, random), (mean, n) -> mean + Math.sqrt(mean) * n);
    Denoised result = Denoising.denoise(img(noisy));
    assertEquals("shot noise", result.report(0, 0).kind());
    assertEquals(0, result.report(0, 0).spikes());
    assertEquals(Math.sqrt(Samples.mean(truth)), result.sigmas(0)[0], 0.5);
    assertAbove(7, snr(truth, channels(result.denoised())[0]) - snr(truth, denoise(WHITE, noisy)));
  }

  @Test
  void leakageShowsWhenSignalIsRemoved() {
    Raster noisy = Pointwise.add(LAYERS.copy(), 0.1f, white(LAYERS, new Random(9)));
    Denoised gentle = Denoising.denoise(img(noisy));
    Denoised harsh = Denoising.denoise(img(noisy), AUTO.withSigma(3));
    assertAbove(-0.1, -gentle.report(0, 0).leakage());
    assertAbove(0.5, harsh.report(0, 0).leakage());
    assertAbove(
        0.4,
        Samples.mean(channels(harsh.leakageMap())[0])
            - Samples.mean(channels(gentle.leakageMap())[0]));
  }
}
