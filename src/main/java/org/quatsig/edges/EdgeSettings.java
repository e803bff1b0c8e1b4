package org.quatsig.edges;

import org.quatsig.core.Refusal;
import org.quatsig.core.Settings;
import org.quatsig.core.Text;

/** The settings of {@link PhaseEdges}. Lengths are in pixels. */
public final class EdgeSettings extends Settings<EdgeSettings> {
  /** The ways to find edges. */
  public enum Method {
    /** How fast the local phase turns, from 0 to 1, without false and double lines. */
    SELF_DISPARITY,
    /** Sangwine's detector: the step in chroma, as a share of the image's peak. */
    COLOUR,
    /** Witten and Shragge's self-disparity with nothing added, in pixels. */
    PLAIN
  }

  /** The direction of the shift. */
  public enum Direction {
    /** Finds all edges. */
    BOTH,
    /** Finds vertical edges. */
    X,
    /** Finds horizontal edges. */
    Y
  }

  private Method method = Method.SELF_DISPARITY;
  private Direction direction = Direction.BOTH;
  private double sigma;
  private double contrast = 5;

  /** Sets the method; the default is self-disparity. */
  public EdgeSettings withMethod(Method value) {
    return with(copy -> copy.method = value);
  }

  /** Sets the direction; the default is both. */
  public EdgeSettings withDirection(Direction value) {
    return with(copy -> copy.direction = value);
  }

  /**
   * Sets σ of the Gabor envelope exp(−r²/σ²), from 1 to 25; the default, 0, suits it to each slice.
   */
  public EdgeSettings withSigma(double value) {
    Refusal.unless(
        value == 0 || (value >= 1 && value <= 25),
        "sigma is %s. Give a value from 1 to 25, or 0 to have it chosen.",
        Text.number(value));
    return with(copy -> copy.sigma = value);
  }

  /**
   * Sets the step, in per cent of the local mean, that self-disparity draws at half strength; the
   * default is 5. It hardly affects seismic data, whose local mean is near zero.
   */
  public EdgeSettings withContrast(double percent) {
    Refusal.unless(
        percent >= 0 && percent <= 100,
        "contrast is %s. Give a value from 0 to 100.",
        Text.number(percent));
    return with(copy -> copy.contrast = percent);
  }

  /** The method. */
  public Method method() {
    return method;
  }

  /** The direction. */
  public Direction direction() {
    return direction;
  }

  /** σ, or 0 if it is still to be chosen. */
  public double sigma() {
    return sigma;
  }

  /** The least contrast in per cent. */
  public double contrast() {
    return contrast;
  }

  /** Whether the image is shifted along x (0) or y (1). */
  boolean shiftsAlong(int axis) {
    return direction != (axis == 0 ? Direction.Y : Direction.X);
  }
}
