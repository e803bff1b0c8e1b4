package org.quatsig.disparity;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.disparity.DeformationSettings.Measure;

/**
 * Strain, divergence, vorticity and speed from G = ∂dᵢ/∂xⱼ, the gradient of a displacement field.
 * Differences are central, or one-sided at a border or beside NaN, so none reaches across a wall.
 *
 * <pre>{@code
 * Img<FloatType> curl =
 *     Deformation.measure(field, new DeformationSettings().withMeasure(Measure.VORTICITY));
 * }</pre>
 */
public final class Deformation {
  /** The rows and columns of a symmetric tensor's channels. */
  private static final String[] PLANE_TENSOR = {"xx", "yy", "xy"};

  private static final String[] VOLUME_TENSOR = {"xx", "yy", "zz", "xy", "xz", "yz"};

  private final Raster[] field;
  private final DeformationSettings settings;
  private final int axes;
  private final double rate;
  private final double[][] gradient = new double[Raster.AXES][Raster.AXES];

  private Deformation(Raster[] field, DeformationSettings settings, double rate) {
    this.field = field;
    this.settings = settings;
    this.rate = rate;
    axes = settings.volume ? 3 : 2;
  }

  /**
   * A measure of each slice and frame, with the channels of {@link #channelNames}. It is NaN where
   * the field is.
   *
   * @param field channels dx, dy and, for a volume, dz, in pixels; then perhaps a confidence
   */
  public static Img<FloatType> measure(
      RandomAccessibleInterval<? extends RealType<?>> field, DeformationSettings settings) {
    boolean volume = settings.volume;
    Hyperstack shifts = Warping.requireField(Hyperstack.of(field, "The field"), volume);
    int count = channelNames(settings).length;
    shifts.requireMemory(count, volume ? count + shifts.channels : 0, volume);
    int perFrame = PhaseDisparity.perFrame(shifts, volume);
    return shifts
        .mapIndexed(
            volume,
            index -> {
              int steps = settings.sinceFirst ? Math.max(1, index / perFrame) : 1;
              double rate = settings.interval > 0 ? 1 / (steps * settings.interval) : 1;
              Raster[] item = shifts.item(index, volume);
              Raster[] out = item[0].blanks(count);
              Parallel.ranges(
                  item[0].data.length,
                  (from, to) -> new Deformation(item, settings, rate).fill(out, from, to));
              return out;
            })
        .toImg();
  }

  /** What each channel of the result holds. */
  public static String[] channelNames(DeformationSettings settings) {
    boolean volume = settings.volume;
    switch (settings.measure) {
      case PRINCIPAL:
        return new String[] {"first", "second", volume ? "third" : "direction"};
      case DIVERGENCE:
        return new String[] {"divergence"};
      case VORTICITY:
        return volume ? new String[] {"x", "y", "z"} : new String[] {"vorticity"};
      case SPEED:
        return Arrays.copyOf(new String[] {"speed", "direction", "elevation"}, volume ? 3 : 2);
      default:
        return (volume ? VOLUME_TENSOR : PLANE_TENSOR).clone();
    }
  }

  private void fill(Raster[] out, int from, int to) {
    double[] values = new double[VOLUME_TENSOR.length];
    for (int i = from; i < to; i++) {
      if (!isKnown(i)) {
        Arrays.fill(values, Double.NaN);
      } else if (settings.measure == Measure.SPEED) {
        speed(i, values);
      } else {
        for (int axis = 0; axis < axes; axis++) {
          differentiate(i, axis);
        }
        derive(values);
      }
      for (int c = 0; c < out.length; c++) {
        out[c].data[i] = (float) values[c];
      }
    }
  }

  private boolean isKnown(int i) {
    return Float.isFinite(field[0].data[i] + field[1].data[i] + field[axes - 1].data[i])
        && !(field.length > axes
            && settings.leastConfidence > 0
            && field[field.length - 1].data[i] < settings.leastConfidence);
  }

