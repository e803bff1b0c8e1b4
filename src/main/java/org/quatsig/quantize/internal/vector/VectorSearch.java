package org.quatsig.quantize.internal.vector;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.quatsig.core.Parallel;
import org.quatsig.quantize.internal.pixels.LevelSearch;
import org.quatsig.quantize.internal.pixels.PixelGroup;
import org.quatsig.quantize.internal.pixels.WeightedPoints;

/**
 * Seeks the k centres of least Σ‖x − c(x)‖², for vectors, where no exact method is practical.
 *
 * <p>Each round splits a few cells of large error, iterates, merges as many of the least useful
 * cells, iterates again, and is kept if the error fell. Several searches run on a coarse {@link
 * BoxCentroids} of the pixels and are compared on a finer one. The winner is iterated on the
 * pixels.
 */
public final class VectorSearch implements LevelSearch {
  /** Larger groups finish on the finer summary, which then has ample points and saves memory. */
  private static final int MOST_PIXELS_HELD = 1 << 21;

  /** The pixels for each point of the finer summary. */
  private static final int REDUCTION = 16;

  private static final int MOST_SEARCHES = 8;
  private static final int POINTS_PER_LEVEL = 32;
  private static final int FEWEST_POINTS = 1024;

  /** Up to here, fresh starts find more than further rounds do; beyond, the reverse. */
  private static final int FEW_LEVELS = 16;

  /** A trial that comes this close to the best is worth refining. */
  private static final double PROMISING = 1.005;

  // Iteration stops when a step gains less than this share of the error.
  private static final double WHILE_GROWING = 0.1;
  private static final double AFTER_SPLITTING = 3e-3;
  private static final double AFTER_MERGING = 3e-4;
  private static final double AT_LAST_PER_LEVEL = 1e-6;

  private final PixelGroup group;
  private final double[] scales;
  private final long seed;

  public VectorSearch(PixelGroup group, double[] scales, long seed) {
    this.group = group;
    this.scales = scales;
    this.seed = seed;
  }

  /** How many points a search of so many pixels holds at most. */
  public static double pointsHeld(double pixels) {
    double fineCopies = 2 + 1.3 * Math.min(MOST_SEARCHES, Parallel.threads());
    return pixels * ((pixels <= MOST_PIXELS_HELD ? 2.2 : 0) + fineCopies / REDUCTION);
  }

  @Override
  public double[] design(int levels) {
    if (levels <= FEW_LEVELS) {
      return design(levels, MOST_SEARCHES, 16);
    }
    // With hundreds of levels a round costs much, and moves so many that searches end alike.
    return design(levels, levels <= 256 ? 4 : 2, Math.max(4, Math.min(24, 4096 / levels)));
  }

  @Override
  public double[] draft(int levels) {
    return design(levels, 1, 4);
  }

  private double[] design(int levels, int searches, int rounds) {
    int searched = Math.max(FEWEST_POINTS, POINTS_PER_LEVEL * levels);
    WeightedPoints[] pixels = new WeightedPoints[group.parts()];
    WeightedPoints[] fine = new WeightedPoints[pixels.length];
    int most = Math.max(PixelGroup.PART / REDUCTION, 2 * searched / pixels.length);
    Parallel.forEach(
        pixels.length,
        p -> {
          WeightedPoints part = WeightedPoints.of(group.values(p), scales);
          fine[p] = BoxCentroids.of(part, most);
          boolean lossy = fine[p].size == most;
          pixels[p] = lossy && group.area() <= MOST_PIXELS_HELD ? part : fine[p];
        });
    WeightedPoints coarse = BoxCentroids.of(WeightedPoints.join(fine), searched);
    if (coarse.size <= levels) {
      return coarse.coordinates();
    }
    double tolerance = AT_LAST_PER_LEVEL * Math.min(levels, 256);
    long[] seeds = new SplittableRandom(seed).longs(searches).toArray();
    double[][] found = new double[searches][];
    double[] errors = new double[searches];
    Parallel.steps(
        searches,
        s -> {
          Partition cells = search(coarse, levels, rounds, new SplittableRandom(seeds[s]));
          if (coarse.size == searched) {
            cells = new Partition(cells.centres(), fine).converge(tolerance);
          }
          found[s] = cells.centres();
          errors[s] = cells.error();
        });
    double[] best = found[new ArrayRealVector(errors, false).getMinIndex()];
    return Arrays.equals(pixels, fine)
        ? best
        : new Partition(best, pixels).converge(tolerance).centres();
  }

  private static Partition search(
      WeightedPoints points, int levels, int rounds, SplittableRandom random) {
    Partition best = new Partition(points.coordinates(0), points);
    for (int size = 1; size < levels; ) {
      int added = Math.min(levels - size, 1 + size / 2);
      best.split(added, random).converge(WHILE_GROWING);
      size += added;
    }
    best.converge(AFTER_MERGING).refine();
    for (int left = rounds; left > 0 && levels > 1; left--) {
      int added = 1 + random.nextInt(3 + levels * left / (4 * rounds));
      Partition trial = best.copy().split(added, random).converge(AFTER_SPLITTING);
      trial.mergeDownTo(levels).converge(AFTER_MERGING);
      if (trial.error() < PROMISING * best.error() && trial.refine().improvesOn(best.error())) {
        best = trial;
      }
    }
    return best;
  }
}
