package org.quatsig.reconstruct;

import java.util.ArrayList;
import java.util.List;

/**
 * Turns the {@linkplain Guesses#doubt doubt} about a dead trace into the error to expect of it, by
 * the ratio of error to doubt on the hidden traces, those nearby above all.
 */
final class Forecast {
  /** The distance, in traces, over which a hidden trace's extra say falls by e. */
  private static final double NEARBY = 8;

  private static final double SAY_FROM_AFAR = 0.1;

  /** Beyond the last live trace, amplitudes and dips go on changing unseen. */
  private static final double EXTRAPOLATION = 2.5;

  private final Grid grid;
  private final List<Sample> samples = new ArrayList<>();

  private static final class Sample {
    final int trace;
    final double error;
    final double doubt;

    /** Both are divided by √doubt, so that a few loud traces do not decide alone. */
    Sample(int trace, double error, double doubt) {
      this.trace = trace;
      this.error = error / Math.sqrt(doubt);
      this.doubt = Math.sqrt(doubt);
    }
  }

  /** For traces on the first two axes of this grid. */
  Forecast(Grid grid) {
    this.grid = grid;
  }

  /** Notes the error energy that a hidden trace had when it was predicted from the live ones. */
  void learn(int trace, boolean[] live, double doubt, double error) {
    samples.add(new Sample(trace, error, doubt * risk(trace, live)));
  }

  /** The error energy to expect; NaN if nothing was learnt. */
  double expect(int trace, boolean[] live, double doubt) {
    double errors = 0;
    double doubts = 0;
    for (Sample sample : samples) {
      int distance =
          Math.abs(grid.position(trace, 0) - grid.position(sample.trace, 0))
              + Math.abs(grid.position(trace, 1) - grid.position(sample.trace, 1));
      double say = SAY_FROM_AFAR + Math.exp(-distance / NEARBY);
      errors += say * sample.error;
      doubts += say * sample.doubt;
    }
    return doubt * risk(trace, live) * errors / doubts;
  }

  private double risk(int trace, boolean[] live) {
    boolean between =
        (sees(trace, 0, live) && sees(trace, 1, live))
            || (sees(trace, 2, live) && sees(trace, 3, live));
    return between ? 1 : EXTRAPOLATION;
  }

  private boolean sees(int trace, int side, boolean[] live) {
    int other = grid.neighbour(trace, side);
    while (other >= 0 && !live[other]) {
      other = grid.neighbour(other, side);
    }
    return other >= 0;
  }
}
