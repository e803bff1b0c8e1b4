package org.quatsig.dsp.internal.kriging;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.dsp.Vectors;

/**
 * P(f, k) = Σ D(p) δ(k − f·p), plus white noise N(f): the f-k power of one patch, for each time
 * window, up to a factor for each frequency and component.
 *
 * <p>It is fitted to the live traces y, whose covariance it makes R, by multiplicative steps
 * towards the greatest likelihood: a parameter grows by the ratio of |aᴴR⁻¹y|² to aᴴR⁻¹a, each
 * summed over the plane waves a that the parameter feeds. All frequencies share the strengths D of
 * the dips, so those that are not aliased settle those that are.
 */
final class LocalSpectrum {
  /** The least noise, as a share of the power, that keeps R well conditioned in floats. */
  private static final float LEAST_NOISE = 1e-4f;

  private static final float FIRST_NOISE = 0.05f;
  private static final float LEAST_POWER = 1e-12f;

  /** How much a time window learns from each neighbour. */
  static final float POOLING = 0.3f;

  /** P, as {@code [bin][lane]}. */
  final float[][] power;

  /** N. */
  final float[] noise;

  /** |aᴴR⁻¹y|², for y of the model's amplitude; a step uses it up. */
  final float[][] seen;

  /** aᴴR⁻¹a; a step uses it up. */
  final float[][] expected;

  /** The factor that takes the model's power to that of the data. */
  final float[] level;

  private final KrigingWindow window;
  private final DipFan dips;
  private final int windows;
  private final int lanes;
  private final float[][] strengths;
  private final float[][] seenDips;
  private final float[][] expectedDips;
  private final float[][] spare;
  private final float[] first;
  private final float[] second;
  private final float[] work;
  private final float[] below;
  private final float[] above;
  private final float[] slice;

  /** For so many time windows, and so many of their frequencies from 0 up. */
  LocalSpectrum(KrigingWindow window, int windows, int frequencies) {
    this.window = window;
    dips = window.dips();
    this.windows = windows;
    lanes = windows * frequencies;
    power = new float[window.bins()][lanes];
    seen = new float[window.bins()][lanes];
    expected = new float[window.bins()][lanes];
    spare = new float[window.bins()][lanes];
    noise = new float[lanes];
    level = new float[lanes];
    first = new float[lanes];
    second = new float[lanes];
    work = new float[lanes];
    below = new float[lanes];
    above = new float[lanes];
    slice = new float[DipFan.GROUP * window.bins()];
    int grouped = DipFan.GROUP * Parallel.pieces(windows, DipFan.GROUP);
    strengths = new float[grouped][dips.count];
    seenDips = new float[grouped][dips.count];
    expectedDips = new float[grouped][dips.count];
  }

  /** Forgets the last patch. */
  void reset() {
    for (float[] strength : strengths) {
      System.arraycopy(dips.prior, 0, strength, 0, dips.count);
    }
    Arrays.fill(noise, FIRST_NOISE);
    spreadDips();
  }

  /** Starts from what was learnt in a narrower band; N stays level above it. */
  void adopt(LocalSpectrum narrow) {
    for (int w = 0; w < windows; w++) {
      System.arraycopy(narrow.strengths[w], 0, strengths[w], 0, dips.count);
    }
    for (int lane = 0; lane < lanes; lane += windows) {
      System.arraycopy(narrow.noise, Math.min(lane, narrow.lanes - windows), noise, lane, windows);
    }
    spreadDips();
  }

  /** One step for D and N. */
  void learnDips() {
    learnNoise();
    // Weak frequencies hold leakage and noise more than dips, so they count for less.
    for (int lane = 0; lane < lanes; lane++) {
      work[lane] = (float) Math.sqrt(level[lane]);
    }
    for (int k = 0; k < power.length; k++) {
      Vectors.multiply(seen[k], seen[k], work, lanes);
      Vectors.multiply(expected[k], expected[k], work, lanes);
    }
    dips.stack(seen, windows, seenDips, slice);
    dips.stack(expected, windows, expectedDips, slice);
    for (int w = 0; w < windows; w++) {
      float[] strength = strengths[w];
      float sum = 0;
      for (int d = 0; d < dips.count; d++) {
        strength[d] *= boldStep(pooled(seenDips, w, d), pooled(expectedDips, w, d));
        sum += strength[d];
      }
      for (int d = 0; d < dips.count; d++) {
        strength[d] = Math.max(LEAST_POWER, strength[d] / sum);
      }
    }
    spreadDips();
  }

