package org.quatsig.reconstruct.internal.kriging;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.kriging.PredictedTraces;
import org.quatsig.reconstruct.internal.blend.Blend;
import org.quatsig.reconstruct.internal.blend.HoldOut;
import org.quatsig.reconstruct.internal.gaps.Gaps;
import org.quatsig.reconstruct.internal.gaps.Lattice;

/**
 * Rebuilds whole traces as a {@link Blend} of {@link Kriging} in several windows and linear
 * interpolation. Trials on hidden traces give the weights and the {@link ErrorForecast}.
 */
public final class TraceRebuilder {
  /** Trials go on until they have hidden so many traces. */
  private static final int ENOUGH_HIDDEN = 36;

  private static final int MOST_HIDDEN = 200;
  private static final int MOST_TRIALS = 3;

  private final Raster[] data;
  private final boolean[][] live;
  private final boolean[] complete;
  private final Lattice grid;
  private final WindowSizes windows;
  private final List<Case> cases = new ArrayList<>();

  /** One hidden trace of one component. */
  private static final class Case {
    final int trace;
    final boolean[] live;
    final TraceGuesses guesses;
    final float[][] errors;

    Case(int trace, boolean[] live, TraceGuesses guesses, Raster truth) {
      this.trace = trace;
      this.live = live;
      this.guesses = guesses;
      errors = guesses.minus(TraceGuesses.trace(truth, trace));
    }
  }

  private TraceRebuilder(Raster[] data, boolean[][] live) {
    this.data = data;
    this.live = live;
    complete = Gaps.inAll(live);
    grid = new Lattice(data[0].width, data[0].depth, 1);
    windows = WindowSizes.choose(data, live);
  }

  /**
   * Fills the dead traces of data of about unit variance, in place.
   *
   * @param alpha the share of a live trace that is kept; the rest is its prediction
   * @return the error energy to expect, or NaN, as {@code [component][trace]}
   */
  public static double[][] fill(Raster[] data, boolean[][] live, double alpha) {
    TraceRebuilder rebuilder = new TraceRebuilder(data, live);
    List<int[]> trials = rebuilder.planTrials();
    double[][] errors = new double[data.length][live[0].length];
    Job.steps(
        trials.size() + 1,
        step -> {
          if (step < trials.size()) {
            rebuilder.runTrial(trials.get(step));
          } else {
            rebuilder.rebuild((float) alpha, errors);
          }
        });
    return errors;
  }

  private List<int[]> planTrials() {
    HoldOut holdOut = new HoldOut(grid, Gaps.testable(live), complete);
    int most = Math.min(MOST_HIDDEN, ENOUGH_HIDDEN + grid.cells - Gaps.count(complete));
    List<int[]> trials = new ArrayList<>();
    for (int count = 0; count < ENOUGH_HIDDEN && trials.size() < MOST_TRIALS; ) {
      int[] hidden = holdOut.next(most);
      if (hidden.length == 0) {
        break;
      }
      trials.add(hidden);
      count += hidden.length;
    }
    return trials;
  }

  private void runTrial(int[] hidden) {
    boolean[][] rest = HoldOut.without(live, hidden);
    PredictedTraces[] candidates = predict(rest, hidden);
    for (int c = 0; c < data.length; c++) {
      boolean gapped = Gaps.count(live[c]) < grid.cells;
      for (int i = 0; gapped && i < hidden.length; i++) {
        if (live[c][hidden[i]] && !rest[c][hidden[i]]) {
          cases.add(new Case(hidden[i], rest[c], new TraceGuesses(candidates, c, i), data[c]));
        }
      }
    }
  }

  private PredictedTraces[] predict(boolean[][] known, int[] wanted) {
    PredictedTraces[] candidates = new PredictedTraces[windows.size() + 1];
    Job.steps(windows.size(), w -> candidates[w] = windows.predict(w, data, known, wanted));
    candidates[windows.size()] = LinearInterpolation.predict(data, known, wanted);
    return candidates;
  }

  private void rebuild(float alpha, double[][] errors) {
    Blend blend = new Blend(windows.size() + 1);
    cases.forEach(hidden -> blend.add(hidden.errors, 0, data[0].height));
    double[] weights = blend.weights();
    ErrorForecast forecast = calibrate(weights);
    int[] wanted = IntStream.range(0, grid.cells).filter(t -> alpha < 1 || !complete[t]).toArray();
    PredictedTraces[] candidates = predict(live, wanted);
    Parallel.ranges(
        wanted.length,
        data[0].height,
        (from, to) -> {
          for (int c = 0; c < data.length; c++) {
            for (int i = from; i < to; i++) {
              boolean dead = !live[c][wanted[i]];
              TraceGuesses guesses = new TraceGuesses(candidates, c, i);
              put(guesses.blend(weights), dead ? 1 : 1 - alpha, data[c], wanted[i]);
              if (dead) {
                errors[c][wanted[i]] = forecast.expect(wanted[i], live[c], guesses.doubt(weights));
              }
            }
          }
        });
  }

  private ErrorForecast calibrate(double[] weights) {
    List<ErrorForecast.Sample> samples = new ArrayList<>();
    for (Case hidden : cases) {
      float[] error = Blend.mix(hidden.errors, weights);
      double doubt = hidden.guesses.doubt(weights);
      samples.add(
          new ErrorForecast.Sample(
              grid, hidden.trace, hidden.live, doubt, Vectors.dot(error, error)));
    }
    return new ErrorForecast(grid, samples);
  }

  private static void put(float[] values, float share, Raster target, int trace) {
    int at = target.index(trace % target.width, 0, trace / target.width);
    for (int y = 0; y < values.length; y++, at += target.width) {
      target.data[at] = (1 - share) * target.data[at] + share * values[y];
    }
  }
}
