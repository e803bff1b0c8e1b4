package org.quatsig.dsp.internal.wavelets;

import java.util.Arrays;
import java.util.Comparator;
import org.apache.commons.math3.complex.Complex;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.internal.statistics.Percentiles;
import org.quatsig.dsp.Fft;
import org.quatsig.dsp.Tapers;

/**
 * B(f) ≈ A(f)·exp(i(θ − 2πfτ)) / H(f): how the wavelet of survey b differs from that of a. Each
 * tile of the surveys has a delay τ of its own, so a real shift is never read as a turn θ of phase,
 * nor the reverse. Tiles count by how well they match, so a changed reservoir hardly counts.
 */
public final class WaveletComparison {
  private static final int MOST_SAMPLES = 1 << 18;

  /** The least power, as a share of the peak, that the first pass whitens. */
  private static final double FIRST_FLOOR = 0.02;

  /** The same for the weights and the filter; it bounds the filter's gain at 30 dB. */
  private static final double FLOOR = 1e-3;

  private static final double MOST_COHERENCE = 0.98;

  /** Tiles overlap and neighbours share their noise, so this many count as one. */
  private static final double TILES_ALIKE = 2;

  /** A phase within this many standard errors of zero is taken as zero. */
  private static final double SIGNIFICANT = 2;

  /** A phase whose standard error passes this many radians is unknown. */
  private static final double UNKNOWN = 0.4;

  private final TileSpectra[] tiles;
  private final int bins;

  /**
   * Compares two images of one size, with even amplitudes and zeros where they have no data.
   *
   * @param reach the largest delay between them, in samples
   * @param rows the first row to use, and the one after the last
   */
  public WaveletComparison(Raster[] a, Raster[] b, double period, double reach, int[] rows) {
    double wanted = Math.min(rows[1] - rows[0], Math.max(8 * period, 4 * reach));
    int length = 2 * Fft.friendlyLength((int) Math.max(2, wanted / 2));
    bins = length / 2 + 1;
    tiles = cut(a, b, length, rows);
    int lags = (int) Math.min(Math.ceil(reach), length / 2 - 1);
    for (int pass = 0; pass < 2; pass++) {
      double[] weights = weights(pass == 0);
      Parallel.forEach(tiles.length, t -> tiles[t].findPeak(weights, lags));
    }
  }

  private static TileSpectra[] cut(Raster[] a, Raster[] b, int length, int[] rows) {
    int across = Parallel.pieces(a[0].width, TileSpectra.TRACES);
    int slack = Math.max(0, rows[1] - rows[0] - length);
    int down = 1 + Parallel.pieces(slack, length / 2);
    int all = across * down * a[0].depth;
    float[] taper = Arrays.copyOf(Tapers.sine(Math.min(length, rows[1] - rows[0]), 1), length);
    int most = Math.max(1, MOST_SAMPLES / (length * TileSpectra.TRACES));
    TileSpectra[] tiles = new TileSpectra[Math.min(all, most)];
    Parallel.forEach(
        tiles.length,
        t -> {
          int place = Percentiles.spread(t, tiles.length, all);
          int top = rows[0] + place / across % down * slack / Math.max(1, down - 1);
          int[] corner = {place % across * TileSpectra.TRACES, top, place / across / down};
          tiles[t] = new TileSpectra(a, b, corner, rows[1], taper);
        });
    return tiles;
  }

  /** Whitening at first, and then the maximum-likelihood weights γ/(1 − γ²) of a delay. */
  private double[] weights(boolean first) {
    double[][] sums = stacked(first);
    double[] powers = new double[bins];
    Arrays.setAll(powers, k -> Math.sqrt(sums[TileSpectra.FIRST][k] * sums[TileSpectra.SECOND][k]));
    double floor = (first ? FIRST_FLOOR : FLOOR) * largest(powers);
    double[] weights = new double[bins];
    for (int k = 0; k < bins; k++) {
      double coherence = MOST_COHERENCE * cross(sums, k).abs() / (powers[k] + floor);
      weights[k] = (first ? 1 : coherence / (1 - coherence * coherence)) / (powers[k] + floor);
    }
    return weights;
  }

