package org.quatsig.denoise.internal.wiener;

import java.util.Arrays;
import org.quatsig.dsp.Vectors;

/**
 * Flattens the reflectors in a strip by shifting each trace, so that a curved or faulted event
 * needs as few Fourier coefficients as a straight one. With P(k, x) the spectrum of trace x,
 *
 * <pre>dip(x) = arg Σ k P(k, x + 1) P*(k, x) / k̄,   k̄ = Σ k² |P|² / Σ k |P|²</pre>
 *
 * <p>The shifts are phase factors, so white noise stays white, and undoing them is exact.
 */
final class Steering {
  /** Each pass of (1 2 1)/4 steadies the dips. Four smooth over about ±1.4 traces. */
  private static final int SMOOTHING_PASSES = 4;

  /** Leaves traces alone where the pilot has next to no energy. */
  private static final float QUIET = 0.01f;

  private final int span;
  private final float binWidth;
  private final float[][] cos;
  private final float[][] sin;
  private final float[] nextRe;
  private final float[] nextIm;
  private final float[] crossRe;
  private final float[] crossIm;
  private final float[] firstMoment;
  private final float[] secondMoment;

  /** For strips of so many samples and traces. */
  Steering(int samples, int span) {
    this.span = span;
    binWidth = (float) (2 * Math.PI / samples);
    cos = new float[samples / 2 + 1][span];
    sin = new float[samples / 2 + 1][span];
    Arrays.fill(cos[0], 1);
    nextRe = new float[span];
    nextIm = new float[span];
    crossRe = new float[span];
    crossIm = new float[span];
    firstMoment = new float[span];
    secondMoment = new float[span];
  }

  /** Follows the dips of a strip, given as {@code [k][x]}. */
  void fit(float[][] re, float[][] im) {
    float[][] sums = {crossRe, crossIm, firstMoment, secondMoment};
    for (float[] sum : sums) {
      Arrays.fill(sum, 0);
    }
    for (int k = 1; k < cos.length; k++) {
      addFrequency(k * binWidth, re[k], im[k]);
    }
    for (float[] sum : sums) {
      smooth(sum);
    }
    double phase = 0;
    for (int x = 0; x < span; x++) {
      cos[1][x] = (float) Math.cos(phase);
      sin[1][x] = (float) Math.sin(phase);
      double turn = Math.atan2(crossIm[x], crossRe[x]);
      phase += binWidth * turn * firstMoment[x] / (secondMoment[x] + QUIET);
    }
    for (int k = 2; k < cos.length; k++) {
      System.arraycopy(cos[k - 1], 0, cos[k], 0, span);
      System.arraycopy(sin[k - 1], 0, sin[k], 0, span);
      Vectors.rotate(cos[k], sin[k], cos[1], sin[1], span);
    }
  }

  private void addFrequency(float k, float[] re, float[] im) {
    System.arraycopy(re, 1, nextRe, 0, span - 1);
    System.arraycopy(im, 1, nextIm, 0, span - 1);
    Vectors.rotate(nextIm, nextRe, re, im, span - 1); // exchanging the parts conjugates the factor
    Vectors.addScaled(crossRe, k, nextRe, span - 1);
    Vectors.addScaled(crossIm, k, nextIm, span - 1);
    Vectors.multiply(nextRe, re, re, span);
    Vectors.addProduct(nextRe, im, im, span);
    Vectors.addScaled(firstMoment, k, nextRe, span);
    Vectors.addScaled(secondMoment, k * k, nextRe, span);
  }

  private void smooth(float[] line) {
    for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
      System.arraycopy(line, 1, nextRe, 0, span - 1);
      Vectors.combine(line, 0.5f, line, 0.5f, nextRe, span - 1);
      System.arraycopy(line, 0, nextRe, 1, span - 1);
      nextRe[0] = line[0];
      Vectors.combine(line, 0.5f, line, 0.5f, nextRe, span);
    }
  }

  /** Flattens a strip. Exchanging its two parts undoes that. */
  void apply(float[][] first, float[][] second) {
    for (int k = 1; k < cos.length; k++) {
      Vectors.rotate(second[k], first[k], cos[k], sin[k], span);
    }
  }
}
