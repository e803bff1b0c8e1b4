package org.quatsig.quaternion;

import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Settings;
import org.quatsig.core.Text;

/** The shape of a quaternion Gabor filter. Lengths are in pixels; 0, the default, is automatic. */
public final class GaborSettings extends Settings<GaborSettings> {
  private static final int LONGEST = 4096;
  private static final int USUAL_WAVELENGTH = 16;
  private static final int SHORTEST_CHOSEN = 4;
  private static final int LONGEST_CHOSEN = 64;

  private double wavelengthX;
  private double wavelengthY;
  private double sigma;
  private double aspect;
  private boolean zeroMean;

  /**
   * Sets the wavelengths to which the filter is tuned along x and y. For 0 it is each slice's
   * dominant one, between 4 and 64; without an image, 16.
   */
  public GaborSettings withWavelengths(double x, double y) {
    requireBetween("wavelength", x, 2, LONGEST);
    requireBetween("wavelength", y, 2, LONGEST);
    return with(
        copy -> {
          copy.wavelengthX = x;
          copy.wavelengthY = y;
        });
  }

  /** Sets σ of the envelope exp(−(x² + ε²y²)/σ²); 0 is half the wavelength along x. */
  public GaborSettings withSigma(double value) {
    requireBetween("sigma", value, 0.5, LONGEST);
    return with(copy -> copy.sigma = value);
  }

  /**
   * Sets ε, the envelope's width over its height. For 0 it is 1 if σ is given, and otherwise the
   * ratio of the wavelengths, so that the envelope holds as many cycles along y as along x.
   */
  public GaborSettings withAspect(double value) {
    requireBetween("aspect", value, 0.05, 20);
    return with(copy -> copy.aspect = value);
  }

  /** Sets whether a multiple of the envelope is taken off, so that a constant gives no response. */
  public GaborSettings withZeroMean(boolean value) {
    return with(copy -> copy.zeroMean = value);
  }

  private static void requireBetween(String name, double value, double least, double most) {
    Refusal.unless(
        value == 0 || (value >= least && value <= most),
        "The %s is %s. Give a value from %s to %s, or 0 to have it chosen.",
        name,
        Text.number(value),
        Text.number(least),
        Text.number(most));
  }

  GaborSettings tunedTo(Raster[] item) {
    return withWavelengths(
        wavelengthX == 0 ? chosen(item, 0) : wavelengthX,
        wavelengthY == 0 ? chosen(item, 1) : wavelengthY);
  }

  /** Rounded, so that the reported choice can be typed back in. */
  private static double chosen(Raster[] item, int axis) {
    double dominant = DominantWavelength.of(item, axis);
    return Math.rint(10 * Math.max(SHORTEST_CHOSEN, Math.min(LONGEST_CHOSEN, dominant))) / 10;
  }

  /** The wavelength in force along x, never 0. */
  public double wavelengthX() {
    return wavelengthX == 0 ? USUAL_WAVELENGTH : wavelengthX;
  }

  /** The wavelength in force along y, never 0. */
  public double wavelengthY() {
    return wavelengthY == 0 ? USUAL_WAVELENGTH : wavelengthY;
  }

  /** The σ in force, never 0. */
  public double sigma() {
    return sigma == 0 ? wavelengthX() / 2 : sigma;
  }

  /** The aspect ratio ε in force, never 0. */
  public double aspect() {
    if (aspect != 0) {
      return aspect;
    }
    return sigma == 0 ? wavelengthX() / wavelengthY() : 1;
  }

  /** Whether a constant gives no response. */
  public boolean zeroMean() {
    return zeroMean;
  }
}
