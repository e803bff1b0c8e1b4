package org.quatsig.quantize.internal.pixels;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Parallel;
import org.quatsig.core.Refusal;

/**
 * The pixels that share a codebook: the same stretch of one or more items (slices of frames). It is
 * read in parts of a fixed size, which are the units of parallel work.
 */
public final class PixelGroup {
  /** The pixels in a part, counting those that are left out. */
  public static final int PART = 1 << 15;

  public final Hyperstack image;
  private final @Nullable Hyperstack mask;
  private final int firstItem;
  private final int items;
  private final int start;
  private final int length;

  /** Work on the pixels of an item from {@code from} up to {@code to}. */
  @FunctionalInterface
  public interface Stretch {
    void visit(int item, int from, int to);
  }

  private PixelGroup(
      Hyperstack image,
      @Nullable Hyperstack mask,
      int firstItem,
      int items,
      int start,
      int length) {
    this.image = image;
    this.mask = mask;
    this.firstItem = firstItem;
    this.items = items;
    this.start = start;
    this.length = length;
  }

  /** All of an image. A mask of one slice holds for every slice. */
  public static PixelGroup whole(
      Hyperstack image, @Nullable RandomAccessibleInterval<? extends RealType<?>> selection) {
    Hyperstack mask = selection == null ? null : Hyperstack.of(selection, "The mask");
    if (mask != null) {
      Refusal.unless(
          mask.channels == 1, "%s has %d channels. Give it one.", mask.name(), mask.channels);
      if (mask.planeCount() > 1 || mask.width != image.width || mask.height != image.height) {
        image.requireSameGrid(mask);
      }
    }
    return new PixelGroup(image, mask, 0, image.items(false), 0, image.width * image.height);
  }

  /** One row of all its items. */
  public PixelGroup row(int y) {
    return new PixelGroup(image, mask, firstItem, items, y * image.width, image.width);
  }

  /** One of its items. */
  public PixelGroup item(int index) {
    return new PixelGroup(image, mask, index, 1, start, length);
  }

  /** The number of pixels, counting those that are left out. */
  public long area() {
    return (long) items * length;
  }

  public int parts() {
    return (int) ((area() + PART - 1) / PART);
  }

  public void forEachStretch(int part, Stretch stretch) {
    long end = Math.min(area(), (part + 1L) * PART);
    for (long at = (long) part * PART; at < end; ) {
      int offset = (int) (at % length);
      int count = (int) Math.min(length - offset, end - at);
      stretch.visit(firstItem + (int) (at / length), start + offset, start + offset + count);
      at += count;
    }
  }

  /** The channels of an item of this image, or of a result of its size. */
  public static float[][] planes(Hyperstack stack, int item) {
    float[][] planes = new float[stack.channels][];
    Arrays.setAll(planes, c -> stack.plane(item * stack.channels + c));
    return planes;
  }

  /** Whether a pixel of an item is selected, and finite in all of the item's {@code planes}. */
  public boolean includes(float[][] planes, int item, int pixel) {
    for (float[] plane : planes) {
      if (!Float.isFinite(plane[pixel])) {
        return false;
      }
    }
    return mask == null || Math.abs(mask.plane(item % mask.planeCount())[pixel]) > 0;
  }

  /** The pixels of a part that are not left out, with their channels side by side. */
  public float[] values(int part) {
    int channels = image.channels;
    float[] values = new float[(int) Math.min(PART, area() - (long) part * PART) * channels];
    int[] filled = {0};
    forEachStretch(
        part,
        (item, from, to) -> {
          float[][] planes = planes(image, item);
          int at = filled[0];
          for (int i = from; i < to; i++) {
            if (includes(planes, item, i)) {
              for (float[] plane : planes) {
                values[at++] = plane[i];
              }
            }
          }
          filled[0] = at;
        });
    return filled[0] == values.length ? values : Arrays.copyOf(values, filled[0]);
  }

  /** The points of each part, with each channel divided by its scale. */
  public WeightedPoints[] points(double[] scales) {
    WeightedPoints[] points = new WeightedPoints[parts()];
    Parallel.forEach(points.length, p -> points[p] = WeightedPoints.of(values(p), scales));
    return points;
  }
}