  /** The tiles' spectra, summed and slightly smoothed. */
  private double[][] stacked(boolean evenly) {
    double[][] sums = new double[4][bins];
    for (TileSpectra tile : tiles) {
      tile.addTo(sums, evenly ? 1 : tile.trust());
    }
    for (double[] sum : sums) {
      double[] rough = sum.clone();
      Arrays.setAll(
          sum, k -> 2 * rough[k] + rough[Math.max(0, k - 1)] + rough[Math.min(bins - 1, k + 1)]);
    }
    return sums;
  }

  private static Complex cross(double[][] sums, int k) {
    return new Complex(sums[TileSpectra.REAL][k], sums[TileSpectra.IMAGINARY][k]);
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).max().orElse(0) + Float.MIN_NORMAL;
  }

  /** θ in radians, from −π to π; 0 unless the tiles agree on another. */
  public double phase() {
    double[] found = phaseAndVariance();
    return found[1] < UNKNOWN * UNKNOWN ? significant(found[0], found[1]) : 0;
  }

  /** The standard error of θ in radians; 0 where it cannot be measured and is taken as 0. */
  public double phaseError() {
    double variance = phaseAndVariance()[1];
    return variance < UNKNOWN * UNKNOWN ? Math.sqrt(variance) : 0;
  }

  /** The tiles' circular mean and its variance, which is NaN or infinite without two tiles. */
  private double[] phaseAndVariance() {
    double re = 0;
    double im = 0;
    for (TileSpectra tile : tiles) {
      re += tile.trust() * Math.cos(tile.phase());
      im += tile.trust() * Math.sin(tile.phase());
    }
    double phase = Math.atan2(im, re);
    double scatter = 0;
    for (TileSpectra tile : tiles) {
      scatter += Math.pow(tile.trust() * Math.sin(tile.phase() - phase), 2);
    }
    double variance =
        TILES_ALIKE * scatter / (re * re + im * im) / Math.max(0, 1 - 1 / independentTiles());
    return new double[] {phase, variance};
  }

  private double independentTiles() {
    double sum = Arrays.stream(tiles).mapToDouble(TileSpectra::trust).sum();
    return sum * sum / Arrays.stream(tiles).mapToDouble(t -> t.trust() * t.trust()).sum();
  }

  /** Breiman's garrote: 0 within the noise, and nearly the value itself far beyond it. */
  private static double significant(double value, double variance) {
    double noise = SIGNIFICANT * SIGNIFICANT * variance;
    return value * value > noise ? value - noise / value : 0;
  }

  /** The tiles' weighted median delay, in samples. */
  public double lag() {
    TileSpectra[] sorted = tiles.clone();
    Arrays.sort(sorted, Comparator.comparingDouble(TileSpectra::lag));
    double left = Arrays.stream(sorted).mapToDouble(TileSpectra::trust).sum() / 2;
    for (TileSpectra tile : sorted) {
      left -= tile.trust();
      if (left < 0) {
        return tile.lag();
      }
    }
    return 0;
  }

  /**
   * The filter that gives b the spectrum of a and takes θ out. With {@code bends} it also takes out
   * what a constant and a delay leave of the phase, which needs aligned images.
   */
  public WaveletFilter filter(boolean bends) {
    double[][] sums = stacked(false);
    double[] first = sums[TileSpectra.FIRST];
    double[] second = sums[TileSpectra.SECOND];
    double floor = FLOOR * Math.max(largest(first), largest(second));
    double phase = phase();
    double[] gains = new double[bins];
    double[] rest = new double[bins];
    Complex back = new Complex(Math.cos(phase), -Math.sin(phase));
    double count = independentTiles();
    for (int k = 0; k < bins; k++) {
      gains[k] = Math.sqrt((first[k] + floor) / (second[k] + floor));
      Complex cross = cross(sums, k).multiply(back);
      double coherence = Math.pow(cross.abs(), 2) / ((first[k] + floor) * (second[k] + floor));
      if (bends && coherence > 0.1 && count > TILES_ALIKE) {
        rest[k] = significant(cross.getArgument(), (1 - coherence) / (2 * coherence * count));
      }
    }
    return new WaveletFilter(phase, gains, rest);
  }
}
