package org.quatsig.reconstruct.internal.kriging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.internal.kriging.PredictedTraces;
import org.quatsig.reconstruct.internal.gaps.CellBox;

/**
 * Lagrange's polynomial through the nearest live traces on each side, at one time. In a volume the
 * two axes count by the nearness of their traces. It reaches every trace.
 */
enum PolynomialInterpolation {
  LINEAR(1),

  /** Between evenly spaced traces, its weights are within 0.01 of the cubic spline's. */
  SMOOTH(4);

  /** Over so many traces from the nearest live one, the guess fades to zero. */
  private static final double REACH = 64;

  private final int eachSide;

  PolynomialInterpolation(int eachSide) {
    this.eachSide = eachSide;
  }

  /** Predicts the wanted traces from the live ones; one that is live itself, from the others. */
  PredictedTraces predict(Raster[] data, boolean[][] live, int[] wanted) {
    PredictedTraces result = new PredictedTraces(data.length, wanted.length, data[0].height);
    CellBox grid = new CellBox(data[0].width, data[0].depth, 1);
    for (int c = 0; c < data.length; c++) {
      Raster source = data[c];
      Raster target = result.traces[c];
      boolean[] isLive = live[c];
      boolean[] liveColumns = new boolean[source.width];
      for (int trace = 0; trace < isLive.length; trace++) {
        liveColumns[trace % source.width] |= isLive[trace];
      }
      Parallel.ranges(
          wanted.length,
          source.height,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              int column = i;
              weights(grid, wanted[i], isLive, liveColumns)
                  .forEach((trace, weight) -> add(weight, source, trace, target, column));
            }
          });
      Arrays.fill(result.reached[c], true);
    }
    return result;
  }

  private static void add(double weight, Raster source, int trace, Raster target, int column) {
    int top = source.index(trace % source.width, 0, trace / source.width);
    for (int y = 0; y < source.height; y++) {
      target.data[y * target.width + column] +=
          (float) weight * source.data[top + y * source.width];
    }
  }

  /** A trace with nothing live on either axis is made from neighbours that have. */
  private Map<Integer, Double> weights(
      CellBox grid, int trace, boolean[] live, boolean[] liveColumns) {
    Map<Integer, Double> weights = along(grid, trace, t -> live[t]);
    if (weights.isEmpty()) {
      along(
              grid,
              trace,
              t ->
                  t % liveColumns.length != trace % liveColumns.length
                      && liveColumns[t % liveColumns.length])
          .forEach(
              (between, share) ->
                  along(grid, between, t -> live[t])
                      .forEach((t, weight) -> weights.merge(t, share * weight, Double::sum)));
    }
    return weights;
  }

  private Map<Integer, Double> along(CellBox grid, int trace, IntPredicate live) {
    Map<Integer, Double> weights = new TreeMap<>();
    double says = 0;
    double nearest = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < 2; axis++) {
      List<Integer> offsets = offsets(grid, trace, axis, live);
      double say = offsets.stream().limit(2).mapToDouble(offset -> 1.0 / Math.abs(offset)).sum();
      for (int offset : offsets) {
        double weight = say;
        for (int other : offsets) {
          weight *= other == offset ? 1 : (double) other / (other - offset);
        }
        weights.put(grid.moved(trace, axis, offset), weight);
        nearest = Math.min(nearest, Math.abs(offset));
      }
      says += say;
    }
    double scale = Math.exp(-Math.pow(nearest / REACH, 2)) / says;
    weights.replaceAll((t, weight) -> scale * weight);
    return weights;
  }

  /** The steps to live traces in pairs, nearest first; beyond the last, to the nearest alone. */
  private List<Integer> offsets(CellBox grid, int trace, int axis, IntPredicate live) {
    List<Integer> offsets = new ArrayList<>();
    int before = next(grid, trace, axis, 0, -1, live);
    int after = next(grid, trace, axis, 0, 1, live);
    if ((before == 0) != (after == 0)) {
      offsets.add(before + after);
    }
    while (before != 0 && after != 0 && offsets.size() < 2 * eachSide) {
      offsets.add(before);
      offsets.add(after);
      before = next(grid, trace, axis, before, -1, live);
      after = next(grid, trace, axis, after, 1, live);
    }
    return offsets;
  }

  /** The steps to the next live trace beyond {@code from}, or 0 if there is none. */
  private static int next(CellBox grid, int trace, int axis, int from, int way, IntPredicate live) {
    for (int steps = from + way; grid.moved(trace, axis, steps) >= 0; steps += way) {
      if (live.test(grid.moved(trace, axis, steps))) {
        return steps;
      }
    }
    return 0;
  }
}
