package org.quatsig.reconstruct.internal.kriging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Vectors;
import org.quatsig.reconstruct.internal.blend.Blend;
import org.quatsig.reconstruct.internal.blend.HoldOut;
import org.quatsig.reconstruct.internal.gaps.CellBox;
import org.quatsig.reconstruct.internal.gaps.Gaps;
import org.quatsig.reconstruct.internal.gaps.RegularGaps;
import org.quatsig.reconstruct.internal.kriging.TraceCandidates.Guesser;

/** Hides live traces in the pattern of the real gaps, and learns from how they come back. */
final class TraceTrials {
  /** Trials go on until they have hidden so many traces, in so many places. */
  private static final int ENOUGH_TRACES = 24;

  private static final int ENOUGH_PLACES = 12;
  private static final int MOST_HIDDEN = 200;
  private static final int MOST_TRIALS = 3;

  private final Raster[] data;
  private final boolean[][] live;
  private final CellBox grid;
  private final List<Outcome> outcomes = new ArrayList<>();

  /** One hidden trace of one component. */
  private static final class Outcome {
    final int trace;
    final double risk;
    final double energy;
    final TraceGuesses guesses;
    final float[][] errors;

    Outcome(int trace, double risk, TraceGuesses guesses, Raster truth) {
      this.trace = trace;
      this.risk = risk;
      this.guesses = guesses;
      float[] samples = TraceGuesses.trace(truth, trace);
      energy = Vectors.dot(samples, samples);
      errors = guesses.minus(samples);
    }
  }

  TraceTrials(Raster[] data, boolean[][] live) {
    this.data = data;
    this.live = live;
    grid = new CellBox(data[0].width, data[0].depth, 1);
  }

  /** Hides copies of the real holes among the live traces. */
  void hideHoles(TraceCandidates candidates) {
    boolean[] complete = Gaps.inAll(live);
    HoldOut holdOut = new HoldOut(grid, Gaps.testable(live), complete);
    int most = Math.min(MOST_HIDDEN, ENOUGH_TRACES + grid.cells - Gaps.count(complete));
    List<int[]> trials = new ArrayList<>();
    int traces = 0;
    while ((traces < ENOUGH_TRACES || holdOut.placed() < ENOUGH_PLACES)
        && trials.size() < MOST_TRIALS) {
      int[] hidden = holdOut.next(most);
      if (hidden.length == 0) {
        break;
      }
      trials.add(hidden);
      traces += hidden.length;
    }
    Job.steps(
        trials.size(),
        i -> run(candidates, grid, HoldOut.without(live, trials.get(i)), trials.get(i), t -> t));
  }

  /**
   * Regular gaps leave no room for copies of themselves. So this closes them, and hides every
   * second trace that remains: the same task at twice the spacing.
   */
  void hideEverySecond(TraceCandidates candidates, RegularGaps gaps) {
    Raster[] closed = Arrays.stream(data).map(gaps::closed).toArray(Raster[]::new);
    int[] hidden = gaps.everySecond();
    boolean[][] rest =
        HoldOut.without(Arrays.stream(live).map(gaps::closed).toArray(boolean[][]::new), hidden);
    CellBox coarse = new CellBox(closed[0].width, closed[0].depth, 1);
    for (int c = 0; c < live.length; c++) {
      if (Gaps.count(live[c]) == grid.cells) {
        Arrays.fill(rest[c], true);
      }
    }
    run(candidates.resampled(closed, rest), coarse, rest, hidden, gaps::trace);
  }

  private void run(
      TraceCandidates candidates,
      CellBox on,
      boolean[][] rest,
      int[] hidden,
      IntUnaryOperator inData) {
    Guesser guesser = candidates.predict(rest, hidden);
    for (int c = 0; c < data.length; c++) {
      boolean gapped = Gaps.count(live[c]) < grid.cells;
      for (int i = 0; gapped && i < hidden.length; i++) {
        int trace = inData.applyAsInt(hidden[i]);
        if (live[c][trace] && !rest[c][hidden[i]]) {
          double risk = ErrorForecast.risk(on, hidden[i], rest[c]);
          outcomes.add(new Outcome(trace, risk, guesser.at(c, i), data[c]));
        }
      }
    }
  }

  /** The blend of so many candidates that did best. */
  double[] weights(int candidates) {
    Blend blend = new Blend(candidates);
    outcomes.forEach(outcome -> blend.add(outcome.errors, 0, data[0].height));
    return blend.weights();
  }

  /**
   * The same after {@link #hideEverySecond}. Steep events may be beyond every candidate at twice
   * the spacing, and yet within reach at the real one. As far as the trial failed, its choice gives
   * way to the first candidate, whose long and narrow window is the surest against aliasing.
   */
  double[] cautiousWeights(int candidates) {
    double[] weights = weights(candidates);
    double errors = 0;
    double energy = 1e-30;
    for (Outcome outcome : outcomes) {
      float[] error = Blend.mix(outcome.errors, weights);
      errors += Vectors.dot(error, error);
      energy += outcome.energy;
    }
    double failure = Math.pow(Math.min(1, errors / energy), 2);
    Arrays.setAll(weights, k -> (1 - failure) * weights[k] + (k == 0 ? failure : 0));
    return weights;
  }

  /** How this blend's errors compared with its doubts. */
  ErrorForecast forecast(double[] weights) {
    List<ErrorForecast.Sample> samples = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      float[] error = Blend.mix(outcome.errors, weights);
      double doubt = outcome.risk * outcome.guesses.doubt(weights);
      samples.add(new ErrorForecast.Sample(outcome.trace, doubt, Vectors.dot(error, error)));
    }
    return new ErrorForecast(grid, samples);
  }
}
