package org.quatsig.denoise;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Borders;

/**
 * The samples of one channel that hold no measurement, and so no noise: NaN and infinity, zeros at
 * either end of a trace (mutes and dead traces), and long runs of one value down a trace (surgical
 * mutes, null values, saturation).
 */
final class DeadSamples {
  /** Noise of more than a grey level all but never repeats a value so often. */
  private static final int LONG_RUN = 16;

  private static final int WIDEST_BRIDGE = 8;

  private final Raster source;
  private final BitSet dead = new BitSet();
  private final BitSet bridged = new BitSet();
  private float least = Float.POSITIVE_INFINITY;
  private float most = Float.NEGATIVE_INFINITY;

  /** The mean of the live samples, or 0 without any. */
  final double mean;

  DeadSamples(Raster source) {
    this.source = source;
    for (int z = 0; z < source.depth; z++) {
      markRuns(z);
    }
    double sum = 0;
    for (int row = 0; row < source.height * source.depth; row++) {
      Job.checkCancelled();
      sum += measure(row * source.width, (row + 1) * source.width);
    }
    mean = sum / Math.max(1, source.data.length - dead.cardinality());
    for (int from = dead.nextSetBit(0); from >= 0; ) {
      int to = dead.nextClearBit(from);
      if (from > 0
          && (from - 1) / source.width == to / source.width
          && to - from <= WIDEST_BRIDGE) {
        bridged.set(from, to);
      }
      from = dead.nextSetBit(to);
    }
  }

  /** Marks what is not finite, widens the range by the live samples, and returns their sum. */
  private double measure(int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      float value = source.data[i];
      if (!Float.isFinite(value)) {
        dead.set(i);
      } else if (!dead.get(i)) {
        sum += value;
        if (value < least || value > most) {
          least = Math.min(least, value);
          most = Math.max(most, value);
        }
      }
    }
    return sum;
  }

  private void markRuns(int z) {
    int width = source.width;
    int[] repeats = new int[width];
    for (int y = 0; y < source.height; y++) {
      Job.checkCancelled();
      boolean last = y == source.height - 1;
      for (int x = 0, at = source.index(0, y, z); x < width; x++, at++) {
        if (!last && source.data[at] == source.data[at + width]) {
          repeats[x]++;
        } else if (repeats[x] > 0) {
          if (repeats[x] + 1 >= LONG_RUN || (source.data[at] == 0 && (last || repeats[x] == y))) {
            for (int back = 0; back <= repeats[x]; back++) {
              dead.set(at - back * width);
            }
          }
          repeats[x] = 0;
        }
      }
    }
  }

  /** How far the live samples reach from their mean. */
  double reach() {
    return Math.max(0, Math.max(most - mean, mean - least));
  }

  /** The traces that are live from row y on for so many rows of slice z. */
  int[] liveTraces(int y, int z, int rows) {
    BitSet live = new BitSet();
    live.set(0, source.width);
    for (int row = y; row < y + rows; row++) {
      int start = source.index(0, row, z);
      live.andNot(dead.get(start, start + source.width));
    }
    return live.stream().toArray();
  }

  /** The share of the samples that lie in narrow gaps between live traces. */
  double bridgedShare() {
    return (double) bridged.cardinality() / source.data.length;
  }

  /**
   * (source − mean) / unit, without the edges of the dead zones, which would ring into the live
   * samples. Narrow gaps are bridged linearly; the rest mirror the live samples, as borders do.
   */
  Raster centred(double unit) {
    Raster centred = source.blank();
    float[] out = centred.data;
    double scale = 1 / unit;
    Parallel.ranges(
        out.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = (float) ((source.data[i] - mean) * scale);
          }
        });
    for (int from = bridged.nextSetBit(0); from >= 0; ) {
      int to = bridged.nextClearBit(from);
      for (int i = from; i < to; i++) {
        out[i] = out[from - 1] + (out[to] - out[from - 1]) * (i - from + 1) / (to - from + 1);
      }
      from = bridged.nextSetBit(to);
    }
    BitSet empty = (BitSet) dead.clone();
    empty.andNot(bridged);
    for (int axis : new int[] {1, 0, 2}) {
      int stride = source.stride(axis);
      int length = source.length(axis);
      for (int line = 0; line < out.length / length && !empty.isEmpty(); line++) {
        Job.checkCancelled();
        mirrorLine(out, empty, line / stride * stride * length + line % stride, stride, length);
      }
    }
    return centred;
  }

  /** Fills each gap of a line from the stretch beside its nearer end, unless it is all gap. */
  private static void mirrorLine(float[] data, BitSet empty, int start, int stride, int length) {
    IntPredicate isEmpty = i -> empty.get(start + i * stride);
    int from = next(isEmpty, 0, length);
    int before = from;
    while (from < length) {
      int to = next(isEmpty.negate(), from, length);
      int after = next(isEmpty, to, length) - to;
      for (int i = from; i < to && before + after > 0; i++) {
        int image =
            after == 0 || (before > 0 && i - from < to - i)
                ? from - 1 - Borders.mirror(i - from, before)
                : to + Borders.mirror(to - 1 - i, after);
        data[start + i * stride] = data[start + image * stride];
        empty.clear(start + i * stride);
      }
      before = after;
      from = to + after;
    }
  }

  private static int next(IntPredicate wanted, int from, int length) {
    int i = from;
    while (i < length && !wanted.test(i)) {
      i++;
    }
    return i;
  }

  /** Bridges the narrow gaps anew with an estimate, which follows the dips and has no noise. */
  void bridge(Raster centred, Raster estimate) {
    bridged.stream().forEach(i -> centred.data[i] = estimate.data[i]);
  }

  /** Undoes {@link #centred} in place, and gives the dead samples their own values again. */
  void restore(Raster centred, double unit) {
    float[] out = centred.data;
    Parallel.ranges(
        out.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = (float) (out[i] * unit + mean);
          }
        });
    dead.stream().forEach(i -> out[i] = source.data[i]);
  }
}
