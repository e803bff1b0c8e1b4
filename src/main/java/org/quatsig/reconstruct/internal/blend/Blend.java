package org.quatsig.reconstruct.internal.blend;

import java.util.Arrays;
import org.quatsig.dsp.Vectors;

/**
 * Minimises wᵀEw over w ≥ 0 with Σw = 1: the weights of candidates whose errors on hidden data have
 * the products E.
 */
public final class Blend {
  private static final int SWEEPS = 2000;

  private final double[][] products;
  private int cases;

  public Blend(int candidates) {
    products = new double[candidates][candidates];
  }

  /**
   * Adds one case, such as a hidden trace, by a range of each candidate's errors. Large errors
   * count for less than their squares, so that a few loud cases do not decide alone.
   */
  public void add(float[][] errors, int from, int to) {
    int count = products.length;
    double[][] local = new double[count][count];
    double size = 0;
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        local[a][b] = Vectors.dot(errors[a], errors[b], from, to);
      }
      size += local[a][a];
    }
    for (int i = 0; size > 0 && i < count * count; i++) {
      products[i / count][i % count] += local[i / count][i % count] / Math.sqrt(size);
    }
    cases++;
  }

  /** The weights; equal ones if nothing tells the candidates apart. */
  public double[] weights() {
    // A ridge that fades as the evidence grows keeps the weights from following chance.
    double ridge = 1 + 0.5 / Math.max(1, cases);
    double largest = Arrays.stream(products).flatMapToDouble(Arrays::stream).max().orElse(0);
    double[] weights = new double[products.length];
    Arrays.fill(weights, 1);
    // min ½wᵀEw − Σw over w ≥ 0 has the same solution up to a factor.
    for (int sweep = 0; largest > 0 && sweep < SWEEPS; sweep++) {
      for (int a = 0; a < weights.length; a++) {
        double rest = largest;
        for (int b = 0; b < weights.length; b++) {
          rest -= b == a ? 0 : products[a][b] * weights[b];
        }
        weights[a] = Math.max(0, rest / (ridge * products[a][a] + 1e-12 * largest));
      }
    }
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(w -> w / sum).toArray();
  }

  /** The weighted sum of the candidates' values. */
  public static float[] mix(float[][] values, double[] weights) {
    float[] sum = new float[values[0].length];
    for (int k = 0; k < values.length; k++) {
      Vectors.addScaled(sum, (float) weights[k], values[k], sum.length);
    }
    return sum;
  }
}
