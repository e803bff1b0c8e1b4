package org.quatsig.dsp;

import java.util.Arrays;

/**
 * Cooley and Tukey's FFT, depth first so that it stays in cache. A block of rows is the input's
 * polynomial modulo xˢⁱᶻᵉ − ωᵗᵘʳⁿ, with ω = exp(−2πi/N), and each step splits it by that divisor's
 * factors. The twiddle thus comes before the sums, the order that HotSpot vectorises reliably.
 */
final class MixedRadix implements LaneFft.Algorithm {
  /** An odd radix costs its square; beyond this one, Bluestein's method is faster. */
  private static final int LARGEST_RADIX = 100;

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
        int radix = largestFactor(size);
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

  /** The next radix. The costly ones thus come first, where they need no twiddles. */
  private static int largestFactor(int size) {
    int rest = size;
    for (int factor = 2; factor * factor <= rest; factor++) {
      while (rest % factor == 0 && rest > factor) {
        rest /= factor;
      }
    }
    return rest;
  }

  @Override
  public void forward(float[][] re, float[][] im, int lanes) {
    transform(re, im, 0, length, 0, lanes, new float[spareRows][lanes]);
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
      float[][] re, float[][] im, int start, int size, int turn, int lanes, float[][] spare) {
    int radix = size > 2 && Integer.bitCount(size) == 1 ? 4 : largestFactor(size);
    int part = size / radix;
    for (int a = start; a < start + part; a++) {
      if (radix == 2) {
        butterfly(re, im, a, a + part, turn / 2, lanes);
      } else if (radix == 4) {
        // Two stages, while the four rows are in the nearest cache.
        butterfly(re, im, a, a + 2 * part, turn / 2, lanes);
        butterfly(re, im, a + part, a + 3 * part, turn / 2, lanes);
        butterfly(re, im, a, a + part, turn / 4, lanes);
        butterfly(re, im, a + 2 * part, a + 3 * part, (turn + length) / 4, lanes);
      } else {
        for (int k = 1; k < radix && turn > 0; k++) {
          int twiddle = turn / radix * k;
          Vectors.rotate(re[a + k * part], im[a + k * part], cos[twiddle], sin[twiddle], lanes);
        }
        oddButterfly(re, im, a, part, radix, lanes, spare);
      }
    }
    for (int k = 0; k < radix && part > 1; k++) {
      int root = radix == 4 ? k / 2 + k % 2 * 2 : k;
      transform(re, im, start + k * part, part, turn / radix + length / radix * root, lanes, spare);
    }
  }

  private void butterfly(float[][] re, float[][] im, int a, int b, int turn, int lanes) {
    butterfly(re[a], im[a], re[b], im[b], cos[turn], sin[turn], lanes);
  }

  /** (a, b) = (a + w·b, a − w·b) for w = c + i·s. */
  private static void butterfly(
      float[] aRe, float[] aIm, float[] bRe, float[] bIm, float c, float s, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float ar = aRe[i];
      float ai = aIm[i];
      float br = bRe[i];
      float bi = bIm[i];
      float x = c * br - s * bi;
      float y = s * br + c * bi;
      aRe[i] = ar + x;
      aIm[i] = ai + y;
      bRe[i] = ar - x;
      bIm[i] = ai - y;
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
    if (radix == 3) {
      int b = first + part;
      Vectors.sumAndDifference(re[b], re[b + part], lanes);
      Vectors.sumAndDifference(im[b], im[b + part], lanes);
      centreOfThree(re[first], re[b], lanes);
      centreOfThree(im[first], im[b], lanes);
      crossPair(re[b], im[b], re[b + part], im[b + part], -SIN_THIRD, lanes);
      return;
    }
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
      for (int n = 2; n <= half; n += 2) {
        int turn = k * n % radix * step;
        if (n == half) {
          Vectors.addScaled(even, cos[turn], spare[n], lanes);
          Vectors.addScaled(odd, sin[turn], spare[half + n], lanes);
        } else {
          int next = k * (n + 1) % radix * step;
          Vectors.addCombined(even, cos[turn], spare[n], cos[next], spare[n + 1], lanes);
          Vectors.addCombined(
              odd, sin[turn], spare[half + n], sin[next], spare[half + n + 1], lanes);
        }
      }
    }
    for (int n = 1; n <= half; n++) {
      Vectors.addScaled(rows[first], 1, spare[n], lanes);
    }
  }
}
