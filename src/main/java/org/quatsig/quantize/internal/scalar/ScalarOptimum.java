package org.quatsig.quantize.internal.scalar;

import java.util.Arrays;
import org.quatsig.quantize.internal.pixels.LevelSearch;

/**
 * The k levels of least Σ(x − c(x))², exactly. Optimal cells are runs of the sorted values.
 *
 * <p>{@link PricedCuts} finds the runs of least error + λ·(number of runs) in O(n log n), because a
 * run's error obeys the quadrangle inequality. For the same reason the least error is convex in k,
 * so some price λ yields k runs, and a few passes find it. Time and memory do not grow with k.
 */
public final class ScalarOptimum implements LevelSearch {
  /** A large problem first finds its price with cuts allowed only at every so many values. */
  private static final int COARSENING = 16;

  private static final int MOST_GUESSES = 8;

  private final SortedValues values;
  private final double scale;

  public ScalarOptimum(SortedValues values, double scale) {
    this.values = values;
    this.scale = scale;
  }

  @Override
  public double[] design(int levels) {
    int[] cuts = solve(levels, 1).cuts;
    double[] means = new double[cuts.length - 1];
    Arrays.setAll(means, run -> values.mean(cuts[run], cuts[run + 1]) / scale);
    return means;
  }

  /** The best runs whose cuts are multiples of {@code step}. */
  private Runs solve(int levels, int step) {
    int places = (values.size() + step - 1) / step;
    if (places <= levels || levels == 1) {
      int[] cuts = new int[Math.min(levels, places) + 1];
      Arrays.setAll(cuts, i -> i == cuts.length - 1 ? values.size() : i * step);
      return new Runs(cuts, 0);
    }
    Runs fewer = solve(1, step);
    Runs more = solve(places, step);
    double price =
        places / COARSENING > 8 * levels
            ? solve(levels, step * COARSENING).price
            : 2 * fewer.error / Math.pow(levels, 3);
    PricedCuts cheapest = new PricedCuts(values, step);
    for (int guess = 0; ; guess++) {
      boolean inside = price > more.price && (fewer.count() == 1 || price < fewer.price);
      // At the slope of the chord, any optimum lies between the two unless all of those tie.
      boolean chord = guess >= MOST_GUESSES || !inside;
      price = chord ? (fewer.error - more.error) / (more.count() - fewer.count()) : price;
      Runs runs = new Runs(cheapest.at(price), price);
      if (runs.count() == levels) {
        return runs;
      }
      if (chord && (runs.count() <= fewer.count() || runs.count() >= more.count())) {
        return new Runs(splice(fewer.cuts, more.cuts, levels), price);
      }
      fewer = runs.count() < levels ? runs : fewer;
      more = runs.count() > levels ? runs : more;
      price *= Math.pow((double) runs.count() / levels, 3); // for smooth histograms, λ ∝ k⁻³
    }
  }

  /**
   * From two optima at one price, one with a number of runs between theirs: it follows the finer to
   * a run that lies within a run of the coarser, and the coarser from there on.
   */
  private static int[] splice(int[] fewer, int[] more, int levels) {
    int extra = levels - (fewer.length - 1);
    int run = 0;
    while (more[run + extra + 1] > fewer[run + 1]) {
      run++;
    }
    int[] cuts = Arrays.copyOf(more, levels + 1);
    System.arraycopy(fewer, run + 1, cuts, run + extra + 1, fewer.length - run - 1);
    return cuts;
  }

  private final class Runs {
    final int[] cuts;
    final double price;
    final double error;

    Runs(int[] cuts, double price) {
      this.cuts = cuts;
      this.price = price;
      double sum = 0;
      for (int run = 1; run < cuts.length; run++) {
        sum += values.error(cuts[run - 1], cuts[run]);
      }
      error = sum;
    }

    int count() {
      return cuts.length - 1;
    }
  }
}
