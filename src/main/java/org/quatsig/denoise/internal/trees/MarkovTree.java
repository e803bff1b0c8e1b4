package org.quatsig.denoise.internal.trees;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.dsp.Vectors;

/**
 * The hidden Markov tree of Crouse, Nowak and Baraniuk: each coefficient w is Gaussian with zero
 * mean and the variance of its hidden state, small or large, which depends on its parent's state.
 *
 * <pre>E[signal | all w] = w · Σₛ P(s | all w) · (1 − noise / varianceₛ)</pre>
 *
 * <p>The nodes of a group share their parameters. Coefficients come as {@code [node][tree]}, so
 * that inner loops run across trees. The upward pass keeps only the ratio of the two states'
 * likelihoods, which needs no further scaling.
 */
final class MarkovTree {
  /** Keeps the product of four children's likelihood ratios within the range of a float. */
  private static final double LEAST_PROBABILITY = 1e-4;

  private static final float LARGEST_EXPONENT = 40;
  private static final double LEAST_VARIANCE_RATIO = 1e-16;

  // The sums that the expectation step gathers for each group.
  private static final int COUNT = 0;
  private static final int ENERGY = 1;
  private static final int LARGE = 2;
  private static final int LARGE_ENERGY = 3;
  private static final int LARGE_PARENT = 4;
  private static final int BOTH_LARGE = 5;
  private static final int LOG_LIKELIHOOD = 6;
  private static final int SUMS = 7;

  private final int[] parent;
  private final int[] group;
  private final double noise;

  // By group. Variances include the noise. For a root, both probabilities are its prior.
  final double[] smallVariance;
  final double[] largeVariance;
  final double[] largeAfterSmall;
  final double[] largeAfterLarge;

  /**
   * An untrained model.
   *
   * @param parent of each node: an earlier node with at most four children, or −1 for a root
   * @param group of each node; roots share groups only with roots
   * @param noise the noise variance, above 0
   */
  MarkovTree(int[] parent, int[] group, double noise) {
    this.parent = parent;
    this.group = group;
    this.noise = noise;
    int groups = Arrays.stream(group).max().orElse(0) + 1;
    smallVariance = new double[groups];
    largeVariance = new double[groups];
    largeAfterSmall = new double[groups];
    largeAfterLarge = new double[groups];
  }

  /** Room for the passes over a batch of trees. */
  final class Workspace {
    /** P(subtree | small) / P(subtree | large) on the way up; then P(large | all w). */
    final float[][] belief;

    private final float[] scratch;
    private final float[] ones;

    Workspace(int trees) {
      belief = new float[parent.length][trees];
      scratch = new float[trees];
      ones = new float[trees];
      Arrays.fill(ones, 1);
    }
  }

