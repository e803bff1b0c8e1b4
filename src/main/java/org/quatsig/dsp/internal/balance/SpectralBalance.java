package org.quatsig.dsp.internal.balance;

import java.util.Arrays;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Fft;
import org.quatsig.dsp.LaneFft;
import org.quatsig.dsp.Tapers;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * Gives two images one spectrum, by zero-phase filters that change with time.
 *
 * <p>Spectra are averaged over all traces in half-overlapping sine windows. Before the images are
 * aligned both get the power PₐP_b/(Pₐ + P_b), which follows the weaker. Afterwards they get γ/(1 −
 * γ²), γ being their coherence: the maximum-likelihood weighting for a time delay.
 */
public final class SpectralBalance {
  private static final double WINDOW_PERIODS = 6;
  private static final int MOST_LANES = 256;

  /** Noise that is assumed at every frequency, as a share of the mean power. */
  private static final double WHITE_NOISE = 1e-3;

  /** Bounds the weight of a frequency, as no two surveys repeat each other exactly. */
  private static final double MOST_COHERENCE = 0.99;

  /** Balanced samples below this are a mute, with the ringing that interpolation leaves in it. */
  public static final float SILENCE = 1e-4f;

  private final Raster[] first;
  private final Raster[] second;
  private final int length;
  private final int windows;
  private final float[] taper;

  private SpectralBalance(Raster[] first, Raster[] second, double period) {
    this.first = first;
    this.second = second;
    length = 2 * Fft.friendlyLength((int) Math.ceil(WINDOW_PERIODS * period / 2));
    windows = Parallel.pieces(first[0].height, length / 2) + 1;
    taper = Tapers.sine(length, 1);
  }

  /**
   * Both images, filtered. They must have one size and a local power of about 1. Zeros stay zeros,
   * and aligned images get each other's; {@code second} is then changed.
   */
  public static Raster[][] of(Raster[] first, Raster[] second, double period, boolean aligned) {
    Raster[][] given =
        aligned ? sharingMutes(first, second, SILENCE) : new Raster[][] {first, second};
    Raster[][] pair = new SpectralBalance(given[0], given[1], period).filter(aligned);
    Pointwise.muteLike(pair[0], given[0], SILENCE); // the filters have rung into the mutes
    Pointwise.muteLike(pair[1], given[1], SILENCE);
    return pair;
  }

  /** A copy of {@code first}, and {@code second} itself, each muted where the other is silent. */
  public static Raster[][] sharingMutes(Raster[] first, Raster[] second, float silence) {
    Raster[] copy = Samples.scaled(first, 1);
    Pointwise.muteLike(copy, second, silence);
    Pointwise.muteLike(second, copy, 0);
    return new Raster[][] {copy, second};
  }

  private Raster[][] filter(boolean aligned) {
    Spectra[] measured = new Spectra[windows];
    Parallel.forEach(windows, Strip::new, (strip, w) -> measured[w] = strip.measure(w));
    Spectra overall = new Spectra(length);
    Arrays.stream(measured).forEach(spectra -> overall.add(1.0 / windows, spectra));
    // A few traces say little about one window, so they lean on the whole length.
    double borrowed = 0.1 + 8.0 / (first[0].width * first[0].depth);
    Raster[][] result = {first[0].blanks(first.length), first[0].blanks(first.length)};
    for (int parity = 0; parity < 2; parity++) {
      int offset = parity; // windows that overlap must not be added at once
      Parallel.forEach(
          (windows + 1 - parity) / 2,
          Strip::new,
          (strip, half) -> {
            int w = 2 * half + offset;
            Spectra local = new Spectra(length);
            local.add(borrowed, overall);
            local.add(0.25, measured[Math.max(0, w - 1)]);
            local.add(0.5, measured[w]);
            local.add(0.25, measured[Math.min(windows - 1, w + 1)]);
            strip.filter(w, local.gains(aligned), result);
          });
    }
    return result;
  }

  /** The two power spectra, and the real part of the cross spectrum. */
  private static final class Spectra {
    private final double[][] powers;

    Spectra(int length) {
      powers = new double[3][length / 2 + 1];
    }

    void add(double weight, Spectra other) {
      for (int p = 0; p < powers.length; p++) {
        for (int k = 0; k < powers[p].length; k++) {
          powers[p][k] += weight * other.powers[p][k];
        }
      }
    }

