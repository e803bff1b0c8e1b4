package org.quatsig.similarity;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Refusal;
import org.quatsig.core.Settings;

/** The options of {@link Registration}. Immutable. A length of 0 is chosen from the data. */
public final class RegistrationSettings extends Settings<RegistrationSettings> {
  /** What the moving image's time axis is, beside the reference's PP time. */
  public enum Mode {
    /** The same, as in a time-lapse pair. */
    EQUAL,
    /** Down as P and up as S: Vp/Vs = 2w′ − 1 for the warp w(t). */
    PS,
    /** Down and up as S: Vp/Vs = w′. */
    SS;

    /** w′ at this Vp/Vs. */
    double stretch(double vpvs) {
      return this == EQUAL ? 1 : this == PS ? (1 + vpvs) / 2 : vpvs;
    }

    /** Vp/Vs at this w′. */
    double vpvs(double stretch) {
      return this == PS ? 2 * stretch - 1 : stretch;
    }
  }

  /** How the shift is found. */
  public enum Method {
    /** A scan of Hale's local correlation, picked and then refined by Gauss-Newton steps. */
    BEST,
    /** The paper's: one scan of the converged local similarity, picked and smoothed. */
    FOMEL,
    /** The first guess as it is. */
    GUESS
  }

  /** What the residual scan varies. */
  public enum Trial {
    /** The stretch for PS or SS from a constant Vp/Vs, and otherwise the shift. */
    AUTO,
    /** moving(t + s). */
    SHIFT,
    /** moving(γt). */
    STRETCH
  }

  Mode mode = Mode.EQUAL;
  double vpvs;
  List<TiePoint> tiePoints = Collections.emptyList();
  @Nullable Hyperstack firstShift;
  boolean volume;
  Method method = Method.BEST;
  Trial trial = Trial.AUTO;
  double maxShift;
  double maxStretch;
  double smoothness;
  double period;
  boolean balance = true;
  double phase = Double.NaN;
  boolean rotate;
  int radiusX;
  int radiusY;
  int radiusZ;
  double referenceStart;
  double referenceInterval = 1;
  double movingStart;
  double movingInterval = 1;
  int scanTrace = -1;
  int scanSlice = -1;

  /** The defaults: equal time axes, the best method, and everything else from the data. */
  public RegistrationSettings() {}

  /** The kind of moving image. */
  public RegistrationSettings withMode(Mode chosen) {
    return with(copy -> copy.mode = chosen);
  }

  /** The constant Vp/Vs of the first guess for PS or SS; 0 searches from about 1.3 to 3.4. */
  public RegistrationSettings withVpVs(double ratio) {
    Refusal.unless(
        ratio == 0 || (ratio >= 1 && ratio <= 20),
        "vpvs must be from 1 to 20, or 0 to search for it, not %s.",
        ratio);
    return with(copy -> copy.vpvs = ratio);
  }

  /** Points through which the first guess passes. They take the place of the constant Vp/Vs. */
  public RegistrationSettings withTiePoints(List<TiePoint> points) {
    return with(copy -> copy.tiePoints = new ArrayList<>(points));
  }

  /**
   * A first guess at every sample of the reference, like {@link Registration#shift}. It takes the
   * place of Vp/Vs and tie points; with {@link Method#GUESS} it moves another image as it did the
   * first. Three axes are x, y and z.
   */
  public RegistrationSettings withFirstShift(
      RandomAccessibleInterval<? extends RealType<?>> shift) {
    Hyperstack stack = Hyperstack.of(shift, "The first shift", true).requireFinite();
    Refusal.unless(
        stack.channels == 1,
        "%s has %d channels. Give one: the shift down the traces, in samples.",
        stack.name(),
        stack.channels);
    return with(copy -> copy.firstShift = stack);
  }

  /** Whether slices form a volume, over which the shift is smooth. */
  public RegistrationSettings withVolume(boolean joined) {
    return with(copy -> copy.volume = joined);
  }

  /** The way to find the shift. */
  public RegistrationSettings withMethod(Method chosen) {
    return with(copy -> copy.method = chosen);
  }

  /** What the scan varies. */
  public RegistrationSettings withTrial(Trial chosen) {
    return with(copy -> copy.trial = chosen);
  }

