package org.quatsig.quaternion;

import java.util.Arrays;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Fft;
import org.quatsig.dsp.Tapers;

/**
 * Minimises Σ γ²/(1 − γ²)·(arg C(k) + 2π·k·d)² over the shift d, C being the cross-spectrum of two
 * images and γ their coherence near the frequency k.
 *
 * <p>That weight is the inverse variance of the phase, so bands of noise or aliasing count for
 * little. The windows lie on the part that both images show and move with d, so they add no bias.
 */
final class SubpixelShift {
  private static final int ROUNDS = 6;
  private static final double CLOSE_ENOUGH = 0.005;

  /** Coherence is measured in squares of this many frequencies a side. */
  private static final int BLOCK = 8;

  private static final double LEAST_INCOHERENCE = 0.01;

  /** Over n frequencies, noise alone seldom reaches a γ² of this much over n. */
  private static final double CHANCE = 6;

  /** Below this share of the mean power, a band holds only the window's leakage. */
  private static final double LEAKAGE = 1e-4;

  private SubpixelShift() {}

  /**
   * {dx, dy} near the whole-pixel shift that was found at some blur, for moving(x + d) ≈
   * factor·reference(x).
   */
  static double[] refine(
      Raster[] reference, Raster[] moving, Quaternion factor, int dx, int dy, double blur) {
    double reach = 1 + blur;
    int[] start = {dx, dy};
    double[] d = {dx, dy};
    for (int round = 0; round < ROUNDS; round++) {
      Job.progress((round + 1.0) / (ROUNDS + 1));
      Raster[] r = overlap(reference, -d[0], -d[1]);
      LinearMap.of(factor::times).apply(r);
      double[] step =
          step(
              CorrelationSurface.blurred(spectra(r), blur),
              CorrelationSurface.blurred(overlapSpectra(moving, d[0], d[1]), blur),
              d);
      for (int axis = 0; axis < 2; axis++) {
        d[axis] =
            Math.max(start[axis] - reach, Math.min(start[axis] + reach, d[axis] + step[axis]));
      }
      if (Math.hypot(step[0], step[1]) < CLOSE_ENOUGH) {
        break;
      }
    }
    return d;
  }

  /** The spectra of q₀ + i·q₁ and q₂ + i·q₃, under a window on what a shift of q has kept. */
  static Raster[] overlapSpectra(Raster[] q, double dx, double dy) {
    return spectra(overlap(q, dx, dy));
  }

  private static Raster[] overlap(Raster[] q, double dx, double dy) {
    return Tapers.withoutMean(
        q, window(q[0].width, dx), window(q[0].height, dy), Samples.unitScale(q));
  }

  private static float[] window(int length, double shift) {
    return Tapers.tukey(length, Math.max(0, shift), length + Math.min(0, shift));
  }

  private static Raster[] spectra(Raster[] q) {
    Fft.forward(q[0], q[1]);
    Fft.forward(q[2], q[3]);
    return q;
  }

  /** The weighted least-squares correction to d. */
  private static double[] step(Raster[] r, Raster[] m, double[] d) {
    int columns = Parallel.pieces(r[0].width, BLOCK);
    Band[] bands = new Band[columns * Parallel.pieces(r[0].height, BLOCK)];
    Parallel.ranges(
        bands.length,
        BLOCK * BLOCK,
        (from, to) -> {
          for (int b = from; b < to; b++) {
            bands[b] = new Band(r, m, b % columns * BLOCK, b / columns * BLOCK, d);
          }
        });
    double floorR = LEAKAGE * Arrays.stream(bands).mapToDouble(b -> b.powerR).sum() / bands.length;
    double floorM = LEAKAGE * Arrays.stream(bands).mapToDouble(b -> b.powerM).sum() / bands.length;
    double[] sums = new double[5];
    for (Band band : bands) {
      double power = (band.powerR + floorR) * (band.powerM + floorM);
      if (band.cross > 0 && power > 0) {
        double chance = Math.min(0.75, CHANCE / band.count);
        double measured = Math.min(1, band.cross * band.cross / power);
        double coherence = Math.max(0, measured - chance) / (1 - chance);
        double weight = coherence / (1 - coherence + LEAST_INCOHERENCE) / band.cross;
        Arrays.setAll(sums, s -> sums[s] + weight * band.moments[s]);
      }
    }
    // The ridge leaves d as it is along a direction in which nothing varies.
    double ridge = 1e-6 * (sums[0] + sums[2]);
    double xx = sums[0] + ridge;
    double yy = sums[2] + ridge;
    double determinant = xx * yy - sums[1] * sums[1];
    return determinant > 0
        ? new double[] {
          (sums[1] * sums[4] - yy * sums[3]) / determinant,
          (sums[1] * sums[3] - xx * sums[4]) / determinant
        }
        : new double[2];
  }

  /** Sums over one square of frequencies (u, v), after the shift so far is taken out of C. */
  private static final class Band {
    int count;
    double powerR;
    double powerM;
    double cross;

    /** Σ u²·Re C, uv·Re C, v²·Re C, u·Im C and v·Im C: the terms of a Newton step. */
    final double[] moments = new double[5];

    Band(Raster[] r, Raster[] m, int left, int top, double[] d) {
      Raster shape = r[0];
      double sumRe = 0;
      double sumIm = 0;
      for (int y = top; y < Math.min(shape.height, top + BLOCK); y++) {
        double v = 2 * Math.PI * Fft.frequency(y, shape.height);
        for (int x = left; x < Math.min(shape.width, left + BLOCK); x++) {
          if (2 * x == shape.width || 2 * y == shape.height) {
            continue; // the Nyquist frequency has no sign
          }
          double u = 2 * Math.PI * Fft.frequency(x, shape.width);
          Quaternion a = Channels.get(r, shape.index(x, y, 0));
          Quaternion b = Channels.get(m, shape.index(x, y, 0));
          Quaternion c = b.times(a.conjugate());
          double cos = Math.cos(u * d[0] + v * d[1]);
          double sin = Math.sin(u * d[0] + v * d[1]);
          double re = c.w * cos - c.x * sin;
          double im = c.w * sin + c.x * cos;
          count++;
          powerR += a.dot(a);
          powerM += b.dot(b);
          sumRe += re;
          sumIm += im;
          moments[0] += re * u * u;
          moments[1] += re * u * v;
          moments[2] += re * v * v;
          moments[3] += im * u;
          moments[4] += im * v;
        }
      }
      cross = sumRe > 0 ? Math.hypot(sumRe, sumIm) : 0;
    }
  }
}