  /** One step for N, and for P freed from the dips, which sharpens what they only approximate. */
  void learnBins() {
    learnNoise();
    poolBins(seen);
    poolBins(expected);
    for (int k = 0; k < power.length; k++) {
      step(power[k], seen[k], expected[k]);
    }
    boundNoise();
  }

  private void spreadDips() {
    for (float[] row : power) {
      Arrays.fill(row, LEAST_POWER);
    }
    dips.spread(strengths, power, windows, slice);
    boundNoise();
  }

  private float pooled(float[][] sums, int w, int dip) {
    return sums[w][dip]
        + POOLING * (sums[Math.max(0, w - 1)][dip] + sums[Math.min(windows - 1, w + 1)][dip]);
  }

  private static void step(float[] values, float[] seen, float[] expected) {
    for (int lane = 0; lane < values.length; lane++) {
      values[lane] *= step(seen[lane], expected[lane]);
    }
  }

  private static float step(float seen, float expected) {
    float ratio = (seen + 1e-25f) / (Math.abs(expected) + 1e-25f);
    return Math.max(0.02f, Math.min(50, ratio));
  }

  /** The ratio to the power 5/4: longer steps halve the number that are needed. */
  private static float boldStep(float seen, float expected) {
    float ratio = step(seen, expected);
    return ratio * (float) Math.sqrt((float) Math.sqrt(ratio));
  }

  private void learnNoise() {
    sumOverBins(seen, first);
    sumOverBins(expected, second);
    for (int pass = 0; pass < 6; pass++) {
      smooth(first);
      smooth(second);
    }
    for (int lane = 0; lane < lanes; lane++) {
      noise[lane] *= boldStep(first[lane], second[lane]);
    }
  }

  private void boundNoise() {
    sumOverBins(power, first);
    for (int lane = 0; lane < lanes; lane++) {
      noise[lane] = Math.max(LEAST_NOISE * first[lane], noise[lane]);
    }
  }

  private void sumOverBins(float[][] field, float[] sum) {
    Arrays.fill(sum, 0);
    for (float[] row : field) {
      Vectors.addScaled(sum, 1, row, lanes);
    }
  }

  /** Smooths one row over neighbouring frequencies. */
  private void smooth(float[] row) {
    int rest = lanes - windows;
    System.arraycopy(row, 0, below, 0, windows);
    System.arraycopy(row, 0, below, windows, rest);
    System.arraycopy(row, windows, above, 0, rest);
    System.arraycopy(row, rest, above, rest, windows);
    average(below, row, above, row);
  }

  private static void average(float[] before, float[] here, float[] after, float[] out) {
    for (int lane = 0; lane < out.length; lane++) {
      out[lane] = 0.5f * here[lane] + 0.25f * (before[lane] + after[lane]);
    }
  }

  /** One frequency of one patch is too little evidence for a bin, so neighbours share theirs. */
  private void poolBins(float[][] field) {
    for (int k = 0; k < power.length; k++) {
      Vectors.multiply(field[k], field[k], power[k], lanes);
    }
    for (int pass = 0; pass < 2; pass++) {
      for (float[] row : field) {
        smooth(row);
      }
      smoothBins(field, 1, 0, spare);
      smoothBins(spare, 0, 1, field);
    }
  }

  private void smoothBins(float[][] in, int dx, int dz, float[][] out) {
    for (int k = 0; k < in.length; k++) {
      int x = k % window.gridWidth;
      int z = k / window.gridWidth;
      float[] before = in[window.bin(x - dx, z - dz)];
      float[] after = in[window.bin(x + dx, z + dz)];
      average(before, in[k], after, out[k]);
    }
  }
}
