package org.quatsig.disparity.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;

/** A connected part of a region, in a box that leaves it room to move. */
public final class RegionPart {
  /** The room round a part is this many pixels, and a quarter of its size. */
  private static final int LEAST_MARGIN = 16;

  /** The places of its pixels in the whole region's data. */
  final int[] pixels;

  private final Raster whole;
  private final int[] origin = new int[Raster.AXES];
  private final int[] size = new int[Raster.AXES];

  private RegionPart(Raster whole, int[] pixels) {
    this.whole = whole;
    this.pixels = pixels;
    for (int axis = 0; axis < Raster.AXES; axis++) {
      int low = whole.length(axis);
      int high = 0;
      for (int pixel : pixels) {
        low = Math.min(low, place(pixel, axis));
        high = Math.max(high, place(pixel, axis) + 1);
      }
      int margin = LEAST_MARGIN + (high - low) / 4;
      origin[axis] = Math.max(0, low - margin);
      size[axis] = Math.min(whole.length(axis), high + margin) - origin[axis];
    }
  }

  private int place(int pixel, int axis) {
    return pixel / whole.stride(axis) % whole.length(axis);
  }

  /** The parts whose positive pixels share faces, the largest first. */
  static RegionPart[] of(Raster region) {
    float[] left = region.data.clone();
    int[] queue = new int[left.length];
    List<RegionPart> parts = new ArrayList<>();
    for (int seed = 0; seed < left.length; seed++) {
      if (left[seed] > 0) {
        Job.checkCancelled();
        parts.add(new RegionPart(region, Arrays.copyOf(queue, flood(region, left, seed, queue))));
      }
    }
    parts.sort(Comparator.comparingInt(part -> -part.pixels.length));
    return parts.toArray(new RegionPart[0]);
  }

  /** Moves a part from {@code left} into the queue, and returns its size. */
  private static int flood(Raster shape, float[] left, int seed, int[] queue) {
    int count = 1;
    queue[0] = seed;
    left[seed] = 0;
    for (int next = 0; next < count; next++) {
      for (int side = 0; side < 2 * Raster.AXES; side++) {
        int axis = side / 2;
        int step = side % 2 == 0 ? -1 : 1;
        int place = queue[next] / shape.stride(axis) % shape.length(axis) + step;
        int neighbour = queue[next] + step * shape.stride(axis);
        if (place >= 0 && place < shape.length(axis) && left[neighbour] > 0) {
          left[neighbour] = 0;
          queue[count++] = neighbour;
        }
      }
    }
    return count;
  }

  private int inBox(int pixel) {
    int z = place(pixel, 2) - origin[2];
    return (z * size[1] + place(pixel, 1) - origin[1]) * size[0] + place(pixel, 0) - origin[0];
  }

  /** The box, with 1 on this part. */
  Raster inside() {
    Raster inside = new Raster(size[0], size[1], size[2]);
    for (int pixel : pixels) {
      inside.data[inBox(pixel)] = 1;
    }
    return inside;
  }

  /** Copies of the box. */
  Raster[] crop(Raster[] channels) {
    Raster[] boxes = new Raster[channels.length];
    for (int c = 0; c < boxes.length; c++) {
      boxes[c] = new Raster(size[0], size[1], size[2]);
      for (int row = 0; row < size[1] * size[2]; row++) {
        int from = whole.index(origin[0], origin[1] + row % size[1], origin[2] + row / size[1]);
        System.arraycopy(channels[c].data, from, boxes[c].data, row * size[0], size[0]);
      }
    }
    return boxes;
  }

  /** Writes this part's pixels of some boxes into whole images. */
  void paste(Raster[] boxes, Raster[] channels) {
    for (int pixel : pixels) {
      int from = inBox(pixel);
      for (int c = 0; c < boxes.length; c++) {
        channels[c].data[pixel] = boxes[c].data[from];
      }
    }
  }

  /** Writes NaN over the channels wherever the region is 0, and returns them. */
  public static Raster[] blankOutside(Raster[] channels, Raster region) {
    for (Raster channel : channels) {
      for (int i = 0; i < channel.data.length; i++) {
        channel.data[i] = region.data[i] > 0 ? channel.data[i] : Float.NaN;
      }
    }
    return channels;
  }
}
