package org.quatsig.core.internal.screening;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.internal.statistics.Percentiles;

/**
 * Finds the zeros that hold no measurement: dead traces, mutes and blank frames. They must be zero
 * in all channels, and, but for a blank frame, in signed data; in a picture they are merely black.
 */
final class Silences {
  /** Signed data have at least this share of their non-zero samples on each side of zero. */
  private static final double LEAST_BALANCE = 0.1;

  private static final int MOST_SAMPLED = 1 << 16;
  private static final int MUTE_AT_END = 3;

  /** Longer, since weak amplitudes in whole numbers are often zero for a while. */
  private static final int MUTE_WITHIN = 16;

  private final Marks marks;
  private final Hyperstack image;
  private boolean signed;

  /** Whether frames that are not blank are mostly lit, unlike a few particles in the dark. */
  private boolean lit;

  private Silences(Marks marks) {
    this.marks = marks;
    image = marks.source;
  }

  static void mark(Marks marks, Suspects suspects) {
    Hyperstack image = marks.source;
    int[] items =
        IntStream.range(0, image.items(false))
            .filter(
                i ->
                    IntStream.range(0, image.channels)
                        .anyMatch(c -> suspects.hasZero(i * image.channels + c)))
            .toArray();
    if (items.length > 0) {
      Silences silences = new Silences(marks);
      silences.characterise();
      if (silences.signed || (silences.lit && image.items(false) > 1)) {
        Parallel.forEach(items.length, i -> silences.markItem(items[i] * image.channels));
      }
    }
  }

  /** Marks each channel's own traces of zeros, whatever the data's sign. A place counts once. */
  static void markEveryZeroTrace(Marks marks, Suspects suspects) {
    Hyperstack image = marks.source;
    Parallel.forEach(
        image.items(false),
        item -> {
          BitSet counted = new BitSet();
          for (int plane = item * image.channels; plane < (item + 1) * image.channels; plane++) {
            if (suspects.hasZero(plane)) {
              BitSet dead = zeroTraces(marks.plane(plane), image.width);
              marks.markTraces(plane, dead);
              dead.andNot(counted);
              marks.count(Fault.DEAD_TRACE, plane, dead.nextSetBit(0), dead.cardinality());
              counted.or(dead);
            }
          }
        });
  }

  private static BitSet zeroTraces(float[] data, int width) {
    // Row by row, since a walk down each column would miss the cache at every step.
    int[] silent = IntStream.range(0, width).toArray();
    boolean[] zero = new boolean[width];
    int count = width;
    for (int row = 0; row < data.length && count > 0; row += width) {
      int kept = 0;
      for (int n = 0; n < count; n++) {
        float value = data[row + silent[n]];
        if (!(Math.abs(value) > 0)) {
          zero[silent[n]] |= value == 0;
          silent[kept++] = silent[n];
        }
      }
      count = kept;
    }
    BitSet dead = new BitSet();
    Arrays.stream(silent, 0, count).forEach(x -> dead.set(x, zero[x]));
    return dead;
  }

  private void characterise() {
    int area = image.width * image.height;
    int items = image.items(false);
    int each = Math.min(area, Math.max(64, MOST_SAMPLED / items));
    for (int c = 0; c < image.channels; c++) {
      long negative = 0;
      long positive = 0;
      long inLiveFrames = 0;
      for (int item = 0; item < items; item++) {
        float[] data = marks.plane(item * image.channels + c);
        long before = negative + positive;
        for (int k = 0; k < each; k++) {
          float value = data[Percentiles.spread(k, each, area)];
          negative += value < 0 ? 1 : 0;
          positive += value > 0 ? 1 : 0;
        }
        inLiveFrames += negative + positive > before ? each : 0;
      }
      signed |= Math.min(negative, positive) > LEAST_BALANCE * (double) (negative + positive);
      lit |= 2 * (negative + positive) > inLiveFrames;
    }
  }

  private void markItem(int firstPlane) {
    BitSet sounding = new BitSet();
    BitSet zeros = new BitSet();
    for (int c = 0; c < image.channels; c++) {
      classify(marks.plane(firstPlane + c), sounding, zeros);
    }
    zeros.andNot(sounding);
    if (zeros.isEmpty()) {
      return;
    }
    BitSet silent = new BitSet();
    if (sounding.isEmpty()) {
      silent = zeros;
      marks.count(Fault.BLANK_FRAME, firstPlane, 0, 1);
    } else if (signed && image.height > 1) {
      findRuns(firstPlane, sounding, zeros, silent);
    }
    for (int c = 0; c < image.channels; c++) {
      marks.mark(firstPlane + c, silent);
    }
  }

  private static void classify(float[] data, BitSet sounding, BitSet zeros) {
    for (int at = 0; at < data.length; ) {
      int from = at;
      while (at < data.length && Math.abs(data[at]) > 0) {
        at++;
      }
      sounding.set(from, at);
      for (; at < data.length && !(Math.abs(data[at]) > 0); at++) {
        zeros.set(at, data[at] == 0 || zeros.get(at));
      }
    }
  }

  /** Walks down each run of samples without sound, from its first zero. */
  private void findRuns(int plane, BitSet sounding, BitSet zeros, BitSet silent) {
    int width = image.width;
    int area = width * image.height;
    for (int first = zeros.nextSetBit(0); first >= 0; first = zeros.nextSetBit(first + 1)) {
      Job.checkCancelled();
      int top = first;
      while (top >= width && !sounding.get(top - width)) {
        top -= width;
      }
      int end = first;
      while (end < area && !sounding.get(end)) {
        end += width;
      }
      int length = (end - top) / width;
      boolean dead = length == image.height;
      boolean mute = length >= (top < width || end >= area ? MUTE_AT_END : MUTE_WITHIN);
      int count = 0;
      for (int at = first; at < end; at += width) {
        if (zeros.get(at) && (dead || mute)) {
          silent.set(at);
          count++;
        }
        zeros.clear(at);
      }
      marks.count(dead ? Fault.DEAD_TRACE : Fault.MUTE, plane, first, dead ? 1 : count);
    }
  }
}
