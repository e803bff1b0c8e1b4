package org.quatsig.lapped;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The generalised lapped (bi)orthogonal transform as a function of its free parameters:
 *
 * <pre>E(z) = Φₖ₋₁WΛ(z)W ⋯ Φ₁WΛ(z)W Φ₀C,   Φᵢ = diag(Uᵢ, Vᵢ)</pre>
 *
 * <p>W = [I I; I −I]/√2, Λ(z) = diag(I, z⁻¹I), and C is the DCT. U acts on the even channels and V
 * on the odd ones. Each is a product of Givens rotations or, in a biorthogonal bank, rotations, a
 * positive diagonal and rotations; V ends with fixed signs. Any parameters give linear phase and
 * perfect reconstruction.
 */
final class Lattice {
  final int channels;
  final int stages;
  private final boolean orthogonal;
  private final boolean[][] flipped;

  /** The two channels that each parameter of a stage rotates; the same one twice for a scale. */
  private final int[][] pairs;

  /** {@code flipped[stage][i]} negates channel 2i + 1 at the end of that stage. */
  Lattice(int channels, boolean orthogonal, boolean[][] flipped) {
    this.channels = channels;
    this.stages = flipped.length;
    this.orthogonal = orthogonal;
    this.flipped = flipped;
    int rotations = channels * (channels - 2) / 4;
    pairs = new int[orthogonal ? rotations : 2 * rotations + channels][];
    int count = 0;
    for (int i = 0; i < channels; i++) {
      for (int j = i + 2; j < channels; j += 2) {
        pairs[count++] = new int[] {i, j};
      }
    }
    if (!orthogonal) {
      for (int i = 0; i < channels; i++) {
        pairs[count++] = new int[] {i, i};
      }
      System.arraycopy(pairs, 0, pairs, count, rotations);
    }
  }

  int parameterCount() {
    return stages * pairs.length;
  }

  /**
   * A lattice with one or two more stages and random signs. Two stages at zero angles are a pure
   * delay, so the search goes on from the shorter bank's filters, by another path for each choice
   * of signs.
   */
  Lattice grown(int extra, Random random) {
    boolean[][] signs = new boolean[stages + extra][channels / 2];
    for (int stage = 0; stage < stages; stage++) {
      signs[stage] = flipped[stage].clone();
    }
    boolean alike = random.nextBoolean();
    boolean flip = random.nextBoolean();
    for (int i = 0; i < channels / 2; i++) {
      flip = alike ? flip : random.nextBoolean();
      signs[stages - 1][i] ^= flip;
      signs[stages][i] = true;
      signs[stages + extra - 1][i] = !flip;
    }
    return new Lattice(channels, orthogonal, signs);
  }

  /** The bank at these parameters, with its channels in order of frequency. */
  FilterBank bank(double[] parameters) {
    double[][] analysis = filters(parameters, 1);
    double[][] synthesis = filters(parameters, -1);
    double[][] sortedAnalysis = new double[channels][];
    double[][] sortedSynthesis = new double[channels][];
    for (int parity = 0; parity < 2; parity++) {
      int first = parity;
      Integer[] order =
          IntStream.range(0, channels / 2)
              .mapToObj(i -> 2 * i + first)
              .sorted(Comparator.comparingDouble(k -> -smoothness(analysis[k])))
              .toArray(Integer[]::new);
      for (int i = 0; i < order.length; i++) {
        sortedAnalysis[2 * i + parity] = analysis[order[i]];
        sortedSynthesis[2 * i + parity] = synthesis[order[i]];
      }
    }
    if (Arrays.stream(sortedAnalysis[0]).sum() < 0) {
      negate(sortedAnalysis[0]);
      negate(sortedSynthesis[0]);
    }
    return new FilterBank(sortedAnalysis, sortedSynthesis);
  }

  /** The mean of cos ω under the filter's power spectrum. */
  private static double smoothness(double[] taps) {
    double sum = 0;
    for (int n = 1; n < taps.length; n++) {
      sum += taps[n] * taps[n - 1];
    }
    return sum / DesignCost.dot(taps, taps);
  }

