package org.quatsig.dsp;

import java.util.function.DoubleUnaryOperator;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;

/** Solves A·x = b for symmetric positive definite A, by preconditioned conjugate gradients. */
public final class ConjugateGradients {
  private ConjugateGradients() {}

  /** A linear operator on a vector made of several rasters. */
  @FunctionalInterface
  public interface Operator {
    /** Overwrites {@code out} with the image of {@code in}, which it leaves as it is. */
    void apply(Raster[] in, Raster[] out);
  }

  /**
   * Improves {@code x} in place until √(rᵀMr) is {@code tolerance} of its value at the start, r
   * being the least residual that the steps so far can be combined to.
   *
   * @param preconditioner M, an approximation of A⁻¹
   * @return the number of iterations, at most {@code limit}
   */
  public static int solve(
      Operator matrix,
      Operator preconditioner,
      Raster[] b,
      Raster[] x,
      double tolerance,
      int limit) {
    return solve(matrix, preconditioner, b, x, start -> tolerance * tolerance * start, limit);
  }

  /** The same, until rᵀMr has fallen to what {@code enough} makes of its value at the start. */
  public static int solve(
      Operator matrix,
      Operator preconditioner,
      Raster[] b,
      Raster[] x,
      DoubleUnaryOperator enough,
      int limit) {
    Raster[] residual = b[0].blanks(b.length);
    Raster[] direction = b[0].blanks(b.length);
    Raster[] image = b[0].blanks(b.length);
    if (!isZero(x)) {
      matrix.apply(x, residual);
    }
    update(residual, -1, b, 1);
    preconditioner.apply(residual, direction);
    double energy = dot(residual, direction);
    double goal = enough.applyAsDouble(energy);
    int iterations = 0;
    // rᵀMr itself rises and falls, and rounding would decide whether a dip ends the iteration.
    double least = energy;
    while (iterations < limit && least > goal) {
      matrix.apply(direction, image);
      double curvature = dot(direction, image);
      if (!(curvature > 0)) {
        break;
      }
      float step = (float) (energy / curvature);
      update(x, 1, direction, step);
      if (++iterations < limit) {
        update(residual, 1, image, -step);
        preconditioner.apply(residual, image);
        double before = energy;
        energy = dot(residual, image);
        least = energy > 0 ? 1 / (1 / least + 1 / energy) : 0;
        update(direction, (float) (energy / before), image, 1);
      }
    }
    return iterations;
  }

  private static boolean isZero(Raster[] x) {
    for (Raster channel : x) {
      for (float value : channel.data) {
        if (value != 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** y = s·y + t·x. */
  private static void update(Raster[] y, float s, Raster[] x, float t) {
    Parallel.ranges(
        y[0].data.length,
        (from, to) -> {
          for (int c = 0; c < y.length; c++) {
            float[] out = y[c].data;
            float[] in = x[c].data;
            for (int i = from; i < to; i++) {
              out[i] = s * out[i] + t * in[i];
            }
          }
        });
  }

  private static double dot(Raster[] a, Raster[] b) {
    double sum = 0;
    for (int c = 0; c < a.length; c++) {
      sum += Vectors.dot(a[c].data, b[c].data);
    }
    return sum;
  }
}
