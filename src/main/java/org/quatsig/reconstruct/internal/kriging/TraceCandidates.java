package org.quatsig.reconstruct.internal.kriging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Fft;
import org.quatsig.dsp.internal.balance.DominantPeriod;
import org.quatsig.dsp.internal.kriging.Kriging;
import org.quatsig.dsp.internal.kriging.KrigingWindow;
import org.quatsig.dsp.internal.kriging.PredictedTraces;
import org.quatsig.reconstruct.internal.gaps.CellBox;
import org.quatsig.reconstruct.internal.gaps.Gaps;

/**
 * The predictions that are blended: kriging in several windows, then interpolation. Small windows
 * follow curved events and faults; large ones resolve crossing dips, average out noise and span
 * long gaps.
 */
final class TraceCandidates {
  /** The dominant period, in samples, up to which the sizes below suit the data as they are. */
  private static final double USUAL_PERIOD = 12;

  /** The share of live traces down to which the sizes below suit the data as they are. */
  private static final double USUAL_DENSITY = 0.6;

  /** A window's cost grows with the cube of its live traces. */
  private static final int WIDEST = 128;

  /** From this distance to the nearest live trace on, a gap is long. */
  private static final int FAR = 6;

  /** The windows that are always tried. One more, too costly for other use, spans long gaps. */
  private static final int USUAL_WINDOWS = 4;

  private final Raster[] data;
  private final CellBox grid;
  private final double stretch;
  private final List<KrigingWindow> windows = new ArrayList<>();
  private final List<PolynomialInterpolation> interpolations = new ArrayList<>();

  /** For data with zeros in their gaps. A smooth interpolation is safe only in regular ones. */
  TraceCandidates(Raster[] data, boolean[][] live, boolean regular) {
    this(data, live, Math.max(1, Math.min(8, DominantPeriod.of(data) / USUAL_PERIOD)));
    int gap = 2 * Arrays.stream(grid.distances(Gaps.inAll(live))).max().orElse(0);
    if (gap >= 2 * FAR * spacing(live, grid.cells)) {
      add(128, 4 * gap, 1, false);
    }
    interpolations.add(PolynomialInterpolation.LINEAR);
    if (regular) {
      interpolations.add(PolynomialInterpolation.SMOOTH);
    }
  }

  private TraceCandidates(Raster[] data, boolean[][] live, double stretch) {
    this.data = data;
    this.stretch = stretch;
    grid = new CellBox(data[0].width, data[0].depth, 1);
    double spacing = spacing(live, grid.cells);
    if (data[0].depth == 1) {
      add(96, 12 * spacing, 1, false);
      add(24, 16 * spacing, 1, true);
      add(96, 16 * spacing, 1, true);
      add(64, 32 * spacing, 1, false);
    } else {
      double side = Math.min(3, Math.sqrt(spacing));
      add(32, 6 * side, 6 * side, false);
      add(64, 8 * side, 8 * side, true);
      add(64, 20 * spacing(live, tracesOfLiveLines(live, 0)), 1, false);
      add(64, 1, 20 * spacing(live, tracesOfLiveLines(live, 1)), false);
    }
  }

  /** The same candidates, in windows that suit another sampling of the data. */
  TraceCandidates resampled(Raster[] other, boolean[][] live) {
    TraceCandidates candidates = new TraceCandidates(other, live, stretch);
    for (int w = USUAL_WINDOWS; w < windows.size(); w++) {
      candidates.add(128, WIDEST, 1, false);
    }
    candidates.interpolations.addAll(interpolations);
    return candidates;
  }

  /** How many candidates there are. */
  int count() {
    return windows.size() + interpolations.size();
  }

  /** Predicts the wanted traces from the live ones. */
  Guesser predict(boolean[][] live, int[] wanted) {
    int[] distances = grid.distances(Gaps.inAll(live));
    PredictedTraces[] predictions = new PredictedTraces[count()];
    Job.steps(
        windows.size(),
        w ->
            predictions[w] =
                Kriging.predict(
                    data,
                    live,
                    wanted,
                    windows.get(w),
                    t -> w < USUAL_WINDOWS || distances[t] >= FAR));
    for (int i = 0; i < interpolations.size(); i++) {
      predictions[windows.size() + i] = interpolations.get(i).predict(data, live, wanted);
    }
    return (component, index) -> new TraceGuesses(predictions, windows.size(), component, index);
  }

  /** Gives what the candidates make of a component's trace, by its index among those wanted. */
  @FunctionalInterface
  interface Guesser {
    TraceGuesses at(int component, int index);
  }

  /** How many times wider than usual a window must be, where so many traces hold the live ones. */
  private static double spacing(boolean[][] live, int traces) {
    int fewest = Arrays.stream(live).mapToInt(Gaps::count).min().orElse(1);
    return Math.max(1, USUAL_DENSITY * traces / Math.max(1, fewest));
  }

  private int tracesOfLiveLines(boolean[][] live, int axis) {
    boolean[] lines = new boolean[grid.length(1 - axis)];
    for (boolean[] component : live) {
      for (int trace = 0; trace < grid.cells; trace++) {
        lines[grid.position(trace, 1 - axis)] |= component[trace];
      }
    }
    return Gaps.count(lines) * grid.length(axis);
  }

  private void add(int samples, double width, double depth, boolean wary) {
    Raster shape = data[0];
    int length = (int) Math.min(samples * stretch, 2.0 * shape.height);
    int across = (int) Math.min(Math.round(width), Math.min(WIDEST, shape.width));
    int deep = (int) Math.min(Math.round(depth), Math.min(WIDEST, shape.depth));
    windows.add(new KrigingWindow(2 * Fft.friendlyLength(length / 2), across, deep, stretch, wary));
  }
}
