package org.quatsig.disparity;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.quatsig.core.Raster;
import org.quatsig.core.Text;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.Vectors;
import org.quatsig.synthetic.Sample;
import org.quatsig.testing.Rasters;

/** Pairs of images with a known shift, and the errors of what is measured between them. */
final class Pairs {
  static final DisparitySettings DEFAULTS = new DisparitySettings();

  private static final int SINC_RADIUS = 5;
  private static final int SINC_STEPS = 4096;
  private static final double[] SINC =
      IntStream.rangeClosed(0, SINC_RADIUS * SINC_STEPS)
          .mapToDouble(k -> windowedSinc((double) k / SINC_STEPS))
          .toArray();

  private Pairs() {}

  /** The channels of each image of a synthetic sample. */
  static Raster[][] sample(Sample sample) {
    return sample.make(1).stream().map(i -> Rasters.channels(i.pixels())).toArray(Raster[][]::new);
  }

  static Raster texture(int width, int height, int depth, long seed) {
    return Smoothing.gaussian(Rasters.noise(width, height, depth, new Random(seed)), 1.2, 1.2, 1.2);
  }

  static Raster[] constant(Raster shape, double... shifts) {
    Raster[] field = shape.blanks(shifts.length);
    for (int c = 0; c < field.length; c++) {
      Arrays.fill(field[c].data, (float) shifts[c]);
    }
    return field;
  }

  /** Prints a figure that the manual may quote, and holds it to its bound. */
  static void expectBelow(double bound, double value, String what) {
    System.out.println(Text.format("%s: %.4f", what, value));
    assertTrue(value < bound, what + ": " + value);
  }

  /**
   * The reference that {@code field} relates to this moving image. It is made by a windowed sinc,
   * as the method's own spline would share its errors.
   */
  static Raster moved(Raster moving, Raster... field) {
    Raster result = moving.blank();
    double[][] weights = new double[Raster.AXES][];
    int[][] offsets = new int[Raster.AXES][];
    for (int axis = 0; axis < Raster.AXES; axis++) {
      int taps = axis < field.length && moving.length(axis) > 1 ? 2 * SINC_RADIUS : 1;
      weights[axis] = new double[taps];
      offsets[axis] = new int[taps];
    }
    for (int i = 0; i < result.data.length; i++) {
      for (int axis = 0; axis < Raster.AXES; axis++) {
        int place = i / moving.stride(axis) % moving.length(axis);
        int taps = weights[axis].length;
        double position = place + (taps > 1 ? (double) field[axis].data[i] : 0);
        int first = (int) Math.floor(position) - (taps - 1) / 2;
        for (int k = 0; k < taps; k++) {
          weights[axis][k] = SINC[(int) Math.round(Math.abs(first + k - position) * SINC_STEPS)];
          offsets[axis][k] = moving.stride(axis) * Borders.mirror(first + k, moving.length(axis));
        }
      }
      result.data[i] = weighted(moving.data, weights, offsets);
    }
    return result;
  }

  private static float weighted(float[] data, double[][] weights, int[][] offsets) {
    double sum = 0;
    for (int k = 0; k < weights[2].length; k++) {
      for (int j = 0; j < weights[1].length; j++) {
        double line = 0;
        for (int i = 0; i < weights[0].length; i++) {
          line += weights[0][i] * data[offsets[2][k] + offsets[1][j] + offsets[0][i]];
        }
        sum += weights[2][k] * weights[1][j] * line;
      }
    }
    return (float) sum;
  }

  private static double windowedSinc(double x) {
    double window = Math.pow(Math.cos(Math.PI * x / (2 * SINC_RADIUS)), 3);
    return x == 0 ? 1 : window * Math.sin(Math.PI * x) / (Math.PI * x);
  }

  /** A copy with white noise at a share of the RMS. */
  static Raster noisy(Raster image, double share, long seed) {
    Raster sum = Rasters.noise(image.width, image.height, image.depth, new Random(seed));
    double rms = Math.sqrt(Vectors.dot(image.data, image.data) / image.data.length);
    Vectors.combine(sum.data, (float) (share * rms), sum.data, 1, image.data, sum.data.length);
    return sum;
  }

  static Raster[] measure(Raster reference, Raster moving, DisparitySettings settings) {
    return measure(new Raster[] {reference}, new Raster[] {moving}, settings);
  }

  static Raster[] measure(Raster[] reference, Raster[] moving, DisparitySettings settings) {
    return Rasters.channels(
        PhaseDisparity.measure(Rasters.img(reference), Rasters.img(moving), settings));
  }

  /** The end-point error at each pixel, over the channels that the truth has. */
  static Raster errors(Raster[] truth, Raster... found) {
    Raster errors = truth[0].blank();
    for (int i = 0; i < errors.data.length; i++) {
      double sum = 0;
      for (int c = 0; c < truth.length; c++) {
        sum += Math.pow(found[c].data[i] - truth[c].data[i], 2);
      }
      errors.data[i] = (float) Math.sqrt(sum);
    }
    return errors;
  }

  /** The values at the pixels chosen by their index, in rising order. */
  static double[] sorted(Raster values, IntPredicate chosen) {
    return IntStream.range(0, values.data.length)
        .filter(chosen)
        .mapToDouble(i -> values.data[i])
        .sorted()
        .toArray();
  }

  static double mean(Raster values, IntPredicate chosen) {
    return Arrays.stream(sorted(values, chosen)).average().orElseThrow();
  }

  static double quantile(Raster values, IntPredicate chosen, double share) {
    double[] sorted = sorted(values, chosen);
    return sorted[(int) (share * (sorted.length - 1))];
  }

  /** The pixels of every slice with left ≤ x &lt; right and top ≤ y &lt; bottom. */
  static IntPredicate box(Raster shape, int left, int right, int top, int bottom) {
    return i -> {
      int x = i % shape.width;
      int y = i / shape.width % shape.height;
      return x >= left && x < right && y >= top && y < bottom;
    };
  }

  static IntPredicate inside(Raster shape, int margin) {
    return box(shape, margin, shape.width - margin, margin, shape.height - margin);
  }
}
