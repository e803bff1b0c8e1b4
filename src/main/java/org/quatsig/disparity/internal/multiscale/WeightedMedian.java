package org.quatsig.disparity.internal.multiscale;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;

/**
 * d(x) = arg min Σ w|d − d(y)| over the neighbours y, where w favours those that look like x and
 * that match well. A field that has spilled over an object's edge is drawn back to it.
 */
final class WeightedMedian {
  /** The neighbours lie this many samples apart, and two deep on every side. */
  private static final int SPACING = 3;

  private static final int REACH = 2 * SPACING;

  /** The difference, in standard deviations of the image, at which a weight falls to a quarter. */
  private static final float CONTRAST = 0.4f;

  private final Raster[] field;
  private final Raster[] guide;
  private final Raster trust;
  private final int[] neighbours;
  private final float[] weights;
  private final long[] order;

  private WeightedMedian(Raster[] field, Raster[] guide, Raster trust) {
    this.field = field;
    this.guide = guide;
    this.trust = trust;
    neighbours = new int[(int) Math.pow(5, Raster.AXES)];
    weights = new float[neighbours.length];
    order = new long[neighbours.length];
  }

  /** Filters {@code field} in place. */
  static void apply(Raster[] field, Raster[] guide, Raster coherence) {
    Raster[] before = Arrays.stream(field).map(Raster::copy).toArray(Raster[]::new);
    Raster trust = coherence.blank();
    for (int i = 0; i < trust.data.length; i++) {
      trust.data[i] = (float) Math.pow(Math.max(0, coherence.data[i]), 4) + 1e-3f;
    }
    Parallel.forEach(
        trust.height * trust.depth,
        () -> new WeightedMedian(before, guide, trust),
        (median, row) -> median.filterRow(row % trust.height, row / trust.height, field));
  }

  private void filterRow(int y, int z, Raster[] out) {
    for (int x = 0; x < trust.width; x++) {
      int count = gather(x, y, z);
      int here = trust.index(x, y, z);
      for (int n = 0; n < count; n++) {
        float distance = squaredDistance(guide, here, neighbours[n]) / guide.length;
        float unlike = 1 + distance / (CONTRAST * CONTRAST);
        weights[n] = trust.data[neighbours[n]] / (unlike * unlike);
      }
      for (int c = 0; c < out.length; c++) {
        out[c].data[here] = median(field[c].data, count);
      }
    }
  }

  private int gather(int x, int y, int z) {
    int count = 0;
    for (int k = z - REACH; k <= z + REACH; k += SPACING) {
      for (int j = y - REACH; k >= 0 && k < trust.depth && j <= y + REACH; j += SPACING) {
        for (int i = x - REACH; j >= 0 && j < trust.height && i <= x + REACH; i += SPACING) {
          if (i >= 0 && i < trust.width) {
            neighbours[count++] = trust.index(i, j, k);
          }
        }
      }
    }
    return count;
  }

  private float median(float[] values, int count) {
    float half = 0;
    for (int n = 0; n < count; n++) {
      half += weights[n] / 2;
      // Bits that order as the value does, with the neighbour's number beneath them.
      int bits = Float.floatToRawIntBits(values[neighbours[n]]);
      order[n] = (long) (bits ^ ((bits >> 31) & Integer.MAX_VALUE)) << Integer.SIZE | n;
    }
    Arrays.sort(order, 0, count);
    int rank = 0;
    float passed = weights[(int) order[0]];
    while (passed < half && rank < count - 1) {
      passed += weights[(int) order[++rank]];
    }
    return values[neighbours[(int) order[rank]]];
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
