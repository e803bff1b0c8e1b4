package org.quatsig.disparity.internal.multiscale;

import java.util.Arrays;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.disparity.internal.pyramid.ImagePyramid;
import org.quatsig.dsp.Fft;
import org.quatsig.dsp.Tapers;

/** The one shift that suits two images best: the peak of their whitened cross-correlation. */
final class OverallShift {
  /** Enough samples for a sharp peak, and few enough to cost little. */
  private static final int MOST_SAMPLES = 1 << 16;

  private OverallShift() {}

  /** The shift along {@code axes} in pixels, to the nearest sample of a coarse level. */
  static float[] of(ImagePyramid reference, ImagePyramid moving, int[] axes) {
    ImagePyramid coarserReference = reference.coarser();
    ImagePyramid coarserMoving = moving.coarser();
    Raster shape = reference.channels[0];
    if (shape.data.length > MOST_SAMPLES && coarserReference != null && coarserMoving != null) {
      return of(coarserReference, coarserMoving, axes);
    }
    Raster correlation = correlate(reference.channels, moving.channels);
    float[] shift = new float[axes.length];
    float best = 0;
    int[] lag = new int[Raster.AXES];
    for (int i = 0; i < correlation.data.length; i++) {
      if (correlation.data[i] > best) {
        int forbidden = 0;
        for (int axis = 0; axis < Raster.AXES; axis++) {
          int length = correlation.length(axis);
          lag[axis] = (i / correlation.stride(axis) + length / 2) % length - length / 2;
          forbidden += Math.abs(lag[axis]);
        }
        for (int axis : axes) {
          forbidden -= Math.abs(lag[axis]);
        }
        for (int c = 0; forbidden == 0 && c < axes.length; c++) {
          best = correlation.data[i];
          shift[c] = (float) lag[axes[c]] * reference.grid.step(axes[c]);
        }
      }
    }
    return shift;
  }

  /** The inverse transform of Σ F̄₁F₂ / √|F̄₁F₂|. Half whitening spares the bands of mere noise. */
  private static Raster correlate(Raster[] reference, Raster[] moving) {
    Raster[] sum = tapered(reference[0]).blanks(2);
    for (int c = 0; c < reference.length; c++) {
      Raster[] a = spectrum(reference[c]);
      Raster[] b = spectrum(moving[c]);
      for (int i = 0; i < sum[0].data.length; i++) {
        double re = (double) a[0].data[i] * b[0].data[i] + (double) a[1].data[i] * b[1].data[i];
        double im = (double) a[0].data[i] * b[1].data[i] - (double) a[1].data[i] * b[0].data[i];
        double gain = 1 / Math.sqrt(Math.sqrt(re * re + im * im) + 1e-20);
        sum[0].data[i] += (float) (gain * re);
        sum[1].data[i] += (float) (gain * im);
      }
    }
    Fft.inverse(sum[0], sum[1]);
    return sum[0];
  }

  private static Raster[] spectrum(Raster image) {
    Raster re = tapered(image);
    Raster im = re.blank();
    Fft.forward(re, im);
    return new Raster[] {re, im};
  }

  /** Without its mean, under a sine window, and padded to a friendly size. */
  private static Raster tapered(Raster image) {
    float[][] windows = new float[Raster.AXES][];
    Arrays.setAll(windows, axis -> Tapers.sine(image.length(axis), 1));
    Raster padded =
        new Raster(
            Fft.friendlyLength(image.width),
            Fft.friendlyLength(image.height),
            Fft.friendlyLength(image.depth));
    float mean = (float) Samples.mean(image);
    for (int z = 0, i = 0; z < image.depth; z++) {
      for (int y = 0; y < image.height; y++) {
        for (int x = 0; x < image.width; x++, i++) {
          padded.data[padded.index(x, y, z)] =
              (image.data[i] - mean) * windows[0][x] * windows[1][y] * windows[2][z];
        }
      }
    }
    return padded;
  }
}
