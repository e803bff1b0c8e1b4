package org.quatsig.quantize;

import org.quatsig.core.Refusal;
import org.quatsig.core.Settings;

/** What a {@link JointHistogram} counts. Immutable; a new one holds the defaults. */
public final class HistogramSettings extends Settings<HistogramSettings> {
  /** Stands for a row, to count them all. */
  public static final int ALL_ROWS = -1;

  /** The most bins along an axis. */
  public static final int MOST_BINS = 1024;

  int[] channels = {0, 1};
  int row = ALL_ROWS;
  int bins = 64;
  boolean commonAxes;

  /** The channels along the histogram's x and y, counted from 0; the first two by default. */
  public HistogramSettings withChannels(int x, int y) {
    return with(s -> s.channels = new int[] {x, y});
  }

  /** Counts only this row, across all slices; all rows by default. */
  public HistogramSettings withRow(int y) {
    return with(s -> s.row = y);
  }

  /** The number of bins along each axis; 64 by default. */
  public HistogramSettings withBins(int count) {
    Refusal.unless(
        count >= 1 && count <= MOST_BINS, "bins must be from 1 to %d, not %d.", MOST_BINS, count);
    return with(s -> s.bins = count);
  }

  /** Whether a row's bins span the whole image's ranges instead of its own, as by default. */
  public HistogramSettings withCommonAxes(boolean common) {
    return with(s -> s.commonAxes = common);
  }
}
