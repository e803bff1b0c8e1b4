package org.quatsig.dsp;

/** Windows that fall to zero half a sample beyond their ends. */
public final class Tapers {
  private Tapers() {}

  /** sinᵖ(π(n + ½)/N). Half-overlapping windows sum to 1 for p = 2, and their squares for p = 1. */
  public static float[] sine(int length, double power) {
    float[] taper = new float[length];
    for (int n = 0; n < length; n++) {
      taper[n] = (float) StrictMath.pow(StrictMath.sin(Math.PI * (n + 0.5) / length), power);
    }
    return taper;
  }

  /** {@link #sine} with unit energy, under which white noise keeps its variance in every bin. */
  public static float[] unitSine(int length, double power) {
    float[] taper = sine(length, power);
    Vectors.scale(taper, (float) (1 / Math.sqrt(Vectors.dot(taper, taper))), taper, length);
    return taper;
  }
}
