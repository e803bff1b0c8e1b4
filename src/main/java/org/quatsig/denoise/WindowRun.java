package org.quatsig.denoise;

import java.util.Arrays;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.LaneFft;
import org.quatsig.dsp.Vectors;

/**
 * One thread's Fourier transforms of a run of windows that lie side by side along x.
 *
 * <p>The whole run shares one transform along y, of which the half ky ≥ 0 is kept. Spectra are held
 * as {@code [kz·size + kx][ky·windows + window]}, so that all loops run across long rows.
 */
final class WindowRun {
  private final WindowAxis x;
  private final WindowAxis y;
  private final WindowAxis z;

  /** How many windows the run has. The first and the last serve only as neighbours. */
  final int windows;

  final int lanes;
  final float[][] noisyRe;
  final float[][] noisyIm;
  final float[][] pilotRe;
  final float[][] pilotIm;

  private final int span;
  private final float[][] stripRe;
  private final float[][] stripIm;
  private final float[] coverage;
  private final float[] line;
  private final float[][] gatheredRe;
  private final float[][] gatheredIm;

  WindowRun(WindowAxis x, WindowAxis y, WindowAxis z, int windows) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.windows = windows;
    lanes = windows * (y.size / 2 + 1);
    noisyRe = new float[z.size * x.size][lanes];
    noisyIm = new float[z.size * x.size][lanes];
    pilotRe = new float[z.size * x.size][lanes];
    pilotIm = new float[z.size * x.size][lanes];
    span = (windows - 1) * x.hop + x.size;
    stripRe = new float[y.size][span];
    stripIm = new float[y.size][span];
    coverage = new float[span];
    line = new float[span];
    gatheredRe = new float[Math.max(x.size, z.size)][];
    gatheredIm = new float[gatheredRe.length][];
  }

  /** Transforms the run whose first window has this corner. Borders are mirrored. */
  void forward(Raster noisy, Raster pilot, int left, int top, int front) {
    for (int k = 0; k < z.size; k++) {
      for (int j = 0; j < y.size; j++) {
        int start =
            noisy.index(
                0, Borders.mirror(top + j, noisy.height), Borders.mirror(front + k, noisy.depth));
        Borders.copyRow(noisy.data, start, noisy.width, left, stripRe[j], 0, span);
        Borders.copyRow(pilot.data, start, noisy.width, left, stripIm[j], 0, span);
        Vectors.scale(stripRe[j], y.taper[j] * z.taper[k], stripRe[j], span);
        Vectors.scale(stripIm[j], y.taper[j] * z.taper[k], stripIm[j], span);
      }
      // Two real images go through one complex transform, and part by its symmetries.
      y.fft.forward(stripRe, stripIm, span);
      for (int ky = 0; ky <= y.size / 2; ky++) {
        int mirror = (y.size - ky) % y.size;
        cut(stripRe[ky], 0.5f, stripRe[mirror], noisyRe, k, ky);
        cut(stripIm[ky], -0.5f, stripIm[mirror], noisyIm, k, ky);
        cut(stripIm[ky], 0.5f, stripIm[mirror], pilotRe, k, ky);
        cut(stripRe[mirror], -0.5f, stripRe[ky], pilotIm, k, ky);
      }
    }
    transformAcross(noisyRe, noisyIm);
    transformAcross(pilotRe, pilotIm);
  }

  /** Cuts a/2 + share·b into tapered windows. */
  private void cut(float[] a, float share, float[] b, float[][] rows, int slice, int ky) {
    Vectors.combine(line, 0.5f, a, share, b, span);
    int hop = x.hop;
    for (int i = 0; i < x.size; i++) {
      float[] row = rows[slice * x.size + i];
      float taper = x.taper[i];
      for (int lane = ky * windows, at = i; lane < (ky + 1) * windows; lane++, at += hop) {
        row[lane] = taper * line[at];
      }
    }
  }

  /** Along x and z. Exchanging the two parts gives the inverse, unscaled. */
  private void transformAcross(float[][] first, float[][] second) {
    for (int k = 0; k < z.size; k++) {
      transformRows(x.fft, first, second, k * x.size, 1, x.size);
    }
    for (int i = 0; i < x.size; i++) {
      transformRows(z.fft, first, second, i, x.size, z.size);
    }
  }

  private void transformRows(
      LaneFft fft, float[][] first, float[][] second, int start, int step, int count) {
    for (int n = 0; n < count; n++) {
      gatheredRe[n] = first[start + n * step];
      gatheredIm[n] = second[start + n * step];
    }
    fft.forward(gatheredRe, gatheredIm, lanes);
    for (int n = 0; n < count; n++) {
      first[start + n * step] = gatheredRe[n];
      second[start + n * step] = gatheredIm[n];
    }
  }

  /**
   * Transforms the noisy spectra back. Adds each window, tapered again and weighted, to {@code
   * sum}, and what it would have added for an image of ones to {@code total}.
   */
  void addInverse(float[] weights, Raster sum, Raster total, int left, int top, int front) {
    transformAcross(noisyIm, noisyRe);
    Arrays.fill(coverage, 0);
    for (int w = 1; w < windows - 1; w++) {
      for (int i = 0; i < x.size; i++) {
        coverage[w * x.hop + i] += weights[w] * x.taper[i] * x.taper[i] * x.size * y.size * z.size;
      }
    }
    for (int k = Math.max(0, -front); k < Math.min(z.size, sum.depth - front); k++) {
      for (int ky = 0; ky <= y.size / 2; ky++) {
        join(noisyRe, k, ky, weights, stripRe[ky]);
        join(noisyIm, k, ky, weights, stripIm[ky]);
        if (ky > 0 && 2 * ky < y.size) {
          System.arraycopy(stripRe[ky], 0, stripRe[y.size - ky], 0, span);
          Vectors.scale(stripIm[y.size - ky], -1, stripIm[ky], span);
        }
      }
      y.fft.inverse(stripRe, stripIm, span);
      for (int j = Math.max(0, -top); j < Math.min(y.size, sum.height - top); j++) {
        float taper = y.taper[j] * z.taper[k];
        addToRow(sum, left, top + j, front + k, taper, stripRe[j]);
        addToRow(total, left, top + j, front + k, taper * taper, coverage);
      }
    }
  }

  private void join(float[][] rows, int slice, int ky, float[] weights, float[] strip) {
    Arrays.fill(strip, 0);
    int hop = x.hop;
    int first = ky * windows;
    for (int i = 0; i < x.size; i++) {
      float[] row = rows[slice * x.size + i];
      float taper = x.taper[i];
      for (int w = 1, at = hop + i; w < windows - 1; w++, at += hop) {
        strip[at] += taper * weights[w] * row[first + w];
      }
    }
  }

  /** The copies line the arrays up, so that the sum is vectorised. */
  private void addToRow(Raster target, int left, int row, int slice, float factor, float[] strip) {
    int from = Math.max(0, -left);
    int count = Math.min(span, target.width - left) - from;
    int start = target.index(left + from, row, slice);
    if (count > 0) {
      System.arraycopy(target.data, start, line, from, count);
      Vectors.addScaled(line, factor, strip, from + count);
      System.arraycopy(line, from, target.data, start, count);
    }
  }
}
