package org.quatsig.dsp;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The {@link Dct} of two sets of rows at once. Rows are exchanged as {@link LaneFft} does. */
final class LaneDct {
  private static final int MOST_PLANS = 64;
  private static final Map<Integer, LaneDct> PLANS = new ConcurrentHashMap<>();

  private final int length;
  private final LaneFft fft;
  private final float[] cos;
  private final float[] sin;

  private LaneDct(int length) {
    this.length = length;
    fft = LaneFft.of(length);
    cos = new float[length];
    sin = new float[length];
    for (int k = 0; k < length; k++) {
      cos[k] = (float) (Math.cos(Math.PI * k / (2 * length)) / Math.sqrt(2.0 * length));
      sin[k] = (float) (Math.sin(Math.PI * k / (2 * length)) / Math.sqrt(2.0 * length));
    }
  }

  /** The plan for lines of this length. */
  static LaneDct of(int length) {
    if (PLANS.size() > MOST_PLANS) {
      PLANS.clear();
    }
    return PLANS.computeIfAbsent(length, LaneDct::new);
  }

  /** Transforms the first {@code lanes} lines of both sets in place. */
  void forward(float[][] a, float[][] b, int lanes) {
    reorder(a, true);
    reorder(b, true);
    fft.forward(a, b, lanes);
    scaleUnpairedBins(a, b, lanes);
    for (int k = 1; 2 * k < length; k++) {
      int m = length - k;
      // Separates the spectra: (a[k], b[m]) is 2A[k], and (b[k], −a[m]) is 2B[k].
      Vectors.sumAndDifference(a[k], a[m], lanes);
      Vectors.sumAndDifference(b[k], b[m], lanes);
      exchange(a, b, m);
      mix(a[k], a[m], cos[k], -sin[k], sin[k], -cos[k], lanes);
      mix(b[k], b[m], cos[k], sin[k], sin[k], cos[k], lanes);
    }
  }

  /** Undoes {@link #forward}, by the transposes of its steps in reverse. */
  void inverse(float[][] a, float[][] b, int lanes) {
    for (int k = 1; 2 * k < length; k++) {
      int m = length - k;
      mix(a[k], a[m], cos[k], -sin[k], sin[k], -cos[k], lanes);
      mix(b[k], b[m], cos[k], -sin[k], -sin[k], cos[k], lanes);
      exchange(a, b, m);
      Vectors.sumAndDifference(a[k], a[m], lanes);
      Vectors.sumAndDifference(b[k], b[m], lanes);
    }
    scaleUnpairedBins(a, b, lanes);
    fft.inverse(a, b, lanes);
    reorder(a, false);
    reorder(b, false);
  }

  private void scaleUnpairedBins(float[][] a, float[][] b, int lanes) {
    float scale = (float) (1 / Math.sqrt(length));
    for (int k = 0; k < length; k += length % 2 == 0 ? length / 2 : length) {
      Vectors.scale(a[k], scale, a[k], lanes);
      Vectors.scale(b[k], scale, b[k], lanes);
    }
  }

  /** Keeps each set's rows of one length, by exchanging contents where the lengths differ. */
  private static void exchange(float[][] a, float[][] b, int row) {
    float[] first = a[row];
    float[] second = b[row];
    if (first.length == second.length) {
      a[row] = second;
      b[row] = first;
    } else {
      mix(first, second, 0, -1, 1, 0, Math.min(first.length, second.length));
    }
  }

  /** (x, y) = (p·x − q·y, r·x + s·y). With two sums, HotSpot does not always vectorise it. */
  private static void mix(float[] x, float[] y, float p, float q, float r, float s, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float first = x[i];
      float second = y[i];
      x[i] = p * first - q * second;
      y[i] = r * first + s * second;
    }
  }

  /** Even samples first, then the odd ones backwards. */
  private void reorder(float[][] rows, boolean forward) {
    float[][] before = Arrays.copyOf(rows, length);
    for (int n = 0; n < length; n++) {
      int place = n % 2 == 0 ? n / 2 : length - 1 - n / 2;
      rows[forward ? place : n] = before[forward ? n : place];
    }
  }
}
