package org.quatsig.similarity;

import org.quatsig.core.Refusal;

/** One event as an interpreter sees it in both images: a "nail". Places count from 0. */
public final class TiePoint {
  final double trace;
  final double referenceRow;
  final double movingRow;
  final double slice;

  /** A tie in a section, or in the first slice of a volume. */
  public TiePoint(double trace, double referenceRow, double movingRow) {
    this(trace, referenceRow, movingRow, 0);
  }

  /** A tie in a slice of a volume. Separate slices all use every tie. */
  public TiePoint(double trace, double referenceRow, double movingRow, double slice) {
    Refusal.unless(
        Double.isFinite(trace + referenceRow + movingRow + slice),
        "A tie point must have finite coordinates.");
    this.trace = trace;
    this.referenceRow = referenceRow;
    this.movingRow = movingRow;
    this.slice = slice;
  }
}
