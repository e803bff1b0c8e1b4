package org.quatsig.disparity;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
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
    PREVIOUS,
    /** The first image, by way of every image between, which follows a large deformation. */
    ACCUMULATED
  }

  Method method = Method.MULTISCALE;
  Motion motion = Motion.SMOOTH;
  Direction direction = Direction.ALL;
  boolean volume;
  double wavelengthX;
  double wavelengthY;
  double sigma;
  boolean uncertainty;
  double[] stiffness = {};
  @Nullable RandomAccessibleInterval<? extends RealType<?>> region;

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

  /** Sets whether standard errors are estimated, which needs smooth motion. */
  public DisparitySettings withUncertainty(boolean value) {
    return with(copy -> copy.uncertainty = value);
  }

  /**
   * Sets the lengths in pixels over which smooth motion is smoothed: one for all, or one for dx
   * along each axis, then for dy and so on. None or 0, the default, chooses them from the data.
   */
  public DisparitySettings withStiffness(double... lengths) {
    boolean chosen = lengths.length == 1 && lengths[0] == 0;
    Refusal.unless(
        chosen || Arrays.stream(lengths).allMatch(length -> length >= 1 && length <= 48),
        "A stiffness is a length from 1 to 48 pixels. Give 0 to choose it from the data.");
    double[] given = chosen ? new double[0] : lengths.clone();
    return with(copy -> copy.stiffness = given);
  }

  /**
   * Sets where the reference is measured: where this image, or its one plane, is not 0. The field
   * is not smoothed across the rest, and is NaN there. Null, the default, is everywhere.
   */
  public DisparitySettings withRegion(
      @Nullable RandomAccessibleInterval<? extends RealType<?>> mask) {
    return with(copy -> copy.region = mask);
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
