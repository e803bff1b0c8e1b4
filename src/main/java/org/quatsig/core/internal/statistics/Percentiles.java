package org.quatsig.core.internal.statistics;

import java.util.Arrays;
import java.util.List;

/** Percentiles of the finite values of some arrays, from an even sample where they are many. */
public final class Percentiles {
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private final float[] sorted;

  private Percentiles(float[] values) {
    sorted = values;
    Arrays.sort(sorted);
  }

  /** Of about {@code most} of the values at most. */
  public static Percentiles of(int most, List<float[]> arrays) {
    return new Percentiles(sample(most, arrays));
  }

  /** Of the magnitudes of about {@code most} of the values at most, leaving out zeros. */
  public static Percentiles ofMagnitudes(int most, List<float[]> arrays) {
    float[] values = sample(most, arrays);
    int count = 0;
    for (float value : values) {
      if (value != 0) {
        values[count++] = Math.abs(value);
      }
    }
    return new Percentiles(Arrays.copyOf(values, count));
  }

  /**
   * The k-th of {@code count} places spread over an array. Steps of the golden ratio never fall
   * into step with rows or traces.
   */
  public static int spread(int k, int count, int length) {
    double turns = k * GOLDEN_RATIO;
    return count == length ? k : (int) ((turns - (int) turns) * length);
  }

  private static float[] sample(int most, List<float[]> arrays) {
    int share = Math.max(1, most / Math.max(1, arrays.size()));
    float[] values = new float[arrays.stream().mapToInt(a -> Math.min(share, a.length)).sum()];
    int count = 0;
    for (float[] array : arrays) {
      int each = Math.min(share, array.length);
      for (int k = 0; k < each; k++) {
        float value = array[spread(k, each, array.length)];
        if (Float.isFinite(value)) {
          values[count++] = value;
        }
      }
    }
    return Arrays.copyOf(values, count);
  }

  /** Whether there was no value to take. */
  public boolean isEmpty() {
    return sorted.length == 0;
  }

  /** The value of rank p (n − 1) / 100, to the nearest; 0 if there is none. */
  public double at(double percent) {
    return isEmpty() ? 0 : sorted[(int) Math.round(percent / 100 * (sorted.length - 1))];
  }

  /** The 50th percentile. */
  public double median() {
    return at(50);
  }
}
