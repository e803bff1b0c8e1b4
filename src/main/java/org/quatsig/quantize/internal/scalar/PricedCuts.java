package org.quatsig.quantize.internal.scalar;

import java.util.stream.IntStream;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;

/**
 * Cuts sorted values into the runs of least error + λ·(number of runs), by the recurrence cost(j) =
 * min over i of cost(i) + error(i, j) + λ. Two sweeps start at the ends and meet in the middle.
 *
 * <p>Cuts are made at <em>places</em>, which are a fixed number of values apart.
 */
public final class PricedCuts {
  private final SortedValues values;
  private final int step;
  private final int places;
  private final Sweep[] sweeps;

  PricedCuts(SortedValues values, int step) {
    this.values = values;
    this.step = step;
    places = Parallel.pieces(values.size(), step);
    sweeps = new Sweep[] {new Sweep(places / 2, false), new Sweep(places - places / 2 - 1, true)};
  }

  /** The first value of each run, and then the number of values. */
  int[] at(double price) {
    Parallel.ranges(
        sweeps.length,
        places,
        (from, to) -> IntStream.range(from, to).forEach(s -> sweeps[s].run(price)));
    Sweep up = sweeps[0];
    Sweep down = sweeps[1];
    // One run crosses the middle. The upward queue knows its best start for every end.
    int start = 0;
    int end = places;
    double least = Double.POSITIVE_INFINITY;
    for (int j = up.last + 1; j <= places; j++) {
      int best = up.bestStart(j);
      double cost = up.through(best, j) + down.cost[places - j];
      if (cost < least) {
        least = cost;
        start = best;
        end = j;
      }
    }
    return IntStream.concat(up.trace(start), down.trace(places - end)).sorted().toArray();
  }

  /**
   * The recurrence from one end, whose places it counts from there. A later start that once beats
   * an earlier one does so for good, so a queue holds each start with the first end it is best for.
   */
  private final class Sweep {
    final int last;
    final double[] cost;
    private final boolean downwards;
    private final int[] previous;
    private final int[] starts;
    private final int[] bestFrom;
    private int head;
    private int tail;

    Sweep(int last, boolean downwards) {
      this.last = last;
      this.downwards = downwards;
      cost = new double[last + 1];
      previous = new int[last + 1];
      starts = new int[last + 1];
      bestFrom = new int[last + 1];
    }

    void run(double price) {
      head = 0;
      tail = 0;
      for (int j = 1; j <= last; j++) {
        if (j % 65536 == 0) {
          Job.checkCancelled();
        }
        previous[j] = bestStart(j);
        cost[j] = through(previous[j], j) + price;
        enqueue(j);
      }
    }

    /** For ends in rising order. */
    int bestStart(int end) {
      while (head < tail && bestFrom[head + 1] <= end) {
        head++;
      }
      return starts[head];
    }

    private void enqueue(int start) {
      while (tail > head && beats(start, starts[tail], bestFrom[tail])) {
        tail--;
      }
      int from = firstWin(start, starts[tail], Math.max(start, bestFrom[tail]));
      if (from <= places) {
        starts[++tail] = start;
        bestFrom[tail] = from;
      }
    }

    /** The first end after {@code lost} where the later start wins, by galloping. */
    private int firstWin(int later, int earlier, int lost) {
      int low = lost;
      int high = lost + 1;
      for (long leap = 2; high <= places && !beats(later, earlier, high); leap *= 2) {
        low = high;
        high = (int) Math.min(places + 1, high + leap);
      }
      while (high - low > 1) {
        int middle = (low + high) >>> 1;
        if (beats(later, earlier, middle)) {
          high = middle;
        } else {
          low = middle;
        }
      }
      return high;
    }

    private boolean beats(int later, int earlier, int end) {
      return through(later, end) <= through(earlier, end);
    }

    double through(int start, int end) {
      return cost[start]
          + (downwards ? values.error(cut(end), cut(start)) : values.error(cut(start), cut(end)));
    }

    private int cut(int place) {
      return Math.min(values.size(), step * (downwards ? places - place : place));
    }

    /** The cuts of the best way to a place. */
    IntStream trace(int place) {
      IntStream.Builder cuts = IntStream.builder().add(cut(0));
      for (int j = place; j > 0; j = previous[j]) {
        cuts.add(cut(j));
      }
      return cuts.build();
    }
  }
}
