package org.quatsig.quaternion;

import org.quatsig.core.Refusal;
import org.quatsig.core.Settings;
import org.quatsig.core.Text;

/** The shape of a quaternion Gabor filter. Lengths are in pixels. */
public final class GaborSettings extends Settings<GaborSettings> {
  private static final int LONGEST = 4096;

  private double wavelengthX = 16;
  private double wavelengthY = 16;
  private double sigma;
  private double aspect = 1;
  private boolean zeroMean;

  /** Sets the wavelengths to which the filter is tuned along x and y; the default is 16. */
  public GaborSettings withWavelengths(double x, double y) {
    requireBetween("wavelength", x, 2, LONGEST);
    requireBetween("wavelength", y, 2, LONGEST);
    return with(
        copy -> {
          copy.wavelengthX = x;
          copy.wavelengthY = y;
        });
  }

  /** Sets σ of the envelope exp(−(x² + ε²y²)/σ²); the default, 0, is half the wavelength in x. */
  public GaborSettings withSigma(double value) {
    if (value != 0) {
      requireBetween("sigma", value, 0.5, LONGEST);
    }
    return with(copy -> copy.sigma = value);
  }

  /** Sets ε, the envelope's width over its height; the default is 1. */
  public GaborSettings withAspect(double value) {
    requireBetween("aspect", value, 0.01, 100);
    return with(copy -> copy.aspect = value);
  }

  /** Sets whether a multiple of the envelope is taken off, so that a constant gives no response. */
  public GaborSettings withZeroMean(boolean value) {
    return with(copy -> copy.zeroMean = value);
  }

  private static void requireBetween(String name, double value, double least, double most) {
    Refusal.unless(
        value >= least && value <= most,
        "The %s is %s. Give a value from %s to %s.",
        name,
        Text.number(value),
        Text.number(least),
        Text.number(most));
  }

  /** The wavelength along x. */
  public double wavelengthX() {
    return wavelengthX;
  }

  /** The wavelength along y. */
  public double wavelengthY() {
    return wavelengthY;
  }

  /** The σ in force, never 0. */
  public double sigma() {
    return sigma == 0 ? wavelengthX / 2 : sigma;
  }

  /** The aspect ratio ε. */
  public double aspect() {
    return aspect;
  }

  /** Whether a constant gives no response. */
  public boolean zeroMean() {
    return zeroMean;
  }
}
