package org.quatsig.dsp;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;

/**
 * f(x) = Σ c[k] β⁵(x − k): the quintic B-spline through a raster's samples, with mirrored {@link
 * Borders}. Along an axis that it does not interpolate, it takes the nearest sample.
 */
public final class Spline {
  private static final double[] POLES = {-0.4305753470999738, -0.04309628820326465};

  /** After this many samples the slower pole has decayed below a float's precision. */
  private static final int HORIZON = 22;

  static final int TAPS = 6;

  private final Raster coefficients;
  private final boolean[] interpolated = new boolean[Raster.AXES];

  /** The spline along the given axes, of finite samples. */
  public Spline(Raster samples, int... axes) {
    coefficients = samples.copy();
    for (int axis : axes) {
      interpolated[axis] = samples.length(axis) > 1;
      if (interpolated[axis]) {
        Lanes.forEach(coefficients, axis, lanes -> prefilter(lanes, samples.length(axis)));
      }
    }
  }

  /** The spline along all axes. */
  public static Spline of(Raster samples) {
    return new Spline(samples, 0, 1, 2);
  }

  private void prefilter(Lanes lanes, int length) {
    float[][] rows = lanes.read(0, coefficients);
    float[] state = lanes.rows(1, 1)[0];
    int count = lanes.count();
    for (double exactPole : POLES) {
      float pole = (float) exactPole;
      float gain = (float) ((1 - exactPole) * (1 - exactPole));
      Vectors.scale(state, gain, rows[0], count);
      for (int k = 1; k <= HORIZON; k++) {
        float weight = (float) (gain * Math.pow(exactPole, k));
        Vectors.addScaled(state, weight, rows[Borders.mirror(-k, length)], count);
      }
      System.arraycopy(state, 0, rows[0], 0, count);
      for (int i = 1; i < length; i++) {
        Vectors.combine(rows[i], gain, rows[i], pole, rows[i - 1], count);
      }
      Vectors.scale(rows[length - 1], 1 / (1 - pole), rows[length - 1], count);
      for (int i = length - 2; i >= 0; i--) {
        Vectors.addScaled(rows[i], pole, rows[i + 1], count);
      }
    }
    lanes.write(rows, coefficients);
  }

  /** f(x + d(x)), with one channel of d, in samples, for each of the given axes. */
  public Raster warp(Raster[] shifts, int... axes) {
    if (isPlanar() && Arrays.equals(axes, new int[] {0, 1}) && shifts[0].depth == 1) {
      return PlaneWarp.apply(this, coefficients, shifts);
    }
    Raster result = shifts[0].blank();
    Parallel.ranges(
        result.height * result.depth,
        result.width,
        (from, to) -> {
          Reader reader = reader();
          double[] d = new double[Raster.AXES];
          for (int row = from; row < to; row++) {
            int y = row % result.height;
            int z = row / result.height;
            for (int x = 0, i = row * result.width; x < result.width; x++, i++) {
              for (int a = 0; a < axes.length; a++) {
                d[axes[a]] = shifts[a].data[i];
              }
              result.data[i] = reader.at(x + d[0], y + d[1], z + d[2]);
            }
          }
        });
    return result;
  }

  private boolean isPlanar() {
    return interpolated[0] && interpolated[1] && coefficients.depth == 1;
  }

  /** A reader for use on one thread. */
  public Reader reader() {
    return new Reader();
  }

  /** Evaluates the spline at any position. */
  public final class Reader {
    private final float[][] weights = new float[Raster.AXES][TAPS];
    private final int[][] offsets = new int[Raster.AXES][TAPS];

    private Reader() {}

    /** f(x, y, z). */
    public float at(double x, double y, double z) {
      int countX = locate(0, x);
      int countY = locate(1, y);
      int countZ = locate(2, z);
      float[] data = coefficients.data;
      float[] w = weights[0];
      int[] o = offsets[0];
      float sum = 0;
      for (int k = 0; k < countZ; k++) {
        for (int j = 0; j < countY; j++) {
          int row = offsets[2][k] + offsets[1][j];
          float line =
              countX == 1
                  ? data[row + o[0]]
                  : (w[0] * data[row + o[0]] + w[1] * data[row + o[1]])
                      + (w[2] * data[row + o[2]] + w[3] * data[row + o[3]])
                      + (w[4] * data[row + o[4]] + w[5] * data[row + o[5]]);
          sum += weights[2][k] * weights[1][j] * line;
        }
      }
      return sum;
    }

    /** f(x, y, z) for a spline along y alone: the same value, several times faster. */
    public float inColumn(int x, double y, int z) {
      int whole = (int) y;
      if (y < 2 || whole >= coefficients.height - 3) {
        return at(x, y, z);
      }
      float[] data = coefficients.data;
      int step = coefficients.width;
      int i = coefficients.index(x, whole, z);
      float t = (float) (y - whole);
      float s = 1 - t;
      return (outer(s) * data[i - 2 * step] + middle(s) * data[i - step])
          + (inner(t) * data[i] + inner(s) * data[i + step])
          + (middle(t) * data[i + 2 * step] + outer(t) * data[i + 3 * step]);
    }

    /** Fills in the weights and offsets of one axis, and returns how many there are. */
    private int locate(int axis, double position) {
      int length = coefficients.length(axis);
      int stride = coefficients.stride(axis);
      float[] w = weights[axis];
      if (!interpolated[axis]) {
        w[0] = 1;
        offsets[axis][0] = stride * Borders.mirror((int) Math.rint(position), length);
        return 1;
      }
      double floor = Math.floor(position);
      weigh((float) (position - floor), w);
      for (int k = 0; k < TAPS; k++) {
        offsets[axis][k] = stride * Borders.mirror((int) floor - 2 + k, length);
      }
      return TAPS;
    }
  }

  /** Fills in the weights of the six samples around a position t past the third. */
  private static void weigh(float t, float[] w) {
    float s = 1 - t;
    w[0] = outer(s);
    w[1] = middle(s);
    w[2] = inner(t);
    w[3] = inner(s);
    w[4] = middle(t);
    w[5] = outer(t);
  }

  /** β⁵(3 − t). */
  static float outer(float t) {
    return t * t * t * t * t * (1f / 120);
  }

  /** β⁵(2 − t). */
  static float middle(float t) {
    return (1 + t * (5 + t * (10 + t * (10 + t * (5 - 5 * t))))) * (1f / 120);
  }

  /** β⁵(t). */
  static float inner(float t) {
    return (66 + t * t * (-60 + t * t * (30 - 10 * t))) * (1f / 120);
  }
}
