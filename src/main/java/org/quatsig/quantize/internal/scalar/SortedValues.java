package org.quatsig.quantize.internal.scalar;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.quantize.internal.pixels.PixelGroup;

/** The distinct values of one channel in order, with the error of any run of them in O(1). */
public final class SortedValues {
  private static final int BUCKETS = 1 << 16;

  /** How many threads can deal values into the buckets at once. */
  private static final int HANDS = 4;

  private final float[] values;
  private final int size;

  /** How many pixels come before each value. */
  private final int[] counts;

  private final double[] sums;
  private final double[] squares;

  public SortedValues(PixelGroup group) {
    float[][] parts = new float[group.parts()][];
    Parallel.forEach(parts.length, p -> parts[p] = group.values(p));
    values = sorted(parts);
    float median = values[values.length / 2];
    counts = new int[values.length + 1];
    int distinct = 0;
    int middle = 0;
    for (int i = 0; i < values.length; i++) {
      if (distinct == 0 || values[i] != values[distinct - 1]) {
        middle = values[i] == median ? distinct : middle;
        values[distinct++] = values[i];
      }
      counts[distinct] = i + 1;
    }
    size = distinct;
    sums = new double[size + 1];
    squares = new double[size + 1];
    // Outwards from the median, so that a null value such as 1e30 cannot drown the others.
    int origin = middle;
    Parallel.ranges(2, size, (from, to) -> accumulate(origin, from == 0, to == 2));
  }

  private void accumulate(int origin, boolean downwards, boolean upwards) {
    for (int i = origin - 1; downwards && i >= 0; i--) {
      double offset = (double) values[i] - values[origin];
      sums[i] = sums[i + 1] - pixels(i) * offset;
      squares[i] = squares[i + 1] - pixels(i) * offset * offset;
    }
    for (int i = origin; upwards && i < size; i++) {
      double offset = (double) values[i] - values[origin];
      sums[i + 1] = sums[i] + pixels(i) * offset;
      squares[i + 1] = squares[i] + pixels(i) * offset * offset;
    }
  }

  /** Deals the values into buckets by their leading bits, and sorts those side by side. */
  private static float[] sorted(float[][] parts) {
    if (parts.length == 1) {
      Arrays.sort(parts[0]);
      return parts[0];
    }
    int[][] places = new int[HANDS][BUCKETS];
    deal(parts, (hand, part) -> count(part, places[hand]));
    int[] starts = new int[BUCKETS + 1];
    for (int b = 0; b < BUCKETS; b++) {
      starts[b + 1] = starts[b];
      for (int[] hand : places) {
        int count = hand[b];
        hand[b] = starts[b + 1];
        starts[b + 1] += count;
      }
    }
    float[] all = new float[starts[BUCKETS]];
    deal(parts, (hand, part) -> place(part, places[hand], all));
    Parallel.ranges(
        BUCKETS,
        1 << 10,
        (from, to) -> {
          for (int b = from; b < to; b++) {
            Arrays.sort(all, starts[b], starts[b + 1]);
          }
        });
    return all;
  }

  private static void deal(float[][] parts, BiConsumer<Integer, float[]> task) {
    Parallel.forEach(
        HANDS,
        hand -> {
          for (int p = hand; p < parts.length; p += HANDS) {
            Job.checkCancelled();
            task.accept(hand, parts[p]);
          }
        });
  }

  private static void count(float[] part, int[] counts) {
    for (float value : part) {
      counts[bucket(value)]++;
    }
  }

  private static void place(float[] part, int[] places, float[] all) {
    for (float value : part) {
      all[places[bucket(value)]++] = value;
    }
  }

  private static int bucket(float value) {
    int bits = Float.floatToRawIntBits(value);
    return (bits < 0 ? ~bits : bits | Integer.MIN_VALUE) >>> 16;
  }

  private int pixels(int value) {
    return counts[value + 1] - counts[value];
  }

  int size() {
    return size;
  }

  /** Σ(x − mean)² over the pixels of the values from {@code from} up to {@code to}. */
  double error(int from, int to) {
    if (to - from <= 1) {
      return 0;
    }
    double sum = sums[to] - sums[from];
    return squares[to] - squares[from] - sum * sum / (counts[to] - counts[from]);
  }

  double mean(int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += pixels(i) * (double) values[i];
    }
    return sum / (counts[to] - counts[from]);
  }
}
