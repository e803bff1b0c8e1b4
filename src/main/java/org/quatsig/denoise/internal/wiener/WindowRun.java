package org.quatsig.denoise.internal.wiener;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.LaneFft;
import org.quatsig.dsp.Vectors;

/**
 * One thread's Fourier transforms of one channel in a run of windows that lie side by side along x.
 *
 * <p>The whole run shares one transform along y, of which the half ky ≥ 0 is kept. Spectra are held
 * as {@code [kz·size + kx][ky·windows + window]}, so that all loops run across long rows. The
 * shared {@code TimeWindows} would transpose each strip, and has no place to steer it.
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

  private final @Nullable Steering steering;
  private final int span;
  private final float[][] stripRe;
  private final float[][] stripIm;
  private final float[][] pilotStripRe;
  private final float[][] pilotStripIm;
  private final float[] line;
  private final float[][] gatheredRe;
  private final float[][] gatheredIm;

  WindowRun(WindowAxis x, WindowAxis y, WindowAxis z, int windows, @Nullable Steering steering) {
    this.steering = steering;
    this.x = x;
    this.y = y;
    this.z = z;
    this.windows = windows;
    lanes = windows * (y.size / 2 + 1);
    noisyRe = new float[z.size * x.size][lanes];
    noisyIm = new float[z.size * x.size][lanes];
    pilotRe = new float[z.size * x.size][lanes];
    pilotIm = new float[z.size * x.size][lanes];
    span = x.span(windows);
    stripRe = new float[y.size][span];
    stripIm = new float[y.size][span];
    pilotStripRe = new float[y.size / 2 + 1][span];
    pilotStripIm = new float[y.size / 2 + 1][span];
    line = new float[span];
    gatheredRe = new float[Math.max(x.size, z.size)][];
    gatheredIm = new float[gatheredRe.length][];
  }

  /**
   * Transforms the run whose first window has this corner, with mirrored borders. The channel that
   * {@code leads} sets the steering for the others.
   */
  void forward(Raster noisy, Raster pilot, int left, int top, int front, boolean leads) {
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
      y.fft.forward(stripRe, stripIm, span);
      separate();
      if (steering != null) {
        if (leads) {
          steering.fit(pilotStripRe, pilotStripIm);
        }
        steering.apply(stripRe, stripIm);
        steering.apply(pilotStripRe, pilotStripIm);
      }
      cut(stripRe, noisyRe, k);
      cut(stripIm, noisyIm, k);
      cut(pilotStripRe, pilotRe, k);
      cut(pilotStripIm, pilotIm, k);
    }
    transformAcross(noisyRe, noisyIm);
    transformAcross(pilotRe, pilotIm);
  }

  /** Parts the two real images that went through one complex transform, by its symmetries. */
  private void separate() {
    for (int ky = 0; ky <= y.size / 2; ky++) {
      int mirror = (y.size - ky) % y.size;
      Vectors.combine(pilotStripRe[ky], 0.5f, stripIm[ky], 0.5f, stripIm[mirror], span);
      Vectors.combine(pilotStripIm[ky], -0.5f, stripRe[ky], 0.5f, stripRe[mirror], span);
      Vectors.addScaled(stripRe[ky], 1, pilotStripIm[ky], span);
      Vectors.addScaled(stripIm[ky], -1, pilotStripRe[ky], span);
    }
  }

  /** Cuts a strip into tapered windows. */
  private void cut(float[][] strip, float[][] rows, int slice) {
    int hop = x.hop;
    for (int ky = 0; ky <= y.size / 2; ky++) {
      float[] traces = strip[ky];
      int first = ky * windows;
      for (int i = 0; i < x.size; i++) {
        float[] row = rows[slice * x.size + i];
        float taper = x.taper[i];
        for (int w = 0; w < windows; w++) {
          row[first + w] = taper * traces[w * hop + i];
        }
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

  /** Transforms the noisy spectra back, and adds each window, tapered again and weighted. */
  void addInverse(float[] weights, Raster sum, int left, int top, int front) {
    transformAcross(noisyIm, noisyRe);
    for (int k = Math.max(0, -front); k < Math.min(z.size, sum.depth - front); k++) {
      for (int ky = 0; ky <= y.size / 2; ky++) {
        join(noisyRe, k, ky, weights, stripRe[ky]);
        join(noisyIm, k, ky, weights, stripIm[ky]);
      }
      if (steering != null) {
        steering.apply(stripIm, stripRe);
      }
      for (int ky = 1; 2 * ky < y.size; ky++) {
        System.arraycopy(stripRe[ky], 0, stripRe[y.size - ky], 0, span);
        Vectors.scale(stripIm[y.size - ky], -1, stripIm[ky], span);
      }
      y.fft.inverse(stripRe, stripIm, span);
      for (int j = Math.max(0, -top); j < Math.min(y.size, sum.height - top); j++) {
        addToRow(sum, left, top + j, front + k, y.taper[j] * z.taper[k], stripRe[j]);
      }
    }
  }

  /** Adds what {@link #addInverse} would add for an image of ones. */
  void addWeights(float[] weights, Raster total, int left, int top, int front) {
    float[] coverage = stripRe[0];
    Arrays.fill(coverage, 0);
    for (int w = 1; w < windows - 1; w++) {
      for (int i = 0; i < x.size; i++) {
        coverage[w * x.hop + i] += weights[w] * x.taper[i] * x.taper[i];
      }
    }
    for (int k = Math.max(0, -front); k < Math.min(z.size, total.depth - front); k++) {
      for (int j = Math.max(0, -top); j < Math.min(y.size, total.height - top); j++) {
        float taper = y.taper[j] * z.taper[k];
        addToRow(
            total, left, top + j, front + k, taper * taper * x.size * y.size * z.size, coverage);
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
