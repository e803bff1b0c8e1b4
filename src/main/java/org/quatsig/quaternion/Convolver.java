package org.quatsig.quaternion;

import java.util.Arrays;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.Fft;
import org.quatsig.dsp.Vectors;
import org.quatsig.quaternion.ConvolutionSettings.Border;

/**
 * g = Σ_c (L·e_c·R) ∗ f_c, over the real channels f_c and their units e_c: a two-sided convolution
 * as real ones. Small kernels are summed directly, and large ones go through the FFT.
 */
final class Convolver {
  private static final int MOST_DIRECT_TAPS = 81;

  private final Raster[] left;
  private final Raster[] right;
  private final Border border;
  private final int kernelWidth;
  private final int kernelHeight;
  private final boolean direct;

  Convolver(Raster[] left, Raster[] right, Border border) {
    this.left = left;
    this.right = right;
    this.border = border;
    kernelWidth = left[0].width;
    kernelHeight = left[0].height;
    direct = left[0].data.length <= MOST_DIRECT_TAPS;
  }

  /** The floats held per pixel of an image of this size, besides the result. */
  double workFloats(int width, int height) {
    double padded = (double) padded(width, kernelWidth) * padded(height, kernelHeight);
    return ((direct ? 1 : 8) * padded + 4.0 * left[0].data.length) / width / height;
  }

  private int padded(int length, int kernelLength) {
    return direct ? length + kernelLength - 1 : Fft.friendlyLength(length + kernelLength - 1);
  }

  /** The four components of the result, for an item of one to four channels. */
  Raster[] apply(Raster[] item) {
    // Units of about 1 keep the sums of products within the range of a float.
    float imageScale = Samples.unitScale(item);
    double kernelScale = (double) Samples.unitScale(left) * Samples.unitScale(right);
    int width = padded(item[0].width, kernelWidth);
    int height = padded(item[0].height, kernelHeight);
    Raster[] sums = direct ? item[0].blanks(4) : new Raster(width, height).blanks(4);
    Job.steps(
        item.length,
        c -> {
          Quaternion unit =
              Channels.units()[Channels.firstComponent(item.length) + c].times(kernelScale);
          Raster[] kernel =
              Channels.fill(
                  left[0], i -> Channels.get(left, i).times(unit).times(Channels.get(right, i)));
          Raster f = extended(item[c], width, height, imageScale);
          if (direct) {
            addDirectly(f, kernel, sums);
          } else {
            addSpectra(f, kernel, sums);
          }
        });
    double gain = 1 / kernelScale / imageScale;
    if (direct) {
      return Channels.fill(item[0], i -> Channels.get(sums, i).times(gain));
    }
    Fft.inverse(sums[0], sums[1]);
    Fft.inverse(sums[2], sums[3]);
    int first = sums[0].index(kernelWidth - 1, kernelHeight - 1, 0);
    int columns = item[0].width;
    return Channels.fill(
        item[0],
        i ->
            Channels.get(sums, first + i / columns * width + i % columns)
                .times(gain / width / height));
  }

  /** The image with its borders, placed so that the kernel's last tap meets it at (0, 0). */
  private Raster extended(Raster f, int width, int height, float scale) {
    int[] columns = new int[width];
    Arrays.setAll(columns, x -> inside(x - (kernelWidth - 1) / 2, f.width));
    Raster extended = new Raster(width, height);
    Parallel.ranges(
        height,
        width,
        (from, to) -> {
          for (int y = from; y < to; y++) {
            int row = inside(y - (kernelHeight - 1) / 2, f.height);
            for (int x = 0; x < width && row >= 0; x++) {
              extended.set(x, y, columns[x] < 0 ? 0 : scale * f.get(columns[x], row));
            }
          }
        });
    return extended;
  }

  /** The sample that stands at any index of a line, or −1 for a zero. */
  private int inside(int index, int length) {
    if (border == Border.ZERO) {
      return index >= 0 && index < length ? index : -1;
    }
    return border == Border.WRAP ? Math.floorMod(index, length) : Borders.mirror(index, length);
  }

  private void addDirectly(Raster f, Raster[] kernel, Raster[] sums) {
    int width = sums[0].width;
    Parallel.ranges(
        sums[0].height,
        width,
        (from, to) -> {
          float[] shifted = new float[width];
          float[] sum = new float[width];
          for (int y = from; y < to; y++) {
            for (int c = 0; c < 4; c++) {
              float[] taps = kernel[c].data;
              System.arraycopy(sums[c].data, y * width, sum, 0, width);
              for (int back = 0; back < taps.length; back++) {
                float tap = taps[taps.length - 1 - back];
                if (tap != 0) {
                  int start = f.index(back % kernelWidth, y + back / kernelWidth, 0);
                  System.arraycopy(f.data, start, shifted, 0, width);
                  Vectors.addScaled(sum, tap, shifted, width);
                }
              }
              System.arraycopy(sum, 0, sums[c].data, y * width, width);
            }
          }
        });
  }

  /** As f is real, two components of the kernel share one complex transform. */
  private void addSpectra(Raster re, Raster[] kernel, Raster[] sums) {
    Raster im = re.blank();
    Fft.forward(re, im);
    for (int c = 0; c < 4; c += 2) {
      Raster[] h = re.blanks(2);
      for (int y = 0; y < kernelHeight; y++) {
        System.arraycopy(kernel[c].data, y * kernelWidth, h[0].data, y * re.width, kernelWidth);
        System.arraycopy(kernel[c + 1].data, y * kernelWidth, h[1].data, y * re.width, kernelWidth);
      }
      Fft.forward(h[0], h[1]);
      float[] sumRe = sums[c].data;
      float[] sumIm = sums[c + 1].data;
      Parallel.ranges(
          sumRe.length,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              sumRe[i] += re.data[i] * h[0].data[i] - im.data[i] * h[1].data[i];
              sumIm[i] += re.data[i] * h[1].data[i] + im.data[i] * h[0].data[i];
            }
          });
    }
  }
}
