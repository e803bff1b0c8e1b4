package org.quatsig.reconstruct.internal.kriging;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.reconstruct.internal.gaps.CellBox;
import org.quatsig.reconstruct.internal.gaps.Gaps;
import org.quatsig.reconstruct.internal.gaps.RegularGaps;
import org.quatsig.reconstruct.internal.kriging.TraceCandidates.Guesser;

/**
 * Rebuilds whole traces as a blend of {@link TraceCandidates}. {@link TraceTrials} give the weights
 * and the {@link ErrorForecast}.
 */
public final class TraceRebuilder {
  /**
   * From a trial at twice the spacing to the real gaps, the error falls as this power of the doubt:
   * the doubt takes all that aliases for noise. Fitted to 25 field and noisy synthetic records.
   */
  private static final double REFINEMENT = 1.25;

  private final Raster[] data;
  private final boolean[][] live;
  private final CellBox grid;
  private final TraceCandidates candidates;
  private final boolean regular;
  private final double[] weights;
  private final ErrorForecast forecast;

  private TraceRebuilder(Raster[] data, boolean[][] live) {
    this.data = data;
    this.live = live;
    grid = new CellBox(data[0].width, data[0].depth, 1);
    Optional<RegularGaps> pattern = RegularGaps.of(data[0], Gaps.testable(live));
    regular = pattern.isPresent();
    candidates = new TraceCandidates(data, live, regular);
    TraceTrials trials = new TraceTrials(data, live);
    if (regular) {
      Job.part(0, 0.5, () -> trials.hideEverySecond(candidates, pattern.get()));
      weights = trials.cautiousWeights(candidates.count());
    } else {
      Job.part(0, 0.5, () -> trials.hideHoles(candidates));
      weights = trials.weights(candidates.count());
    }
    forecast = trials.forecast(weights);
  }

  /**
   * Fills the dead traces of data of about unit variance, in place.
   *
   * @param alpha the share of a live trace that is kept; the rest is its prediction
   * @return the error energy to expect, or NaN, as {@code [component][trace]}
   */
  public static double[][] fill(Raster[] data, boolean[][] live, double alpha) {
    TraceRebuilder rebuilder = new TraceRebuilder(data, live);
    double[][] errors = new double[data.length][live[0].length];
    Job.part(0.5, 1, () -> rebuilder.rebuild((float) alpha, errors));
    return errors;
  }

  private void rebuild(float alpha, double[][] errors) {
    boolean[] complete = Gaps.inAll(live);
    int[] wanted = IntStream.range(0, grid.cells).filter(t -> alpha < 1 || !complete[t]).toArray();
    Guesser guesser = candidates.predict(live, wanted);
    double[] doubts = new double[data.length * wanted.length];
    forEach(
        wanted,
        (c, i) ->
            doubts[c * wanted.length + i] =
                live[c][wanted[i]]
                    ? 0
                    : ErrorForecast.risk(grid, wanted[i], live[c])
                        * guesser.at(c, i).doubt(weights));
    double meanDoubt = Arrays.stream(doubts).filter(doubt -> doubt > 0).average().orElse(0);
    double easing = regular ? Math.min(1, meanDoubt / forecast.meanDoubt()) : 1;
    // What a closer spacing removes is not noise, and a trial at the wider one takes it for noise.
    double leaning = 1 - Math.pow(easing, REFINEMENT);
    forEach(
        wanted,
        (c, i) -> {
          int trace = wanted[i];
          TraceGuesses guesses = guesser.at(c, i);
          float[] blend = guesses.blend(weights);
          if (!live[c][trace]) {
            double doubt = doubts[c * wanted.length + i] * Math.pow(easing, REFINEMENT - 1);
            errors[c][trace] = forecast.expect(trace, doubt);
            guesses.lean(blend, leaning, errors[c][trace]);
          }
          put(blend, live[c][trace] ? 1 - alpha : 1, data[c], trace);
        });
  }

  @FunctionalInterface
  private interface TraceTask {
    void run(int component, int index);
  }

  private void forEach(int[] wanted, TraceTask task) {
    Parallel.ranges(
        wanted.length,
        data[0].height,
        (from, to) -> {
          for (int c = 0; c < data.length; c++) {
            for (int i = from; i < to; i++) {
              task.run(c, i);
            }
          }
        });
  }

  private static void put(float[] values, float share, Raster target, int trace) {
    int at = target.index(trace % target.width, 0, trace / target.width);
    for (int y = 0; y < values.length; y++, at += target.width) {
      target.data[at] = (1 - share) * target.data[at] + share * values[y];
    }
  }
}
