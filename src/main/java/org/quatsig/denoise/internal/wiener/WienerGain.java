package org.quatsig.denoise.internal.wiener;

import java.util.Arrays;
import org.quatsig.dsp.Vectors;

/**
 * Multiplies the noisy spectra Y of a {@link WindowRun} by v / (v + 1), where
 *
 * <pre>v = |P|² · max(⟨|Y|²⟩ − 1.1, 0) / (⟨|P|²⟩ + 0.5)</pre>
 *
 * <p>⟨·⟩ is the mean over the neighbouring frequencies and windows. The pilot P gives the fine
 * shape of the signal's spectrum. Its level comes from the data, because a pilot is too weak where
 * the signal is weak, and keeps a little noise where there is none.
 */
final class WienerGain {
  private static final float NOISE_POWER = 1.1f;
  private static final float PILOT_ERROR = 0.5f;

  /** Bounds the weight of a window that keeps nothing. */
  private static final float LEAST_SHARE = 5e-3f;

  private final int windows;
  private final int sizeX;
  private final int sizeZ;
  private final int lanes;
  private final float[][] noisyPower;
  private final float[][] pilotPower;
  private final float[] before;
  private final float[] after;
  private final float[] kept;
  private final float[] weights;

  WienerGain(WindowAxis x, WindowAxis y, WindowAxis z, int windows) {
    this.windows = windows;
    sizeX = x.size;
    sizeZ = z.size;
    lanes = windows * (y.size / 2 + 1);
    noisyPower = new float[sizeX * sizeZ][lanes];
    pilotPower = new float[sizeX * sizeZ][lanes];
    before = new float[lanes];
    after = new float[lanes];
    kept = new float[lanes];
    weights = new float[windows];
  }

  /**
   * Filters the channels, and returns a weight for each window: its mean gain to the power −2. The
   * mean gain is the variance of the window's error, so the shape that suits a place prevails
   * there.
   */
  float[] apply(WindowRun[] channels) {
    Arrays.fill(kept, 0);
    for (WindowRun run : channels) {
      filter(run);
    }
    float perBin = (float) windows / lanes / noisyPower.length / channels.length;
    for (int w = 0; w < windows; w++) {
      float share = LEAST_SHARE;
      for (int lane = w; lane < lanes; lane += windows) {
        share += kept[lane] * perBin;
      }
      weights[w] = 1 / (share * share);
    }
    return weights;
  }

  private void filter(WindowRun run) {
    float mean = 1f / (sizeZ > 1 ? 81 : 27);
    sumPowers(run.noisyRe, run.noisyIm, noisyPower);
    sumPowers(run.pilotRe, run.pilotIm, pilotPower);
    for (int r = 0; r < noisyPower.length; r++) {
      float[] gain = noisyPower[r];
      level(gain, pilotPower[r], mean);
      gain(gain, run.pilotRe[r], run.pilotIm[r]);
      Vectors.multiply(run.noisyRe[r], run.noisyRe[r], gain, lanes);
      Vectors.multiply(run.noisyIm[r], run.noisyIm[r], gain, lanes);
      Vectors.addScaled(kept, 1, gain, lanes);
    }
  }

  private void level(float[] noisy, float[] pilot, float mean) {
    for (int i = 0; i < lanes; i++) {
      float excess = mean * noisy[i] - NOISE_POWER;
      noisy[i] = (excess + Math.abs(excess)) / (2 * (mean * pilot[i] + PILOT_ERROR));
    }
  }

  private void gain(float[] level, float[] re, float[] im) {
    for (int i = 0; i < lanes; i++) {
      float variance = level[i] * (re[i] * re[i] + im[i] * im[i]);
      level[i] = variance / (variance + 1);
    }
  }

  /** Sums the power over three windows, and three bins along each axis. */
  private void sumPowers(float[][] re, float[][] im, float[][] power) {
    for (int r = 0; r < power.length; r++) {
      Vectors.multiply(power[r], re[r], re[r], lanes);
      Vectors.addProduct(power[r], im[r], im[r], lanes);
      sumLanes(power[r], 1);
      sumLanes(power[r], windows);
    }
    for (int k = 0; k < sizeZ; k++) {
      sumRows(power, k * sizeX, 1, sizeX);
    }
    for (int i = 0; i < sizeX && sizeZ > 1; i++) {
      sumRows(power, i, sizeX, sizeZ);
    }
  }

  /** Adds the lanes at this distance on either side. The ends are repeated. */
  private void sumLanes(float[] row, int distance) {
    System.arraycopy(row, 0, before, 0, distance);
    System.arraycopy(row, 0, before, distance, lanes - distance);
    System.arraycopy(row, distance, after, 0, lanes - distance);
    System.arraycopy(row, lanes - distance, after, lanes - distance, distance);
    Vectors.addCombined(row, 1, before, 1, after, lanes);
  }

  /** Adds to each row of a cycle its two neighbours. */
  private void sumRows(float[][] rows, int start, int step, int count) {
    System.arraycopy(rows[start + (count - 1) * step], 0, before, 0, lanes);
    System.arraycopy(rows[start], 0, after, 0, lanes);
    for (int n = 0; n < count; n++) {
      float[] row = rows[start + n * step];
      float[] next = n + 1 < count ? rows[start + (n + 1) * step] : after;
      for (int i = 0; i < lanes; i++) {
        float own = row[i];
        row[i] = before[i] + own + next[i];
        before[i] = own;
      }
    }
  }
}
