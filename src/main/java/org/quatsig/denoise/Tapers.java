package org.quatsig.denoise;

/** Windows of unit energy, under which white noise keeps its variance in every Fourier bin. */
final class Tapers {
  private Tapers() {}

  /** sinᵖ(π(n + ½)/N), scaled. */
  static float[] sine(int length, double power) {
    double[] shape = new double[length];
    double energy = 0;
    for (int n = 0; n < length; n++) {
      shape[n] = StrictMath.pow(StrictMath.sin(Math.PI * (n + 0.5) / length), power);
      energy += shape[n] * shape[n];
    }
    float[] taper = new float[length];
    for (int n = 0; n < length; n++) {
      taper[n] = (float) (shape[n] / Math.sqrt(energy));
    }
    return taper;
  }
}
