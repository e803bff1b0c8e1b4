package org.quatsig.seismic.internal.writing;

import java.util.Arrays;
import org.quatsig.seismic.internal.grid.TraceGrid;

/**
 * Puts an image's traces back in the order of their source, and new ones where that would have
 * them.
 */
final class TraceOrder {
  private static final int CROSSLINE_SORTED = 4;
  private static final int SLICES_FALL = 2;
  private static final int COLUMNS_FALL = 1;
  private static final int SORTINGS = 8;

  private TraceOrder() {}

  /**
   * The place in the file of each cell.
   *
   * @param traces the source's trace for each {@link TraceRecords#cell}, or {@link
   *     TraceGrid#ABSENT}
   */
  static int[] slots(int[] traces, int width, int slices) {
    int[] slots = new int[traces.length];
    for (int sorting = 0; sorting < SORTINGS; sorting++) {
      if (follows(sorting, traces, width, slices, slots)) {
        return slots;
      }
    }
    // The source has no plain order, so new traces go to the end.
    long[] keys = new long[traces.length];
    Arrays.setAll(keys, cell -> (long) (traces[cell] & Integer.MAX_VALUE) << 32 | cell);
    Arrays.sort(keys);
    for (int slot = 0; slot < keys.length; slot++) {
      slots[(int) keys[slot]] = slot;
    }
    return slots;
  }

  /** Fills {@code slots} for one sorting, and says whether the source has it. */
  private static boolean follows(int sorting, int[] traces, int width, int slices, int[] slots) {
    int perBin = traces.length / width / slices;
    int last = 0;
    for (int slot = 0; slot < traces.length; slot++) {
      int bin = slot / perBin;
      int x = (sorting & CROSSLINE_SORTED) == 0 ? bin % width : bin / slices;
      int z = (sorting & CROSSLINE_SORTED) == 0 ? bin / width : bin % slices;
      x = (sorting & COLUMNS_FALL) == 0 ? x : width - 1 - x;
      z = (sorting & SLICES_FALL) == 0 ? z : slices - 1 - z;
      int cell = (z * width + x) * perBin + slot % perBin;
      if (traces[cell] != TraceGrid.ABSENT && traces[cell] < last) {
        return false;
      }
      last = Math.max(last, traces[cell]);
      slots[cell] = slot;
    }
    return true;
  }
}
