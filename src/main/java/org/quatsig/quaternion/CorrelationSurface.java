package org.quatsig.quaternion;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Fft;
import org.quatsig.dsp.Vectors;

/**
 * The correlation of two whitened quaternion images at one blur, with zero shift in the middle.
 *
 * <p>Whitening gives every frequency one vote. In dim, smooth images most of the votes go to noise,
 * which hides the peak, or to the camera's fixed pattern, which puts it at zero. A blur takes those
 * votes away.
 */
final class CorrelationSurface {
  /** Power below this share of the mean is likely noise, and is not raised to the common level. */
  private static final double WHITENING_FLOOR = 0.01;

  /** Smaller gains would only make denormal numbers, which are slow. */
  private static final double LEAST_GAIN = 1e-6;

  /** Chance gives peaks of up to this times √(2 ln n) RMS, with n independent shifts. */
  private static final double CHANCE = 1.8;

  /** By how many RMS a blurred peak must stand above zero shift, to overrule a sharp one there. */
  private static final double LEAD = 2;

  private static final int LEAST_BLURS_ACROSS = 16;
  private static final int GREATEST_BLUR = 16;

  final Raster modulus;

  /** The standard deviation of the blur, in pixels. */
  final double blur;

  private final Quaternion top;
  private final int centre;
  private final int best;
  private final double rms;

  private CorrelationSurface(Raster[] c, double blur) {
    this.blur = blur;
    modulus = Channels.modulus(c);
    centre = modulus.index(modulus.width / 2, modulus.height / 2, 0);
    int highest = centre; // of equal peaks, zero shift wins
    for (int i = 0; i < modulus.data.length; i++) {
      highest = modulus.data[i] > modulus.data[highest] ? i : highest;
    }
    best = highest;
    top = Channels.get(c, best);
    rms = Math.sqrt(Vectors.dot(modulus.data, modulus.data) / modulus.data.length);
  }

  /** The sharp surface if its peak can be trusted, and else the blurred one that is clearest. */
  static CorrelationSurface clearest(Raster[] reference, Raster[] moving) {
    Raster[] r = whitened(reference);
    Raster[] m = whitened(moving);
    CorrelationSurface sharp = new CorrelationSurface(correlate(r, m), 0);
    boolean beyondChance = sharp.clarity() > 1;
    if (sharp.rms == 0 || (beyondChance && sharp.best != sharp.centre)) {
      return sharp;
    }
    CorrelationSurface chosen = sharp;
    double toBeat = 1;
    int widest = Math.min(GREATEST_BLUR, Math.min(r[0].width, r[0].height) / LEAST_BLURS_ACROSS);
    for (int blur = 2; blur <= widest; blur *= 2) {
      CorrelationSurface soft =
          new CorrelationSurface(correlate(blurred(r, blur), blurred(m, blur)), blur);
      if (soft.clarity() > toBeat && (!beyondChance || soft.leadsZeroShift())) {
        chosen = soft;
        toBeat = soft.clarity();
      }
    }
    return chosen;
  }

  /** c at its peak. */
  Quaternion top() {
    return top;
  }

  int dx() {
    return best % modulus.width - modulus.width / 2;
  }

  int dy() {
    return best / modulus.width - modulus.height / 2;
  }

  /** The peak, over the highest that chance would give. */
  private double clarity() {
    double shifts = modulus.data.length / (1 + 4 * Math.PI * blur * blur);
    return modulus.data[best] / (rms * CHANCE * Math.sqrt(2 * Math.log(1 + shifts)));
  }

  private boolean leadsZeroShift() {
    return modulus.data[best] - modulus.data[centre] > LEAD * rms;
  }

  /**
   * With q = q₁ + q₂j for complex q₁ and q₂, m·r̄ = (m₁r̄₁ + m₂r̄₂) + (m₂r₁ − m₁r₂)j. The second
   * bracket has no conjugate, so it pairs each frequency with its opposite.
   */
  private static Raster[] correlate(Raster[] r, Raster[] m) {
    Raster shape = r[0];
    Raster[] c =
        Channels.fill(
            shape,
            k -> {
              int opposite = opposite(shape, k);
              Quaternion here = Channels.get(r, k).conjugate();
              Quaternion there = Channels.get(r, opposite).conjugate();
              Quaternion spectrum = Channels.get(m, k);
              Quaternion first = spectrum.times(here);
              Quaternion second = spectrum.times(there);
              return new Quaternion(first.w, first.x, second.y, second.z);
            });
    Fft.inverse(c[0], c[1]);
    Fft.inverse(c[2], c[3]);
    int width = c[0].width;
    int height = c[0].height;
    return Channels.fill(
        c[0],
        i ->
            Channels.get(
                c,
                c[0].index(
                    Math.floorMod(i % width - width / 2, width),
                    Math.floorMod(i / width - height / 2, height),
                    0)));
  }

  private static int opposite(Raster shape, int k) {
    return shape.index(
        (shape.width - k % shape.width) % shape.width,
        (shape.height - k / shape.width) % shape.height,
        0);
  }

  /**
   * Spectra of unit energy, flattened by a gain that is even in frequency, and so real in space.
   */
  private static Raster[] whitened(Raster[] q) {
    Raster[] spectra = SubpixelShift.overlapSpectra(q, 0, 0);
    float[] amplitude = Channels.modulus(spectra).data;
    double floor = 2 * WHITENING_FLOOR * Vectors.dot(amplitude, amplitude) / amplitude.length;
    if (floor == 0) {
      return spectra;
    }
    Parallel.ranges(
        amplitude.length,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            double here = amplitude[k];
            double there = amplitude[opposite(q[0], k)];
            double gain = 1 / Math.sqrt(here * here + there * there + floor);
            Channels.set(spectra, k, Channels.get(spectra, k).times(gain));
          }
        });
    return atUnitEnergy(spectra);
  }

  /** Spectra whose correlation is smoothed by a Gaussian of this standard deviation. */
  static Raster[] blurred(Raster[] spectra, double blur) {
    if (blur == 0) {
      return spectra;
    }
    Raster shape = spectra[0];
    double[] alongX = new double[shape.width];
    double[] alongY = new double[shape.height];
    for (double[] gains : new double[][] {alongX, alongY}) {
      Arrays.setAll(
          gains, k -> Math.exp(-Math.pow(Math.PI * blur * Fft.frequency(k, gains.length), 2)));
    }
    return atUnitEnergy(
        Channels.fill(
            shape,
            k -> {
              double gain = alongX[k % shape.width] * alongY[k / shape.width];
              return Channels.get(spectra, k).times(gain > LEAST_GAIN ? gain : 0);
            }));
  }

  private static Raster[] atUnitEnergy(Raster[] spectra) {
    double energy = Arrays.stream(spectra).mapToDouble(s -> Vectors.dot(s.data, s.data)).sum();
    Samples.scale(spectra, energy > 0 ? (float) (1 / Math.sqrt(energy)) : 0);
    return spectra;
  }
}
