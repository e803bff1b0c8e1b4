package org.quatsig.reconstruct.internal.gaps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quatsig.core.Job;

/** The cells of a box, be they traces or pixels, numbered with x fastest. */
public final class CellBox {
  /** Two neighbours along each of the three axes. */
  public static final int SIDES = 6;

  public final int cells;
  private final int[] lengths;
  private final int[] strides;

  public CellBox(int width, int height, int depth) {
    lengths = new int[] {width, height, depth};
    strides = new int[] {1, width, width * height};
    cells = width * height * depth;
  }

  public int length(int axis) {
    return lengths[axis];
  }

  public int position(int cell, int axis) {
    return cell / strides[axis] % lengths[axis];
  }

  /** The cell some steps away along an axis, or −1 outside the box. */
  public int moved(int cell, int axis, int steps) {
    int position = position(cell, axis) + steps;
    return cell < 0 || position < 0 || position >= lengths[axis]
        ? -1
        : cell + steps * strides[axis];
  }

  /** The cell on one of the {@link #SIDES}, or −1 outside the box. */
  public int neighbour(int cell, int side) {
    return moved(cell, side / 2, side % 2 * 2 - 1);
  }

  /** The connected groups of cells that are not live. */
  public List<int[]> holes(boolean[] live) {
    List<int[]> holes = new ArrayList<>();
    boolean[] done = live.clone();
    int[] queue = new int[cells];
    for (int seed = 0; seed < cells; seed++) {
      if (!done[seed]) {
        done[seed] = true;
        queue[0] = seed;
        holes.add(Arrays.copyOf(queue, flood(queue, 1, done, (from, to) -> {})));
      }
    }
    return holes;
  }

  /** How many steps each cell is from the nearest live one. */
  public int[] distances(boolean[] live) {
    int[] queue = new int[cells];
    int[] distances = new int[cells];
    boolean[] done = live.clone();
    int count = 0;
    for (int cell = 0; cell < cells; cell++) {
      for (int side = 0; !done[cell] && side < SIDES; side++) {
        int other = neighbour(cell, side);
        if (other >= 0 && live[other]) {
          done[cell] = true;
          distances[cell] = 1;
          queue[count++] = cell;
        }
      }
    }
    flood(queue, count, done, (from, to) -> distances[to] = distances[from] + 1);
    return distances;
  }

  @FunctionalInterface
  private interface Step {
    void taken(int from, int to);
  }

  /** Spreads breadth first from the queue's first cells, and returns the queue's final length. */
  private int flood(int[] queue, int seeds, boolean[] done, Step step) {
    int end = seeds;
    for (int next = 0; next < end; next++) {
      if (next % (1 << 16) == 0) {
        Job.checkCancelled();
      }
      for (int side = 0; side < SIDES; side++) {
        int other = neighbour(queue[next], side);
        if (other >= 0 && !done[other]) {
          done[other] = true;
          queue[end++] = other;
          step.taken(queue[next], other);
        }
      }
    }
    return end;
  }
}
