package org.quatsig.quantize.internal.pixels;

import java.util.Arrays;
import org.quatsig.core.Parallel;

/** The range and standard deviation of each channel, over a group's pixels. */
public final class ChannelRanges {
  private final double[] low;
  private final double[] high;
  private final double[] mean;
  private final double[] squares;
  private long pixels;

  private ChannelRanges(int channels) {
    low = new double[channels];
    high = new double[channels];
    mean = new double[channels];
    squares = new double[channels];
  }

  public static ChannelRanges of(PixelGroup group) {
    int channels = group.image.channels;
    ChannelRanges[] parts = new ChannelRanges[group.parts()];
    Parallel.forEach(parts.length, p -> parts[p] = of(group.values(p), channels));
    return join(parts);
  }

  private static ChannelRanges of(float[] values, int channels) {
    ChannelRanges part = new ChannelRanges(channels);
    part.pixels = values.length / channels;
    for (int c = 0; c < channels && part.pixels > 0; c++) {
      double origin = values[c];
      float low = values[c];
      float high = low;
      double sum = 0;
      double squares = 0;
      for (int i = c; i < values.length; i += channels) {
        low = values[i] < low ? values[i] : low;
        high = values[i] > high ? values[i] : high;
        sum += values[i] - origin;
        squares += (values[i] - origin) * (values[i] - origin);
      }
      part.low[c] = low;
      part.high[c] = high;
      part.mean[c] = origin + sum / (double) part.pixels;
      part.squares[c] = squares - sum * sum / (double) part.pixels;
    }
    return part;
  }

  public static ChannelRanges join(ChannelRanges[] parts) {
    ChannelRanges all = new ChannelRanges(parts[0].channels());
    Arrays.stream(parts).filter(part -> part.pixels > 0).forEachOrdered(all::add);
    return all;
  }

  private void add(ChannelRanges part) {
    double share = (double) part.pixels / (double) (pixels + part.pixels);
    for (int c = 0; c < low.length; c++) {
      low[c] = pixels == 0 ? part.low[c] : Math.min(low[c], part.low[c]);
      high[c] = pixels == 0 ? part.high[c] : Math.max(high[c], part.high[c]);
      double shift = part.mean[c] - mean[c];
      squares[c] += part.squares[c] + shift * shift * share * (double) pixels;
      mean[c] += shift * share;
    }
    pixels += part.pixels;
  }

  /** The number of pixels that are not left out. */
  public long pixels() {
    return pixels;
  }

  public int channels() {
    return low.length;
  }

  public double low(int channel) {
    return low[channel];
  }

  public double span(int channel) {
    return high[channel] - low[channel];
  }

  public double peak(int channel) {
    return Math.max(Math.abs(low[channel]), Math.abs(high[channel]));
  }

  public double deviation(int channel) {
    return Math.sqrt(Math.max(0, squares[channel]) / (double) Math.max(1, pixels));
  }
}
