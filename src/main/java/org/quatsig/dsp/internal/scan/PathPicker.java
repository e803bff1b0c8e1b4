package org.quatsig.dsp.internal.scan;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Borders;

/**
 * Picks the trial k(x, y) that maximises Σ similarity − β Σ (change of shift)², with a limited
 * slope, by dynamic programming.
 *
 * <p>A sweep each way along a line gives, for every cell and trial, the score of the best path
 * through it. As in Hale's dynamic image warping those scores replace the scan: down the traces,
 * across them, and down again, so that neighbouring traces settle on the same cycle. A push-down is
 * swept across first: its flanks lead the path in from where the traces still match.
 */
final class PathPicker {
  /** A similarity of 1. Scores are integers because their maxima take no branches. */
  private static final int UNIT = 1 << 12;

  /** β, for changes measured in periods. */
  private static final double STIFFNESS = 1.5;

  /** What a push-down pays for each period by which it changes down a trace, however slowly. */
  private static final double FRICTION = 0.8;

  /** The largest change of shift from a cell to the next, in periods. */
  private static final double STEEPEST = 0.25;

  /** Bounds the work near time zero, where all stretches are nearly the same shift. */
  private static final int MOST_STEPS = 6;

  /** How far behind a trial can fall in one line, so that the next lines can outvote it. */
  private static final int WORST = -3 * UNIT;

  /**
   * What a trial without data scores, as a share of the best. Otherwise a path that should leave
   * the traces would turn aside to any chance match.
   */
  private static final double NEUTRAL = 0.7;

  private static final int POLARITY_COLUMNS = 16;

  private final int width;
  private final int height;
  private final int trials;
  private final double[] steps;
  private final double apart;
  private final double friction;
  private final int[][] scores;

  private PathPicker(Raster[] scan, double[] steps, double apart, double friction) {
    this.friction = friction;
    width = scan[0].width;
    height = scan[0].height;
    trials = scan.length;
    this.steps = steps;
    this.apart = apart;
    scores = new int[height][];
    Parallel.forEach(height, y -> scores[y] = scoresOfRow(scan, y));
  }

  private int[] scoresOfRow(Raster[] scan, int y) {
    int[] row = new int[width * trials];
    for (int x = 0; x < width; x++) {
      int start = x * trials;
      int best = 0;
      for (int k = 0; k < trials; k++) {
        float similarity = scan[k].get(x, y);
        int score = Math.max(-UNIT, Math.min(UNIT, (int) (UNIT * similarity)));
        row[start + k] = Float.isNaN(similarity) ? WORST : score;
        best = Math.max(best, score);
      }
      for (int i = start; i < start + trials; i++) {
        row[i] = row[i] == WORST ? (int) (NEUTRAL * best) : row[i];
      }
    }
    return row;
  }

  /**
   * The picked trial of each cell of a section, x running fastest.
   *
   * @param scan the similarity for each trial, NaN without data; the middle one is the guess
   * @param steps the shift between neighbouring trials in each row, in periods
   * @param apart how many cells lie from one column to the next
   */
  static int[] pick(Raster[] scan, double[] steps, double apart, ScanStyle style) {
    boolean pushDown = style == ScanStyle.PUSH_DOWN;
    PathPicker picker = new PathPicker(scan, steps, apart, pushDown ? FRICTION : 0);
    if (!pushDown) {
      picker.sweep(true);
    }
    picker.sweep(false);
    picker.sweep(true);
    int[] picks = new int[picker.width * picker.height];
    Parallel.ranges(
        picks.length,
        scan.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            picks[i] = picker.best(i % picker.width, i / picker.width);
          }
        });
    return picks;
  }

  /** Whether the negated scan holds a clearly better path, in the columns around one. */
  static boolean prefersNegatives(Raster[] scan, double[] steps, double apart, int column) {
    int width = Math.min(scan[0].width, POLARITY_COLUMNS);
    int left = Math.max(0, Math.min(scan[0].width - width, column - width / 2));
    Raster[] part = new Raster[scan.length];
    Arrays.setAll(part, k -> Borders.window(scan[k], left, 0, 0, width, scan[0].height, 1));
    double asGiven = meanAlongPath(part, steps, apart);
    Samples.scale(part, -1);
    return scan.length > 3 && meanAlongPath(part, steps, apart) > Math.max(0.5, asGiven + 0.05);
  }

  private static double meanAlongPath(Raster[] scan, double[] steps, double apart) {
    int[] picks = pick(scan, steps, apart, ScanStyle.SMOOTH);
    return IntStream.range(0, picks.length)
        .mapToDouble(i -> scan[picks[i]].data[i])
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }

  /** Among equals, the nearest to the first guess. */
  private int best(int x, int y) {
    int middle = trials / 2;
    int best = middle;
    for (int k = 0; k < trials; k++) {
      int lead = scores[y][x * trials + k] - scores[y][x * trials + best];
      if (lead > 0 || (lead == 0 && Math.abs(k - middle) < Math.abs(best - middle))) {
        best = k;
      }
    }
    return best;
  }

  private void sweep(boolean down) {
    int length = down ? height : width;
    Parallel.forEach(
        down ? width : height,
        () -> new int[length + 1][trials],
        (work, line) -> sweep(down, line, length, work));
  }

  /** {@code before[i]} is the best that a path can have scored on reaching cell i. */
  private void sweep(boolean down, int line, int length, int[][] before) {
    Arrays.fill(before[0], 0);
    for (int i = 0; i + 1 < length; i++) {
      int y = down ? i : line;
      int start = (down ? line : i) * trials;
      add(before[i], scores[y], start, before[i + 1]);
      spread(before[i + 1], steps[y], down);
    }
    int[] after = before[length];
    Arrays.fill(after, 0);
    for (int i = length - 1; i >= 0; i--) {
      int y = down ? i : line;
      int start = (down ? line : i) * trials;
      add(after, scores[y], start, after);
      int top = add(after, before[i], 0, before[i]);
      for (int k = 0; k < trials; k++) {
        scores[y][start + k] = Math.max(WORST, before[i][k] - top);
      }
      spread(after, steps[down ? Math.max(0, i - 1) : line], down);
    }
  }

  /** out = a + b[start…]; returns its maximum. */
  private int add(int[] a, int[] b, int start, int[] out) {
    int top = Integer.MIN_VALUE;
    for (int k = 0; k < trials; k++) {
      out[k] = a[k] + b[start + k];
      top = Math.max(top, out[k]);
    }
    return top;
  }

  /**
   * f[k] = max f[k + m] − β(m·step)²/distance, one step at a time: odd numbers add up to squares.
   */
  private void spread(int[] f, double step, boolean down) {
    double distance = down ? 1 : apart;
    int drag = down ? (int) (friction * step * UNIT) : 0;
    long reach = Math.max(1, Math.round(distance * Math.min(MOST_STEPS, STEEPEST / step)));
    for (int m = 0; m < reach; m++) {
      int cost = 1 + drag + (int) ((2 * m + 1) * STIFFNESS * step * step * UNIT / distance);
      int level = f[trials / 2]; // taken off, or a long line would overflow
      int previous = f[0];
      for (int k = 0; k < trials - 1; k++) {
        int here = f[k];
        f[k] = Math.max(here, Math.max(previous, f[k + 1]) - cost) - level;
        previous = here;
      }
      f[trials - 1] = Math.max(f[trials - 1], previous - cost) - level;
    }
  }
}
