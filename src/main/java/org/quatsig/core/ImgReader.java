package org.quatsig.core;

import java.util.Arrays;
import java.util.List;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/** Copies any real ImgLib2 image into a hyperstack. */
final class ImgReader {
  private static final List<String> LABELS = Arrays.asList("X", "Y", "Channel", "Z", "Time");
  private static final int Z = 3;

  private ImgReader() {}

  static Hyperstack read(
      RandomAccessibleInterval<? extends RealType<?>> image, String role, boolean volume) {
    int[] roles = roles(image, role, volume);
    int[] size = {1, 1, 1, 1, 1};
    double samples = 1;
    for (int d = 0; d < roles.length; d++) {
      size[roles[d]] = (int) Math.min(Integer.MAX_VALUE, image.dimension(d));
      samples *= image.dimension(d);
    }
    Refusal.unless(samples > 0, "%s has no pixels. Give an image of at least 1 x 1.", role);
    Memory.require(Float.BYTES * samples, "Reading " + role);
    float[][] planes = new float[size[2] * size[3] * size[4]][];
    Job.steps(planes.length, p -> planes[p] = plane(image, roles, size, p));
    return new Hyperstack(size[0], size[1], size[2], size[3], planes);
  }

  private static float[] plane(
      RandomAccessibleInterval<? extends RealType<?>> image, int[] roles, int[] size, int plane) {
    Raster pixels = new Raster(size[0], size[1]);
    int[] at = {0, 0, plane % size[2], plane / size[2] % size[3], plane / size[2] / size[3]};
    RandomAccess<? extends RealType<?>> access = image.randomAccess();
    for (at[1] = 0; at[1] < size[1]; at[1]++) {
      for (at[0] = 0; at[0] < size[0]; at[0]++) {
        for (int d = 0; d < roles.length; d++) {
          access.setPosition(image.min(d) + at[roles[d]], d);
        }
        pixels.set(at[0], at[1], access.get().getRealFloat());
      }
    }
    return pixels.data;
  }

  /** For each axis of the image, its place among x, y, channel, z and frame. */
  private static int[] roles(RandomAccessibleInterval<?> image, String role, boolean volume) {
    int[] roles = new int[image.numDimensions()];
    Refusal.unless(
        roles.length <= LABELS.size(),
        "%s has %d axes. Give at most five: x, y, channel, z and frame.",
        role,
        roles.length);
    Arrays.setAll(roles, d -> LABELS.indexOf(label(image, d)));
    if (Arrays.stream(roles).filter(r -> r >= 0).distinct().count() < roles.length) {
      Arrays.setAll(roles, d -> volume && roles.length == 3 && d == 2 ? Z : d);
    }
    return roles;
  }

  /** The axis label of an ImageJ2 Dataset or ImgPlus, whose library plain ImageJ lacks. */
  private static String label(Object image, int axis) {
    try {
      Object calibrated = image.getClass().getMethod("axis", int.class).invoke(image, axis);
      return String.valueOf(calibrated.getClass().getMethod("type").invoke(calibrated));
    } catch (ReflectiveOperationException e) {
      return "";
    }
  }
}
