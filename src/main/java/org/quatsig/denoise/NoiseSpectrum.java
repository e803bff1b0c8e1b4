package org.quatsig.denoise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Fft;
import org.quatsig.dsp.Tapers;

/**
 * Measures noise where the f-k spectrum is quietest: σ² = median |Y|² / ln 2 over Hann-windowed
 * patches.
 *
 * <p>A patch is made of live traces only. Closing the gaps between them spoils the signal's dips,
 * but noise that differs from trace to trace stays what it was.
 */
final class NoiseSpectrum {
  private static final int PATCH = 32;
  private static final int MOST_PATCHES = 256;
  private static final int FEWEST_SAMPLES = 32;
  private static final int BANDS = 4;

  /** Bounds the whitening filter, in amplitude. */
  private static final double DEEPEST_NOTCH = 0.01;

  private final double unit;

  /** |Y|² / unit², with kx along x, ky along y and a slice for each patch. */
  private final Raster power;

  NoiseSpectrum(Raster source, DeadSamples dead) {
    unit = dead.reach();
    Raster patches = new Raster(1, 1);
    for (int rows = Math.min(PATCH, source.height);
        rows > 0 && unit > 0 && patches.data.length < FEWEST_SAMPLES;
        rows /= 2) {
      patches = patches(source, dead, rows);
    }
    power = patches.data.length < FEWEST_SAMPLES ? new Raster(1, 1) : patches;
    Raster imaginary = power.blank();
    Fft.forward(power, imaginary, 1);
    Fft.forward(power, imaginary, 0);
    for (int i = 0; i < power.data.length; i++) {
      power.data[i] = power.data[i] * power.data[i] + imaginary.data[i] * imaginary.data[i];
    }
  }

  /** Windowed patches of this height, spread over the image and overlapping by at most half. */
  private Raster patches(Raster source, DeadSamples dead, int rows) {
    int hop = (rows + 1) / 2;
    int perSlice = (source.height - rows) / hop + 1;
    int[] strips = Sampling.spread(perSlice * source.depth, MOST_PATCHES);
    int[][] live = new int[strips.length][];
    Parallel.forEach(
        strips.length,
        s -> live[s] = dead.liveTraces(strips[s] % perSlice * hop, strips[s] / perSlice, rows));
    int columns = Math.min(PATCH, Arrays.stream(live).mapToInt(t -> t.length).max().orElse(0));
    if (columns == 0) {
      return new Raster(1, 1);
    }
    List<int[]> places = new ArrayList<>();
    for (int s = 0; s < strips.length; s++) {
      for (int first = 0; first + columns <= live[s].length; first += (columns + 1) / 2) {
        places.add(new int[] {s, first});
      }
    }
    int[] chosen = Sampling.spread(places.size(), MOST_PATCHES * PATCH * PATCH / (rows * columns));
    float[] across = Tapers.unitSine(columns, 2);
    float[] down = Tapers.unitSine(rows, 2);
    Raster patches = new Raster(columns, rows, chosen.length);
    for (int p = 0, at = 0; p < chosen.length; p++) {
      Job.checkCancelled();
      int s = places.get(chosen[p])[0];
      int first = places.get(chosen[p])[1];
      for (int y = 0; y < rows; y++) {
        int start = source.index(0, strips[s] % perSlice * hop + y, strips[s] / perSlice);
        for (int x = 0; x < columns; x++) {
          double value = source.data[start + live[s][first + x]] - dead.mean;
          patches.data[at++] = (float) (value / unit) * across[x] * down[y];
        }
      }
    }
    return patches;
  }

  /**
   * The standard deviation of white noise, from the quietest of 4 x 4 regions. The least of many
   * estimates is too low, so it is pooled with those that only chance sets apart from it.
   */
  double white() {
    int across = Math.min(BANDS, power.width / 8 + 1);
    int down = Math.min(BANDS, power.height / 8 + 1);
    double[] variances = new double[across * down];
    Parallel.forEach(
        variances.length,
        r ->
            variances[r] =
                variance(
                    edge(r % across, across, power.width),
                    edge(r % across + 1, across, power.width),
                    edge(r / across, down, power.height),
                    edge(r / across + 1, down, power.height)));
    // The window and the overlap leave about one independent value in eight.
    double error = 1 / Math.log(2) / Math.sqrt(power.data.length / 8.0 / variances.length);
    double limit = Arrays.stream(variances).min().orElse(0) * Math.exp(3 * error);
    return unit * Math.sqrt(Arrays.stream(variances).filter(v -> v <= limit).average().orElse(0));
  }

  private static int edge(int band, int bands, int length) {
    return band * (length / 2 + 1) / bands;
  }

  /**
   * The noise's amplitude spectrum at the frequencies of a DCT along the traces, measured in the
   * upper half of the wavenumbers. Its root mean square is the standard deviation.
   */
  double[] alongTraces(int length) {
    double[] measured = new double[power.height / 2 + 1];
    int half = power.width / 2;
    Parallel.forEach(
        measured.length, k -> measured[k] = Math.sqrt(variance(half / 2, half + 1, k, k + 1)));
    double floor = DEEPEST_NOTCH * Arrays.stream(measured).max().orElse(0);
    double[] spectrum = new double[length];
    for (int k = 0; k < length; k++) {
      double place = 0.5 * k * power.height / length;
      double below = measured[(int) place];
      double above = measured[Math.min((int) place + 1, measured.length - 1)];
      spectrum[k] = unit * Math.max(floor, below + (above - below) * (place % 1));
    }
    return spectrum;
  }

  /** Over a range of |kx| and a range of ky. */
  private double variance(int fromX, int toX, int fromY, int toY) {
    double[] values = new double[2 * (toX - fromX) * (toY - fromY) * power.depth];
    int count = 0;
    for (int patch = 0; patch < power.depth; patch++) {
      for (int y = fromY; y < toY; y++) {
        int row = power.index(0, y, patch);
        for (int x = fromX; x < toX; x++) {
          values[count++] = power.data[row + x];
          values[count++] = power.data[row + (power.width - x) % power.width];
        }
      }
    }
    return new Median().evaluate(values) / Math.log(2);
  }
}
