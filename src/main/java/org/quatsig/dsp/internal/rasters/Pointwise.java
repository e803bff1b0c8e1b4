package org.quatsig.dsp.internal.rasters;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;

/** Arithmetic between rasters of one size, sample by sample, on all cores. */
public final class Pointwise {
  /** Rasters from this size on keep all threads busy by themselves. */
  private static final int LARGE = 1 << 15;

  private Pointwise() {}

  /** Runs a task for each raster: small ones side by side, large ones in turn. */
  public static void forEach(Raster[] rasters, IntConsumer task) {
    if (rasters.length > 1 && rasters[0].data.length < LARGE) {
      Parallel.forEach(rasters.length, task);
    } else {
      IntStream.range(0, rasters.length).forEach(task);
    }
  }

  /** Copies whose peak is near 1, so that their squares stay within the range of a float. */
  public static Raster[] atUnitScale(Raster... channels) {
    return Samples.scaled(channels, Samples.unitScale(channels));
  }

  /** Σ a·b over the channels. */
  public static Raster product(Raster[] a, Raster[] b) {
    Raster sum = a[0].blank();
    for (int c = 0; c < a.length; c++) {
      addProduct(sum, a[c], b[c]);
    }
    return sum;
  }

  /** sum += a·b. */
  public static void addProduct(Raster sum, Raster a, Raster b) {
    Parallel.ranges(sum.data.length, (from, to) -> addProduct(sum.data, a.data, b.data, from, to));
  }

  private static void addProduct(float[] sum, float[] a, float[] b, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += a[i] * b[i];
    }
  }

  /** a *= b. Returns a. */
  public static Raster multiply(Raster a, Raster b) {
    Parallel.ranges(a.data.length, (from, to) -> multiply(a.data, b.data, from, to));
    return a;
  }

  private static void multiply(float[] a, float[] b, int from, int to) {
    for (int i = from; i < to; i++) {
      a[i] *= b[i];
    }
  }

  /** a /= b. */
  public static void divide(Raster a, Raster b) {
    Parallel.ranges(a.data.length, (from, to) -> divide(a.data, b.data, from, to));
  }

  private static void divide(float[] a, float[] b, int from, int to) {
    for (int i = from; i < to; i++) {
      a[i] /= b[i];
    }
  }

  /** a += s. Returns a. */
  public static Raster add(Raster a, float s) {
    float[] data = a.data;
    Parallel.ranges(
        data.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            data[i] += s;
          }
        });
    return a;
  }

  /** Zeroes each channel of {@code target} wherever that of {@code guide} is within ±level. */
  public static void muteLike(Raster[] target, Raster[] guide, float level) {
    for (int c = 0; c < target.length; c++) {
      float[] out = target[c].data;
      float[] in = guide[c].data;
      Parallel.ranges(
          out.length,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              if (Math.abs(in[i]) <= level) {
                out[i] = 0;
              }
            }
          });
    }
  }

  /** a += s·b. Returns a. */
  public static Raster add(Raster a, float s, Raster b) {
    Parallel.ranges(a.data.length, (from, to) -> add(a.data, s, b.data, from, to));
    return a;
  }

  private static void add(float[] a, float s, float[] b, int from, int to) {
    for (int i = from; i < to; i++) {
      a[i] += s * b[i];
    }
  }

  /** Brings a within two bounds. Returns a. */
  public static Raster clamp(Raster a, double least, double most) {
    for (int i = 0; i < a.data.length; i++) {
      a.data[i] = (float) Math.max(least, Math.min(most, a.data[i]));
    }
    return a;
  }

  /** f(a) as a new raster. It is not vectorised. */
  public static Raster map(Raster a, DoubleUnaryOperator function) {
    return map(a, a, (value, same) -> function.applyAsDouble(value));
  }

  /** f(a, b) as a new raster. It is not vectorised. */
  public static Raster map(Raster a, Raster b, DoubleBinaryOperator function) {
    Raster result = a.blank();
    Parallel.ranges(
        result.data.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            result.data[i] = (float) function.applyAsDouble(a.data[i], b.data[i]);
          }
        });
    return result;
  }

  /** a / b where b is positive, and 0 elsewhere. */
  public static Raster quotient(Raster a, Raster b) {
    return map(a, b, (top, bottom) -> bottom > 0 ? top / bottom : 0);
  }
}
