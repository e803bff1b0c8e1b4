package org.quatsig.denoise.internal.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.denoise.internal.filling.FilledChannel;
import org.quatsig.denoise.internal.noise.NoiseModel.Kind;

/** Measures the noise of a channel where the f-k spectra of a sample of patches are quietest. */
public final class NoiseSurvey {
  private static final int BANDS = 4;

  /** Patches with fewer rows or traces show no spectrum and no floor. */
  private static final int LEAST_SIDE = 10;

  /**
   * The floor counts as white until it holds this many times the power of its white part. Below
   * that, the excess may as well be the rough part of the signal.
   */
  private static final double COLOURED = 3;

  /** White noise counts as uneven where its loud and quiet tenths differ by more than chance. */
  private static final double UNEVEN = 1.5;

  /** The highest frequencies rule with this share of the mean power. */
  private static final double RULING = 0.7;

  /** Flat events reach up to this wavenumber index, from which the noise's spectrum is trusted. */
  private static final int FLAT_EVENTS = 3;

  /** Traces share their noise if it has this many times its mean power there. */
  private static final double SHARED = 1.6;

  /** The most that is put back of what a filter removes. */
  private static final double MOST_KEPT = 0.35;

  /** Bounds on the whitening filter, in amplitude: for one level, and for one that varies. */
  private static final double DEEPEST_NOTCH = 0.01;

  private static final double DEEPEST_FIELD_NOTCH = 0.1;

  private final FilledChannel channel;
  private final PatchPowers sample;
  private @Nullable NoiseFloor floor;
  private double whiteVariance = Double.NaN;

  /** Surveys the samples of a channel, or a cleaner version of them. */
  public NoiseSurvey(Raster data, FilledChannel channel) {
    this.channel = channel;
    sample = PatchPowers.sample(data, channel);
  }

  /** White noise of one level. */
  public NoiseModel asWhite() {
    return NoiseModel.white(channel.unit * Math.sqrt(whiteVariance()));
  }

  /** Noise of one level, with the spectrum of the upper half of the wavenumbers. */
  public NoiseModel asBandLimited() {
    double[] powers = new double[sample.power.length];
    int half = sample.columns / 2;
    Parallel.forEach(powers.length, f -> powers[f] = variance(half / 2, half + 1, f, f + 1));
    double[] none = new double[powers.length];
    return new NoiseModel(Kind.BAND_LIMITED, amplitudes(powers, DEEPEST_NOTCH), none, none);
  }

  /** The noise that is there: in the signal's band or white, and even or not. */
  public NoiseModel asFound() {
    if (!holdsTraces()) {
      return asWhite();
    }
    double[] powers = floor().spectrum;
    double[] kept = keptShares();
    if (isColoured(kept)) {
      double[] weights = NoiseFloor.weights(powers);
      return new NoiseModel(Kind.IN_BAND, amplitudes(powers, DEEPEST_FIELD_NOTCH), weights, kept);
    }
    double[] flat = new double[powers.length];
    Arrays.fill(flat, whiteVariance());
    double[] quiet = Arrays.stream(powers).map(p -> p < 1.5 * min(powers) ? 1 : 0).toArray();
    return isUneven(flat, quiet)
        ? new NoiseModel(Kind.UNEVEN_WHITE, amplitudes(flat, 1), quiet, new double[flat.length])
        : asWhite();
  }

  /**
   * Whether the columns are traces, of which one can be told from the next: amplitudes about zero,
   * or values that oscillate about another level. A picture has most of its power at frequency 0.
   */
  public boolean holdsTraces() {
    if (Math.min(sample.rows, sample.columns) < LEAST_SIDE) {
      return false;
    }
    return channel.signed
        || IntStream.range(2, sample.power.length).anyMatch(f -> energy(f) > 2 * energy(0));
  }

  /**
   * The noise's amplitude spectrum across the traces, of mean square 1, if neighbouring traces
   * share their noise, as channels within a fibre's gauge length do; or else nothing. That can be
   * told from signal only where the noise rules the highest frequencies, and those rule the data.
   */
  public double[] acrossTraces() {
    int frequencies = sample.power.length;
    int top = frequencies * 3 / 4;
    if (sample.columns < PatchPowers.SIDE
        || !holdsTraces()
        || IntStream.range(top, frequencies).mapToDouble(this::energy).average().orElse(0)
            < RULING
                * IntStream.range(0, frequencies).mapToDouble(this::energy).average().orElse(0)) {
      return new double[0];
    }
    double[] powers = new double[sample.columns / 2 + 1];
    for (int k = 0; k < powers.length; k++) {
      int own = Math.max(k, FLAT_EVENTS);
      powers[k] = variance(own, own + 1, top, frequencies);
    }
    double mean = Arrays.stream(powers).average().orElse(0);
    return powers[0] > SHARED * mean
        ? Arrays.stream(powers).map(p -> Math.sqrt(Math.max(p / mean, DEEPEST_NOTCH))).toArray()
        : new double[0];
  }

