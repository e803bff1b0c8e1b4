package org.quatsig.fiji.bridge;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.process.LUT;
import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.internal.statistics.Percentiles;

/** Display ranges of 32-bit results. */
public final class DisplayRanges {
  private static final int MOST_SAMPLES = 1 << 13;
  private static final int MOST_PLANES = 8;

  /** The share of pixels that may saturate at each end, so that spikes do not hide the rest. */
  private static final double SATURATED = 0.002;

  /** Data whose smaller sign reaches less than this share of the larger only overshoots zero. */
  private static final double LEAST_BALANCE = 0.1;

  private DisplayRanges() {}

  /** Fits each channel's range to its values, symmetrically for signed data. */
  public static void fit(ImagePlus image) {
    double[][] ranges = ranges(image, image.getNChannels());
    for (int c = 0; c < ranges.length; c++) {
      double[] range = ranges[c];
      boolean signed = -range[0] > LEAST_BALANCE * range[1] && range[1] > LEAST_BALANCE * -range[0];
      double reach = Math.max(-range[0], range[1]);
      set(image, c, signed ? -reach : range[0], signed ? reach : range[1]);
    }
  }

  /** Gives the channels before {@code count} one range that is symmetric about zero. */
  public static void symmetric(ImagePlus image, int count) {
    double reach = 0;
    for (double[] range : ranges(image, count)) {
      reach = Math.max(reach, Math.max(-range[0], range[1]));
    }
    for (int c = 0; c < count; c++) {
      set(image, c, -reach, reach);
    }
  }

  /** Sets the range of one channel, counted from 0. */
  public static void set(ImagePlus image, int channel, double low, double high) {
    if (image.isComposite()) {
      CompositeImage composite = (CompositeImage) image;
      LUT lut = composite.getChannelLut(channel + 1);
      lut.min = low;
      lut.max = high;
    }
    if (channel == image.getC() - 1) {
      image.setDisplayRange(low, high);
    }
  }

  /** The low and high end of one channel's range, counted from 0. */
  static double[] of(ImagePlus image, int channel) {
    if (image.isComposite() && channel != image.getC() - 1) {
      LUT lut = ((CompositeImage) image).getChannelLut(channel + 1);
      return new double[] {lut.min, lut.max};
    }
    return new double[] {image.getDisplayRangeMin(), image.getDisplayRangeMax()};
  }

  /** ImageJ's stacks are read on this thread alone; only the sorting is shared. */
  private static double[][] ranges(ImagePlus image, int channels) {
    float[][] samples = new float[channels][];
    Arrays.setAll(samples, c -> sample(image, c));
    Parallel.forEach(channels, c -> Arrays.sort(samples[c]));
    double[][] ranges = new double[channels][];
    Arrays.setAll(ranges, c -> range(image, c, samples[c]));
    return ranges;
  }

  private static double[] range(ImagePlus image, int channel, float[] values) {
    if (values.length == 0) {
      return new double[] {0, 1};
    }
    int last = values.length - 1;
    int skipped = (int) (SATURATED * values.length);
    if (values[skipped] < values[last - skipped]) {
      return new double[] {values[skipped], values[last - skipped]};
    }
    return fullRange(image, channel);
  }

  /** For sparse images, whose few features a sample would miss. */
  private static double[] fullRange(ImagePlus image, int channel) {
    int channels = image.getNChannels();
    int step = channels * planeStep(image);
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int p = channel; p < image.getStackSize(); p += step) {
      for (float value : plane(image, p)) {
        if (Float.isFinite(value)) {
          low = value < low ? value : low;
          high = value > high ? value : high;
        }
      }
    }
    return low < high ? new double[] {low, high} : new double[] {low - 1, high + 1};
  }

  /** ImageJ would scan a single image for its range before it gave its stack. */
  private static float[] plane(ImagePlus image, int index) {
    return (float[])
        (image.getStackSize() == 1
            ? image.getProcessor().getPixels()
            : image.getStack().getPixels(index + 1));
  }

  private static int planeStep(ImagePlus image) {
    return (image.getStackSize() / image.getNChannels() + MOST_PLANES - 1) / MOST_PLANES;
  }

  private static float[] sample(ImagePlus image, int channel) {
    int channels = image.getNChannels();
    int area = image.getWidth() * image.getHeight();
    int each =
        Math.min(area, MOST_SAMPLES / Math.min(MOST_PLANES, image.getStackSize() / channels));
    float[] values = new float[MOST_SAMPLES];
    int count = 0;
    for (int p = channel; p < image.getStackSize(); p += channels * planeStep(image)) {
      float[] plane = plane(image, p);
      for (int k = 0; k < each; k++) {
        float value = plane[Percentiles.spread(k, each, area)];
        if (Float.isFinite(value)) {
          values[count++] = value;
        }
      }
    }
    return Arrays.copyOf(values, count);
  }
}
