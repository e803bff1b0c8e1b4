package org.quatsig.seismic.internal.reading;

import org.jspecify.annotations.Nullable;
import org.quatsig.seismic.internal.format.ImportNotes;
import org.quatsig.seismic.internal.format.NamedAxis;

/** What the headers of a file say of its axes, before its traces are arranged. */
public final class StatedAxes {
  /** The unit of a vertical axis whose interval is not known. */
  public static final String NO_UNIT = "sample";

  final NamedAxis time;

  /**
   * How many counts of the interval field make one unit of the vertical axis; 0 if it is unused.
   */
  public final double perUnit;

  /** Whether bytes 215-216 are the time scalar. */
  public final boolean scaled;

  /** The positions of the traces, where the file states them apart from their numbers. */
  @Nullable NamedAxis across;

  /** The SEG-Y code for the sorting of the traces, or 0. */
  int sorting;

  StatedAxes(NamedAxis time, double interval, boolean scaled) {
    this.time = time;
    this.perUnit = Math.rint(interval / time.step);
    this.scaled = scaled;
  }

  /** Times at an interval in µs, or a count of samples with a warning if that is 0. */
  static StatedAxes timed(double delay, double interval, boolean scaled, ImportNotes findings) {
    if (interval > 0) {
      return new StatedAxes(new NamedAxis("Time", "ms", delay, interval / 1000), interval, scaled);
    }
    findings.warn(
        "gives no sample interval, so the vertical axis counts samples. Set it in Image >"
            + " Properties.");
    return new StatedAxes(new NamedAxis("Sample", NO_UNIT, 0, 1), 0, scaled);
  }
}
