package org.quatsig.seismic.internal.matching;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The samples of a sketch beside those that a plane has in their places, under one pair of maps.
 */
final class SamplePairs {
  /** Equal but for the rounding of floats, as a share of the spread of the values. */
  static final double EXACT = 5e-6;

  /** Which samples of the sketch they are, and their values then and now. */
  final int[] samples;

  final float[] then;
  final float[] now;
  final int count;

  /** Further samples, which had a value and are blank now. */
  final int[] blanked;

  /** Compares some samples of a sketch with the pixels of a plane of this size. */
  SamplePairs(
      PlaneSketch sketch,
      int[] chosen,
      float[] pixels,
      int width,
      int height,
      AxisMap x,
      AxisMap y) {
    samples = new int[chosen.length];
    then = new float[chosen.length];
    now = new float[chosen.length];
    IntStream.Builder lost = IntStream.builder();
    int n = 0;
    for (int k : chosen) {
      int index = sketch.index(k);
      int row = index / sketch.width;
      double u = x.now(index % sketch.width);
      double v = y.now(row);
      if (u >= 0 && u <= width - 1 && v >= 0 && v <= height - 1 && !isBlank(sketch.values[k])) {
        float value = at(pixels, width, u, v);
        if (isBlank(value)) {
          lost.add(k);
        } else {
          samples[n] = k;
          then[n] = sketch.values[k];
          now[n++] = value;
        }
      }
    }
    count = n;
    blanked = lost.build().toArray();
  }

  /** What ImageJ fills new margins with, and a mute leaves. */
  static boolean isBlank(float value) {
    return value == 0 || !Float.isFinite(value);
  }

  private static float at(float[] pixels, int width, double u, double v) {
    int column = (int) u;
    int row = (int) v;
    int i = row * width + column;
    double right = u - column;
    double down = v - row;
    double upper = right == 0 ? pixels[i] : (1 - right) * pixels[i] + right * pixels[i + 1];
    if (down == 0) {
      return (float) upper;
    }
    double lower =
        right == 0
            ? pixels[i + width]
            : (1 - right) * pixels[i + width] + right * pixels[i + width + 1];
    return (float) ((1 - down) * upper + down * lower);
  }

  /** The samples whose value has changed. */
  int[] changed() {
    return IntStream.range(0, count).filter(i -> then[i] != now[i]).map(i -> samples[i]).toArray();
  }

  boolean areEqual() {
    return IntStream.range(0, count).allMatch(i -> then[i] == now[i]);
  }

  /**
   * How far now / g is from then, for the median ratio g: the upper quartile, over the spread of
   * then.
   */
  double misfit() {
    if (count == 0) {
      return blanked.length == 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    double gain = quantile(i -> (double) now[i] / then[i], 0.5);
    double error = quantile(i -> Math.abs(now[i] / gain - then[i]), 0.75);
    double spread = quantile(i -> then[i], 0.85) - quantile(i -> then[i], 0.15);
    return error == 0 ? 0 : error / spread;
  }

  /** Whether the values lie in much the same range as they did. */
  boolean keepRange() {
    double low = quantile(i -> then[i], 0.15);
    double high = quantile(i -> then[i], 0.85);
    return Math.max(
            Math.abs(quantile(i -> now[i], 0.15) - low),
            Math.abs(quantile(i -> now[i], 0.85) - high))
        < 0.12 * (high - low);
  }

  /** Whether the histogram has much its old shape, whatever its scale: no move changes that. */
  boolean keepShape() {
    double ratio = tails(i -> now[i]) / tails(i -> then[i]);
    return blanked.length < count && !(ratio < 0.5 || ratio > 2);
  }

  /** How many times wider nearly all values lie than the middle half. */
  private double tails(IntToDoubleFunction value) {
    return (quantile(value, 0.98) - quantile(value, 0.02))
        / (quantile(value, 0.75) - quantile(value, 0.25));
  }

  private double quantile(IntToDoubleFunction value, double share) {
    double[] values = IntStream.range(0, count).mapToDouble(value).toArray();
    Arrays.sort(values);
    return values[(int) (share * count)];
  }

  /**
   * atanh |ρ| of the ranks of the values or, if greater, of their magnitudes; ρ is at most {@code
   * limit}. Any monotonic edit leaves it high, and by chance it is about 1 / √count.
   */
  double likeness(double limit) {
    double rho = Math.min(limit, Math.max(correlation(false), correlation(true)));
    return 0.5 * Math.log((1 + rho) / (1 - rho));
  }

  private double correlation(boolean magnitudes) {
    double[] a = ranks(then, magnitudes);
    double[] b = ranks(now, magnitudes);
    double ab = 0;
    double aa = 0;
    double bb = 0;
    for (int i = 0; i < count; i++) {
      ab += a[i] * b[i];
      aa += a[i] * a[i];
      bb += b[i] * b[i];
    }
    return aa * bb > 0 ? Math.abs(ab) / Math.sqrt(aa * bb) : 0;
  }

  /** Ranks about a mean of 0; equal values share one. */
  private double[] ranks(float[] values, boolean magnitudes) {
    long[] keys = new long[count];
    for (int i = 0; i < count; i++) {
      int bits = Float.floatToIntBits(magnitudes ? Math.abs(values[i]) : values[i]);
      keys[i] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << 32 | i;
    }
    Arrays.sort(keys);
    double[] ranks = new double[count];
    for (int from = 0, to = 0; from < count; from = to) {
      while (to < count && keys[to] >> 32 == keys[from] >> 32) {
        to++;
      }
      for (int i = from; i < to; i++) {
        ranks[(int) keys[i]] = (from + to - count) / 2.0;
      }
    }
    return ranks;
  }

  /** Whether the values differ among themselves, both then and now: else they show no place. */
  boolean vary() {
    return IntStream.range(0, count).anyMatch(i -> then[i] != then[0])
        && IntStream.range(0, count).anyMatch(i -> now[i] != now[0]);
  }
}
