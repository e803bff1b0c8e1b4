package org.quatsig.quaternion;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Samples;
import org.quatsig.core.Text;
import org.quatsig.core.internal.screening.Screen;

/** Makes quaternion images of other images, and colour images of them. Results are copies. */
public final class QuaternionImages {
  private static final int WHITE = 255;

  /** A vector part below this share of the real part is the rounding error of a grey image. */
  private static final double ROUNDING = 1e-4;

  private QuaternionImages() {}

  /** How values become colours. */
  public enum Range {
    /** As they are; an RGB image then clips them to 0 to 255. */
    CLIP,
    /** The least value becomes 0 and the greatest 255. */
    STRETCH,
    /** Zero becomes mid-grey, and the greatest magnitude 0 or 255. */
    SYMMETRIC
  }

  /** One channel as the real part, two as 1 and i, three as i, j, k, or four as they are. */
  public static Img<FloatType> fromChannels(RandomAccessibleInterval<? extends RealType<?>> image) {
    Hyperstack stack = Channels.read(image, "The image");
    stack.requireMemory(4, 1, false);
    return stack.map(false, Channels::copies).toImg();
  }

  /** As {@link #fromChannels}, for a grey stack whose slices are the components. */
  public static Img<FloatType> fromSlices(RandomAccessibleInterval<? extends RealType<?>> image) {
    Hyperstack stack = Screen.whole(Hyperstack.of(image, "The image", true));
    Refusal.unless(
        stack.channels == 1 && stack.slices <= 4,
        "%s has %d channels and %d slices, but one channel and at most four slices are needed."
            + " Rearrange it with Image > Hyperstacks > Stack to Hyperstack, and use its channels.",
        stack.name(),
        stack.channels,
        stack.slices);
    float[][] planes = new float[stack.planeCount()][];
    Arrays.setAll(planes, stack::plane);
    return fromChannels(
        new Hyperstack(stack.width, stack.height, stack.slices, 1, planes)
            .named(stack.name())
            .toImg());
  }

  /** real + i·i + j·j + k·k, from grey images of one size; null stands for zero. */
  public static Img<FloatType> fromComponents(
      @Nullable RandomAccessibleInterval<? extends RealType<?>> real,
      @Nullable RandomAccessibleInterval<? extends RealType<?>> i,
      @Nullable RandomAccessibleInterval<? extends RealType<?>> j,
      @Nullable RandomAccessibleInterval<? extends RealType<?>> k) {
    List<@Nullable Hyperstack> parts =
        Arrays.asList(grey(real, "real"), grey(i, "i"), grey(j, "j"), grey(k, "k"));
    Hyperstack first =
        parts.stream()
            .filter(Objects::nonNull)
            .findFirst()
            .orElseThrow(() -> new Refusal("No component is given. Give at least one image."));
    parts.stream().filter(Objects::nonNull).forEach(first::requireSameGrid);
    first.requireMemory(4, 0, false);
    return first
        .mapIndexed(
            false,
            index ->
                parts.stream()
                    .map(
                        part ->
                            part == null
                                ? new Raster(first.width, first.height)
                                : part.item(index, false)[0].copy())
                    .toArray(Raster[]::new))
        .toImg();
  }

  private static @Nullable Hyperstack grey(
      @Nullable RandomAccessibleInterval<? extends RealType<?>> image, String component) {
    if (image == null) {
      return null;
    }
    Hyperstack stack = Hyperstack.of(image, "The " + component + " part");
    Refusal.unless(
        stack.channels == 1,
        "%s has %d channels, but a component has one. Use Image > Color > Split Channels first.",
        stack.name(),
        stack.channels);
    return stack.requireFinite();
  }

  /** The parts i, j, k as red, green and blue. An image that is wholly real comes out grey. */
  public static Img<FloatType> toColours(
      RandomAccessibleInterval<? extends RealType<?>> image, Range range) {
    Hyperstack stack = Channels.read(image, "The image");
    stack.requireMemory(4, 1, false);
    float real = 0;
    float vector = 0;
    for (int index = 0; index < stack.items(false); index++) {
      Raster[] q = Channels.components(stack.item(index, false));
      real = Math.max(real, Samples.peak(q[0]));
      vector = Math.max(vector, Samples.peak(q[1], q[2], q[3]));
    }
    boolean grey = vector <= ROUNDING * real;
    Hyperstack colours =
        stack.map(
            false,
            item -> {
              Raster[] q = Channels.components(item);
              Raster[] rgb = new Raster[3];
              Arrays.setAll(rgb, c -> q[grey ? 0 : c + 1].copy());
              return rgb;
            });
    fit(colours, range, stack.name());
    return colours.toImg();
  }

  private static void fit(Hyperstack colours, Range range, String name) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int p = 0; p < colours.planeCount(); p++) {
      for (float value : colours.plane(p)) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
    if (range == Range.CLIP) {
      if (low < high && (high <= 1 || high > 2 * WHITE || -low > high / 2)) {
        Job.warn(
            "%s runs from %s to %s, and RGB from 0 to 255. To see all of it, use range=stretch or"
                + " range=symmetric.",
            name, Text.number(low, 3), Text.number(high, 3));
      }
      return;
    }
    double middle = range == Range.SYMMETRIC ? 0 : (low + high) / 2;
    double reach = Math.max(high - middle, middle - low);
    double gain = reach > 0 ? 1 / reach : 0;
    for (int p = 0; p < colours.planeCount(); p++) {
      float[] plane = colours.plane(p);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = (float) (WHITE / 2.0 * (1 + gain * (plane[i] - middle)));
      }
    }
  }
}
