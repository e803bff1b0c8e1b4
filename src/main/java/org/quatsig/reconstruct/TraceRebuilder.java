package org.quatsig.reconstruct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Vectors;

/**
 * Rebuilds whole traces as a blend of linear interpolation and {@link Kriging} in several windows.
 * Trials on hidden traces give the weights, and calibrate the error that kriging expects.
 */
final class TraceRebuilder {
  /** Trials go on until they have hidden so many traces. */
  private static final int ENOUGH_HIDDEN = 24;

  private static final int MOST_HIDDEN = 400;
  private static final int MOST_TRIALS = 3;

  private final Raster[] data;
  private final boolean[][] live;
  private final List<Window> windows;
  private final List<Case> cases = new ArrayList<>();

  /** One hidden trace of one component. */
  private static final class Case {
    final float[][] errors;
    final double variance;

    Case(float[][] errors, double variance) {
      this.errors = errors;
      this.variance = variance;
    }
  }

  private TraceRebuilder(Raster[] data, boolean[][] live) {
    this.data = data;
    this.live = live;
    windows = Windows.choose(data, live);
  }

  /**
   * Fills the dead traces of data of about unit variance, in place.
   *
   * @param alpha the share of a live trace that is kept; the rest is its prediction
   * @return the error energy expected in each component's dead traces, or NaN
   */
  static double[] fill(Raster[] data, boolean[][] live, double alpha) {
    TraceRebuilder rebuilder = new TraceRebuilder(data, live);
    double[] errors = new double[data.length];
    Job.part(0, 0.6, rebuilder::runTrials);
    Job.part(0.6, 1, () -> rebuilder.rebuild((float) alpha, errors));
    return errors;
  }

  private void runTrials() {
    Grid grid = new Grid(data[0].width, data[0].depth, 1);
    HoldOut holdOut = new HoldOut(grid, Gaps.testable(live), Gaps.inAll(live));
    List<int[]> trials = new ArrayList<>();
    for (int count = 0; count < ENOUGH_HIDDEN && trials.size() < MOST_TRIALS; ) {
      int[] hidden =
          holdOut.next(
              Math.min(MOST_HIDDEN, ENOUGH_HIDDEN + grid.cells - Gaps.count(Gaps.inAll(live))));
      if (hidden.length == 0) {
        break;
      }
      trials.add(hidden);
      count += hidden.length;
    }
    Job.steps(trials.size(), trial -> runTrial(trials.get(trial)));
  }

  private void runTrial(int[] hidden) {
    boolean[][] rest = HoldOut.without(live, hidden);
    Estimate[] candidates = predict(rest, hidden);
    for (int c = 0; c < data.length; c++) {
      boolean gapped = Gaps.count(live[c]) < live[c].length;
      for (int i = 0; gapped && i < hidden.length; i++) {
        if (live[c][hidden[i]] && !rest[c][hidden[i]]) {
          float[] truth = trace(data[c], hidden[i]);
          float[][] errors = guesses(candidates, c, i);
          for (float[] error : errors) {
            Vectors.addScaled(error, -1, truth, truth.length);
          }
          cases.add(new Case(errors, variance(candidates, c, i)));
        }
      }
    }
  }

  private Estimate[] predict(boolean[][] known, int[] wanted) {
    Estimate[] candidates = new Estimate[windows.size() + 1];
    Job.steps(
        windows.size(), w -> candidates[w] = Kriging.predict(data, known, wanted, windows.get(w)));
    candidates[windows.size()] = LinearInterpolation.predict(data, known, wanted);
    return candidates;
  }

  /** Each candidate's guess at a trace. One that cannot reach it borrows that of the next. */
  private static float[][] guesses(Estimate[] candidates, int c, int column) {
    float[][] guesses = new float[candidates.length][];
    for (int k = candidates.length - 1; k >= 0; k--) {
      guesses[k] =
          candidates[k].reached[c][column]
              ? trace(candidates[k].traces[c], column)
              : guesses[k + 1].clone();
    }
    return guesses;
  }

  /** The geometric mean of the kriging variances of a trace, or NaN if none reaches it. */
  private static double variance(Estimate[] candidates, int c, int column) {
    return Math.exp(
        Arrays.stream(candidates, 0, candidates.length - 1)
            .filter(candidate -> candidate.reached[c][column])
            .mapToDouble(candidate -> Math.log(candidate.variance[c][column] + 1e-30))
            .average()
            .orElse(Double.NaN));
  }

  private void rebuild(float alpha, double[] errors) {
    Blend blend = new Blend(windows.size() + 1);
    cases.forEach(hidden -> blend.add(hidden.errors, 0, data[0].height));
    double[] weights = blend.weights();
    double calibration = calibration(weights);
    boolean[] complete = Gaps.inAll(live);
    int[] wanted =
        IntStream.range(0, complete.length).filter(t -> alpha < 1 || !complete[t]).toArray();
    Estimate[] candidates = predict(live, wanted);
    for (int c = 0; c < data.length; c++) {
      for (int i = 0; i < wanted.length; i++) {
        boolean dead = !live[c][wanted[i]];
        float[] guess = Blend.mix(guesses(candidates, c, i), weights);
        put(guess, dead ? 1 : 1 - alpha, data[c], wanted[i]);
        if (dead) {
          // A trace beyond the reach of kriging is a mere guess, with an error as large as itself.
          double expected = calibration * variance(candidates, c, i);
          boolean guessed = Double.isNaN(expected) && !Double.isNaN(calibration);
          errors[c] += guessed ? 2 * Vectors.dot(guess, guess) : expected;
        }
      }
      Job.checkCancelled();
    }
  }

  /** How many times the blend's error on the hidden traces was its kriging variance. */
  private double calibration(double[] weights) {
    double found = 0;
    double expected = 0;
    for (Case hidden : cases) {
      if (hidden.variance > 0) {
        float[] error = Blend.mix(hidden.errors, weights);
        double weight = Math.pow(hidden.variance, -0.5);
        found += weight * Vectors.dot(error, error);
        expected += weight * hidden.variance;
      }
    }
    return found / expected;
  }

  private static float[] trace(Raster source, int trace) {
    float[] values = new float[source.height];
    int top = source.index(trace % source.width, 0, trace / source.width);
    for (int y = 0; y < values.length; y++) {
      values[y] = source.data[top + y * source.width];
    }
    return values;
  }

  private static void put(float[] values, float share, Raster target, int trace) {
    int at = target.index(trace % target.width, 0, trace / target.width);
    for (int y = 0; y < values.length; y++, at += target.width) {
      target.data[at] = (1 - share) * target.data[at] + share * values[y];
    }
  }
}
