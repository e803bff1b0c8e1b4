package org.quatsig.timelapse.internal.shifts;

import org.jspecify.annotations.Nullable;
import org.quatsig.dsp.internal.wavelets.WaveletComparison;
import org.quatsig.dsp.internal.wavelets.WaveletFilter;

/** Where the wavelet match is measured, and which parts of it are given beforehand. */
public final class WaveletRule {
  /** The first row of the design window, and the one after its last. */
  final int[] rows;

  private final @Nullable WaveletFilter given;
  private final double phase;

  /** {@code given} is the whole filter, or null; {@code phase} its turn in radians, or NaN. */
  public WaveletRule(int[] rows, @Nullable WaveletFilter given, double phase) {
    this.rows = rows.clone();
    this.given = given;
    this.phase = phase;
  }

  boolean looksAtData() {
    return given == null;
  }

  /** The standard error of the phase in radians; 0 if it is given. */
  double phaseError(WaveletComparison wavelets) {
    return Double.isNaN(phase) ? wavelets.phaseError() : 0;
  }

  WaveletFilter filter(WaveletComparison wavelets, boolean aligned) {
    WaveletFilter filter = given == null ? wavelets.filter(aligned) : given;
    return Double.isNaN(phase) ? filter : filter.withPhase(phase);
  }
}
