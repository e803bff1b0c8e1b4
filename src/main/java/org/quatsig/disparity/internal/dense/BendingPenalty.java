package org.quatsig.disparity.internal.dense;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Vectors;

/**
 * Σ s·(Δ⁴d)² along one axis of a grid. The factor s belongs to the middle of a difference's five
 * cells, and is 0 where they would pass the border or a wall, so the field's edges are free.
 */
final class BendingPenalty {
  /** The order of the differences. Cubics cost nothing, so strain is not flattened. */
  static final int ORDER = 4;

  /** How many arrays of the grid's size the methods need to work in. */
  static final int WORK = 3;

  private final int stride;
  private final float[] factors;
  private final boolean tooShort;

  /** A penalty on the runs of cells that {@code links}, 1 from a cell to the next, join. */
  BendingPenalty(Raster links, int axis) {
    stride = links.stride(axis);
    tooShort = links.length(axis) <= ORDER;
    factors = new float[links.data.length];
    float[] joined = links.data;
    for (int i = 2 * stride; !tooShort && i < factors.length - 2 * stride; i++) {
      factors[i] = joined[i - 2 * stride] * joined[i - stride] * joined[i] * joined[i + stride];
    }
  }

  /**
   * Δ⁴d about each cell, in {@code work[0]}. It is its own transpose, d being 0 beyond its ends.
   */
  private float[] differences(float[] d, float[][] work) {
    int rest = d.length - stride;
    float[] in = d;
    for (int order = 0; order < ORDER; order += 2) {
      System.arraycopy(in, 0, work[1], stride, rest);
      Arrays.fill(work[1], 0, stride, 0);
      System.arraycopy(in, stride, work[2], 0, rest);
      Arrays.fill(work[2], rest, d.length, 0);
      secondDifferences(work[1], in, work[2], work[0]);
      in = work[0];
    }
    return in;
  }

  /** Nested, so that a smooth field's large values cancel exactly. */
  private static void secondDifferences(float[] before, float[] here, float[] after, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (before[i] - here[i]) + (after[i] - here[i]);
    }
  }

  /** out += λ·Δᵀ s Δ d. */
  void addForce(float[] d, float lambda, float[][] work, float[] out) {
    if (!tooShort) {
      Vectors.multiply(work[0], differences(d, work), factors, out.length);
      Vectors.addScaled(out, lambda, differences(work[0], work), out.length);
    }
  }

  /** out += Δᵀ √(λs) ξ: a force whose covariance is the penalty. */
  void addRandomForce(SplittableRandom random, float lambda, float[][] work, float[] out) {
    if (!tooShort) {
      for (int i = 0; i < out.length; i++) {
        work[0][i] = sign(random) * factors[i];
      }
      Vectors.addScaled(out, (float) Math.sqrt(lambda), differences(work[0], work), out.length);
    }
  }

  /** ±1, without a branch that could not be predicted. */
  static int sign(SplittableRandom random) {
    return random.nextInt() >> 31 | 1;
  }

  /** The mean of (Δ⁴d)² over the differences, each weighted by {@code say} at its middle cell. */
  double roughness(float[] d, float[] say, float[][] work) {
    float[] bends = differences(d, work);
    Vectors.multiply(bends, bends, bends, d.length);
    Vectors.multiply(bends, bends, say, d.length);
    return Vectors.dot(bends, factors) / (Vectors.dot(say, factors) + 1e-30);
  }
}
