package org.quatsig.dsp;

import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;

/** Windows that fall to zero half a sample beyond their ends. */
public final class Tapers {
  /** The share of Tukey's window that each cosine flank takes. */
  private static final double FLANK = 0.25;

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

  /** Tukey's window on a line, above zero between two positions; pixel n covers n to n + 1. */
  public static float[] tukey(int length, double from, double to) {
    float[] weights = new float[length];
    for (int n = 0; n < length; n++) {
      double inside = Math.min(n + 0.5 - from, to - n - 0.5) / (FLANK * (to - from));
      weights[n] = (float) Math.pow(Math.sin(Math.PI / 2 * Math.max(0, Math.min(1, inside))), 2);
    }
    return weights;
  }

  /** New channels: gain·w(x)·w(y)·(f − the mean of f under the window). */
  public static Raster[] withoutMean(
      Raster[] channels, float[] alongX, float[] alongY, double gain) {
    Raster[] tapered = channels[0].blanks(channels.length);
    Parallel.forEach(
        channels.length,
        c -> {
          Raster f = channels[c];
          double mean = mean(f, alongX, alongY);
          for (int y = 0; y < f.height; y++) {
            for (int x = 0; x < f.width; x++) {
              tapered[c].set(x, y, gain * alongY[y] * alongX[x] * (f.get(x, y) - mean));
            }
          }
        });
    return tapered;
  }

  private static double mean(Raster f, float[] alongX, float[] alongY) {
    double first = f.data[0]; // summing departures from it makes a constant's mean exact
    double sum = 0;
    double weight = 0;
    for (int y = 0; y < f.height; y++) {
      for (int x = 0; x < f.width; x++) {
        double w = alongY[y] * alongX[x];
        sum += w * (f.get(x, y) - first);
        weight += w;
      }
    }
    return weight > 0 ? first + sum / weight : first;
  }
}
