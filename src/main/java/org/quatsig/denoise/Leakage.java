package org.quatsig.denoise;

import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.internal.statistics.Percentiles;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * Signal in what was removed. It shows as the local similarity Σ s·n / √(Σ s² Σ n²) of the kept
 * part s and the removed part n.
 */
final class Leakage {
  private static final int BLOCK = 16;

  /** At most so many blocks are measured, spread over the image. */
  private static final int MOST_BLOCKS = 512;

  /** The radii of the triangle that makes a sum local, across and along the traces. */
  private static final int[] RADII = {6, 10};

  /** Signal is put back from this similarity on, and wholly from the second. */
  private static final double DOUBTFUL = 0.45;

  private static final double SURE = 0.6;

  /** Where s would have to grow by more, it is itself no more than a trace of the noise. */
  private static final double MOST_GAIN = 0.5;

  private Leakage() {}

  /**
   * s += s · Σ s·n / Σ s², the local orthogonalisation of Chen and Fomel, where the two parts are
   * clearly alike. Elsewhere it would put back noise, which every filter leaves a little of in s.
   */
  static void putBack(Raster signal, Raster removed) {
    Raster[] parts = Pointwise.atUnitScale(signal, removed);
    float[] cross = localSum(parts[0], parts[1]);
    float[] kept = localSum(parts[0], parts[0]);
    float[] lost = localSum(parts[1], parts[1]);
    Parallel.ranges(
        cross.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double similarity = cross[i] / Math.sqrt((double) kept[i] * lost[i]);
            double gain = cross[i] / kept[i];
            if (similarity > DOUBTFUL && gain > 0 && gain < MOST_GAIN) {
              double trust = Math.min(1, (similarity - DOUBTFUL) / (SURE - DOUBTFUL));
              double fading = Math.min(1, 4 * (1 - gain / MOST_GAIN));
              signal.data[i] *= (float) (1 + trust * fading * gain);
            }
          }
        });
  }

  private static float[] localSum(Raster a, Raster b) {
    return Smoothing.triangle(Pointwise.multiply(a.copy(), b), RADII).data;
  }

  /** The mean over the blocks, each by its removed energy. Samples that are NaN do not count. */
  static double of(Raster real, Raster signal) {
    int across = Parallel.pieces(real.width, BLOCK);
    int down = Parallel.pieces(real.height, BLOCK);
    int all = across * down * real.depth;
    int count = Math.min(all, MOST_BLOCKS);
    double sum = 0;
    double weight = 0;
    for (int k = 0; k < count; k++) {
      int block = Percentiles.spread(k, count, all);
      double[] moments =
          moments(
              real,
              signal,
              block % across * BLOCK,
              block / across % down * BLOCK,
              block / across / down);
      double norm = Math.sqrt(moments[0] * moments[1]);
      sum += norm > 0 ? moments[1] * Math.min(1, Math.abs(moments[2]) / norm) : 0;
      weight += moments[1];
    }
    return weight > 0 ? sum / weight : 0;
  }

  /** Σ s², Σ n² and Σ s·n in one block, with s about its mean there. */
  private static double[] moments(Raster real, Raster signal, int left, int top, int z) {
    double count = 0;
    double signalSum = 0;
    double noiseSum = 0;
    double[] moments = new double[3];
    for (int y = top; y < Math.min(real.height, top + BLOCK); y++) {
      int row = real.index(0, y, z);
      for (int at = row + left; at < row + Math.min(real.width, left + BLOCK); at++) {
        double kept = signal.data[at];
        double removed = real.data[at] - kept;
        if (!Double.isNaN(removed)) {
          count++;
          signalSum += kept;
          noiseSum += removed;
          moments[0] += kept * kept;
          moments[1] += removed * removed;
          moments[2] += kept * removed;
        }
      }
    }
    moments[0] = Math.max(0, moments[0] - signalSum * signalSum / Math.max(1, count));
    moments[2] -= signalSum * noiseSum / Math.max(1, count);
    return moments;
  }
}
