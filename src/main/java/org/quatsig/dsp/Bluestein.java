package org.quatsig.dsp;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * X[k] = w[k] Σ (x[n] w[n]) w̄[k − n] with w[n] = exp(−πi·n²/N): Bluestein's transform of any
 * length, as a convolution of a friendly length.
 */
final class Bluestein implements LaneFft.Algorithm {
  private static final ThreadLocal<SoftReference<float[][][]>> BUFFER =
      ThreadLocal.withInitial(() -> new SoftReference<>(null));

  private final int length;
  private final int padded;
  private final MixedRadix convolver;
  private final float[] chirp;
  private final float[] response;

  Bluestein(int length) {
    this.length = length;
    padded = Fft.friendlyLength(2 * length - 1);
    convolver = new MixedRadix(padded);
    chirp = new float[2 * length];
    double[] kernel = new double[2 * padded];
    for (int n = 0; n < length; n++) {
      double angle = Math.PI * (double) ((long) n * n % (2L * length)) / length;
      chirp[2 * n] = (float) Math.cos(angle);
      chirp[2 * n + 1] = (float) -Math.sin(angle);
      for (int at : new int[] {n, (padded - n) % padded}) {
        kernel[2 * at] = Math.cos(angle) / padded;
        kernel[2 * at + 1] = Math.sin(angle) / padded;
      }
    }
    new DoubleFFT_1D(padded).complexForward(kernel);
    response = new float[kernel.length];
    for (int i = 0; i < kernel.length; i++) {
      response[i] = (float) kernel[i];
    }
  }

  @Override
  public void forward(float[][] re, float[][] im, int lanes) {
    float[][][] buffer = buffer(lanes);
    float[][] real = buffer[0];
    float[][] imaginary = buffer[1];
    for (int n = 0; n < length; n++) {
      multiply(re[n], im[n], chirp, n, real[n], imaginary[n], lanes);
    }
    for (int n = length; n < padded; n++) {
      Arrays.fill(real[n], 0, lanes, 0);
      Arrays.fill(imaginary[n], 0, lanes, 0);
    }
    convolver.forward(real, imaginary, lanes);
    for (int k = 0; k < padded; k++) {
      Vectors.rotate(real[k], imaginary[k], response[2 * k], response[2 * k + 1], lanes);
    }
    convolver.forward(imaginary, real, lanes);
    for (int k = 0; k < length; k++) {
      multiply(real[k], imaginary[k], chirp, k, re[k], im[k], lanes);
    }
  }

  private static void multiply(
      float[] re, float[] im, float[] factors, int at, float[] outRe, float[] outIm, int lanes) {
    Vectors.combine(outRe, factors[2 * at], re, -factors[2 * at + 1], im, lanes);
    Vectors.combine(outIm, factors[2 * at + 1], re, factors[2 * at], im, lanes);
  }

  private float[][][] buffer(int lanes) {
    float[][][] buffer = BUFFER.get().get();
    if (buffer == null || buffer[0].length < padded || buffer[0][0].length < lanes) {
      buffer = new float[2][padded][lanes];
      BUFFER.set(new SoftReference<>(buffer));
    }
    return buffer;
  }
}
