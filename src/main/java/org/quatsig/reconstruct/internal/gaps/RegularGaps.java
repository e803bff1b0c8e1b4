package org.quatsig.reconstruct.internal.gaps;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quatsig.core.Raster;

/** The coarser grid on which nearly all live traces lie, such as every second trace or slice. */
public final class RegularGaps {
  private static final int WIDEST_STRIDE = 8;

  /** A last trace that was kept, or a few strays, do not make the gaps irregular. */
  private static final double LEAST_SHARE = 0.9;

  /** A few traces far apart can lie on a coarse grid by chance. */
  private static final double LEAST_FILLED = 0.5;

  /** Fewer traces along an axis show no pattern, and leave none to hide. */
  private static final int FEWEST = 5;

  private final CellBox fine;
  private final int[] strides = {1, 1};
  private final int[] firsts = new int[2];

  private RegularGaps(CellBox fine, boolean[] live) {
    this.fine = fine;
    int[] cells = IntStream.range(0, live.length).filter(cell -> live[cell]).toArray();
    for (int axis = 0; axis < 2; axis++) {
      for (int stride = 2; stride <= WIDEST_STRIDE; stride++) {
        consider(cells, axis, stride);
      }
    }
  }

  private void consider(int[] cells, int axis, int stride) {
    int[] positions = Arrays.stream(cells).map(cell -> fine.position(cell, axis)).toArray();
    for (int first = 0; first < stride; first++) {
      int phase = first;
      int[] on = Arrays.stream(positions).filter(p -> p % stride == phase).toArray();
      if (on.length >= Math.min(LEAST_SHARE * cells.length, cells.length - 1)
          && Arrays.stream(on).distinct().count()
              >= Math.max(FEWEST, LEAST_FILLED * fine.length(axis) / stride)) {
        strides[axis] = stride;
        firsts[axis] = first;
      }
    }
  }

  /** The pattern of these live traces, counted with x fastest, if they have one. */
  public static Optional<RegularGaps> of(Raster shape, boolean[] live) {
    RegularGaps gaps = new RegularGaps(new CellBox(shape.width, shape.depth, 1), live);
    return gaps.strides[0] * gaps.strides[1] > 1 ? Optional.of(gaps) : Optional.empty();
  }

  private int length(int axis) {
    return (fine.length(axis) - 1 - firsts[axis]) / strides[axis] + 1;
  }

  /** The number in the data of a trace of the coarse grid. */
  public int trace(int coarse) {
    int x = firsts[0] + coarse % length(0) * strides[0];
    int z = firsts[1] + coarse / length(0) * strides[1];
    return z * fine.length(0) + x;
  }

  /** The traces of the coarse grid, side by side. */
  public Raster closed(Raster data) {
    Raster closed = new Raster(length(0), data.height, length(1));
    for (int row = 0; row < closed.height * closed.depth; row++) {
      int z = firsts[1] + row / closed.height * strides[1];
      int start = data.index(firsts[0], row % closed.height, z);
      for (int x = 0; x < closed.width; x++) {
        closed.data[row * closed.width + x] = data.data[start + x * strides[0]];
      }
    }
    return closed;
  }

  /** The flags of the coarse grid's traces. */
  public boolean[] closed(boolean[] flags) {
    boolean[] closed = new boolean[length(0) * length(1)];
    for (int coarse = 0; coarse < closed.length; coarse++) {
      closed[coarse] = flags[trace(coarse)];
    }
    return closed;
  }

  /** Every second trace of the coarse grid, along each axis that has regular gaps. */
  public int[] everySecond() {
    return IntStream.range(0, length(0) * length(1))
        .filter(t -> isOdd(t % length(0), 0) || isOdd(t / length(0), 1))
        .toArray();
  }

  private boolean isOdd(int position, int axis) {
    return strides[axis] > 1 && position % 2 == 1;
  }
}
