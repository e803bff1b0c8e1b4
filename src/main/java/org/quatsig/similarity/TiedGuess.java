package org.quatsig.similarity;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.dsp.internal.delays.TraceWarp;
import org.quatsig.dsp.internal.rasters.CellGrid;
import org.quatsig.similarity.RegistrationSettings.Mode;

/**
 * w(t) = k·t, bent to pass through any tie points.
 *
 * <p>The bend is kriged with the covariance (t₀ + min(t, t′))·exp(−distance/range). Like a travel
 * time it accumulates with depth, so it runs straight between the ties of a well, and carries them
 * sideways along the layers.
 */
final class TiedGuess implements FirstGuess {
  /** The middle of the range that is searched when no Vp/Vs is given. */
  private static final double CENTRAL_VPVS = 2.35;

  private static final int MOST_TIES = 1000;

  /** The range of the covariance, in widths of the survey. */
  private static final double RANGE = 3;

  /** The variance of a tie as a share of the covariance, so that ties may coincide. */
  private static final double NUGGET = 1e-6;

  private final double slope;
  private final double start;
  private final List<TiePoint> ties;
  private final double range;
  private final double sliceSpacing;
  private final double staticShare;
  private final double[] weights;

  TiedGuess(RegistrationSettings settings, Hyperstack reference, Hyperstack moving) {
    ties = settings.tiePoints;
    check(reference, moving);
    sliceSpacing = settings.volume ? 1 : 0;
    range = RANGE * Math.max(reference.width, sliceSpacing * reference.slices);
    // A time-lapse shift may start anywhere; a converted wave's starts near zero.
    staticShare = (settings.mode == Mode.EQUAL ? 1 : 0.02) * reference.height;
    double zeroRow = settings.zeroRow();
    double movingZeroRow = -settings.movingStart / settings.movingInterval;
    double stretch = settings.mode.stretch(settings.vpvs > 0 ? settings.vpvs : CENTRAL_VPVS);
    double given = stretch * settings.referenceInterval / settings.movingInterval;
    double fitted = slopeThrough(zeroRow, movingZeroRow);
    slope = settings.mode != Mode.EQUAL && fitted > 0 ? fitted : given;
    double line = movingZeroRow - slope * zeroRow;
    double meanMiss = ties.stream().mapToDouble(tie -> miss(tie, line)).average().orElse(0);
    start = line + (settings.mode == Mode.EQUAL ? meanMiss : 0);
    weights = ties.isEmpty() ? new double[0] : krige();
    Refusal.unless(
        start <= moving.height && start + slope * reference.height >= 0,
        "The first guess puts %s at rows %.0f to %.0f of %s, which has %d. Check the mode, and"
            + " both time axes in Image > Properties.",
        reference.name(),
        start,
        start + slope * (reference.height - 1),
        moving.name(),
        moving.height);
  }

  private void check(Hyperstack reference, Hyperstack moving) {
    Refusal.unless(
        ties.size() <= MOST_TIES,
        "There are %d tie points. Thin them out to at most %d.",
        ties.size(),
        MOST_TIES);
    for (int i = 0; i < ties.size(); i++) {
      TiePoint tie = ties.get(i);
      Refusal.unless(
          TraceWarp.isInside(tie.trace, reference.width)
              && TraceWarp.isInside(tie.slice, reference.slices)
              && TraceWarp.isInside(tie.referenceRow, reference.height)
              && TraceWarp.isInside(tie.movingRow, moving.height),
          "Tie point %d lies outside the images: column %s, slice %s, row %s of %s and row %s of"
              + " %s. Check its units.",
          i + 1,
          Text.number(tie.trace, 6),
          Text.number(tie.slice + 1, 6),
          Text.number(tie.referenceRow, 6),
          reference.name(),
          Text.number(tie.movingRow, 6),
          moving.name());
      for (int j = 0; j < i; j++) {
        TiePoint other = ties.get(j);
        Refusal.unless(
            Math.hypot(tie.trace - other.trace, tie.slice - other.slice) > 1
                || (tie.referenceRow - other.referenceRow) * (tie.movingRow - other.movingRow) >= 0,
            "Tie points %d and %d cross. Pick the events in the same order on both images.",
            j + 1,
            i + 1);
      }
    }
  }

  /** The least-squares slope of a line through time zero; NaN without ties. */
  private double slopeThrough(double row, double movingRow) {
    return ties.stream().mapToDouble(t -> (t.referenceRow - row) * (t.movingRow - movingRow)).sum()
        / ties.stream().mapToDouble(t -> Math.pow(t.referenceRow - row, 2)).sum();
  }

  private double miss(TiePoint tie, double lineStart) {
    return tie.movingRow - lineStart - slope * tie.referenceRow;
  }

  private double[] krige() {
    double[][] covariance = new double[ties.size()][ties.size()];
    for (int i = 0; i < covariance.length; i++) {
      Job.checkCancelled();
      TiePoint tie = ties.get(i);
      Arrays.setAll(
          covariance[i],
          j -> across(ties.get(j), tie.trace, tie.slice) * down(ties.get(j), tie.referenceRow));
      covariance[i][i] *= 1 + NUGGET;
    }
    return new LUDecomposition(MatrixUtils.createRealMatrix(covariance))
        .getSolver()
        .solve(new ArrayRealVector(ties.stream().mapToDouble(t -> miss(t, start)).toArray()))
        .toArray();
  }

  private double across(TiePoint tie, double trace, double slice) {
    return Math.exp(-Math.hypot(trace - tie.trace, sliceSpacing * (slice - tie.slice)) / range);
  }

  private double down(TiePoint tie, double row) {
    return 1 + staticShare + Math.min(row, tie.referenceRow);
  }

  @Override
  public double slope() {
    return slope;
  }

  /** Beyond the outermost ties the guess stays as it is there. */
  @Override
  public TimeWarp on(CellGrid cells) {
    Raster bend = cells.blank();
    DoubleSummaryStatistics traces = ties.stream().mapToDouble(t -> t.trace).summaryStatistics();
    DoubleSummaryStatistics slices = ties.stream().mapToDouble(t -> t.slice).summaryStatistics();
    Parallel.forEach(
        ties.isEmpty() ? 0 : bend.width * bend.depth,
        column -> {
          int x = column % bend.width;
          int z = column / bend.width;
          double trace = within(traces, cells.centre(0, x));
          double slice = within(slices, cells.centre(2, z));
          double[] sums = new double[bend.height];
          for (int i = 0; i < weights.length; i++) {
            double weight = weights[i] * across(ties.get(i), trace, slice);
            for (int y = 0; y < sums.length; y++) {
              sums[y] += weight * down(ties.get(i), cells.centre(1, y));
            }
          }
          for (int y = 0; y < sums.length; y++) {
            bend.data[bend.index(x, y, z)] = (float) sums[y];
          }
        });
    return new TimeWarp(cells, start, slope, bend);
  }

  private static double within(DoubleSummaryStatistics bounds, double value) {
    return Math.max(bounds.getMin(), Math.min(bounds.getMax(), value));
  }
}
