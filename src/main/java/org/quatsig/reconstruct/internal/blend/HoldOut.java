package org.quatsig.reconstruct.internal.blend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.quatsig.core.Job;
import org.quatsig.reconstruct.internal.gaps.CellBox;
import org.quatsig.reconstruct.internal.gaps.Gaps;

/**
 * Chooses live cells to hide for a trial. They form copies of the real holes, moved elsewhere, so
 * that the trial is about as hard as the task.
 */
public final class HoldOut {
  /** One in so many live cells is hidden; more would starve the trial of data. */
  private static final int ONE_IN = 6;

  /** Small holes land anywhere: they are many, and the hardest of them decide the error. */
  private static final int LARGE_HOLE = 4;

  private static final int PLACINGS = 6;

  private final CellBox grid;
  private final boolean[] live;
  private final List<int[]> holes;
  private final int liveCount;
  private final boolean[] used;

  private int placed;

  /** A fixed seed: the same data must give the same result. */
  private final Random random = new Random(1);

  /** {@code live} marks what may be hidden, and {@code complete} what needs no rebuilding. */
  public HoldOut(CellBox grid, boolean[] live, boolean[] complete) {
    this.grid = grid;
    this.live = live;
    liveCount = Gaps.count(live);
    holes = new ArrayList<>(grid.holes(complete));
    holes.removeIf(hole -> hole.length > liveCount / 2);
    Collections.shuffle(holes, random);
    used = new boolean[grid.cells];
  }

  /** At most about {@code most} cells that no earlier trial has hidden; none if few are live. */
  public int[] next(int most) {
    int quota = Math.min(most, (liveCount + ONE_IN / 2) / ONE_IN);
    boolean[] hidden = new boolean[grid.cells];
    int count = 0;
    long effort = 0;
    for (int attempt = 0; count < quota && effort < 40L * grid.cells; attempt++) {
      // Where the holes do not fit among the live cells, single cells must do.
      boolean single = holes.isEmpty() || effort > 20L * grid.cells;
      int[] hole = single ? new int[1] : holes.get(attempt % holes.size());
      effort += hole.length;
      Job.checkCancelled();
      int[] copy = faithfulCopy(hole, hidden);
      if (count + copy.length <= liveCount / 2 && isApart(copy, hidden)) {
        for (int cell : copy) {
          hidden[cell] = true;
          used[cell] = true;
        }
        count += copy.length;
        placed += Math.min(1, copy.length);
      }
    }
    return IntStream.range(0, grid.cells).filter(cell -> hidden[cell]).toArray();
  }

  /** How many copies of holes all trials have hidden. */
  public int placed() {
    return placed;
  }

  /**
   * The live cells under the best of a few copies of a hole. One that meets a real gap or the edge
   * would be harder than the hole itself.
   */
  private int[] faithfulCopy(int[] hole, boolean[] hidden) {
    int[] best = hole;
    int fewest = Integer.MAX_VALUE;
    int edges = contacts(hole, cell -> cell < 0);
    for (int i = 0; i < (hole.length < LARGE_HOLE ? 1 : PLACINGS) && fewest > 0; i++) {
      int[] copy = moved(hole);
      int flaws =
          Math.abs(contacts(copy, cell -> cell < 0) - edges)
              + contacts(copy, cell -> cell >= 0 && (!live[cell] || hidden[cell]))
              + (int) Arrays.stream(copy).filter(cell -> !live[cell] || used[cell]).count();
      if (flaws < fewest) {
        fewest = flaws;
        best = copy;
      }
    }
    return Arrays.stream(best).filter(cell -> live[cell]).toArray();
  }

  /** How many of these cells' neighbours are of a kind; those outside the grid are −1. */
  private int contacts(int[] cells, IntPredicate kind) {
    int count = 0;
    for (int cell : cells) {
      for (int side = 0; side < CellBox.SIDES; side++) {
        count += kind.test(grid.neighbour(cell, side)) ? 1 : 0;
      }
    }
    return count;
  }

  /** A hole that is moved at random within the grid. */
  private int[] moved(int[] hole) {
    int[] moved = hole.clone();
    for (int axis = 0; axis < 3; axis++) {
      int low = Integer.MAX_VALUE;
      int high = 0;
      for (int cell : hole) {
        low = Math.min(low, grid.position(cell, axis));
        high = Math.max(high, grid.position(cell, axis));
      }
      int steps = random.nextInt(grid.length(axis) - high + low) - low;
      for (int i = 0; i < moved.length; i++) {
        moved[i] = grid.moved(moved[i], axis, steps);
      }
    }
    return moved;
  }

  private boolean isApart(int[] cells, boolean[] hidden) {
    for (int cell : cells) {
      for (int side = 0; side < CellBox.SIDES; side++) {
        int other = grid.neighbour(cell, side);
        if (used[cell] || (other >= 0 && hidden[other])) {
          return false;
        }
      }
    }
    return true;
  }

  /** A copy of each component's mask without these cells, unless it would have none left. */
  public static boolean[][] without(boolean[][] live, int[] cells) {
    boolean[][] rest = new boolean[live.length][];
    for (int c = 0; c < live.length; c++) {
      rest[c] = live[c].clone();
      for (int cell : cells) {
        rest[c][cell] = false;
      }
      rest[c] = Gaps.count(rest[c]) == 0 ? live[c] : rest[c];
    }
    return rest;
  }
}
