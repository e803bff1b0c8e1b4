package org.quatsig.dsp.internal.wavelets;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.quatsig.core.Raster;
import org.quatsig.dsp.LaneFft;

/**
 * The spectra of two surveys a and b in one window of a few traces, each scaled to unit power, and
 * the peak of the envelope of their correlation C(τ) = Σ W·Ā·B·exp(iωτ). That peak lies at the
 * delay of b whatever its phase, and the argument of C there is the phase.
 */
final class TileSpectra {
  static final int TRACES = 8;

  /** A change in the envelope's square, as a share of it, that is only rounding. */
  private static final double FLAT = 1e-6;

  /** The rows of {@link #spectra}. */
  static final int FIRST = 0;

  static final int SECOND = 1;
  static final int REAL = 2;
  static final int IMAGINARY = 3;

  /** |A|², |B|² and the two parts of Ā·B, from zero to the Nyquist frequency. */
  private final double[][] spectra;

  private final double binFrequency;

  /** The share of the window in which both surveys have data. */
  private final double filled;

  private double lag;
  private Complex peak = Complex.ZERO;

  /** The tile whose corner is at (x, y, z); rows from {@code end} on are left out. */
  TileSpectra(Raster[] a, Raster[] b, int[] corner, int end, float[] taper) {
    int length = taper.length;
    int lanes = Math.min(TRACES, a[0].width - corner[0]);
    spectra = new double[4][length / 2 + 1];
    binFrequency = 2 * Math.PI / length;
    int live = 0;
    for (int c = 0; c < a.length; c++) {
      float[][] re = new float[length][lanes];
      float[][] im = new float[length][lanes];
      for (int i = 0; i < length && corner[1] + i < end; i++) {
        int at = a[c].index(corner[0], corner[1] + i, corner[2]);
        for (int x = 0; x < lanes; x++) {
          if (a[c].data[at + x] != 0 && b[c].data[at + x] != 0) {
            re[i][x] = taper[i] * a[c].data[at + x];
            im[i][x] = taper[i] * b[c].data[at + x];
            live++;
          }
        }
      }
      LaneFft.of(length).forward(re, im, lanes);
      addSpectra(re, im, lanes);
    }
    filled = (double) live / (length * TRACES * a.length);
    double first = Arrays.stream(spectra[FIRST]).sum() + Float.MIN_NORMAL;
    double second = Arrays.stream(spectra[SECOND]).sum() + Float.MIN_NORMAL;
    for (int row = 0; row < spectra.length; row++) {
      double power = row == FIRST ? first : row == SECOND ? second : Math.sqrt(first * second);
      double[] spectrum = spectra[row];
      Arrays.setAll(spectrum, k -> spectrum[k] / power);
    }
  }

  /** Parts the transform of a + i·b into A and B. */
  private void addSpectra(float[][] re, float[][] im, int lanes) {
    for (int k = 1; 2 * k < re.length; k++) {
      int m = re.length - k;
      for (int x = 0; x < lanes; x++) {
        double ar = re[k][x] + re[m][x];
        double ai = im[k][x] - im[m][x];
        double br = im[k][x] + im[m][x];
        double bi = re[m][x] - re[k][x];
        spectra[FIRST][k] += ar * ar + ai * ai;
        spectra[SECOND][k] += br * br + bi * bi;
        spectra[REAL][k] += ar * br + ai * bi;
        spectra[IMAGINARY][k] += ar * bi - ai * br;
      }
    }
  }

  /** Finds the envelope's peak within {@code reach} samples, under the weights W. */
  void findPeak(double[] weights, int reach) {
    double best = -1;
    for (int n = 0; n <= 2 * reach; n++) {
      int trial = n % 2 == 0 ? -n / 2 : (n + 1) / 2; // outwards, so a flat envelope gives no delay
      double height = squared(correlation(weights, trial));
      if (height > best * (1 + FLAT)) {
        best = height;
        lag = trial;
      }
    }
    for (double step = 0.5; step > 0.02; step /= 4) {
      double before = squared(correlation(weights, lag - step));
      double after = squared(correlation(weights, lag + step));
      double bend = 2 * squared(correlation(weights, lag)) - before - after;
      lag +=
          bend > FLAT * step * step * best
              ? step * Math.max(-2, Math.min(2, 0.5 * (after - before) / bend))
              : 0;
    }
    double first = Double.MIN_NORMAL;
    double second = Double.MIN_NORMAL;
    for (int k = 0; k < weights.length; k++) {
      first += weights[k] * spectra[FIRST][k];
      second += weights[k] * spectra[SECOND][k];
    }
    peak = correlation(weights, lag).divide(Math.sqrt(first) * Math.sqrt(second));
  }

  private static double squared(Complex value) {
    return value.getReal() * value.getReal() + value.getImaginary() * value.getImaginary();
  }

  /** C(τ), by Horner's rule. */
  private Complex correlation(double[] weights, double delay) {
    double cos = Math.cos(binFrequency * delay);
    double sin = Math.sin(binFrequency * delay);
    double re = 0;
    double im = 0;
    for (int k = weights.length - 1; k >= 0; k--) {
      double turned = re * cos - im * sin;
      im = re * sin + im * cos + weights[k] * spectra[IMAGINARY][k];
      re = turned + weights[k] * spectra[REAL][k];
    }
    return new Complex(re, im);
  }

  /** Adds the spectra to {@code sums}, with the tile's own delay taken out. */
  void addTo(double[][] sums, double weight) {
    for (int k = 0; k < sums[FIRST].length; k++) {
      double cos = weight * Math.cos(binFrequency * k * lag);
      double sin = weight * Math.sin(binFrequency * k * lag);
      sums[FIRST][k] += weight * spectra[FIRST][k];
      sums[SECOND][k] += weight * spectra[SECOND][k];
      sums[REAL][k] += cos * spectra[REAL][k] - sin * spectra[IMAGINARY][k];
      sums[IMAGINARY][k] += sin * spectra[REAL][k] + cos * spectra[IMAGINARY][k];
    }
  }

  /** The delay of b in samples. */
  double lag() {
    return lag;
  }

  /** The turn of b's phase in radians. */
  double phase() {
    return peak.getArgument();
  }

  /** How far to trust the tile: nearly nothing where the surveys differ, however loud they are. */
  double trust() {
    double coherence = squared(peak);
    return filled * filled * coherence * coherence / (1.1 - coherence);
  }
}
