package org.quatsig.reconstruct.internal.gaps;

import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;

/**
 * Marks as missing whatever is not 0 in a mask. One row, channel, slice or frame stands for all.
 */
public final class Masking {
  private Masking() {}

  /** A copy with NaN under the mask. It warns of traces of zeros that the mask leaves live. */
  public static Hyperstack apply(Hyperstack data, Hyperstack mask) {
    requireFit(data, mask);
    data.requireMemory(data.channels, 0, false);
    float[][] planes = new float[data.planeCount()][];
    int silent = 0;
    for (int p = 0; p < planes.length; p++) {
      Job.checkCancelled();
      int item = p / data.channels;
      float[] marks =
          mask.plane(p % mask.channels, item % mask.slices, item / data.slices % mask.frames);
      planes[p] = data.plane(p).clone();
      for (int at = 0; at < planes[p].length; at++) {
        if (marks[at % marks.length] != 0) {
          planes[p][at] = Float.NaN;
        }
      }
      silent = Math.max(silent, tracesOfZeros(planes[p], data.width));
    }
    if (silent > 0) {
      Job.warn(
          "%s has %d traces of zeros that the mask leaves unmarked. They count as live.",
          data.name(), silent);
    }
    return new Hyperstack(data.width, data.height, data.channels, data.slices, planes)
        .named(data.name());
  }

  private static int tracesOfZeros(float[] plane, int width) {
    int count = 0;
    for (int x = 0; x < width; x++) {
      int at = x;
      while (at < plane.length && plane[at] == 0) {
        at += width;
      }
      count += at < plane.length ? 0 : 1;
    }
    return count;
  }

  private static void requireFit(Hyperstack data, Hyperstack mask) {
    Refusal.unless(
        mask.width == data.width
            && fits(mask.height, data.height)
            && fits(mask.channels, data.channels)
            && fits(mask.slices, data.slices)
            && fits(mask.frames, data.frames),
        "%s (%s, channels: %d) is no mask for %s (%s, channels: %d). Give it the same width, and"
            + " either one or as many rows, channels, slices and frames.",
        mask.name(),
        mask.size(),
        mask.channels,
        data.name(),
        data.size(),
        data.channels);
  }

  private static boolean fits(int ofMask, int ofImage) {
    return ofMask == 1 || ofMask == ofImage;
  }
}
