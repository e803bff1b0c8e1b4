package org.quatsig.timelapse.internal.plate;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.internal.rasters.Pointwise;

/** Σ λ·(Du)²: one way in which a field can be rough. D is a few forward differences. */
final class Roughness {
  private static final int[][] KINDS = {{1}, {1, 1}, {0, 0}, {0, 0, 1}, {2, 2}, {2, 2, 1}};

  private final int[] axes;

  /** 1 where D lies within the field, and 0 elsewhere. */
  private final Raster inside;

  private Raster stiffness;
  private Raster continued;

  private Roughness(Raster shape, int[] axes) {
    this.axes = axes;
    inside = shape.blank();
    for (int z = 0; z < shape.depth - order(2); z++) {
      for (int y = 0; y < shape.height - order(1); y++) {
        int start = shape.index(0, y, z);
        Arrays.fill(inside.data, start, start + Math.max(0, shape.width - order(0)), 1);
      }
    }
    stiffness = shape.blank();
    continued = stiffness;
  }

  /**
   * The slope down the traces (first), the bends along each axis and those of that slope, given
   * room.
   */
  static Roughness[] allOf(Raster shape) {
    return Arrays.stream(KINDS)
        .map(axes -> new Roughness(shape, axes))
        .filter(kind -> kind.inside.data[0] > 0)
        .toArray(Roughness[]::new);
  }

  /** How many times D differences along an axis. */
  int order(int axis) {
    return (int) Arrays.stream(axes).filter(a -> a == axis).count();
  }

  /** λ at each sample, and at the far sides as if the field went on. */
  Raster stiffness() {
    return continued;
  }

  /** Takes over {@code values} as λ. */
  void setStiffness(Raster values) {
    stiffness = Pointwise.multiply(values.copy(), inside);
    for (int z = 0; z < values.depth; z++) {
      int end = values.index(0, values.height, z);
      Arrays.fill(values.data, end - order(1) * values.width, end, 0);
    }
    continued = values;
  }

  /** (Du)². */
  Raster squares(Raster field) {
    Raster rough = Pointwise.multiply(differences(field, field.blanks(2)), inside);
    return Pointwise.multiply(rough, rough);
  }

  /** out += DᵀλD·in, with two rasters to work in. */
  void addForce(Raster in, Raster[] work, Raster out) {
    Raster force = Pointwise.multiply(differences(in, work), stiffness);
    for (int step = axes.length - 1; step > 0; step--) {
      Raster next = work[(step - 1) % 2];
      Arrays.fill(next.data, 0);
      addTransposed(force.data, in.stride(axes[step]), next.data);
      force = next;
    }
    addTransposed(force.data, in.stride(axes[0]), out.data);
  }

  /** Du, in one of the two rasters of {@code work}. It is finite but wrong outside. */
  private Raster differences(Raster field, Raster[] work) {
    for (int step = 0; step < axes.length; step++) {
      float[] in = step == 0 ? field.data : work[(step - 1) % 2].data;
      float[] out = work[step % 2].data;
      int stride = field.stride(axes[step]);
      Parallel.ranges(
          in.length - stride,
          (from, to) -> {
            System.arraycopy(in, from + stride, out, from, to - from); // lined up, so it vectorises
            for (int i = from; i < to; i++) {
              out[i] -= in[i];
            }
          });
    }
    return work[(axes.length - 1) % 2];
  }

  private static void addTransposed(float[] in, int stride, float[] out) {
    Parallel.ranges(
        in.length,
        (from, to) -> {
          for (int i = from; i < Math.min(to, stride); i++) {
            out[i] -= in[i];
          }
          for (int i = Math.max(from, stride); i < to; i++) {
            out[i] += in[i - stride] - in[i];
          }
        });
  }
}
