package org.quatsig.fiji.plot.internal.drawing;

import org.quatsig.core.Raster;

/** Fits samples to a picture's pixels: it interpolates few, averages many, and keeps gaps. */
final class Stretch {
  /** How values between samples are found. */
  enum Kernel {
    BOX,
    TENT,
    CUBIC
  }

  private final int[] firsts;
  private final float[][] weights;

  private Stretch(int samples, int pixels, Kernel enlarging) {
    double ratio = (double) samples / pixels;
    Kernel kernel = ratio > 1 ? Kernel.TENT : enlarging;
    double width = Math.max(1, 0.75 * ratio);
    double reach = kernel == Kernel.CUBIC ? 2 : kernel == Kernel.TENT ? width : 0;
    firsts = new int[pixels];
    weights = new float[pixels][];
    for (int p = 0; p < pixels; p++) {
      double centre = (p + 0.5) * ratio - 0.5;
      int nearest = (int) Math.round(centre);
      firsts[p] = Math.max(0, Math.min(nearest, (int) Math.ceil(centre - reach)));
      int last = Math.min(samples - 1, Math.max(nearest, (int) Math.floor(centre + reach)));
      weights[p] = new float[last - firsts[p] + 1];
      double sum = 0;
      for (int k = 0; k < weights[p].length; k++) {
        double distance = Math.abs(firsts[p] + k - centre);
        weights[p][k] = (float) (kernel == Kernel.CUBIC ? cubic(distance) : 1 - distance / width);
        sum += weights[p][k];
      }
      for (int k = 0; k < weights[p].length; k++) {
        weights[p][k] /= (float) sum;
      }
    }
  }

  /** Catmull and Rom's. */
  private static double cubic(double t) {
    return t < 1 ? 1 + t * t * (1.5 * t - 2.5) : 2 + t * (t * (2.5 - 0.5 * t) - 4);
  }

  /** The values at the pixels' centres, row by row; NaN where most of a pixel has no sample. */
  static float[] to(Raster samples, int width, int height, Kernel kernel) {
    Stretch across = new Stretch(samples.width, width, kernel);
    Stretch down = new Stretch(samples.height, height, kernel);
    float[] rows = new float[width * samples.height];
    for (int y = 0; y < samples.height; y++) {
      for (int x = 0; x < width; x++) {
        rows[y * width + x] = across.value(x, samples.data, y * samples.width, 1);
      }
    }
    float[] pixels = new float[width * height];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        pixels[y * width + x] = down.value(y, rows, x, width);
      }
    }
    return pixels;
  }

  private float value(int pixel, float[] line, int start, int stride) {
    float sum = 0;
    float present = 0;
    int at = start + firsts[pixel] * stride;
    for (float weight : weights[pixel]) {
      if (Float.isFinite(line[at])) {
        sum += weight * line[at];
        present += weight;
      }
      at += stride;
    }
    return present < 0.499f ? Float.NaN : sum / present;
  }
}
