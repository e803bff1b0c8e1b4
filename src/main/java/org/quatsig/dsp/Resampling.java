package org.quatsig.dsp;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.quatsig.core.Raster;

/**
 * g[n] = Σ f[k] h((n + ½)·step − ½ − k): a change of sample interval along one axis, with samples
 * at the centres of their cells and mirrored {@link Borders}.
 */
public enum Resampling {
  /** The triangle, which keeps values within their range. */
  LINEAR(1, x -> 1 - x),

  /** Keys' cubic, which is exact for parabolas. */
  CUBIC(2, x -> x < 1 ? 1 + x * x * (1.5 * x - 2.5) : 2 + x * (x * (2.5 - 0.5 * x) - 4)),

  /** Lanczos' windowed sinc, which keeps most of the new band and aliases little. */
  LANCZOS(
      3,
      x ->
          x == 0
              ? 1
              : 3 * Math.sin(Math.PI * x) * Math.sin(Math.PI * x / 3) / Math.pow(Math.PI * x, 2));

  private final int radius;

  @SuppressWarnings("ImmutableEnumChecker") // a pure function
  private final DoubleUnaryOperator kernel;

  Resampling(int radius, DoubleUnaryOperator kernel) {
    this.radius = radius;
    this.kernel = kernel;
  }

  /** A raster with {@code length} samples along the axis, {@code step} old samples apart. */
  public Raster along(Raster source, int axis, int length, double step) {
    return at(source, axis, length, 0.5 * step - 0.5, step, Math.max(1, step));
  }

  /**
   * The same from the old position {@code start} on, with the kernel widened {@code stretch} times.
   */
  public Raster at(Raster source, int axis, int length, double start, double step, double stretch) {
    int taps = 2 * (int) Math.ceil(radius * stretch);
    int[] firsts = new int[length];
    float[][] weights = new float[length][];
    Map<Double, float[]> byOffset = new HashMap<>();
    for (int n = 0; n < length; n++) {
      double centre = start + n * step;
      firsts[n] = (int) Math.floor(centre) + 1 - taps / 2;
      // Between the levels of a pyramid there are only a few different offsets.
      weights[n] = byOffset.computeIfAbsent(firsts[n] - centre, at -> weights(at, taps, stretch));
    }
    Raster result = source.blank(axis, length);
    int known = source.length(axis);
    Lanes.forEach(
        source,
        axis,
        lanes -> {
          float[][] in = lanes.read(0, source);
          float[][] out = lanes.rows(1, length);
          for (int n = 0; n < length; n++) {
            for (int k = 0; k < taps; k += 2) {
              float[] first = in[Borders.mirror(firsts[n] + k, known)];
              float[] second = in[Borders.mirror(firsts[n] + k + 1, known)];
              float[] h = weights[n];
              if (k == 0) {
                Vectors.combine(out[n], h[k], first, h[k + 1], second, lanes.count());
              } else {
                Vectors.addCombined(out[n], h[k], first, h[k + 1], second, lanes.count());
              }
            }
          }
          lanes.write(out, result);
        });
    return result;
  }

  private float[] weights(double offset, int taps, double stretch) {
    float[] weights = new float[taps];
    float sum = 0;
    for (int k = 0; k < taps; k++) {
      double distance = Math.abs(offset + k) / stretch;
      weights[k] = distance < radius ? (float) kernel.applyAsDouble(distance) : 0;
      sum += weights[k];
    }
    Vectors.scale(weights, 1 / sum, weights, taps);
    return weights;
  }
}
