package org.quatsig.disparity.internal.dense;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.disparity.internal.pyramid.LevelWarp;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * Improves a field by Gauss-Newton steps: {@link PixelEquations} about the field so far, and a
 * {@link SplineFit} through them. The cells are about as long as the smoothing, so a smooth field
 * costs little, and the steps end when they no longer matter beside the noise.
 */
public final class DenseRefinement {
  /** The shortest and longest smoothing, in pixels. */
  private static final double SHORTEST = 1;

  private static final double LONGEST = 48;

  /** The most by which one fit changes a length. */
  private static final double MOST_CHANGE = 1.7;

  private static final double CELLS_PER_LENGTH = 1.25;

  /** A step with less than this share of the noise's variance is the last. */
  private static final double SETTLED = 0.3;

  /** While the lengths fall by this share in a round, the field is still gaining detail. */
  private static final double GAINING = 0.04;

  /** While they fall by this share, parts of it are far off, and blurred images reach further. */
  private static final double FAR_OFF = 0.12;

  private static final int MOST_ROUNDS = 10;
  private static final int DRAWS = 12;

  private final LevelWarp images;
  private final @Nullable Raster region;
  private final Raster[] start;
  private final double[][] lengths;
  private final double @Nullable [][] given;
  private Raster[] field;
  private Raster[] offset = {};
  private double fall;
  private int[] counts = {};
  private @Nullable Round last;

  /**
   * A refinement of {@code start}, in pixels.
   *
   * @param region 1 where the field is measured and 0 on walls, across which it is not smoothed
   * @param guess a first guess at each component's smoothing length, in pixels
   * @param given the lengths by component and axis; null to choose them
   */
  public DenseRefinement(
      LevelWarp images,
      @Nullable Raster region,
      Raster[] start,
      double[] guess,
      double @Nullable [][] given) {
    this.images = images;
    this.region = region;
    this.start = start;
    this.given = given;
    lengths = new double[start.length][Raster.AXES];
    for (int c = 0; c < lengths.length; c++) {
      Arrays.fill(lengths[c], guess[c]);
    }
    field = start;
  }