  /** The cost at these parameters; its derivatives go into {@code gradient}. */
  double evaluate(DesignCost cost, double[] parameters, double[] gradient) {
    double[][] analysis = filters(parameters, 1);
    double[][] byAnalysis = new double[channels][channels * stages];
    double[][] synthesis = orthogonal ? analysis : filters(parameters, -1);
    double[][] bySynthesis = orthogonal ? byAnalysis : new double[channels][channels * stages];
    double value = cost.evaluate(analysis, synthesis, byAnalysis, bySynthesis);
    Arrays.fill(gradient, 0);
    unwind(parameters, 1, analysis, byAnalysis, gradient);
    if (!orthogonal) {
      unwind(parameters, -1, synthesis, bySynthesis, gradient);
    }
    return value;
  }

  /** The analysis filters for {@code power} 1; for −1 the synthesis ones, with inverse scales. */
  private double[][] filters(double[] parameters, int power) {
    double[][] taps = new double[channels][channels * stages];
    for (int k = 0; k < channels; k++) {
      double norm = Math.sqrt((k == 0 ? 1.0 : 2.0) / channels);
      for (int n = 0; n < channels; n++) {
        taps[k][n] = norm * StrictMath.cos(Math.PI * k * (n + 0.5) / channels);
      }
    }
    for (int stage = 0; stage < stages; stage++) {
      if (stage > 0) {
        overlap(taps, channels);
      }
      for (int p = 0; p < pairs.length; p++) {
        double[] a = taps[pairs[p][0]];
        double value = parameters[stage * pairs.length + p];
        if (pairs[p][0] == pairs[p][1]) {
          scale(a, StrictMath.exp(power * value));
        } else {
          rotate(a, taps[pairs[p][1]], StrictMath.cos(value), StrictMath.sin(value));
        }
      }
      flip(taps, stage);
    }
    return taps;
  }

  /** Reverse-mode differentiation: undoes each step on the taps, and carries the slopes back. */
  private void unwind(
      double[] parameters, int power, double[][] taps, double[][] slopes, double[] gradient) {
    for (int stage = stages - 1; stage >= 0; stage--) {
      flip(taps, stage);
      flip(slopes, stage);
      for (int p = pairs.length - 1; p >= 0; p--) {
        int i = pairs[p][0];
        int j = pairs[p][1];
        int at = stage * pairs.length + p;
        if (i == j) {
          gradient[at] += power * DesignCost.dot(slopes[i], taps[i]);
          double factor = StrictMath.exp(power * parameters[at]);
          scale(taps[i], 1 / factor);
          scale(slopes[i], factor);
        } else {
          gradient[at] += DesignCost.dot(slopes[j], taps[i]) - DesignCost.dot(slopes[i], taps[j]);
          double cos = StrictMath.cos(parameters[at]);
          double sin = StrictMath.sin(parameters[at]);
          rotate(taps[i], taps[j], cos, -sin);
          rotate(slopes[i], slopes[j], cos, -sin);
        }
      }
      if (stage > 0) {
        overlap(taps, -channels);
        overlap(slopes, -channels);
      }
    }
  }

  /** WΛW. The delay is cyclic, which makes the opposite delay its exact transpose. */
  private void overlap(double[][] taps, int delay) {
    int length = taps[0].length;
    double[] difference = new double[length];
    for (int k = 0; k < channels; k += 2) {
      double[] even = taps[k];
      double[] odd = taps[k + 1];
      for (int n = 0; n < length; n++) {
        difference[(n + delay + length) % length] = even[n] - odd[n];
      }
      for (int n = 0; n < length; n++) {
        double sum = even[n] + odd[n];
        even[n] = (sum + difference[n]) / 2;
        odd[n] = (sum - difference[n]) / 2;
      }
    }
  }

  private void flip(double[][] taps, int stage) {
    for (int i = 0; i < channels / 2; i++) {
      if (flipped[stage][i]) {
        negate(taps[2 * i + 1]);
      }
    }
  }

  private static void negate(double[] taps) {
    scale(taps, -1);
  }

  private static void scale(double[] taps, double factor) {
    for (int n = 0; n < taps.length; n++) {
      taps[n] *= factor;
    }
  }

  private static void rotate(double[] a, double[] b, double cos, double sin) {
    for (int n = 0; n < a.length; n++) {
      double first = a[n];
      a[n] = cos * first - sin * b[n];
      b[n] = sin * first + cos * b[n];
    }
  }
}
