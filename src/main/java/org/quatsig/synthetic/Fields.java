package org.quatsig.synthetic;

import java.util.Random;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.Vectors;

/** Functions of position, and the shapes and noise that the samples are made of. */
final class Fields {
  private Fields() {}

  /** A function of position, in samples. */
  @FunctionalInterface
  interface Field {
    double at(double x, double y, double z);
  }

  static Raster sample(int width, int height, int depth, Field field) {
    Raster raster = new Raster(width, height, depth);
    for (int i = 0; i < raster.data.length; i++) {
      int row = i / width;
      int z = row / height;
      raster.data[i] = (float) field.at(i % width, row % height, z);
    }
    return raster;
  }

  /**
   * (1 − 2a) exp(−a) with a = (π·cycles)²: Ricker's wavelet, at some cycles of its peak frequency.
   */
  static double ricker(double cycles) {
    double a = Math.PI * Math.PI * cycles * cycles;
    return (1 - 2 * a) * Math.exp(-a);
  }

  /** exp(−x²/2). */
  static double bell(double x) {
    return Math.exp(-0.5 * x * x);
  }

  /** A smooth step from 0 to 1 around x = 0. */
  static double step(double x) {
    return 0.5 + 0.5 * Math.tanh(x);
  }

  /** A random sum of waves, of standard deviation 1, that varies over about these lengths. */
  static Field waves(Random random, double lengthX, double lengthY, double lengthZ) {
    double[][] waves = new double[8][];
    for (int w = 0; w < waves.length; w++) {
      waves[w] =
          new double[] {
            random.nextGaussian() / lengthX,
            random.nextGaussian() / lengthY,
            random.nextGaussian() / lengthZ,
            2 * Math.PI * random.nextDouble()
          };
    }
    return (x, y, z) -> {
      double sum = 0;
      for (double[] wave : waves) {
        sum += Math.cos(wave[0] * x + wave[1] * y + wave[2] * z + wave[3]);
      }
      return sum * Math.sqrt(2.0 / waves.length);
    };
  }

  /** Adds noise, band-limited as a survey's is, at a share of the signal's RMS. */
  static Raster addNoise(Raster signal, double share, Random random) {
    Raster white =
        sample(signal.width, signal.height, signal.depth, (x, y, z) -> random.nextGaussian());
    float[] noise = Smoothing.gaussian(white, 0.4, 1).data;
    double gain =
        share * Math.sqrt(Vectors.dot(signal.data, signal.data) / Vectors.dot(noise, noise));
    Vectors.addScaled(signal.data, (float) gain, noise, noise.length);
    return signal;
  }
}