  /** The amplitude spectrum of the floor down to a share of its peak, in the image's units. */
  public double[] floorSpectrum(double notch) {
    return amplitudes(floor().spectrum, notch);
  }

  private double energy(int frequency) {
    double sum = 0;
    for (float[] row : sample.power[frequency]) {
      for (float power : row) {
        sum += power;
      }
    }
    return sum;
  }

  private NoiseFloor floor() {
    if (floor == null) {
      floor = new NoiseFloor(sample);
    }
    return floor;
  }

  /**
   * The share of the floor that is signal, at each frequency. Noise is flat in wavenumber, so where
   * the power still falls towards the floor, a tail of the signal lies under it, of about the size
   * of that fall.
   */
  private double[] keptShares() {
    double[] powers = floor().spectrum;
    double[] kept = new double[powers.length];
    if (sample.columns < PatchPowers.SIDE * 3 / 4) {
      return kept; // the window smears flat events over the shoulder
    }
    double[] shoulder = floor().shoulder();
    for (int f = 0; f < kept.length; f++) {
      double fall =
          IntStream.range(Math.max(0, f - 1), Math.min(kept.length, f + 2))
              .mapToDouble(g -> powers[g] > 0 ? shoulder[g] / powers[g] - 1 : 0)
              .average()
              .orElse(0);
      kept[f] = Math.max(0, Math.min(1, fall));
    }
    return kept;
  }

  private boolean isColoured(double[] kept) {
    double[] powers = floor().spectrum;
    double noise = 0;
    for (int f = 0; f < powers.length; f++) {
      noise += Math.max(0.1, 1 - kept[f]) * powers[f] / powers.length;
      kept[f] = Math.min(kept[f], MOST_KEPT);
    }
    return noise > COLOURED * whiteVariance();
  }

  private boolean isUneven(double[] flat, double[] weights) {
    double[] levels = NoiseFloor.levels(sample, flat, weights);
    Arrays.sort(levels);
    // The window leaves about one independent bin in four; deciles lie 2.56 errors apart.
    double bins = Arrays.stream(weights).sum() * sample.columns * 3 / 8;
    double byChance = Math.exp(2.56 * Math.sqrt(4 / Math.max(1, bins)));
    return levels[levels.length * 9 / 10] > UNEVEN * byChance * levels[levels.length / 10];
  }

  private static double min(double[] values) {
    return Arrays.stream(values).min().orElse(0);
  }

  private double[] amplitudes(double[] powers, double notch) {
    double least = notch * notch * Arrays.stream(powers).max().orElse(0);
    return Arrays.stream(powers).map(p -> channel.unit * Math.sqrt(Math.max(least, p))).toArray();
  }

  /**
   * From the quietest of 4 x 4 regions. The least of many estimates is too low, so it is pooled
   * with those that only chance sets apart from it.
   */
  private double whiteVariance() {
    if (Double.isNaN(whiteVariance)) {
      int across = Math.min(BANDS, sample.columns / 8 + 1);
      int down = Math.min(BANDS, sample.rows / 8 + 1);
      double[] variances = new double[across * down];
      Parallel.forEach(
          variances.length,
          r ->
              variances[r] =
                  variance(
                      edge(r % across, across, sample.columns),
                      edge(r % across + 1, across, sample.columns),
                      edge(r / across, down, sample.rows),
                      edge(r / across + 1, down, sample.rows)));
      // The window and the overlap leave about one independent value in eight.
      double values = Math.max(1, sample.patches.size()) * sample.rows * sample.columns / 8.0;
      double limit =
          min(variances) * Math.exp(3 / Math.log(2) / Math.sqrt(values / variances.length));
      whiteVariance = Arrays.stream(variances).filter(v -> v <= limit).average().orElse(0);
    }
    return whiteVariance;
  }

  private static int edge(int band, int bands, int length) {
    return band * (length / 2 + 1) / bands;
  }

  /** median |Y|² / ln 2, over a range of |kx| and a range of ky. */
  private double variance(int fromX, int toX, int fromY, int toY) {
    List<float[]> rows = new ArrayList<>();
    for (int ky = fromY; ky < toY; ky++) {
      rows.addAll(sample.band(ky, fromX, toX));
    }
    double[] values = new double[rows.size() * sample.patches.size()];
    int count = 0;
    for (float[] row : rows) {
      for (float power : row) {
        values[count++] = power;
      }
    }
    return count == 0 ? 0 : new Median().evaluate(values) / Math.log(2);
  }
}