  /** How far a scan over shift reaches from the first guess, in samples of the reference. */
  public RegistrationSettings withMaxShift(double samples) {
    return with(copy -> copy.maxShift = length(samples, "max_shift"));
  }

  /** How far a scan over stretch reaches from the first guess, in per cent. */
  public RegistrationSettings withMaxStretch(double percent) {
    Refusal.unless(
        percent >= 0 && percent <= 60, "max_stretch must be from 0 to 60 %%, not %s.", percent);
    return with(copy -> copy.maxStretch = percent);
  }

  /** The length in samples over which the shift is smoothed; for PS and SS, half of it across. */
  public RegistrationSettings withSmoothness(double samples) {
    return with(copy -> copy.smoothness = length(samples, "smoothness"));
  }

  /** The dominant period in samples, from which the default lengths follow; 0 measures it. */
  public RegistrationSettings withPeriod(double samples) {
    Refusal.unless(
        samples == 0 || (samples >= 2 && Double.isFinite(samples)),
        "The period must be 0 or at least 2 samples, not %s.",
        samples);
    return with(copy -> copy.period = samples);
  }

  /** Whether to even out amplitudes and match spectra before comparing. Results are not altered. */
  public RegistrationSettings withBalance(boolean balanced) {
    return with(copy -> copy.balance = balanced);
  }

  /**
   * How far the moving image's wavelet is turned from the reference's, in degrees. NaN, the
   * default, has {@link Method#BEST} measure it, and the other methods take it as 0.
   */
  public RegistrationSettings withPhase(double degrees) {
    Refusal.unless(!Double.isInfinite(degrees), "phase must be an angle in degrees.");
    return with(copy -> copy.phase = degrees);
  }

  /** Whether that phase is also taken out of the registered image. */
  public RegistrationSettings withRotation(boolean rotated) {
    return with(copy -> copy.rotate = rotated);
  }

  /** The radii of the scan's local similarity in traces, samples and slices. */
  public RegistrationSettings withRadii(int x, int y, int z) {
    length(Math.min(x, Math.min(y, z)), "Each radius");
    return with(
        copy -> {
          copy.radiusX = x;
          copy.radiusY = y;
          copy.radiusZ = z;
        });
  }

  /** The time of the reference's first sample, and between its samples; by default 0 and 1. */
  public RegistrationSettings withReferenceAxis(double start, double interval) {
    checkAxis(start, interval);
    return with(
        copy -> {
          copy.referenceStart = start;
          copy.referenceInterval = interval;
        });
  }

  /** The same for the moving image, in the same unit. */
  public RegistrationSettings withMovingAxis(double start, double interval) {
    checkAxis(start, interval);
    return with(
        copy -> {
          copy.movingStart = start;
          copy.movingInterval = interval;
        });
  }

  /** The trace and slice, from 0, whose scan is kept; −1, the default, for the middle one. */
  public RegistrationSettings withScanAt(int trace, int slice) {
    return with(
        copy -> {
          copy.scanTrace = trace;
          copy.scanSlice = slice;
        });
  }

  /** The reference's row at time zero, about which a trace is stretched. */
  double zeroRow() {
    return -referenceStart / referenceInterval;
  }

  boolean findsPhase() {
    return method == Method.BEST && Double.isNaN(phase);
  }

  /** Whether there is no first guess to speak of. */
  boolean searchesVpVs() {
    return guessesOnlyVpVs() && vpvs == 0;
  }

  boolean scansStretch() {
    return trial == Trial.AUTO ? guessesOnlyVpVs() : trial == Trial.STRETCH;
  }

  private boolean guessesOnlyVpVs() {
    return mode != Mode.EQUAL && tiePoints.isEmpty() && firstShift == null;
  }

  private static double length(double value, String name) {
    Refusal.unless(
        value >= 0 && Double.isFinite(value),
        "%s must be positive, or 0 to choose it from the data, not %s.",
        name,
        value);
    return value;
  }

  private static void checkAxis(double start, double interval) {
    Refusal.unless(
        interval > 0 && Double.isFinite(start + interval),
        "A time axis needs a finite start and a positive interval, not %s and %s. Set them with"
            + " Image > Properties.",
        start,
        interval);
  }
}