  private double shift(int component, int i) {
    return component < axes ? settings.pixelSize[component] * field[component].data[i] : 0;
  }

  private void speed(int i, double[] values) {
    double inPlane = Math.hypot(shift(0, i), shift(1, i));
    values[0] = rate * Math.hypot(inPlane, shift(2, i));
    values[1] = Math.toDegrees(Math.atan2(shift(1, i), shift(0, i)));
    values[2] = Math.toDegrees(Math.atan2(shift(2, i), inPlane));
  }

  private void differentiate(int i, int axis) {
    int stride = field[0].stride(axis);
    int length = field[0].length(axis);
    int place = i / stride % length;
    int back = place > 0 && isKnown(i - stride) ? 1 : 0;
    int ahead = place < length - 1 && isKnown(i + stride) ? 1 : 0;
    double run = Math.max(1, back + ahead) * settings.pixelSize[axis];
    for (int c = 0; c < axes; c++) {
      gradient[c][axis] = (shift(c, i + ahead * stride) - shift(c, i - back * stride)) / run;
    }
  }

  private void derive(double[] values) {
    if (settings.measure == Measure.DIVERGENCE) {
      values[0] = rate * (gradient[0][0] + gradient[1][1] + gradient[2][2]);
    } else if (settings.measure == Measure.VORTICITY) {
      for (int c = 0; c < Raster.AXES; c++) {
        int about = settings.volume ? c : 2;
        int u = (about + 1) % Raster.AXES;
        int v = (about + 2) % Raster.AXES;
        values[c] = rate * (gradient[v][u] - gradient[u][v]);
      }
    } else {
      boolean principal = settings.measure == Measure.PRINCIPAL;
      strain(principal ? settings.finite : settings.measure == Measure.GREEN_LAGRANGE, values);
      if (principal && settings.volume) {
        principalInVolume(values);
      } else if (principal) {
        principalInPlane(values);
      }
    }
  }

  private void strain(boolean finite, double[] values) {
    String[] tensor = settings.volume ? VOLUME_TENSOR : PLANE_TENSOR;
    for (int c = 0; c < tensor.length; c++) {
      int row = tensor[c].charAt(0) - 'x';
      int column = tensor[c].charAt(1) - 'x';
      values[c] = (gradient[row][column] + gradient[column][row]) / 2;
      for (int k = 0; finite && k < axes; k++) {
        values[c] += gradient[k][row] * gradient[k][column] / 2;
      }
    }
  }

  /** Mohr's circle. */
  private static void principalInPlane(double[] e) {
    double centre = (e[0] + e[1]) / 2;
    double half = (e[0] - e[1]) / 2;
    double radius = Math.hypot(half, e[2]);
    e[2] = Math.toDegrees(Math.atan2(e[2], half)) / 2;
    e[0] = centre + radius;
    e[1] = centre - radius;
  }

  /** The cubic's roots by their Lode angle; a library's solver would allocate at every voxel. */
  private static void principalInVolume(double[] e) {
    double mean = (e[0] + e[1] + e[2]) / 3;
    double x = e[0] - mean;
    double y = e[1] - mean;
    double z = e[2] - mean;
    double size =
        Math.sqrt((x * x + y * y + z * z + 2 * (e[3] * e[3] + e[4] * e[4] + e[5] * e[5])) / 6);
    double determinant =
        x * y * z + 2 * e[3] * e[4] * e[5] - x * e[5] * e[5] - y * e[4] * e[4] - z * e[3] * e[3];
    double cosine = determinant / (2 * size * size * size + Double.MIN_NORMAL);
    double angle = Math.acos(Math.max(-1, Math.min(1, cosine))) / 3;
    for (int c = 0; c < Raster.AXES; c++) {
      e[c] = mean + 2 * size * Math.cos(angle - 2 * Math.PI * c / 3);
    }
  }
}
