package org.quatsig.timelapse;

import org.jspecify.annotations.Nullable;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Settings;
import org.quatsig.core.Text;
import org.quatsig.core.internal.axes.RegularAxis;

/** The options of {@link TimeLapse}. Immutable. */
public final class TimeLapseSettings extends Settings<TimeLapseSettings> {
  /** Whether the monitor is matched to the base. */
  public enum Match {
    /** In gain, spectrum and wavelet phase. */
    AUTO,
    /** Not at all: it is only aligned. */
    NONE
  }

  /** What each vintage is compared with. Both give results on the base's grid. */
  public enum Against {
    /** The base. */
    FIRST,
    /** The vintage before it, once that is matched and aligned. */
    PREVIOUS
  }

  boolean volume;
  Match match = Match.AUTO;
  Against against = Against.FIRST;
  double windowStart = Double.NEGATIVE_INFINITY;
  double windowEnd = Double.POSITIVE_INFINITY;
  double maxShift;
  double phase = Double.NaN;
  boolean stepMaps;
  @Nullable WaveletMatch wavelet;
  RegularAxis[] referenceAxes = {RegularAxis.SAMPLES, RegularAxis.SAMPLES, RegularAxis.SAMPLES};
  RegularAxis[] movingAxes = referenceAxes;

  /** The defaults: one grid counted in samples, and everything else from the data. */
  public TimeLapseSettings() {}

  /** Whether slices form a cube, with one match and a shift that is smooth across them. */
  public TimeLapseSettings withVolume(boolean joined) {
    return with(copy -> copy.volume = joined);
  }

  /** Whether to match the monitor to the base. */
  public TimeLapseSettings withMatch(Match chosen) {
    return with(copy -> copy.match = chosen);
  }

  /** What each vintage is compared with. */
  public TimeLapseSettings withAgainst(Against chosen) {
    return with(copy -> copy.against = chosen);
  }

  /**
   * The times, on the reference's axis, in which the match is designed and repeatability summed.
   */
  public TimeLapseSettings withWindow(double start, double end) {
    Refusal.unless(
        start < end,
        "window must run from an earlier time to a later, not from %s to %s.",
        Text.number(start),
        Text.number(end));
    return with(
        copy -> {
          copy.windowStart = start;
          copy.windowEnd = end;
        });
  }

  /** The largest shift to look for, in the unit of the time axis; 0 chooses it from the data. */
  public TimeLapseSettings withMaxShift(double largest) {
    Refusal.unless(
        largest >= 0 && Double.isFinite(largest),
        "max_shift must be positive, or 0 to choose it from the data, not %s.",
        largest);
    return with(copy -> copy.maxShift = largest);
  }

  /** The monitor's known {@link WaveletMatch#phase} in degrees; NaN, the default, measures it. */
  public TimeLapseSettings withPhase(double degrees) {
    Refusal.unless(!Double.isInfinite(degrees), "phase must be an angle in degrees.");
    return with(copy -> copy.phase = degrees);
  }

  /** A match from an earlier analysis, used for every item in place of measuring one. */
  public TimeLapseSettings withWavelet(WaveletMatch found) {
    return with(copy -> copy.wavelet = found);
  }

  /** Whether to make {@link TimeLapse#stepMaps}. */
  public TimeLapseSettings withStepMaps(boolean wanted) {
    return with(copy -> copy.stepMaps = wanted);
  }

  /**
   * Where the reference's first sample lies along x (0), time (1) or z (2), and the step between
   * its samples. The time step sets the unit of the shift.
   */
  public TimeLapseSettings withReferenceAxis(int axis, double first, double step) {
    return with(copy -> copy.referenceAxes = changed(referenceAxes, axis, first, step));
  }

  /** The same for the moving image, in the same unit. */
  public TimeLapseSettings withMovingAxis(int axis, double first, double step) {
    return with(copy -> copy.movingAxes = changed(movingAxes, axis, first, step));
  }

  private static RegularAxis[] changed(RegularAxis[] axes, int axis, double first, double step) {
    Refusal.unless(axis >= 0 && axis < Raster.AXES, "An axis is 0, 1 or 2, not %d.", axis);
    Refusal.unless(
        (axis == 1 ? step > 0 : step != 0) && Double.isFinite(first + step),
        "An axis cannot start at %s with a step of %s. Set them with Image > Properties.",
        first,
        step);
    RegularAxis[] copy = axes.clone();
    copy[axis] = new RegularAxis(first, step, "");
    return copy;
  }

  /** The window's first row, and the one after its last, on traces of this length. */
  int[] rows(int height) {
    RegularAxis time = referenceAxes[1];
    double first = Math.max(0, Math.ceil(time.indexOf(windowStart) - 1e-6));
    double end = Math.min(height, Math.floor(time.indexOf(windowEnd) + 1e-6) + 1);
    Refusal.unless(
        end - first >= Math.min(height, 8),
        "window holds fewer than 8 samples. Give times between %s and %s.",
        Text.number(time.first),
        Text.number(time.at(height - 1)));
    return new int[] {(int) first, (int) end};
  }
}
