package org.quatsig.quaternion;

import static org.quatsig.testing.Rasters.channels;
import static org.quatsig.testing.Rasters.img;

import java.util.Arrays;
import java.util.Random;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.Smoothing;
import org.quatsig.quaternion.ConvolutionSettings.Border;

class ConvolutionTest {
  private static Quaternion beyond(Raster[] f, int x, int y, Border border) {
    int column = Borders.mirror(x, f[0].width);
    int row = Borders.mirror(y, f[0].height);
    return switch (border) {
      case WRAP -> Pixels.at(f, x, y);
      case MIRROR -> Pixels.at(f, column, row);
      case ZERO -> column == x && row == y ? Pixels.at(f, x, y) : Quaternion.ZERO;
    };
  }

  /** The kernels range from well below to well above the size at which the FFT takes over. */
  @Property(tries = 60, seed = "1")
  void equalsTheDirectSum(
      @ForAll long seed,
      @ForAll Border border,
      @ForAll @IntRange(min = 1, max = 3) int sides,
      @ForAll @IntRange(min = 1, max = 4) int channels) {
    Random random = new Random(seed);
    int width = 1 + random.nextInt(18);
    int height = 1 + random.nextInt(18);
    Raster[] image =
        Arrays.copyOf(
            Pixels.noise(1 + random.nextInt(12), 1 + random.nextInt(12), random), channels);
    Samples.scale(image, 1e15f);
    Raster[] f = Channels.components(image);
    Raster[] ones = Pixels.of(width, height, (x, y) -> Quaternion.ONE);
    Raster[] left = sides == 2 ? ones : Pixels.noise(width, height, random);
    Raster[] right = sides == 1 ? ones : Pixels.noise(width, height, random);
    Raster[] expected =
        Pixels.of(
            f[0].width,
            f[0].height,
            (x, y) -> {
              Quaternion sum = Quaternion.ZERO;
              for (int i = 0; i < width * height; i++) {
                Quaternion pixel =
                    beyond(f, x + width / 2 - i % width, y + height / 2 - i / width, border);
                sum = sum.plus(Channels.get(left, i).times(pixel).times(Channels.get(right, i)));
              }
              return sum;
            });
    Img<FloatType> actual =
        QuaternionConvolution.convolve(
            img(image),
            sides == 2 ? null : img(left),
            sides == 1 ? null : img(right),
            new ConvolutionSettings().withBorder(border));
    Pixels.assertClose(expected, channels(actual), 2e-5);
  }

  @Test
  void theGaborFilterHasItsXFactorOnTheLeftAndItsYFactorOnTheRight() {
    Img<FloatType> f = img(Pixels.noise(19, 14, new Random(2)));
    float[] g = Smoothing.gaussianKernel(3 / Math.sqrt(2));
    int radius = g.length / 2;
    Raster[] left =
        Pixels.of(
            g.length,
            g.length,
            (x, y) -> Quaternion.fromPhases(g[x], 2 * Math.PI * (x - radius) / 5, 0, 0));
    Raster[] right =
        Pixels.of(
            g.length,
            g.length,
            (x, y) -> Quaternion.fromPhases(g[y], 0, 2 * Math.PI * (y - radius) / 7, 0));
    Pixels.assertClose(
        channels(
            QuaternionConvolution.convolve(f, img(left), img(right), new ConvolutionSettings())),
        channels(
            QuaternionGabor.response(f, new GaborSettings().withWavelengths(5, 7).withSigma(3))),
        1e-5);
  }
}
