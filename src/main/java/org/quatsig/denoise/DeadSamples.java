package org.quatsig.denoise;

import java.util.BitSet;
import org.quatsig.core.Raster;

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
    for (int i = 0; i < source.data.length; i++) {
      float value = source.data[i];
      if (!Float.isFinite(value)) {
        dead.set(i);
      } else if (!dead.get(i)) {
        sum += value;
        least = value < least ? value : least;
        most = value > most ? value : most;
      }
    }
    mean = sum / Math.max(1, source.data.length - dead.cardinality());
  }

  private void markRuns(int z) {
    int width = source.width;
    int[] repeats = new int[width];
    for (int y = 0; y < source.height; y++) {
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

  /**
   * (source − mean) / unit. Narrow gaps are bridged from the traces beside them, and null values
   * become 0, so that their edges do not ring into the live samples.
   */
  Raster centred(double unit) {
    Raster centred = source.blank();
    float[] out = centred.data;
    double scale = 1 / unit;
    for (int i = 0; i < out.length; i++) {
      float value = source.data[i];
      out[i] = value >= least && value <= most ? (float) ((value - mean) * scale) : 0;
    }
    for (int from = dead.nextSetBit(0); from >= 0; ) {
      int to = dead.nextClearBit(from);
      boolean inOneRow = from > 0 && (from - 1) / source.width == to / source.width;
      for (int i = from; inOneRow && to - from <= WIDEST_BRIDGE && i < to; i++) {
        out[i] = out[from - 1] + (out[to] - out[from - 1]) * (i - from + 1) / (to - from + 1);
      }
      from = dead.nextSetBit(to);
    }
    return centred;
  }

  /** Undoes {@link #centred} in place, and gives the dead samples their own values again. */
  void restore(Raster centred, double unit) {
    float[] out = centred.data;
    for (int i = 0; i < out.length; i++) {
      out[i] = (float) (out[i] * unit + mean);
    }
    dead.stream().forEach(i -> out[i] = source.data[i]);
  }
}
