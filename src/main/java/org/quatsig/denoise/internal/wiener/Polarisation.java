package org.quatsig.denoise.internal.wiener;

import java.util.Arrays;
import org.quatsig.dsp.Vectors;

/**
 * Turns the channels of each window and frequency onto the principal axes of their pilot, by Jacobi
 * rotations: tan 2θ = 2⟨a·b⟩ / ⟨a² − b²⟩. A wave that is polarised along one line, or a patch of
 * one hue, then lies in a single channel.
 */
final class Polarisation {
  /** The share of the whole window's covariance in that of one frequency. */
  private static final float POOLING = 0.5f;

  private final WindowRun[] channels;
  private final int lanes;
  private final int windows;
  private final int[][] pairs;
  private final float[][] cos;
  private final float[][] sin;
  private final float[] scratch;

  Polarisation(WindowRun[] channels) {
    this.channels = channels;
    lanes = channels[0].lanes;
    windows = channels[0].windows;
    int count = channels.length;
    // Two sweeps over all pairs all but converge; for a single pair, one is exact.
    pairs = new int[count * (count - 1) / (count > 2 ? 1 : 2)][];
    for (int p = 0; p < pairs.length; ) {
      for (int a = 0; a < count; a++) {
        for (int b = a + 1; b < count; b++) {
          pairs[p++] = new int[] {a, b};
        }
      }
    }
    cos = new float[pairs.length][lanes];
    sin = new float[pairs.length][lanes];
    scratch = new float[lanes];
  }

  /** Turns the pilots and the noisy spectra. */
  void align() {
    for (int p = 0; p < pairs.length; p++) {
      WindowRun a = channels[pairs[p][0]];
      WindowRun b = channels[pairs[p][1]];
      findAngles(a, b, cos[p], sin[p]);
      rotate(b.pilotRe, a.pilotRe, p);
      rotate(b.pilotIm, a.pilotIm, p);
      rotate(b.noisyRe, a.noisyRe, p);
      rotate(b.noisyIm, a.noisyIm, p);
    }
  }

  /** Turns the noisy spectra back. */
  void restore() {
    for (int p = pairs.length - 1; p >= 0; p--) {
      rotate(channels[pairs[p][0]].noisyRe, channels[pairs[p][1]].noisyRe, p);
      rotate(channels[pairs[p][0]].noisyIm, channels[pairs[p][1]].noisyIm, p);
    }
  }

  private void findAngles(WindowRun a, WindowRun b, float[] along, float[] across) {
    Arrays.fill(along, 0);
    Arrays.fill(across, 0);
    for (int r = 0; r < a.pilotRe.length; r++) {
      addSquare(along, across, a.pilotRe[r], b.pilotRe[r]);
      addSquare(along, across, a.pilotIm[r], b.pilotIm[r]);
    }
    pool(along);
    pool(across);
    for (int i = 0; i < lanes; i++) {
      double length = Math.sqrt((double) along[i] * along[i] + (double) across[i] * across[i]);
      double cosOfDouble = length > 0 ? along[i] / length : 1;
      along[i] = (float) Math.sqrt((1 + cosOfDouble) / 2);
      across[i] = Math.copySign((float) Math.sqrt((1 - cosOfDouble) / 2), across[i]);
    }
  }

  /** re + i·im += (a + i·b)². */
  private void addSquare(float[] re, float[] im, float[] a, float[] b) {
    for (int i = 0; i < lanes; i++) {
      re[i] += a[i] * a[i] - b[i] * b[i];
      im[i] += 2 * a[i] * b[i];
    }
  }

  private void pool(float[] sums) {
    Arrays.fill(scratch, 0, windows, 0);
    for (int i = 0; i < lanes; i++) {
      scratch[i % windows] += POOLING * sums[i];
    }
    for (int i = 0; i < lanes; i++) {
      sums[i] += scratch[i % windows];
    }
  }

  private void rotate(float[][] first, float[][] second, int pair) {
    for (int r = 0; r < first.length; r++) {
      Vectors.rotate(first[r], second[r], cos[pair], sin[pair], lanes);
    }
  }
}
