package org.quatsig.disparity;

import org.quatsig.core.Refusal;
import org.quatsig.core.Settings;
import org.quatsig.core.Text;

/** The options of {@link PhaseDisparity}. The defaults need no tuning. */
public final class DisparitySettings extends Settings<DisparitySettings> {
  /** How shifts are measured. */
  public enum Method {
    /** Filters in all directions and at all scales, fitted together. */
    MULTISCALE,
    /** Witten and Shragge's one quaternion Gabor filter. */
    SINGLE_FILTER
  }

  /** What the multiscale method assumes of the field. */
  public enum Motion {
    /** It bends gently, as rock and tissue do. */
    SMOOTH,
    /** It may jump at the edges of objects. */
    PIECEWISE
  }

  /** Which shifts are sought. */
  public enum Direction {
    /** Along every axis. */
    ALL,
    /** Along y alone; the other channels are 0. */
    VERTICAL
  }

  /** What each image of a series is measured against. */
  public enum Against {
    /** The first image, which gives the total motion. */
    FIRST,
    /** The image before it, which gives each step. */
    PREVIOUS
  }

  Method method = Method.MULTISCALE;
  Motion motion = Motion.SMOOTH;
  Direction direction = Direction.ALL;
  boolean volume;
  double wavelengthX;
  double wavelengthY;
  double sigma;

  /** Sets the method. */
  public DisparitySettings withMethod(Method value) {
    return with(copy -> copy.method = value);
  }

  /** Sets the kind of motion. */
  public DisparitySettings withMotion(Motion value) {
    return with(copy -> copy.motion = value);
  }

  /** Sets which shifts are sought. */
  public DisparitySettings withDirection(Direction value) {
    return with(copy -> copy.direction = value);
  }

  /** Sets whether the slices form a volume, whose field has a dz too. */
  public DisparitySettings withVolume(boolean value) {
    return with(copy -> copy.volume = value);
  }

  /**
   * Sets the single filter's wavelengths in pixels; 0, the default, is twice the reference's own.
   */
  public DisparitySettings withWavelengths(double x, double y) {
    requireZeroOrAtLeast("wavelength", x, 2);
    requireZeroOrAtLeast("wavelength", y, 2);
    return with(
        copy -> {
          copy.wavelengthX = x;
          copy.wavelengthY = y;
        });
  }

  /** Sets σ of the single filter's envelope exp(−r²/σ²); 0, the default, is half a wavelength. */
  public DisparitySettings withSigma(double value) {
    requireZeroOrAtLeast("sigma", value, 0.5);
    return with(copy -> copy.sigma = value);
  }

  private static void requireZeroOrAtLeast(String name, double value, double least) {
    Refusal.unless(
        value == 0 || value >= least,
        "The %s is %s. Give at least %s pixels, or 0 to choose it from the data.",
        name,
        Text.number(value),
        Text.number(least));
  }
}
