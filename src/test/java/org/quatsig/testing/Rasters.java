package org.quatsig.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.fiji.bridge.Images;

/** Test images, and comparisons between them. */
public final class Rasters {
  private Rasters() {}

  /** White Gaussian noise of variance 1. */
  public static Raster noise(int width, int height, int depth, Random random) {
    Raster noise = new Raster(width, height, depth);
    for (int i = 0; i < noise.data.length; i++) {
      noise.data[i] = (float) random.nextGaussian();
    }
    return noise;
  }

  /** f(x, y) on a grid. */
  public static Raster of(int width, int height, ToDoubleBiFunction<Integer, Integer> function) {
    Raster raster = new Raster(width, height);
    for (int i = 0; i < raster.data.length; i++) {
      raster.data[i] = (float) function.applyAsDouble(i % width, i / width);
    }
    return raster;
  }

  /** The channels as an ImgLib2 image. */
  public static Img<FloatType> img(Raster... channels) {
    return Hyperstack.of(channels).toImg();
  }

  /** The channels as an ImageJ image. */
  public static ImagePlus imagePlus(String title, Raster... channels) {
    return Images.toImagePlus(img(channels), title);
  }

  /** The channels of the first frame, with all their slices. */
  public static Raster[] channels(RandomAccessibleInterval<? extends RealType<?>> image) {
    return Hyperstack.of(image, "image").item(0, true);
  }

  /** The channels of the first frame, with all their slices. */
  public static Raster[] channels(ImagePlus image) {
    return channels(Images.toImg(image));
  }

  /** Asserts that no sample is further off than a share of the expected peak. */
  public static void assertClose(Raster expected, Raster actual, double share) {
    assertEquals(expected.width, actual.width, "width");
    assertEquals(expected.data.length, actual.data.length, "samples");
    double tolerance = share * Samples.peak(expected);
    for (int i = 0; i < expected.data.length; i++) {
      int at = i;
      assertEquals(expected.data[i], actual.data[i], tolerance, () -> "sample " + at);
    }
  }

  /** 10 log₁₀(‖truth‖² / ‖estimate − truth‖²) over all channels. */
  public static double snr(Raster[] truth, Raster[] estimate) {
    double signal = 0;
    double error = 0;
    for (int c = 0; c < truth.length; c++) {
      for (int i = 0; i < truth[c].data.length; i++) {
        signal += Math.pow(truth[c].data[i], 2);
        error += Math.pow((double) estimate[c].data[i] - truth[c].data[i], 2);
      }
    }
    return 10 * Math.log10(signal / error);
  }
}
