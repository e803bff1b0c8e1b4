package org.quatsig.lapped;

import java.util.Arrays;
import org.quatsig.core.Refusal;

/**
 * M analysis filters hₖ and M synthesis filters fₖ of length L = KM, with linear phase and perfect
 * reconstruction:
 *
 * <pre>cₖ[b] = Σₙ hₖ[n] x[bM + n − (L − M)/2],   x[bM + n − (L − M)/2] = Σ cₖ[b] fₖ[n]</pre>
 *
 * <p>Channels rise in frequency; even ones are symmetric and odd ones antisymmetric. Analysis
 * filters have unit norm, so white noise has its own variance in every channel. Immutable.
 */
public final class FilterBank {
  static final int MOST_CHANNELS = 32;
  static final int LONGEST = 256;
  private static final double TOLERANCE = 1e-6;

  final double[][] analysis;
  final double[][] synthesis;

  /** Takes over the arrays, and moves each analysis filter's norm into its synthesis filter. */
  FilterBank(double[][] analysis, double[][] synthesis) {
    this.analysis = analysis;
    this.synthesis = synthesis;
    for (int k = 0; k < analysis.length; k++) {
      double norm = Math.sqrt(DesignCost.dot(analysis[k], analysis[k]));
      for (int n = 0; n < analysis[k].length && Math.abs(norm - 1) > 1e-12; n++) {
        analysis[k][n] /= norm;
        synthesis[k][n] *= norm;
      }
    }
  }

  /** Refuses sizes that the lattice cannot have. */
  static void requireSize(int channels, int length) {
    Refusal.unless(
        channels >= 2 && channels <= MOST_CHANNELS && channels % 2 == 0,
        "channels must be an even number from 2 to %d, not %d.",
        MOST_CHANNELS,
        channels);
    Refusal.unless(
        length >= channels && length <= LONGEST && length % channels == 0,
        "length must be a multiple of the %d channels, up to %d, not %d.",
        channels,
        LONGEST,
        length);
  }

  /** M, which is also the size of a block. */
  public int channels() {
    return analysis.length;
  }

  /** L, the number of taps of each filter. */
  public int length() {
    return analysis[0].length;
  }

  /** A copy of hₖ. */
  public double[] analysis(int channel) {
    return analysis[channel].clone();
  }

  /** A copy of the basis function fₖ. */
  public double[] synthesis(int channel) {
    return synthesis[channel].clone();
  }

  /** Whether the synthesis filters are the analysis filters. */
  public boolean isOrthogonal() {
    return Arrays.stream(synthesis).allMatch(f -> Math.abs(DesignCost.dot(f, f) - 1) < TOLERANCE);
  }

  /** −(10/M) Σ log₁₀(σₖ² ‖fₖ‖²) in dB, for an AR(1) signal of variance 1 and correlation ρ. */
  public double codingGain(double rho) {
    return -cost(DesignCost.Term.CODING_GAIN, rho);
  }

  /** The mean share of an analysis filter's energy that lies in its stop band, in dB. */
  public double stopBandLevel() {
    return decibels(cost(DesignCost.Term.ANALYSIS_STOP_BAND, 0));
  }

  /** The share of a constant's energy that leaves the low-pass channel, in dB. */
  public double dcLeakage() {
    return decibels(cost(DesignCost.Term.DC_LEAKAGE, 0));
  }

  /** The low-pass filter's power at the frequencies m/M, over its ideal power at 0, in dB. */
  public double mirrorLevel() {
    return decibels(cost(DesignCost.Term.MIRROR_FREQUENCIES, 0));
  }

  private double cost(DesignCost.Term term, double rho) {
    double[] weights = new double[DesignCost.Term.values().length];
    weights[term.index()] = 1;
    double[][] unused = new double[channels()][length()];
    return new DesignCost(channels(), length(), rho, weights)
        .evaluate(analysis, synthesis, unused, unused);
  }

  private static double decibels(double power) {
    return 10 * Math.log10(Math.max(power, 1e-30));
  }

  /** Whether the filters have linear phase and Σₙ hₖ[n] fₗ[n + bM] = δ(k − l) δ(b). */
  boolean isValid() {
    int length = length();
    for (int k = 0; k < channels(); k++) {
      double sign = k % 2 == 0 ? 1 : -1;
      for (int n = 0; n < length; n++) {
        if (!isNear(analysis[k][n], sign * analysis[k][length - 1 - n])
            || !isNear(synthesis[k][n], sign * synthesis[k][length - 1 - n])) {
          return false;
        }
      }
      for (int l = 0; l < channels(); l++) {
        for (int shift = 0; shift < length; shift += channels()) {
          double sum = 0;
          for (int n = shift; n < length; n++) {
            sum += analysis[k][n - shift] * synthesis[l][n];
          }
          if (!isNear(sum, k == l && shift == 0 ? 1 : 0)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private static boolean isNear(double a, double b) {
    return Math.abs(a - b) < TOLERANCE;
  }
}
