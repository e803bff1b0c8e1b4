package org.quatsig.disparity.internal.piecewise;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Smoothing;

/**
 * d(x) = arg min Σ w|d − d(y)| over the neighbours y, where w favours those that are close, look
 * like x and are trusted. A field that has spilled over an object's edge is drawn back to it. Only
 * pixels near a jump of the field are filtered.
 */
final class WeightedMedian {
  /** The neighbours lie this many samples apart. */
  private static final int SPACING = 2;

  /** The distance at which a weight halves. */
  private static final float SPREAD = 4;

  /** The difference, in standard deviations of the image, at which a weight falls to a quarter. */
  private static final float CONTRAST = 0.2f;

  /** A step of the field beyond this, in samples, is a jump. */
  private static final float LEAST_JUMP = 0.1f;

  private static final int JUMP_RADIUS = 3;

  private final int reach;
  private final Raster[] field;
  private final Raster[] guide;
  private final Raster trust;
  private final int[] neighbours;
  private final float[] weights;
  private final float[] values;
  private final float[] shares;

  private WeightedMedian(Raster[] field, Raster[] guide, Raster trust) {
    this.field = field;
    this.guide = guide;
    this.trust = trust;
    reach = SPACING * (trust.depth > 1 ? 2 : 3);
    neighbours = new int[(int) Math.pow(5, Raster.AXES)];
    weights = new float[neighbours.length];
    values = new float[neighbours.length];
    shares = new float[neighbours.length];
  }

  /** Filters {@code field} in place. */
  static void apply(Raster[] field, Raster[] guide, Raster trust) {
    Raster[] before = Arrays.stream(field).map(Raster::copy).toArray(Raster[]::new);
    Raster near = nearJumps(field);
    Parallel.forEach(
        trust.height * trust.depth,
        () -> new WeightedMedian(before, guide, trust),
        (median, row) -> median.filterRow(row % trust.height, row / trust.height, near, field));
  }

  private static Raster nearJumps(Raster[] field) {
    Raster jumps = field[0].blank();
    float least = LEAST_JUMP * LEAST_JUMP;
    for (int axis = 0; axis < Raster.AXES; axis++) {
      int stride = jumps.stride(axis);
      int span = stride * jumps.length(axis);
      Parallel.ranges(
          jumps.data.length - stride,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              if (squaredDistance(field, i, i + stride) > least && i % span < span - stride) {
                jumps.data[i] = 1; // two threads may meet here, but write the same
                jumps.data[i + stride] = 1;
              }
            }
          });
    }
    return Smoothing.triangle(jumps, JUMP_RADIUS, JUMP_RADIUS, JUMP_RADIUS);
  }

  private void filterRow(int y, int z, Raster near, Raster[] out) {
    float scale = 1 / (guide.length * CONTRAST * CONTRAST);
    for (int x = 0, here = trust.index(0, y, z); x < trust.width; x++, here++) {
      if (near.data[here] > 0) {
        int count = gather(x, y, z);
        float total = 0;
        for (int n = 0; n < count; n++) {
          float unlike = 1 + scale * squaredDistance(guide, here, neighbours[n]);
          weights[n] *= trust.data[neighbours[n]] / (unlike * unlike);
          total += weights[n];
        }
        for (int c = 0; c < out.length && total > 0; c++) {
          out[c].data[here] = median(field[c].data, count, total / 2);
        }
      }
    }
  }

  private int gather(int x, int y, int z) {
    int count = 0;
    for (int k = z - reach; k <= z + reach; k += SPACING) {
      for (int j = y - reach; k >= 0 && k < trust.depth && j <= y + reach; j += SPACING) {
        for (int i = x - reach; j >= 0 && j < trust.height && i <= x + reach; i += SPACING) {
          if (i >= 0 && i < trust.width) {
            int distance = (i - x) * (i - x) + (j - y) * (j - y) + (k - z) * (k - z);
            weights[count] = 1 / (1 + distance / (SPREAD * SPREAD));
            neighbours[count++] = trust.index(i, j, k);
          }
        }
      }
    }
    return count;
  }

  /** Quickselect: each pass keeps the side of a pivot on which half of the weight is reached. */
  private float median(float[] source, int all, float half) {
    for (int n = 0; n < all; n++) {
      values[n] = source[neighbours[n]];
    }
    System.arraycopy(weights, 0, shares, 0, all);
    float wanted = half;
    for (int count = all; ; ) {
      float pivot = values[count / 2];
      float below = 0;
      float above = 0;
      float total = 0;
      for (int n = 0; n < count; n++) {
        total += shares[n];
        below += shares[n] * isLess(values[n], pivot);
        above += shares[n] * isLess(pivot, values[n]);
      }
      boolean lower = below > wanted;
      if (!lower && total - above >= wanted) {
        return pivot;
      }
      wanted -= lower ? 0 : total - above;
      float sign = lower ? 1 : -1;
      int kept = 0;
      for (int n = 0; n < count; n++) {
        float value = values[n];
        values[kept] = value;
        shares[kept] = shares[n];
        kept += isLess(sign * value, sign * pivot);
      }
      if (kept == 0) {
        return pivot;
      }
      count = kept;
    }
  }

  /** 1 or 0, without a branch, which would be mispredicted half of the time. */
  private static int isLess(float a, float b) {
    return Float.floatToRawIntBits(a - b + 0f) >>> 31;
  }

  /** |f(a) − f(b)|² over all channels. */
  static float squaredDistance(Raster[] channels, int a, int b) {
    float sum = 0;
    for (Raster channel : channels) {
      float difference = channel.data[a] - channel.data[b];
      sum += difference * difference;
    }
    return sum;
  }
}
