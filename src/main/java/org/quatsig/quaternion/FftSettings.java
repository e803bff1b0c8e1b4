package org.quatsig.quaternion;

import org.quatsig.core.Refusal;
import org.quatsig.core.Settings;

/** Which quaternion Fourier transform is meant. The default is the two-sided one. */
public final class FftSettings extends Settings<FftSettings> {
  /** Where the exponential stands, with α = 2πux/width and β = 2πvy/height. */
  public enum Side {
    /** Σ e^{−iα} f e^{−jβ}. */
    TWO_SIDED,
    /** Σ e^{−μ(α + β)} f. */
    LEFT,
    /** Σ f e^{−μ(α + β)}. */
    RIGHT
  }

  private Side side = Side.TWO_SIDED;
  private Quaternion axis = Quaternion.GREY;
  private double softening;

  /** Sets the side. */
  public FftSettings withSide(Side value) {
    return with(copy -> copy.side = value);
  }

  /** Sets the direction of μ in the one-sided forms; the default is (1, 1, 1). */
  public FftSettings withAxis(double i, double j, double k) {
    return with(copy -> copy.axis = Quaternion.unitAxis(i, j, k));
  }

  /** Sets the standard deviation, in pixels, of a blur of the inverse's mask, against ringing. */
  public FftSettings withSoftening(double sigma) {
    Refusal.unless(sigma >= 0, "soften must be at least 0, not %s.", sigma);
    return with(copy -> copy.softening = sigma);
  }

  double softening() {
    return softening;
  }

  /** The side. */
  public Side side() {
    return side;
  }

  /** The unit pure quaternion μ of the one-sided forms. */
  public Quaternion axis() {
    return axis;
  }
}
