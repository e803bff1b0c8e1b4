package org.quatsig.dsp;

import java.util.Arrays;

/** Cooley and Tukey's FFT by decimation in frequency, depth first so that it stays in cache. */
final class MixedRadix implements LaneFft.Algorithm {
  /** An odd radix costs its square; beyond this one, Bluestein's method is faster. */
  private static final int LARGEST_RADIX = 23;

  private static final float SIN_THIRD = (float) Math.sin(2 * Math.PI / 3);

  private final int length;
  private final float[] cos;
  private final float[] sin;
  private final int[] rowOfFrequency;
  private final int spareRows;

  MixedRadix(int length) {
    this.length = length;
    cos = new float[length];
    sin = new float[length];
    rowOfFrequency = new int[length];
    for (int k = 0; k < length; k++) {
      cos[k] = (float) Math.cos(2 * Math.PI * k / length);
      sin[k] = (float) -Math.sin(2 * Math.PI * k / length);
      for (int size = length, rest = k; size > 1; ) {
        int radix = radix(size);
        size /= radix;
        rowOfFrequency[k] += rest % radix * size;
        rest /= radix;
      }
    }
    int largest = largestFactor(length);
    spareRows = largest > 3 ? largest : 0;
  }

  static boolean suits(int length) {
    return largestFactor(length) <= LARGEST_RADIX;
  }

  private static int largestFactor(int length) {
    int radix = 1;
    for (int size = length; size > 1; size /= radix) {
      radix = radix(size);
    }
    return radix;
  }

  /** The least prime factor. Odd radices thus come last, where they need no twiddles. */
  private static int radix(int size) {
    for (int radix = 2; radix * radix <= size; radix++) {
      if (size % radix == 0) {
        return radix;
      }
    }
    return size;
  }

  @Override
  public void forward(float[][] re, float[][] im, int lanes) {
    transform(re, im, 0, length, lanes, new float[spareRows][lanes]);
    unscramble(re);
    unscramble(im);
  }

  private void unscramble(float[][] rows) {
    float[][] scrambled = Arrays.copyOf(rows, length);
    for (int k = 0; k < length; k++) {
      rows[k] = scrambled[rowOfFrequency[k]];
    }
  }

  private void transform(
      float[][] re, float[][] im, int start, int size, int lanes, float[][] spare) {
    int radix = radix(size);
    int part = size / radix;
    int step = length / size;
    for (int j = 0; j < part; j++) {
      int a = start + j;
      int b = a + part;
      if (radix == 2) {
        butterfly(re[a], im[a], re[b], im[b], cos[j * step], sin[j * step], lanes);
        continue;
      }
      if (radix == 3) {
        Vectors.sumAndDifference(re[b], re[b + part], lanes);
        Vectors.sumAndDifference(im[b], im[b + part], lanes);
        centreOfThree(re[a], re[b], lanes);
        centreOfThree(im[a], im[b], lanes);
        crossPair(re[b], im[b], re[b + part], im[b + part], -SIN_THIRD, lanes);
      } else {
        oddButterfly(re, im, a, part, radix, lanes, spare);
      }
      for (int k = 1; k < radix && j > 0; k++) {
        int turn = j * k * step;
        Vectors.rotate(re[a + k * part], im[a + k * part], cos[turn], sin[turn], lanes);
      }
    }
    for (int k = 0; k < radix && part > 1; k++) {
      transform(re, im, start + k * part, part, lanes, spare);
    }
  }

  /** (a, b) = (a + b, (a − b)(c + i·s)). */
  private static void butterfly(
      float[] aRe, float[] aIm, float[] bRe, float[] bIm, float c, float s, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float ar = aRe[i];
      float ai = aIm[i];
      float br = bRe[i];
      float bi = bIm[i];
      aRe[i] = ar + br;
      aIm[i] = ai + bi;
      bRe[i] = c * (ar - br) - s * (ai - bi);
      bIm[i] = s * (ar - br) + c * (ai - bi);
    }
  }

  /** (first, sum) = (first + sum, first − sum/2). */
  private static void centreOfThree(float[] first, float[] sum, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float a = first[i];
      float b = sum[i];
      first[i] = a + b;
      sum[i] = a - 0.5f * b;
    }
  }

  /** (a, b) = (a + i·s·b, a − i·s·b). */
  private static void crossPair(
      float[] aRe, float[] aIm, float[] bRe, float[] bIm, float s, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float ar = aRe[i];
      float ai = aIm[i];
      float br = s * bRe[i];
      float bi = s * bIm[i];
      aRe[i] = ar - bi;
      aIm[i] = ai + br;
      bRe[i] = ar + bi;
      bIm[i] = ai - br;
    }
  }

  /** The defining sum for an odd prime, with the terms n and radix − n taken together. */
  private void oddButterfly(
      float[][] re, float[][] im, int first, int part, int radix, int lanes, float[][] spare) {
    cosineAndSineSums(re, first, part, radix, lanes, spare);
    cosineAndSineSums(im, first, part, radix, lanes, spare);
    for (int k = 1; 2 * k < radix; k++) {
      int a = first + k * part;
      int b = first + (radix - k) * part;
      crossPair(re[a], im[a], re[b], im[b], 1, lanes);
    }
  }

  /** Leaves Σ x[n] cos in row k and −Σ x[n] sin in row radix − k. */
  private void cosineAndSineSums(
      float[][] rows, int first, int part, int radix, int lanes, float[][] spare) {
    int half = radix / 2;
    int step = length / radix;
    for (int n = 1; n <= half; n++) {
      Vectors.combine(
          spare[n], 1, rows[first + n * part], 1, rows[first + (radix - n) * part], lanes);
      Vectors.combine(
          spare[half + n], 1, rows[first + n * part], -1, rows[first + (radix - n) * part], lanes);
    }
    for (int k = 1; k <= half; k++) {
      float[] even = rows[first + k * part];
      float[] odd = rows[first + (radix - k) * part];
      Vectors.combine(even, 1, rows[first], cos[k * step], spare[1], lanes);
      Vectors.scale(odd, sin[k * step], spare[half + 1], lanes);
      for (int n = 2; n <= half; n++) {
        int turn = k * n % radix * step;
        Vectors.addScaled(even, cos[turn], spare[n], lanes);
        Vectors.addScaled(odd, sin[turn], spare[half + n], lanes);
      }
    }
    for (int n = 1; n <= half; n++) {
      Vectors.addScaled(rows[first], 1, spare[n], lanes);
    }
  }
}
