package org.quatsig.dsp;

import org.quatsig.core.Parallel;

/** Loops over the first n elements of arrays, in the form that the JIT vectorises. */
public final class Vectors {
  private Vectors() {}

  /** out = s·a. */
  public static void scale(float[] out, float s, float[] a, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = s * a[i];
    }
  }

  /** out += s·a. */
  public static void addScaled(float[] out, float s, float[] a, int n) {
    for (int i = 0; i < n; i++) {
      out[i] += s * a[i];
    }
  }

  /** out = s·a + t·b. */
  public static void combine(float[] out, float s, float[] a, float t, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = s * a[i] + t * b[i];
    }
  }

  /** out += s·a + t·b. */
  public static void addCombined(float[] out, float s, float[] a, float t, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      out[i] += s * a[i] + t * b[i];
    }
  }

  /** out = a·b. */
  public static void multiply(float[] out, float[] a, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i];
    }
  }

  /** out += a·b. */
  public static void addProduct(float[] out, float[] a, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      out[i] += a[i] * b[i];
    }
  }

  /** (a, b) = (a + b, a − b). */
  public static void sumAndDifference(float[] a, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      float first = a[i];
      float second = b[i];
      a[i] = first + second;
      b[i] = first - second;
    }
  }

  /** re + i·im is multiplied by c + i·s. */
  public static void rotate(float[] re, float[] im, float c, float s, int n) {
    for (int i = 0; i < n; i++) {
      float x = re[i];
      float y = im[i];
      re[i] = c * x - s * y;
      im[i] = s * x + c * y;
    }
  }

  /** re + i·im is multiplied by c + i·s, element by element. */
  public static void rotate(float[] re, float[] im, float[] c, float[] s, int n) {
    for (int i = 0; i < n; i++) {
      float x = re[i];
      float y = im[i];
      float cos = c[i];
      float sin = s[i];
      re[i] = cos * x - sin * y;
      im[i] = sin * x + cos * y;
    }
  }

  /** Σ a·b over whole arrays, in parallel and in double precision. */
  public static double dot(float[] a, float[] b) {
    return Parallel.sum(a.length, (from, to) -> dot(a, b, from, to));
  }

  /** Σ a·b over a range, in double precision. */
  public static double dot(float[] a, float[] b, int from, int to) {
    // Four sums, so that each addition need not wait for the one before.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      s0 += (double) a[i] * b[i];
      s1 += (double) a[i + 1] * b[i + 1];
      s2 += (double) a[i + 2] * b[i + 2];
      s3 += (double) a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      s0 += (double) a[i] * b[i];
    }
    return s0 + s1 + s2 + s3;
  }
}
