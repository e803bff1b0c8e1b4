package org.quatsig.disparity.internal.dense;

import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.disparity.internal.pyramid.LevelWarp;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * The reference and the warped moving image, without their local mean and contrast and after {@link
 * SpectralWeighting}, as each channel's sum and difference.
 */
final class MatchedPair {
  /** The window, in pixels, of the local mean and contrast. */
  private static final double CONTRAST_WINDOW = 12;

  /** Contrast is not raised from below this share of the image's variance. */
  private static final float LEAST_VARIANCE = 1e-4f;

  /** The seven-point first derivative, halved: of the sum, it gives the mean image's slope. */
  private static final float[] HALF_SLOPE = {
    1f / 120, -9f / 120, 45f / 120, 0, -45f / 120, 9f / 120, -1f / 120
  };

  final int[] axes;
  final Raster[] sums;
  final Raster[] differences;
  final Raster overlap;
  final LocalMeans means;

  /** The pair under these shifts, blurred by a Gaussian of σ = {@code blur}, which may be 0. */
  MatchedPair(LevelWarp images, Raster[] shifts, double blur) {
    axes = images.axes;
    overlap = images.overlap(shifts);
    means = new LocalMeans(overlap);
    differences = images.warp(shifts);
    sums = new Raster[differences.length];
    for (int c = 0; c < sums.length; c++) {
      sums[c] = images.reference.channels[c].copy();
      evenOut(sums[c]);
      evenOut(differences[c]);
      LevelWarp.substitute(differences[c], sums[c], overlap);
      combine(sums[c].data, differences[c].data);
      SpectralWeighting.apply(sums[c], differences[c]);
      if (blur > 0) {
        sums[c] = Smoothing.gaussian(sums[c], blur, blur, blur);
        differences[c] = Smoothing.gaussian(differences[c], blur, blur, blur);
      }
    }
  }

  /** Half the derivative of a sum or difference along each of the axes. */
  Raster[] slopes(Raster image) {
    Raster[] slopes = new Raster[axes.length];
    for (int a = 0; a < axes.length; a++) {
      slopes[a] = Smoothing.convolve(image, axes[a], HALF_SLOPE);
    }
    return slopes;
  }

  /** The correlation of a channel's two images, from 0 to 1, on the cells of {@link #means}. */
  Raster correlation(int channel, double sigma) {
    Raster sum = means.of(sums[channel], sums[channel], sigma);
    Raster difference = means.of(differences[channel], differences[channel], sigma);
    return Pointwise.map(sum, difference, (s, d) -> s > d ? (s - d) / (s + d + 1e-6) : 0);
  }

  private void evenOut(Raster image) {
    Raster mean = means.of(image, overlap, CONTRAST_WINDOW);
    Raster gain = means.of(image, image, CONTRAST_WINDOW);
    for (int i = 0; i < gain.data.length; i++) {
      float variance = Math.abs(gain.data[i] - mean.data[i] * mean.data[i]);
      gain.data[i] = 1 / (float) Math.sqrt(variance + LEAST_VARIANCE);
    }
    Pointwise.multiply(Pointwise.add(image, -1, means.expand(mean)), means.expand(gain));
  }

  private static void combine(float[] first, float[] second) {
    Parallel.ranges(
        first.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            float a = first[i];
            float b = second[i];
            first[i] = a + b;
            second[i] = a - b;
          }
        });
  }
}