  /** The refined field. */
  public Raster[] run() {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Job.progress(offset.length > 0 ? 1 : 1 - Math.pow(0.6, round));
      last = new Round(last);
      if (last.fit() && round > 0) {
        break;
      }
    }
    return total();
  }

  /** Refines again with {@code exempt} added to the field. Only the rest of it is smoothed. */
  public Raster[] runWith(Raster[] exempt) {
    offset = exempt;
    return run();
  }

  private Raster[] total() {
    Raster[] total = field.clone();
    for (int c = 0; c < offset.length; c++) {
      total[c] = Pointwise.add(field[c].copy(), 1, offset[c]);
    }
    return total;
  }

  private Round lastRound() {
    return Objects.requireNonNull(last, "The refinement has not run.");
  }

  /** The smoothing in pixels, by component and axis. */
  public double[][] lengths() {
    return lengths;
  }

  /** From 0 to 1: whether both images had data in the last round. */
  public Raster overlap() {
    return lastRound().pair.overlap;
  }

  /** The {@link MatchConfidence} of the last round. */
  public Raster confidence() {
    return MatchConfidence.of(lastRound().pair, images.reference.channels);
  }

  /** Each component's standard error in pixels: the spread of random draws of the fit's error. */
  public Raster[] standardErrors() {
    Round round = lastRound();
    SplittableRandom random = new SplittableRandom(1);
    Raster[] squares = round.cells.blank().blanks(field.length);
    for (int draw = 0; draw < DRAWS; draw++) {
      Raster[] error = round.fit.randomError(lengths, random);
      for (int c = 0; c < field.length; c++) {
        Pointwise.addProduct(squares[c], error[c], error[c]);
      }
    }
    double scale = 1 / (DRAWS * (1 - hiddenShare()));
    // Logarithms, so that a gap's great variance neither leaks out nor makes the cubic undershoot.
    Arrays.setAll(
        squares,
        c ->
            Smoothing.gaussian(
                Pointwise.map(squares[c], sum -> Math.log(sum * scale + 1e-20)), 2, 2, 2));
    return Arrays.stream(round.cells.expand(squares))
        .map(logs -> Pointwise.map(logs, log -> Math.exp(0.5 * Math.min(20, log))))
        .toArray(Raster[]::new);
  }

  /** The noise is judged over a few pixels, and a supple fit has taken up this share of it. */
  private double hiddenShare() {
    double perAxis = LocalMeans.CELL / (Math.PI * Math.exp(meanLogLength()));
    return Math.min(0.6, Math.pow(perAxis, start[0].depth > 1 ? 3 : 2));
  }

  private double meanLogLength() {
    int axes = start[0].depth > 1 ? 3 : 2;
    return Arrays.stream(lengths)
        .flatMapToDouble(l -> Arrays.stream(l, 0, axes))
        .map(Math::log)
        .average()
        .orElse(0);
  }

  /** The last round's cells if they still suit the lengths, or else new ones. */
  private int[] suitableCounts() {
    double[] cell = new double[Raster.AXES];
    Arrays.setAll(
        cell,
        a -> Arrays.stream(lengths).mapToDouble(l -> l[a]).min().orElse(1) / CELLS_PER_LENGTH);
    int[] wanted = FieldCells.counts(start[0], cell);
    for (int axis = 0; axis < counts.length; axis++) {
      if (Math.abs(Math.log((double) wanted[axis] / counts[axis])) > 0.2) {
        return wanted;
      }
    }
    return counts.length == 0 ? wanted : counts;
  }

  /** One measurement and its fits. */
  private final class Round {
    final FieldCells cells;
    final Raster[] fallback;
    final Raster[] values;
    final MatchedPair pair;
    final SplineFit fit;

    Round(@Nullable Round before) {
      int[] suitable = suitableCounts();
      if (before != null && Arrays.equals(suitable, counts)) {
        cells = before.cells;
        fallback = before.fallback;
        values = before.values;
      } else {
        counts = suitable;
        cells = new FieldCells(start[0], counts, region);
        fallback = cells.sample(start);
        values = cells.sample(field);
        field = cells.expand(values);
      }
      pair = new MatchedPair(images, total(), fall > FAR_OFF ? 1 : 0);
      fit = new SplineFit(new PixelEquations(pair, cells), cells, values, fallback);
    }

    /** Fits the field, and says whether it has settled. */
    boolean fit() {
      double before = meanLogLength();
      Raster[] step = Samples.scaled(values, -1);
      fit.solve(values, lengths);
      for (int pass = 0; pass < 2 && adapt(); pass++) {
        fit.solve(values, lengths);
      }
      field = cells.expand(values);
      double significance = 0;
      for (int c = 0; c < values.length; c++) {
        significance += fit.significance(c, Pointwise.add(step[c], 1, values[c]), lengths[c]);
      }
      fall = before - meanLogLength();
      return significance < SETTLED * values.length && fall < GAINING;
    }

    /** Whether the lengths change enough to fit again. */
    private boolean adapt() {
      boolean changed = false;
      for (int c = 0; c < values.length; c++) {
        double[] goal = given == null ? fit.likelierLengths(c, values[c], lengths[c]) : given[c];
        for (int axis = 0; axis < Raster.AXES; axis++) {
          double now = lengths[c][axis];
          double wanted = Math.max(SHORTEST, Math.min(LONGEST, goal[axis]));
          // Given lengths are approached too, as the field gains its detail from coarse to fine.
          double length = Math.max(now / MOST_CHANGE, Math.min(now * MOST_CHANGE, wanted));
          changed |= Math.abs(Math.log(length / now)) > 0.05;
          lengths[c][axis] = length;
        }
      }
      return changed;
    }
  }
}
