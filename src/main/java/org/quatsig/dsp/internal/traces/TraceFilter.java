package org.quatsig.dsp.internal.traces;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Fft;
import org.quatsig.dsp.LaneFft;
import org.quatsig.dsp.Lanes;
import org.quatsig.dsp.Vectors;

/**
 * Y(f) = H(f)·X(f) for every trace, with X(f) = Σ x[n] exp(−2πi·fn).
 *
 * <p>A response H is asked for f from 0 to ½ cycles per sample, and H(−f) is its conjugate. So
 * exp(−2πi·fd) delays by d samples, and exp(iθ) turns cos(ωt) into cos(ωt + θ). Beyond its ends,
 * and where it is NaN, a trace is taken to lie at its mean; NaN stays NaN.
 */
public final class TraceFilter {
  private TraceFilter() {}

  /** The filtered traces. */
  public static Raster apply(Raster traces, DoubleFunction<Complex> response) {
    return filter(traces, response, 1, true)[0];
  }

  /** The analytic signal x + i·Hilbert(x), as its two parts: cos(ωt) gives cos and sin. */
  public static Raster[] analytic(Raster traces) {
    return analytic(traces, frequency -> Complex.ONE);
  }

  /** The analytic signal of the filtered traces, as its real and imaginary parts. */
  public static Raster[] analytic(Raster traces, DoubleFunction<Complex> response) {
    return filter(traces, response, 2, true);
  }

  /** The analytic signal of the traces less their means. */
  public static Raster[] analyticAboutMean(Raster traces) {
    return filter(traces, frequency -> Complex.ONE, 2, false);
  }

  /** The traces with each lone NaN interpolated, since a hole would ring as a spike does. */
  public static Raster mended(Raster traces) {
    if (Samples.countNotFinite(traces.data) == 0) {
      return traces;
    }
    Raster mended = traces.copy();
    int width = traces.width;
    for (int at = width; at < traces.data.length - width; at++) {
      if (Float.isNaN(traces.data[at]) && (at / width + 1) % traces.height > 1) {
        mended.data[at] = traces.data[at - width] / 2 + traces.data[at + width] / 2;
      }
    }
    return mended;
  }

  private static Raster[] filter(
      Raster traces, DoubleFunction<Complex> response, int parts, boolean withMean) {
    int samples = traces.height;
    int length = paddedLength(samples);
    Complex[] gains = new Complex[length / 2 + 1];
    Arrays.setAll(gains, k -> response.apply((double) k / length));
    float meanGain = withMean ? (float) gains[0].getReal() : 0;
    LaneFft fft = LaneFft.of(length);
    Raster[] result = traces.blanks(parts);
    Lanes.forEach(
        traces,
        1,
        lanes -> {
          int count = lanes.count();
          float[][] input = lanes.read(0, traces);
          float[][] re = lanes.rows(1, length);
          float[][] im = lanes.rows(2, length);
          float[] means = centre(input, samples, count, re, im);
          fft.forward(re, im, count);
          weighOneSided(re, im, gains, count);
          fft.inverse(re, im, count);
          for (int i = 0; i < samples; i++) {
            Vectors.addScaled(re[i], meanGain, means, count);
            // Zero times a sample is NaN where the sample is not finite, and zero elsewhere.
            Vectors.addScaled(re[i], 0, input[i], count);
            Vectors.addScaled(im[i], 0, input[i], count);
          }
          for (int part = 0; part < parts; part++) {
            lanes.write(part == 0 ? re : im, result[part]);
          }
        });
    return result;
  }

  /** Doubles the positive frequencies and drops the negative, with the inverse's 1/N. */
  private static void weighOneSided(float[][] re, float[][] im, Complex[] gains, int count) {
    int half = gains.length - 1;
    for (int k = 0; k < 2 * half; k++) {
      boolean ownMirror = k == 0 || k == half;
      double c = k > half ? 0 : gains[k].getReal() / (ownMirror ? 2 * half : half);
      double s = k > half || ownMirror ? 0 : gains[k].getImaginary() / half;
      Vectors.rotate(re[k], im[k], (float) c, (float) s, count);
    }
  }

  /** The mean of each lane's finite samples; 0 if it has none. */
  private static float[] means(float[][] rows, int samples, int count) {
    double[] sums = new double[count];
    int[] finite = new int[count];
    for (int i = 0; i < samples; i++) {
      for (int lane = 0; lane < count; lane++) {
        if (Float.isFinite(rows[i][lane])) {
          sums[lane] += rows[i][lane];
          finite[lane]++;
        }
      }
    }
    float[] means = new float[count];
    for (int lane = 0; lane < count; lane++) {
      means[lane] = (float) (sums[lane] / Math.max(1, finite[lane]));
    }
    return means;
  }

  /** Fills re and im with the traces less their means, and 0 elsewhere. Returns the means. */
  static float[] centre(float[][] input, int samples, int count, float[][] re, float[][] im) {
    float[] means = means(input, samples, count);
    for (int i = 0; i < paddedLength(samples); i++) {
      Arrays.fill(re[i], 0);
      Arrays.fill(im[i], 0);
      for (int lane = 0; i < samples && lane < count; lane++) {
        re[i][lane] = Float.isFinite(input[i][lane]) ? input[i][lane] - means[lane] : 0;
      }
    }
    return means;
  }

  /** Long enough that the ends of a trace do not wrap round. */
  static int paddedLength(int samples) {
    return 2 * Fft.friendlyLength(samples);
  }
}
