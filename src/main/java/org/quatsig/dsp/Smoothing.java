package org.quatsig.dsp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quatsig.core.Raster;

/** Separable filters with mirrored {@link Borders}. They return new rasters. */
public final class Smoothing {
  private Smoothing() {}

  /** Convolves with exp(−x²/2σ²), normalised; one σ for each axis from x on, 0 for none. */
  public static Raster gaussian(Raster source, double... sigmas) {
    Raster result = source;
    for (int axis = 0; axis < sigmas.length; axis++) {
      if (sigmas[axis] > 0 && source.length(axis) > 1) {
        result = convolve(result, axis, gaussianKernel(sigmas[axis]));
      }
    }
    return result.equals(source) ? source.copy() : result;
  }

  /** Convolves with (r − |k|)/r²; one radius r for each axis from x on, 1 for none. */
  public static Raster triangle(Raster source, int... radii) {
    Raster result = source.blank();
    triangle(source, radii, source.blank(), result);
    return result;
  }

  /** As {@link #triangle(Raster, int...)}, into {@code result}. The three rasters must differ. */
  public static void triangle(Raster source, int[] radii, Raster work, Raster result) {
    int[] axes =
        IntStream.range(0, radii.length)
            .filter(axis -> radii[axis] > 1 && source.length(axis) > 1)
            .toArray();
    if (axes.length == 0) {
      System.arraycopy(source.data, 0, result.data, 0, source.data.length);
    }
    Raster from = source;
    for (int a = 0; a < axes.length; a++) {
      Raster to = (axes.length - a) % 2 == 1 ? result : work;
      Triangle.along(from, axes[a], radii[axes[a]], to);
      from = to;
    }
  }

  /** exp(−x²/2σ²) out to 3.5σ, with a sum of 1. */
  public static float[] gaussianKernel(double sigma) {
    int radius = (int) Math.ceil(3.5 * sigma);
    double[] weights = new double[2 * radius + 1];
    Arrays.setAll(
        weights, i -> i == radius ? 1 : Math.exp(-0.5 * Math.pow((i - radius) / sigma, 2)));
    double sum = Arrays.stream(weights).sum();
    float[] kernel = new float[weights.length];
    for (int i = 0; i < kernel.length; i++) {
      kernel[i] = (float) (weights[i] / sum);
    }
    return kernel;
  }

  /** g[n] = Σ h[k] f[n − k] along one axis, for a kernel of odd length with k = 0 in its middle. */
  public static Raster convolve(Raster source, int axis, float[] kernel) {
    return Convolution.along(source, axis, kernel);
  }
}