    /** The gain of each image at each frequency, scaled to keep the power of the first. */
    double[][] gains(boolean aligned) {
      int bins = powers[0].length;
      double[] means = new double[2];
      Arrays.setAll(means, p -> Arrays.stream(powers[p]).sum() / bins + Float.MIN_NORMAL);
      double[][] gains = new double[2][bins];
      double total = Double.MIN_NORMAL;
      for (int k = 1; k < bins - 1; k++) {
        double a = smoothed(0, k) / means[0] + WHITE_NOISE;
        double b = smoothed(1, k) / means[1] + WHITE_NOISE;
        double cross = smoothed(2, k) / Math.sqrt(means[0] * means[1]);
        double coherence = MOST_COHERENCE * Math.max(0, cross / Math.sqrt(a * b));
        double target = aligned ? coherence / (1 - coherence * coherence) : a * b / (a + b);
        gains[0][k] = Math.sqrt(target / a);
        gains[1][k] = Math.sqrt(target / b);
        total += target / bins;
      }
      for (double[] gain : gains) {
        for (int k = 0; k < bins; k++) {
          gain[k] /= Math.sqrt(total);
        }
      }
      return gains;
    }

    private double smoothed(int p, int k) {
      return 0.5 * powers[p][k] + 0.25 * (powers[p][k - 1] + powers[p][k + 1]);
    }
  }

  /** One window of some neighbouring traces, as the complex signal first + i·second. */
  private final class Strip {
    private final Raster shape = first[0];
    private final int pieces = Parallel.pieces(shape.width, MOST_LANES);
    private final int lanes = Parallel.pieces(shape.width, pieces);
    private final int count = pieces * shape.depth * first.length;
    private final LaneFft fft = LaneFft.of(length);
    private final float[][] re = new float[length][lanes];
    private final float[][] im = new float[length][lanes];
    private final float[] row = new float[lanes];

    Spectra measure(int window) {
      Spectra spectra = new Spectra(length);
      for (int strip = 0; strip < count; strip++) {
        int n = transform(window, strip);
        for (int k = 1; 2 * k < length; k++) {
          // The spectra are now (re[k], im[m]) and (im[k], −re[m]), with m = length − k.
          int m = length - k;
          spectra.powers[0][k] += dot(re[k], re[k], n) + dot(im[m], im[m], n);
          spectra.powers[1][k] += dot(im[k], im[k], n) + dot(re[m], re[m], n);
          spectra.powers[2][k] += dot(re[k], im[k], n) - dot(im[m], re[m], n);
        }
      }
      return spectra;
    }

    private double dot(float[] a, float[] b, int n) {
      return Vectors.dot(a, b, 0, n);
    }

    void filter(int window, double[][] gains, Raster[][] result) {
      for (int strip = 0; strip < count; strip++) {
        int n = transform(window, strip);
        for (int k = 0; k < length; k++) {
          boolean upper = 2 * k > length;
          int bin = upper ? length - k : k;
          Vectors.scale(re[k], (float) (gains[upper ? 1 : 0][bin] / (2 * length)), re[k], n);
          Vectors.scale(im[k], (float) (gains[upper ? 0 : 1][bin] / (2 * length)), im[k], n);
        }
        foldMirroredBins(n);
        fft.inverse(re, im, n);
        for (int i = 0; i < length; i++) {
          addTapered(re[i], taper[i], result[0][channel(strip)], place(window, strip, i), n);
          addTapered(im[i], taper[i], result[1][channel(strip)], place(window, strip, i), n);
        }
      }
    }

    /** Reads and transforms a strip, and returns its number of traces. */
    private int transform(int window, int strip) {
      Job.checkCancelled();
      int n = Math.min(lanes, shape.width - strip % pieces * lanes);
      for (int i = 0; i < length; i++) {
        readTapered(first[channel(strip)], place(window, strip, i), taper[i], re[i], n);
        readTapered(second[channel(strip)], place(window, strip, i), taper[i], im[i], n);
      }
      fft.forward(re, im, n);
      foldMirroredBins(n);
      return n;
    }

    /** Parts the two spectra, or joins them again. */
    private void foldMirroredBins(int n) {
      for (int k = 1; 2 * k < length; k++) {
        Vectors.sumAndDifference(re[k], re[length - k], n);
        Vectors.sumAndDifference(im[k], im[length - k], n);
      }
    }

    private int channel(int strip) {
      return strip / pieces / shape.depth;
    }

    /** Where a row of a strip starts in the data; −1 beyond the ends of the traces. */
    private int place(int window, int strip, int i) {
      int y = (window - 1) * (length / 2) + i;
      return y < 0 || y >= shape.height
          ? -1
          : shape.index(strip % pieces * lanes, y, strip / pieces % shape.depth);
    }

    private void readTapered(Raster source, int place, float weight, float[] out, int n) {
      if (place < 0) {
        Arrays.fill(out, 0);
      } else {
        System.arraycopy(source.data, place, out, 0, n);
        Vectors.scale(out, weight, out, n);
      }
    }

    private void addTapered(float[] in, float weight, Raster target, int place, int n) {
      if (place >= 0) {
        System.arraycopy(target.data, place, row, 0, n);
        Vectors.addScaled(row, weight, in, n);
        System.arraycopy(row, 0, target.data, place, n);
      }
    }
  }
}
