package org.quatsig.quantize.internal.vector;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.quantize.internal.pixels.WeightedPoints;

/**
 * Points divided into cells, and Lloyd's iteration, which lowers E = Σ w‖x − c(x)‖² by giving each
 * point to its nearest centre and moving each centre to its cell's centroid.
 *
 * <p>Only cells that changed, and their neighbours, are visited, so a local change is cheap.
 */
public final class Partition {
  private static final int MOST_ITERATIONS = 300;
  private static final int MOST_SWEEPS = 12;

  /** How many of a cell's neighbours its points are offered to in {@link #refine}. */
  private static final int NEAR_RIVALS = 8;

  /** Fewer points than this are not worth handing to other threads. */
  private static final int PARALLEL_POINTS = 1 << 14;

  private final int dims;
  private final boolean large;
  private VoronoiCell[] cells;
  private int count;

  /** Gives each point to the nearest of the centres, and moves those to their centroids. */
  Partition(double[] centres, WeightedPoints... parts) {
    dims = parts[0].dims;
    count = centres.length / dims;
    large = Arrays.stream(parts).mapToLong(part -> part.size).sum() >= PARALLEL_POINTS;
    NearestCentre nearest = new NearestCentre(centres, dims);
    int[][] labels = new int[parts.length][];
    int[][] places = new int[parts.length][count];
    Parallel.forEach(parts.length, p -> labels[p] = label(parts[p], nearest, places[p]));
    cells = new VoronoiCell[count];
    forEachCell(c -> cells[c] = reserve(centres, c, places));
    Parallel.forEach(parts.length, p -> fill(parts[p], labels[p], places[p]));
    forEachCell(c -> cells[c].centre());
  }

  private Partition(Partition original) {
    dims = original.dims;
    large = original.large;
    count = original.count;
    cells =
        Arrays.stream(original.cells, 0, count).map(VoronoiCell::copy).toArray(VoronoiCell[]::new);
  }

  private static int[] label(WeightedPoints points, NearestCentre nearest, int[] sizes) {
    int[] labels = new int[points.size];
    int label = 0;
    for (int i = 0; i < points.size; i++) {
      label = nearest.find(points.data, i * points.stride, label);
      labels[i] = label;
      sizes[label]++;
    }
    return labels;
  }

  /** Makes a cell of the right size, and turns each part's count into its first place there. */
  private VoronoiCell reserve(double[] centres, int c, int[][] places) {
    int size = 0;
    for (int[] part : places) {
      size += part[c];
      part[c] = size - part[c];
    }
    VoronoiCell cell = new VoronoiCell(centres, c * dims, dims, size + size / 16);
    cell.members.size = size;
    cell.stale = true;
    return cell;
  }

  private void fill(WeightedPoints points, int[] labels, int[] places) {
    int stride = points.stride;
    for (int i = 0; i < points.size; i++) {
      double[] members = cells[labels[i]].members.data;
      System.arraycopy(points.data, i * stride, members, places[labels[i]]++ * stride, stride);
    }
  }

  private void forEachCell(IntConsumer task) {
    if (large) {
      Parallel.forEach(count, task);
    } else {
      for (int c = 0; c < count; c++) {
        task.accept(c);
      }
    }
  }

  Partition copy() {
    return new Partition(this);
  }

  double error() {
    double sum = 0;
    for (int c = 0; c < count; c++) {
      sum += cells[c].error;
    }
    return sum;
  }

  /** Whether the error is lower by more than rounding, which must not steer a search. */
  boolean improvesOn(double otherError) {
    return error() < (1 - 1e-9) * otherError;
  }

  /** The centres of the cells that are not empty, one after another. */
  double[] centres() {
    return centres(cell -> cell.weight() > 0);
  }

  double[] centres(Predicate<VoronoiCell> kept) {
    return Arrays.stream(cells, 0, count)
        .filter(kept)
        .flatMapToDouble(cell -> Arrays.stream(cell.centre, 0, dims))
        .toArray();
  }

  /** Iterates until a step gains no more than this share of the error. */
  Partition converge(double tolerance) {
    Neighbours rivals = new Neighbours(count);
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      Job.checkCancelled();
      double before = error();
      if (large) {
        Parallel.forEach(
            count, () -> new Neighbours(count), (own, c) -> cells[c].release(cells, count, own));
      } else {
        forEachCell(c -> cells[c].release(cells, count, rivals));
      }
      for (int c = 0; c < count; c++) {
        cells[c].deliver(cells);
        cells[c].moved = false;
      }
      forEachCell(c -> cells[c].centre());
      if (before - error() <= tolerance * before) {
        break;
      }
    }
    return this;
  }

  /**
   * Splits cells, if any have an error, by new centres at their points. Cells and points are drawn
   * in proportion to their error. The other points follow at the next iteration.
   */
  Partition split(int times, SplittableRandom random) {
    double total = error();
    cells = Arrays.copyOf(cells, count + times);
    for (int t = 0; t < times; t++) {
      double left = random.nextDouble() * total;
      VoronoiCell chosen = null;
      for (int c = 0; c < count && left >= 0; c++) {
        chosen = cells[c].error > 0 ? cells[c] : chosen;
        left -= cells[c].error;
      }
      if (chosen != null) {
        cells[count] = new VoronoiCell(chosen.drawMember(random), 0, dims, chosen.members.size / 2);
        cells[count++].moved = true;
      }
    }
    return this;
  }

  /** Joins the two cells whose union adds least error, until only so many are left. */
  Partition mergeDownTo(int levels) {
    VoronoiCell[] partners = new VoronoiCell[count];
    double[] costs = new double[count];
    while (count > levels) {
      Job.checkCancelled();
      int first = 0;
      for (int c = 0; c < count; c++) {
        if (partners[c] == null) {
          partners[c] = cheapestPartner(cells[c]);
          costs[c] = cells[c].mergingCost(partners[c]);
        }
        first = costs[c] < costs[first] ? c : first;
      }
      VoronoiCell absorbed = cells[first];
      VoronoiCell kept = partners[first];
      kept.absorb(absorbed);
      cells[first] = cells[--count];
      partners[first] = partners[count];
      costs[first] = costs[count];
      // A union is never cheaper to join than the cheaper of its parts, so other pairs stand.
      for (int c = 0; c < count; c++) {
        if (cells[c] == kept || partners[c] == kept || partners[c] == absorbed) {
          partners[c] = null;
        }
      }
    }
    return this;
  }

  private VoronoiCell cheapestPartner(VoronoiCell cell) {
    VoronoiCell best = cell;
    double least = Double.POSITIVE_INFINITY;
    for (int c = 0; c < count; c++) {
      double cost = cell.mergingCost(cells[c]);
      if (cells[c] != cell && (cost < least || best == cell)) {
        least = cost;
        best = cells[c];
      }
    }
    return best;
  }

  /**
   * Hartigan's refinement, for few points: moves one point at a time wherever that lowers the error
   * once both centres have followed it. It escapes many of the places where Lloyd's steps stop.
   */
  Partition refine() {
    Neighbours rivals = new Neighbours(Math.min(count, NEAR_RIVALS));
    boolean changed = true;
    for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
      Job.checkCancelled();
      changed = false;
      for (int c = 0; c < count; c++) {
        changed |= cells[c].trade(cells, count, rivals);
      }
    }
    forEachCell(c -> cells[c].centre());
    return this;
  }
}
