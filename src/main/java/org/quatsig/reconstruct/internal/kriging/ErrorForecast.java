package org.quatsig.reconstruct.internal.kriging;

import java.util.List;
import org.quatsig.reconstruct.internal.gaps.CellBox;

/**
 * Turns the {@linkplain TraceGuesses#doubt doubt} about a dead trace into the error to expect of
 * it, by the ratio of error to doubt on the hidden traces, those nearby above all.
 */
final class ErrorForecast {
  /** The distance, in traces, over which a hidden trace's extra say falls by e. */
  private static final double NEARBY = 4;

  private static final double SAY_FROM_AFAR = 0.3;

  /** A hidden trace that is this much worse than the median was itself at fault. */
  private static final double OUTLIER = 8;

  /** Beyond the last live trace, amplitudes and dips go on changing unseen. */
  private static final double EXTRAPOLATION = 2.5;

  private final CellBox grid;
  private final List<Sample> samples;
  private final double highest;

  /** The outcome of a trial for one hidden trace of one component. */
  static final class Sample {
    private final int trace;
    private final double ratio;
    private final double doubt;
    private final double weight;

    /** The error energy of a trace that was predicted with this doubt, times its risk. */
    Sample(int trace, double doubt, double error) {
      this.trace = trace;
      this.doubt = doubt;
      ratio = error / doubt;
      weight = Math.sqrt(doubt); // less than its share, so that loud traces do not decide alone
    }
  }

  /** For traces on the first two axes of this grid. */
  ErrorForecast(CellBox grid, List<Sample> samples) {
    this.grid = grid;
    this.samples = samples;
    double[] ratios = samples.stream().mapToDouble(sample -> sample.ratio).sorted().toArray();
    highest = ratios.length == 0 ? 0 : OUTLIER * ratios[ratios.length / 2];
  }

  /** The error energy to expect of a doubt times its risk; NaN if nothing was learnt. */
  double expect(int trace, double doubt) {
    double ratios = 0;
    double says = 0;
    for (Sample sample : samples) {
      int distance =
          Math.abs(grid.position(trace, 0) - grid.position(sample.trace, 0))
              + Math.abs(grid.position(trace, 1) - grid.position(sample.trace, 1));
      double say = sample.weight * (SAY_FROM_AFAR + Math.exp(-distance / NEARBY));
      ratios += say * Math.min(highest, sample.ratio);
      says += say;
    }
    return doubt * ratios / says;
  }

  /** The mean doubt about the hidden traces; NaN if there were none. */
  double meanDoubt() {
    return samples.stream().mapToDouble(sample -> sample.doubt).average().orElse(Double.NaN);
  }

  /** The factor on the doubt about a trace that is predicted from these live ones. */
  static double risk(CellBox grid, int trace, boolean[] live) {
    boolean between =
        (sees(grid, trace, 0, live) && sees(grid, trace, 1, live))
            || (sees(grid, trace, 2, live) && sees(grid, trace, 3, live));
    return between ? 1 : EXTRAPOLATION;
  }

  private static boolean sees(CellBox grid, int trace, int side, boolean[] live) {
    int other = grid.neighbour(trace, side);
    while (other >= 0 && !live[other]) {
      other = grid.neighbour(other, side);
    }
    return other >= 0;
  }
}
