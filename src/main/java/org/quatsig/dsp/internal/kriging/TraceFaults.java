package org.quatsig.dsp.internal.kriging;

import java.util.Arrays;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.lanes.ComplexRows;

/**
 * Rᵢᵢ = r₀ + N + mᵢ·r₀: the share mᵢ of each live trace's power that is its own, in each time
 * window. A noisy, reversed or misplaced trace gets a large m, and then neither spreads to its
 * neighbours nor blurs the spectrum. It is learnt by the same steps as a {@link LocalSpectrum}.
 */
final class TraceFaults {
  private static final float FIRST_SHARE = 0.003f;
  private static final double LARGEST_SHARE = 100;

  /** |(R⁻¹y)ᵢ|², for y of the model's amplitude, as {@code [trace][lane]}; a step uses it up. */
  final float[][] seen;

  /** R⁻¹ᵢᵢ; a step uses it up. */
  final float[][] expected;

  private final int windows;
  private final int lanes;
  private final float[][] shares;
  private final float[] seenSums;
  private final float[] expectedSums;

  TraceFaults(int traces, int windows, int lanes) {
    this.windows = windows;
    this.lanes = lanes;
    shares = new float[traces][windows];
    seen = new float[traces][lanes];
    expected = new float[traces][lanes];
    seenSums = new float[windows];
    expectedSums = new float[windows];
  }

  /** Forgets the last patch. Until this is first called, no trace has a fault. */
  void reset() {
    for (float[] share : shares) {
      Arrays.fill(share, FIRST_SHARE);
    }
  }

  /** Starts from what was learnt in a narrower band. */
  void adopt(TraceFaults narrow) {
    for (int i = 0; i < shares.length; i++) {
      System.arraycopy(narrow.shares[i], 0, shares[i], 0, windows);
    }
  }

  /** Writes N + m·r₀ for a trace. */
  void ridge(int trace, float[] noise, float[] signal, float[] ridge) {
    System.arraycopy(shares[trace], 0, ridge, 0, windows);
    for (int done = windows; done < lanes; done *= 2) {
      System.arraycopy(ridge, 0, ridge, done, Math.min(done, lanes - done));
    }
    Vectors.multiply(ridge, ridge, signal, lanes);
    Vectors.addScaled(ridge, 1, noise, lanes);
  }

  /** One step, in which each frequency counts by its level. */
  void learn(float[] level) {
    for (int i = 0; i < shares.length; i++) {
      sumOverFrequencies(seen[i], level, seenSums);
      sumOverFrequencies(expected[i], level, expectedSums);
      for (int w = 0; w < windows; w++) {
        double ratio = pooled(seenSums, w) / pooled(expectedSums, w);
        shares[i][w] =
            (float)
                Math.max(1e-9, Math.min(LARGEST_SHARE, shares[i][w] * ratio * Math.sqrt(ratio)));
      }
    }
    ComplexRows.clear(seen);
    ComplexRows.clear(expected);
  }

  private void sumOverFrequencies(float[] row, float[] level, float[] sums) {
    Arrays.fill(sums, 1e-25f);
    for (int first = 0; first < lanes; first += windows) {
      for (int w = 0; w < windows; w++) {
        sums[w] += level[first + w] * row[first + w];
      }
    }
  }

  private float pooled(float[] sums, int w) {
    return sums[w]
        + LocalSpectrum.POOLING * (sums[Math.max(0, w - 1)] + sums[Math.min(windows - 1, w + 1)]);
  }
}
