package org.quatsig.disparity.internal.dense;

import java.util.Random;
import org.quatsig.core.Raster;

/**
 * Σ s·(Δ⁴d)² along one axis of a grid. The factor s belongs to the first of a difference's five
 * cells, and is 0 where they would pass the border or a wall, so the field's edges are free.
 */
final class BendingPenalty {
  /** The order of the differences. Cubics cost nothing, so strain is not flattened. */
  static final int ORDER = 4;

  private final int stride;
  private final float[] factors;
  private final int end;

  /** A penalty on the runs of cells that {@code links}, 1 from a cell to the next, join. */
  BendingPenalty(Raster links, int axis) {
    stride = links.stride(axis);
    factors = new float[links.data.length];
    end = (int) Math.max(0, factors.length - (long) ORDER * stride);
    for (int i = 0; i < end; i++) {
      factors[i] = 1;
      for (int k = 0; k < ORDER; k++) {
        factors[i] *= links.data[i + k * stride];
      }
    }
  }

  /** Nested, so that a smooth field's large values cancel exactly. */
  private float difference(float[] d, int i) {
    float b = d[i + stride];
    float c = d[i + 2 * stride];
    float e = d[i + 3 * stride];
    return (d[i] - b) - (e - d[i + 4 * stride]) - 3 * ((b - c) - (c - e));
  }

  /** out += λ·Δᵀ s Δ d. */
  void addForce(float[] d, float lambda, float[] work, float[] out) {
    for (int i = 0; i < end; i++) {
      work[i] = lambda * factors[i] * difference(d, i);
    }
    spread(work, out);
  }

  /** out += Δᵀ √(λs) ξ: a force whose covariance is the penalty. */
  void addRandomForce(Random random, float lambda, float[] work, float[] out) {
    float size = (float) Math.sqrt(lambda);
    for (int i = 0; i < end; i++) {
      work[i] = factors[i] * (random.nextBoolean() ? size : -size);
    }
    spread(work, out);
  }

  private void spread(float[] bends, float[] out) {
    int first = Math.min(end, ORDER * stride);
    for (int i = first; i < end; i++) {
      out[i] += difference(bends, i - ORDER * stride);
    }
    for (int i = 0; end > 0 && i < out.length; i = i + 1 == first ? Math.max(first, end) : i + 1) {
      for (int k = 0, binomial = 1; k <= ORDER; binomial = -binomial * (ORDER - k) / ++k) {
        int source = i - k * stride;
        out[i] += source >= 0 && source < end ? binomial * bends[source] : 0;
      }
    }
  }

  /** The mean of (Δ⁴d)² over the differences, each weighted by {@code say} at its middle cell. */
  double roughness(float[] d, float[] say) {
    double sum = 0;
    double count = 1e-30;
    for (int i = 0; i < end; i++) {
      float bend = difference(d, i);
      float weight = factors[i] * say[i + ORDER / 2 * stride];
      sum += weight * bend * bend;
      count += weight;
    }
    return sum / count;
  }
}