  /** Trains by EM, until a step adds less than {@code tolerance} nats per coefficient. */
  void train(float[][][] batches, int mostSteps, double tolerance) {
    initialise(batches);
    Workspace[] workspaces = new Workspace[batches.length];
    Arrays.setAll(workspaces, b -> new Workspace(batches[b][0].length));
    double before = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < mostSteps; i++) {
      double now = step(batches, workspaces);
      if (now - before < tolerance) {
        return;
      }
      before = now;
    }
  }

  /** Starts with persistent states on either side of each group's mean square. */
  void initialise(float[][][] batches) {
    double[] energy = new double[smallVariance.length];
    double[] count = new double[smallVariance.length];
    for (float[][] batch : batches) {
      for (int node = 0; node < parent.length; node++) {
        energy[group[node]] += Vectors.dot(batch[node], batch[node], 0, batch[node].length);
        count[group[node]] += batch[node].length;
      }
    }
    for (int node = 0; node < parent.length; node++) {
      int g = group[node];
      double signal = Math.max(energy[g] / count[g] - noise, 0.05 * noise);
      smallVariance[g] = noise + 0.2 * signal;
      largeVariance[g] = noise + 3 * signal;
      largeAfterSmall[g] = parent[node] < 0 ? 0.3 : 0.1;
      largeAfterLarge[g] = parent[node] < 0 ? 0.3 : 0.75;
    }
  }

  /** One step of EM. Returns the log-likelihood per coefficient from before the step. */
  double step(float[][][] batches, Workspace[] workspaces) {
    double[][][] parts = new double[batches.length][][];
    Parallel.forEach(batches.length, b -> parts[b] = expect(batches[b], workspaces[b]));
    double logLikelihood = 0;
    double count = 0;
    for (int g = 0; g < smallVariance.length; g++) {
      double[] sums = new double[SUMS];
      for (double[][] part : parts) {
        for (int s = 0; s < SUMS; s++) {
          sums[s] += part[g][s];
        }
      }
      logLikelihood += sums[LOG_LIKELIHOOD];
      count += sums[COUNT];
      if (sums[COUNT] > 0) {
        maximise(g, sums);
      }
    }
    for (int node = 0; node < parent.length; node++) {
      if (parent[node] < 0) {
        largeAfterSmall[group[node]] = largeAfterLarge[group[node]];
      }
    }
    return logLikelihood / count;
  }

  private double[][] expect(float[][] w, Workspace work) {
    int n = w[0].length;
    double[][] sums = new double[smallVariance.length][SUMS];
    float[] scratch = work.scratch;
    upward(w, n, work);
    for (int node = 0; node < parent.length; node++) {
      int g = group[node];
      double[] sum = sums[g];
      float[] belief = work.belief[node];
      double evidence = logEvidence(belief, largeAfterLarge[g], n);
      downward(node, n, work);
      sum[BOTH_LARGE] += Vectors.dot(scratch, work.ones, 0, n);
      sum[LARGE_PARENT] += Vectors.dot(above(node, work), work.ones, 0, n);
      sum[LARGE] += Vectors.dot(belief, work.ones, 0, n);
      Vectors.multiply(scratch, w[node], w[node], n);
      double energy = Vectors.dot(scratch, work.ones, 0, n);
      sum[LARGE_ENERGY] += Vectors.dot(scratch, belief, 0, n);
      sum[ENERGY] += energy;
      sum[COUNT] += n;
      sum[LOG_LIKELIHOOD] +=
          evidence
              - (energy / largeVariance[g] + n * StrictMath.log(2 * Math.PI * largeVariance[g]))
                  / 2;
    }
    return sums;
  }

  /** Σ log(p + (1 − p)·ratio): what a node's ratio adds to the likelihood of all states large. */
  private static double logEvidence(float[] ratio, double p, int n) {
    double sum = 0;
    double product = 1;
    for (int i = 0; i < n; i++) {
      product *= p + (1 - p) * ratio[i];
      if (product > 1e200 || product < 1e-200) {
        sum += StrictMath.log(product);
        product = 1;
      }
    }
    return sum + StrictMath.log(product);
  }

  /** The most likely parameters under noise ≤ small variance ≤ large variance. */
  private void maximise(int g, double[] sums) {
    double large = ratio(sums[LARGE_ENERGY], sums[LARGE], largeVariance[g]);
    double small =
        ratio(sums[ENERGY] - sums[LARGE_ENERGY], sums[COUNT] - sums[LARGE], smallVariance[g]);
    if (small > large) {
      large = sums[ENERGY] / sums[COUNT];
      small = large;
    }
    largeVariance[g] = Math.max(noise, large);
    smallVariance[g] = Math.max(Math.max(noise, small), LEAST_VARIANCE_RATIO * large);
    largeAfterLarge[g] = bounded(ratio(sums[BOTH_LARGE], sums[LARGE_PARENT], largeAfterLarge[g]));
    largeAfterSmall[g] =
        bounded(
            ratio(
                sums[LARGE] - sums[BOTH_LARGE],
                sums[COUNT] - sums[LARGE_PARENT],
                largeAfterSmall[g]));
  }

  private static double ratio(double sum, double count, double withoutData) {
    return count > 1e-3 ? sum / count : withoutData;
  }

  private static double bounded(double probability) {
    return Math.max(LEAST_PROBABILITY, Math.min(1 - LEAST_PROBABILITY, probability));
  }

  /** Replaces the first n trees by their expected signal, and leaves the posteriors in work. */
  void shrink(float[][] w, int n, Workspace work) {
    upward(w, n, work);
    for (int node = 0; node < parent.length; node++) {
      downward(node, n, work);
      float small = (float) (1 - noise / smallVariance[group[node]]);
      float large = (float) (1 - noise / largeVariance[group[node]]);
      Vectors.combine(work.scratch, small, work.ones, large - small, work.belief[node], n);
      Vectors.multiply(w[node], w[node], work.scratch, n);
    }
  }

  private void upward(float[][] w, int n, Workspace work) {
    for (int node = 0; node < parent.length; node++) {
      double small = smallVariance[group[node]];
      double large = largeVariance[group[node]];
      float rate = (float) ((1 / small - 1 / large) / 2);
      gaussian(work.belief[node], (float) Math.sqrt(large / small), rate, w[node], n);
    }
    for (int node = parent.length - 1; node >= 0; node--) {
      if (parent[node] >= 0) {
        float p = (float) largeAfterSmall[group[node]];
        float q = (float) largeAfterLarge[group[node]];
        tellParent(work.belief[parent[node]], work.belief[node], p, q, n);
      }
    }
  }

  private static void tellParent(float[] above, float[] ratio, float p, float q, int n) {
    float notP = 1 - p;
    float notQ = 1 - q;
    for (int i = 0; i < n; i++) {
      above[i] *= (p + notP * ratio[i]) / (q + notQ * ratio[i]);
    }
  }

  /** Turns a node's ratio into its posterior; leaves P(node and parent large) in the scratch. */
  private void downward(int node, int n, Workspace work) {
    float[] above = above(node, work);
    float[] belief = work.belief[node];
    float[] both = work.scratch;
    float oddsAfterLarge = (float) (1 / largeAfterLarge[group[node]] - 1);
    float oddsAfterSmall = (float) (1 / largeAfterSmall[group[node]] - 1);
    for (int i = 0; i < n; i++) {
      both[i] = above[i] / (1 + oddsAfterLarge * belief[i]);
    }
    for (int i = 0; i < n; i++) {
      belief[i] = both[i] + (1 - above[i]) / (1 + oddsAfterSmall * belief[i]);
    }
  }

  /** P(parent large). A root counts as the child of a large node. */
  private float[] above(int node, Workspace work) {
    return parent[node] < 0 ? work.ones : work.belief[parent[node]];
  }

  /**
   * out = peak·exp(−rate·w²), as the 32nd power of a series, because Math.exp is not vectorised.
   */
  private static void gaussian(float[] out, float peak, float rate, float[] w, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.min(rate * w[i] * w[i], LARGEST_EXPONENT) * (1f / 32);
    }
    for (int i = 0; i < n; i++) {
      float s = out[i];
      out[i] = 1 + s * (1 + s * (1f / 2 + s * (1f / 6 + s * (1f / 24 + s * (1f / 120)))));
    }
    for (int i = 0; i < n; i++) {
      float power = out[i] * out[i];
      power *= power;
      power *= power;
      power *= power;
      out[i] = peak / (power * power);
    }
  }
}
