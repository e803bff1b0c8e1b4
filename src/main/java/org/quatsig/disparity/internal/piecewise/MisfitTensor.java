package org.quatsig.disparity.internal.piecewise;

import java.util.Collections;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.internal.statistics.Percentiles;

/**
 * Σ (∇F·δ − r)² / (|∇F|² + ζ²) at each pixel, as a quadratic form in a further shift δ: the squared
 * distance from the shifts that match some features F. r is a feature's misfit, and ζ its noise.
 */
final class MisfitTensor {
  /** In standard deviations of the image. */
  private static final float LEAST_NOISE = 0.005f;

  /** How much this misfit counts beside the others. */
  final float say;

  private final float[][][] matrix;
  private final float[][] pull;
  private final float[] constant;

  MisfitTensor(int components, int pixels, float say) {
    this.say = say;
    matrix = new float[components][components][];
    for (int c = 0; c < components; c++) {
      for (int k = 0; k <= c; k++) {
        matrix[c][k] = new float[pixels];
        matrix[k][c] = matrix[c][k];
      }
    }
    pull = new float[components][pixels];
    constant = new float[pixels];
  }

  /** Adds one feature. */
  void add(Raster[] slopes, Raster misfit) {
    float[] r = misfit.data;
    float floor = noise(r);
    float[] weight = new float[r.length];
    Parallel.ranges(
        r.length,
        (from, to) -> {
          for (Raster slope : slopes) {
            addProduct(weight, slope.data, slope.data, from, to);
          }
          for (int i = from; i < to; i++) {
            weight[i] = 1 / (weight[i] + floor);
          }
          addProduct(constant, weight, r, r, from, to);
          for (int c = 0; c < slopes.length; c++) {
            addProduct(pull[c], weight, slopes[c].data, r, from, to);
            for (int k = 0; k <= c; k++) {
              addProduct(matrix[c][k], weight, slopes[c].data, slopes[k].data, from, to);
            }
          }
        });
  }

  /** ζ². */
  private static float noise(float[] misfit) {
    double typical = Percentiles.ofMagnitudes(4096, Collections.singletonList(misfit)).median();
    return (float) (2 * typical * typical) + LEAST_NOISE * LEAST_NOISE;
  }

  /** Overwrites a range of {@code out} with the form's value at {@code step}. */
  void evaluate(Raster[] step, float[] out, int from, int to) {
    System.arraycopy(constant, from, out, from, to - from);
    for (int c = 0; c < step.length; c++) {
      float[] d = step[c].data;
      float[] b = pull[c];
      for (int i = from; i < to; i++) {
        out[i] -= 2 * b[i] * d[i];
      }
      for (int k = 0; k < step.length; k++) {
        addProduct(out, matrix[c][k], d, step[k].data, from, to);
      }
    }
  }

  /** Adds a range of the normal equations W·δ = b, each pixel's with its weight. */
  void addEquations(float[] weight, float[][][] weights, float[][] pulls, int from, int to) {
    for (int c = 0; c < pull.length; c++) {
      addProduct(pulls[c], weight, pull[c], from, to);
      for (int k = 0; k <= c; k++) {
        addProduct(weights[c][k], weight, matrix[c][k], from, to);
      }
    }
  }

  static void addProduct(float[] out, float[] a, float[] b, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] += a[i] * b[i];
    }
  }

  private static void addProduct(float[] out, float[] a, float[] b, float[] c, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] += a[i] * b[i] * c[i];
    }
  }
}
