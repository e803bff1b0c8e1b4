package org.quatsig.disparity.internal.dense;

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
 * which least squares give the most likely shift.
 */
final class SpectralWeighting {
  /** Bins along an axis. Few enough that the filter is short and its estimate steady. */
  private static final int BINS = 12;

  private static final int LEAST_BIN = 4;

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
    Raster gain = gain(power(s, bins, work), power(d, bins, work));
    bins.expand(gain, work);
    Dct.inverse(Pointwise.multiply(s, work), Pointwise.multiply(d, work));
    copy(s, sum);
    copy(d, difference);
  }

  private static Raster power(Raster spectrum, CellGrid bins, Raster work) {
    Vectors.multiply(work.data, spectrum.data, spectrum.data, work.data.length);
    return Pointwise.quotient(bins.gather(work), bins.volumes());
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
