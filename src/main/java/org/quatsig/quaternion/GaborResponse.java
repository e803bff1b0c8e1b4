package org.quatsig.quaternion;

import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Vectors;

/**
 * A quaternion Gabor response k = |k| e^{iφ} e^{kψ} e^{jθ}, held as its complex halves z₊ = (k₀ −
 * k₃) + i(k₁ + k₂) and z₋ = (k₀ + k₃) + i(k₁ − k₂).
 *
 * <p>They are the responses to the complex filters tuned to (u, v) and (u, −v), and their arguments
 * are φ + θ and φ − θ. Differences of phase are taken as arguments of their products, so they do
 * not jump where the phases wrap. Angles are in radians. Internal: not meant for scripts.
 */
public final class GaborResponse {
  private final Raster[] plus;
  private final Raster[] minus;

  /** Takes over the four components. */
  GaborResponse(Raster[] k) {
    int count = k[0].data.length;
    Vectors.sumAndDifference(k[0].data, k[3].data, count);
    Vectors.sumAndDifference(k[1].data, k[2].data, count);
    plus = new Raster[] {k[3], k[1]};
    minus = new Raster[] {k[0], k[2]};
  }

  /** The real and imaginary parts of z₊, not copied. */
  public Raster[] plus() {
    return plus.clone();
  }

  /** The real and imaginary parts of z₋, not copied. */
  public Raster[] minus() {
    return minus.clone();
  }

  /** |k|, φ, θ and ψ. */
  public Raster[] polar() {
    return Channels.fill(
        plus[0],
        i -> {
          double a = plus[0].data[i];
          double b = plus[1].data[i];
          double c = minus[0].data[i];
          double d = minus[1].data[i];
          return PolarForm.phases(new Quaternion(a + c, b + d, b - d, c - a).times(0.5));
        });
  }

  /**
   * φ − φ′ and θ − θ′, the primed phases being those of {@code other}. If f(x) = f′(x + d), they
   * are about u·dx and v·dy.
   */
  public Raster[] phaseDifferences(GaborResponse other) {
    Raster[] differences = plus[0].blanks(2);
    Parallel.ranges(
        plus[0].data.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double sum = Math.atan2(cross(plus, i, other.plus, i), dot(plus, i, other.plus, i));
            double rest =
                Math.atan2(cross(minus, i, other.minus, i), dot(minus, i, other.minus, i));
            differences[0].data[i] = (float) ((sum + rest) / 2);
            differences[1].data[i] = (float) ((sum - rest) / 2);
          }
        });
    return differences;
  }

  /** The local frequencies u = ∂φ/∂x and v = ∂θ/∂y, in radians per pixel; 0 without signal. */
  public Raster[] frequencies() {
    Raster[] frequencies = plus[0].blanks(2);
    int width = plus[0].width;
    int height = plus[0].height;
    Parallel.ranges(
        plus[0].data.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            int x = i % width;
            int y = i / width % height;
            int left = x > 0 ? i - 1 : i;
            int right = x < width - 1 ? i + 1 : i;
            int up = y > 0 ? i - width : i;
            int down = y < height - 1 ? i + width : i;
            frequencies[0].data[i] =
                (float) ((slope(plus, left, i, right) + slope(minus, left, i, right)) / 2);
            frequencies[1].data[i] =
                (float) ((slope(plus, up, i, down) - slope(minus, up, i, down)) / 2);
          }
        });
    return frequencies;
  }

  /** The mean step of the argument to both sides; at a border, to the one side. */
  private static double slope(Raster[] z, int before, int at, int after) {
    double re = (before < at ? dot(z, at, z, before) : 0) + (after > at ? dot(z, after, z, at) : 0);
    return Math.atan2(cross(z, at, z, before) + cross(z, after, z, at), re);
  }

  /** Re(a[i]·b̄[j]); never −0, whose argument would be π. */
  private static double dot(Raster[] a, int i, Raster[] b, int j) {
    return (double) a[0].data[i] * b[0].data[j] + (double) a[1].data[i] * b[1].data[j] + 0.0;
  }

  /** Im(a[i]·b̄[j]). */
  private static double cross(Raster[] a, int i, Raster[] b, int j) {
    return (double) a[1].data[i] * b[0].data[j] - (double) a[0].data[i] * b[1].data[j];
  }
}
