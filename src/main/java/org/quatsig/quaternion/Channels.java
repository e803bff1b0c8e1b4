package org.quatsig.quaternion;

import java.util.Arrays;
import java.util.function.IntFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Samples;
import org.quatsig.core.internal.screening.Screen;

/** The rule by which one to four channels make a quaternion image. */
final class Channels {
  private Channels() {}

  /** 1, i, j and k. */
  static Quaternion[] units() {
    return new Quaternion[] {Quaternion.ONE, Quaternion.I, Quaternion.J, Quaternion.K};
  }

  /** Reads an image, refusing more than four channels and NaN, and warning of other faults. */
  static Hyperstack read(RandomAccessibleInterval<? extends RealType<?>> image, String role) {
    return Screen.whole(readUnchecked(image, role));
  }

  /** Reads an image, refusing more than four channels, without a look at its samples. */
  static Hyperstack readUnchecked(
      RandomAccessibleInterval<? extends RealType<?>> image, String role) {
    Hyperstack stack = Hyperstack.of(image, role);
    Refusal.unless(
        stack.channels <= 4,
        "%s has %d channels, and a quaternion holds four. Choose up to four with Image >"
            + " Duplicate.",
        stack.name(),
        stack.channels);
    return stack;
  }

  /** Refuses a second image that is neither of the first's size nor one slice of it. */
  static void requirePartner(Hyperstack stack, Hyperstack partner) {
    if (partner.items(false) > 1
        || partner.width != stack.width
        || partner.height != stack.height) {
      stack.requireSameGrid(partner);
    }
  }

  /** The components of a second image's item, or of its only one. */
  static Raster[] partner(Hyperstack partner, int index) {
    return components(partner.item(index % partner.items(false), false));
  }

  /** Refuses a result that is not finite: because its source is not, or else as an overflow. */
  static Hyperstack requireInRange(Hyperstack result, Hyperstack source) {
    for (int p = 0; p < result.planeCount(); p++) {
      if (Samples.countNotFinite(result.plane(p)) > 0) {
        throw new Refusal(
            "The result for %s exceeds the range of 32-bit floats. Scale the image first, with"
                + " Process > Math > Multiply.",
            source.requireFinite().name());
      }
    }
    return result;
  }

  /** The component that the first of so many channels stands for. */
  static int firstComponent(int channels) {
    return channels == 3 ? 1 : 0;
  }

  /** The four components of an item. They are shared with it and each other: do not write. */
  static Raster[] components(Raster[] item) {
    if (item.length == 4) {
      return item;
    }
    Raster[] components = new Raster[4];
    Arrays.fill(components, item[0].blank());
    System.arraycopy(item, 0, components, firstComponent(item.length), item.length);
    return components;
  }

  /** Independent copies of the four components of an item. */
  static Raster[] copies(Raster[] item) {
    return Arrays.stream(components(item)).map(Raster::copy).toArray(Raster[]::new);
  }

  /** One pixel of four components. */
  static Quaternion get(Raster[] q, int index) {
    return new Quaternion(q[0].data[index], q[1].data[index], q[2].data[index], q[3].data[index]);
  }

  /** Sets one pixel of four components. */
  static void set(Raster[] q, int index, Quaternion value) {
    q[0].data[index] = (float) value.w;
    q[1].data[index] = (float) value.x;
    q[2].data[index] = (float) value.y;
    q[3].data[index] = (float) value.z;
  }

  /** Four components of the size of {@code shape}, from a function of the pixel's index. */
  static Raster[] fill(Raster shape, IntFunction<Quaternion> pixel) {
    Raster[] q = shape.blanks(4);
    Parallel.ranges(
        shape.data.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            set(q, i, pixel.apply(i));
          }
        });
    return q;
  }

  /** √Σ f² over any channels, free of overflow in the squares. */
  static Raster modulus(Raster[] item) {
    Raster modulus = item[0].blank();
    Parallel.ranges(
        modulus.data.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double square = 0;
            for (Raster channel : item) {
              square += (double) channel.data[i] * channel.data[i];
            }
            modulus.data[i] = (float) Math.sqrt(square);
          }
        });
    return modulus;
  }
}
