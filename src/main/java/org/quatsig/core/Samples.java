package org.quatsig.core;

import java.util.concurrent.atomic.AtomicInteger;

/** Simple measures of rasters. NaN and infinity are left out of them all. */
public final class Samples {
  private Samples() {}

  /** max |f| over all channels. */
  public static float peak(Raster... channels) {
    AtomicInteger peak = new AtomicInteger();
    for (Raster channel : channels) {
      Parallel.ranges(
          channel.data.length,
          (from, to) -> peak.accumulateAndGet(peakBits(channel.data, from, to), Math::max));
    }
    return Float.intBitsToFloat(peak.get());
  }

  /** Magnitudes order as their bits do, and integer maxima are much faster. */
  private static int peakBits(float[] data, int from, int to) {
    int peak = 0;
    for (int i = from; i < to; i++) {
      int bits = Float.floatToRawIntBits(data[i]) & 0x7fffffff;
      if (bits > peak && bits < 0x7f800000) {
        peak = bits;
      }
    }
    return peak;
  }

  /**
   * The power of two that brings the peak into [1, 2), or 1 for blank data. Scaling by it is exact,
   * and keeps squares and their products within the range of a float.
   */
  public static float unitScale(Raster... channels) {
    float peak = peak(channels);
    return peak == 0 ? 1 : Math.scalb(1f, -Math.max(-126, Math.min(126, Math.getExponent(peak))));
  }

  /** Copies of the channels, multiplied by {@code factor}. */
  public static Raster[] scaled(Raster[] channels, float factor) {
    Raster[] copies = new Raster[channels.length];
    for (int c = 0; c < copies.length; c++) {
      float[] in = channels[c].data;
      copies[c] = channels[c].blank();
      scale(in, factor, copies[c].data);
    }
    return copies;
  }

  /** Multiplies the channels by {@code factor}, in place. */
  public static void scale(Raster[] channels, float factor) {
    for (Raster channel : channels) {
      scale(channel.data, factor, channel.data);
    }
  }

  private static void scale(float[] in, float factor, float[] out) {
    Parallel.ranges(
        in.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = factor * in[i];
          }
        });
  }

  /** The mean of f, or 0 where there is no finite sample. */
  public static double mean(Raster raster) {
    float[] data = raster.data;
    double sum = sum(data, false);
    if (Double.isFinite(sum)) {
      return sum / data.length;
    }
    return sum(data, true) / Math.max(1, data.length - countNotFinite(data));
  }

  private static double sum(float[] data, boolean finiteOnly) {
    return Parallel.sum(
        data.length,
        (from, to) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            sum += finiteOnly && !Float.isFinite(data[i]) ? 0 : data[i];
          }
          return sum;
        });
  }

  /** How many samples are NaN or infinite. */
  public static int countNotFinite(float[] data) {
    return (int)
        Parallel.sum(
            data.length,
            (from, to) -> {
              int count = 0;
              for (int i = pastFiniteSums(data, from, to); i < to; i++) {
                if (!Float.isFinite(data[i])) {
                  count++;
                }
              }
              return count;
            });
  }

  /** A finite sum clears eight samples with one test. */
  private static int pastFiniteSums(float[] f, int from, int to) {
    int i = from;
    while (i < to - 7
        && Float.isFinite(
            (f[i] + f[i + 1])
                + (f[i + 2] + f[i + 3])
                + ((f[i + 4] + f[i + 5]) + (f[i + 6] + f[i + 7])))) {
      i += 8;
    }
    return i;
  }
}
