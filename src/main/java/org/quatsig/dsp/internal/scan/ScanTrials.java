package org.quatsig.dsp.internal.scan;

/** The residual shifts that a scan tries: evenly spaced shifts, or stretches about time zero. */
public final class ScanTrials {
  private static final double TRIALS_PER_PERIOD = 8;

  /** An odd number; the middle trial changes nothing. */
  public final int count;

  public final boolean stretching;

  /** Between neighbouring trials, in samples or as a share of the time. */
  private final double step;

  private final double zeroRow;

  private ScanTrials(double reach, double step, boolean stretching, double zeroRow) {
    count = 2 * (int) Math.ceil(reach / step) + 1;
    this.step = step;
    this.stretching = stretching;
    this.zeroRow = zeroRow;
  }

  /** moving(t + s), for s up to {@code reach} samples either way. */
  public static ScanTrials ofShift(double reach, double period) {
    return new ScanTrials(reach, spacing(period), false, 0);
  }

  /** moving(γt), for γ within {@code share} of 1, on traces of this length. */
  public static ScanTrials ofStretch(double share, double period, int length, double zeroRow) {
    double longest = Math.max(1, Math.max(Math.abs(zeroRow), Math.abs(length - zeroRow)));
    return new ScanTrials(
        Math.min(share, length / longest),
        Math.min(share, spacing(period) / longest),
        true,
        zeroRow);
  }

  /** Whole samples where that is fine enough, as they need no interpolation. */
  private static double spacing(double period) {
    double wanted = period / TRIALS_PER_PERIOD;
    return wanted < 0.7 ? 0.5 : Math.rint(wanted);
  }

  /** How many steps a trial lies from the middle one. */
  public double offset(double trial) {
    return trial - (count - 1) / 2.0;
  }

  /** The shift, in samples, of one step at a row. */
  double stepAt(double row) {
    return stretching ? step * (row - zeroRow) : step;
  }

  /** s or γ at an offset. */
  public double value(double offset) {
    return offset * step + (stretching ? 1 : 0);
  }
}
