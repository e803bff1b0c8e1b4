package org.quatsig.disparity.internal.dense;

import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.Dct;
import org.quatsig.dsp.Fft;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.rasters.CellGrid;
import org.quatsig.dsp.internal.rasters.CellGrid.Kernel;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * h² = (1 − D/S)/D, S and D being the power spectra of two images' sum and difference. After this
 * filter the misfit is white, and each frequency counts by its share of signal: the weighting under
 * which least squares give the most likely shift. The two amplitude spectra are matched first, so
 * that a change of wavelet or focus is no misfit.
 */
final class SpectralWeighting {
  /** Bins along an axis. Few enough that the filter is short and its estimate steady. */
  private static final int BINS = 20;

  private static final int LEAST_BIN = 6;

  /** No band counts as having less misfit than this share of the mean. */
  private static final double LEAST_MISFIT = 0.03;

  private SpectralWeighting() {}

  /** Filters both in place. The sum keeps its energy, less that of the noise. */
  static void apply(Raster sum, Raster difference) {
    Raster s = padded(sum);
    Raster d = padded(difference);
    Dct.forward(s, d);
    int[] size = CellGrid.size(s);
    double[] lengths = new double[Raster.AXES];
    for (int axis = 0; axis < Raster.AXES; axis++) {
      lengths[axis] = Math.max(LEAST_BIN, (double) size[axis] / BINS);
    }
    CellGrid bins = new CellGrid(size, CellGrid.counts(size, lengths), Kernel.LINEAR);
    Raster work = s.blank();
    Raster sumPower = power(s, s, bins, work);
    Raster differencePower = power(d, d, bins, work);
    Raster mix = balance(sumPower, differencePower, power(s, d, bins, work));
    Raster gain = gain(sumPower, differencePower);
    Raster crossed = bins.expand(Pointwise.multiply(mix, gain));
    bins.expand(gain, work);
    Parallel.ranges(
        work.data.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            float first = s.data[i];
            float second = d.data[i];
            s.data[i] = work.data[i] * first + crossed.data[i] * second;
            d.data[i] = work.data[i] * second + crossed.data[i] * first;
          }
        });
    Dct.inverse(s, d);
    copy(s, sum);
    copy(d, difference);
  }

  private static Raster power(Raster a, Raster b, CellGrid bins, Raster work) {
    Vectors.multiply(work.data, a.data, b.data, work.data.length);
    return Pointwise.quotient(bins.gather(work), bins.volumes());
  }

  /**
   * The t for which (1 + t)·f₁ and (1 − t)·f₂ have one amplitude spectrum. Their sum is s + t·d and
   * their difference d + t·s, and the powers of those replace the ones given.
   */
  private static Raster balance(Raster sum, Raster difference, Raster cross) {
    Raster mix = sum.blank();
    for (int i = 0; i < mix.data.length; i++) {
      double s = sum.data[i];
      double d = difference.data[i];
      double x = cross.data[i];
      double first = Math.sqrt(Math.max(0, s + d + 2 * x));
      double second = Math.sqrt(Math.max(0, s + d - 2 * x));
      double t = (second - first) / (second + first + 1e-20);
      mix.data[i] = (float) t;
      sum.data[i] = (float) Math.max(0, s + 2 * t * x + t * t * d);
      difference.data[i] = (float) Math.max(0, d + 2 * t * x + t * t * s);
    }
    return mix;
  }

  private static Raster gain(Raster sum, Raster difference) {
    double floor = 1e-20;
    for (int i = 0; i < sum.data.length; i++) {
      floor += (LEAST_MISFIT * difference.data[i] + 1e-8 * sum.data[i]) / sum.data.length;
    }
    Raster gain = sum.blank();
    double signal = 0;
    double passed = 1e-30;
    for (int i = 0; i < sum.data.length; i++) {
      double share = Math.max(0, 1 - (difference.data[i] + floor) / (sum.data[i] + floor));
      double square = share / (difference.data[i] + floor);
      gain.data[i] = (float) Math.sqrt(square);
      signal += share * sum.data[i];
      passed += square * sum.data[i];
    }
    Vectors.scale(gain.data, (float) Math.sqrt(signal / passed), gain.data, gain.data.length);
    return gain;
  }

  /** Mirrored out to a size that transforms quickly; the image itself if it has one. */
  private static Raster padded(Raster image) {
    int width = Fft.friendlyLength(image.width);
    int height = Fft.friendlyLength(image.height);
    int depth = Fft.friendlyLength(image.depth);
    if (width == image.width && height == image.height && depth == image.depth) {
      return image;
    }
    Raster padded = new Raster(width, height, depth);
    copy(image, padded);
    return padded;
  }

  private static void copy(Raster from, Raster to) {
    for (int row = 0; !from.equals(to) && row < to.height * to.depth; row++) {
      int y = Borders.mirror(row % to.height, from.height);
      int z = Borders.mirror(row / to.height, from.depth);
      Borders.copyRow(
          from.data, from.index(0, y, z), from.width, 0, to.data, row * to.width, to.width);
    }
  }
}
