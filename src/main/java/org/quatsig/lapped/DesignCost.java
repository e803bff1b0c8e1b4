package org.quatsig.lapped;

import java.util.function.IntToDoubleFunction;

/**
 * The weighted sum of Duval and Chaux's five costs (their equations 3.15 to 3.19), with its
 * derivatives by the taps.
 *
 * <p>Every cost is made of quadratic forms hᵀRh with a Toeplitz matrix R. All but the coding gain
 * are divided by hᵀh, so that a biorthogonal bank gains nothing by scaling its filters.
 */
final class DesignCost {
  /** The costs, each with its place among the weights. */
  enum Term {
    CODING_GAIN(0),
    ANALYSIS_STOP_BAND(1),
    SYNTHESIS_STOP_BAND(2),
    DC_LEAKAGE(3),
    MIRROR_FREQUENCIES(4);

    private final int index;

    Term(int index) {
      this.index = index;
    }

    int index() {
      return index;
    }
  }

  /**
   * The width of the transition on each side of a pass band, in channels. Pressing on the far side
   * lobes gives smooth filters, which denoise well; a narrow transition only makes them ring.
   */
  private static final double TRANSITION = 2;

  private final int channels;
  private final int length;
  private final double gainWeight;
  private final double[] signal;
  private final double[][] analysisPenalty;
  private final double[][] synthesisPenalty;

  DesignCost(int channels, int length, double rho, double[] weights) {
    this.channels = channels;
    this.length = length;
    gainWeight = weights[Term.CODING_GAIN.index] * 10 / StrictMath.log(10) / channels;
    signal = toeplitz(lag -> StrictMath.pow(rho, lag));
    analysisPenalty = new double[channels][];
    synthesisPenalty = new double[channels][];
    for (int channel = 0; channel < channels; channel++) {
      int k = channel;
      analysisPenalty[k] =
          toeplitz(
              lag ->
                  weights[Term.ANALYSIS_STOP_BAND.index] * stopBand(k, lag)
                      + (k == 0
                          ? weights[Term.MIRROR_FREQUENCIES.index] * mirrors(lag)
                          : weights[Term.DC_LEAKAGE.index] / channels));
      synthesisPenalty[k] =
          toeplitz(lag -> weights[Term.SYNTHESIS_STOP_BAND.index] * stopBand(k, lag));
    }
  }

  /** (1/πM) ∫ cos(ω·lag) dω over the stop band of a channel. */
  private double stopBand(int channel, int lag) {
    double transition = Math.min(TRANSITION, channels / 4.0);
    double low = Math.PI * Math.max(0, (channel - transition) / channels);
    double high = Math.PI * Math.min(1, (channel + 1 + transition) / channels);
    double integral =
        lag == 0
            ? Math.PI - (high - low)
            : (StrictMath.sin(low * lag) - StrictMath.sin(high * lag)) / lag;
    return integral / (Math.PI * channels);
  }

  /** (1/M) Σ cos(ω·lag) over ω = 2πm/M, m = 1 … M/2. */
  private double mirrors(int lag) {
    double sum = 0;
    for (int m = 1; m <= channels / 2; m++) {
      sum += StrictMath.cos(2 * Math.PI * m * lag / channels);
    }
    return sum / channels;
  }

  /** The diagonals of a symmetric matrix, from lag 1 − L to L − 1. */
  private double[] toeplitz(IntToDoubleFunction byLag) {
    double[] diagonals = new double[2 * length - 1];
    for (int lag = 0; lag < length; lag++) {
      diagonals[length - 1 + lag] = byLag.applyAsDouble(lag);
      diagonals[length - 1 - lag] = diagonals[length - 1 + lag];
    }
    return diagonals;
  }

  /** The cost; adds its derivatives by the taps to the last two arguments. */
  double evaluate(
      double[][] analysis, double[][] synthesis, double[][] byAnalysis, double[][] bySynthesis) {
    double cost = 0;
    double[] product = new double[length];
    for (int k = 0; k < channels; k++) {
      double variance = form(signal, analysis[k], k, product);
      double energy = dot(synthesis[k], synthesis[k]);
      cost += gainWeight * StrictMath.log(variance * energy);
      for (int n = 0; n < length; n++) {
        byAnalysis[k][n] += 2 * gainWeight * product[n] / variance;
        bySynthesis[k][n] += 2 * gainWeight * synthesis[k][n] / energy;
      }
      cost += quotient(analysisPenalty[k], analysis[k], k, byAnalysis[k], product);
      cost += quotient(synthesisPenalty[k], synthesis[k], k, bySynthesis[k], product);
    }
    return cost;
  }

  /** hᵀRh / hᵀh; adds its derivatives to {@code slopes}. */
  private double quotient(
      double[] matrix, double[] taps, int channel, double[] slopes, double[] product) {
    double energy = dot(taps, taps);
    double value = form(matrix, taps, channel, product) / energy;
    for (int n = 0; n < length; n++) {
      slopes[n] += 2 * (product[n] - value * taps[n]) / energy;
    }
    return value;
  }

  /** hᵀRh; leaves Rh, which has the filter's symmetry, in {@code product}. */
  private double form(double[] matrix, double[] taps, int channel, double[] product) {
    for (int n = 0; n < length / 2; n++) {
      double sum = 0;
      for (int m = 0; m < length; m++) {
        sum += matrix[length - 1 - n + m] * taps[m];
      }
      product[n] = sum;
      product[length - 1 - n] = channel % 2 == 0 ? sum : -sum;
    }
    return dot(taps, product);
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
