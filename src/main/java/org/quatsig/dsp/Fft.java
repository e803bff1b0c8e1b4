package org.quatsig.dsp;

import org.quatsig.core.Raster;

/** Complex Fourier transforms of rasters of any size, in place, with zero frequency first. */
public final class Fft {
  private Fft() {}

  /** X[k] = Σ x[n] exp(−2πi·k·n/N) over all axes, unscaled. */
  public static void forward(Raster re, Raster im) {
    for (int axis = 0; axis < Raster.AXES; axis++) {
      forward(re, im, axis);
    }
  }

  /** X[k] = Σ x[n] exp(−2πi·kn/N) along one axis, unscaled. */
  public static void forward(Raster re, Raster im, int axis) {
    if (re.length(axis) == 1) {
      return;
    }
    LaneFft plan = LaneFft.of(re.length(axis));
    Lanes.forEach(
        re,
        axis,
        lanes -> {
          float[][] real = lanes.read(0, re);
          float[][] imaginary = lanes.read(1, im);
          plan.forward(real, imaginary, lanes.count());
          lanes.write(real, re);
          lanes.write(imaginary, im);
        });
  }

  /** x[n] = Σ X[k] exp(+2πi·k·n/N) over all axes, unscaled. */
  public static void inverse(Raster real, Raster imaginary) {
    forward(imaginary, real);
  }

  /** x[n] = Σ X[k] exp(+2πi·kn/N) along one axis, unscaled. */
  public static void inverse(Raster real, Raster imaginary, int axis) {
    forward(imaginary, real, axis);
  }

  /** The frequency of bin k in cycles per sample, in [−½, ½). */
  public static double frequency(int k, int length) {
    return (double) (2 * k < length ? k : k - length) / length;
  }

  /** The least length of the form 2ᵃ, 3·2ᵃ, 5·2ᵃ or 9·2ᵃ that is at least {@code least}. */
  public static int friendlyLength(int least) {
    long best = Long.MAX_VALUE;
    for (long length : new long[] {1, 3, 5, 9}) {
      while (length < least) {
        length *= 2;
      }
      best = Math.min(best, length);
    }
    return Math.toIntExact(best);
  }
}
