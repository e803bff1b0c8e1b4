package org.quatsig.core.internal.screening;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Parallel;

/** One fast look at every sample, which spares clean planes all the closer ones. */
final class Suspects {
  private static final int NOT_FINITE = 1;
  private static final int NULL = 2;
  private static final int ZERO = 4;

  /** Zero and the customary nulls are round numbers, whose last bits are clear. */
  private static final int LAST_BITS = 0x7f;

  private static final int HUGE_BITS = Float.floatToRawIntBits(Nulls.HUGE);
  private static final int SAMPLES_PER_TASK = 1 << 16;

  private final AtomicIntegerArray found;

  Suspects(Hyperstack image) {
    found = new AtomicIntegerArray(image.planeCount());
    int area = image.width * image.height;
    int pieces = Parallel.pieces(area, SAMPLES_PER_TASK);
    Parallel.forEach(
        image.planeCount() * pieces,
        Sieve::new,
        (work, task) -> {
          int from = task % pieces * SAMPLES_PER_TASK;
          int to = from + Math.min(area - from, SAMPLES_PER_TASK);
          float[] data = image.plane(task / pieces);
          int kinds = work.isPlain(data, from, to) ? 0 : scan(data, from, to);
          found.accumulateAndGet(task / pieces, kinds, (a, b) -> a | b);
        });
  }

  /** Clears most stretches in vector instructions, which a loop with branches cannot use. */
  private static final class Sieve {
    /** Takes any magnitude from 1e30 beyond the range of a float. */
    private static final float OVERFLOW = 3.5e8f;

    private final float[] run = new float[1024];
    private final float[] sums = new float[run.length];

    boolean isPlain(float[] data, int from, int to) {
      Arrays.fill(sums, 0);
      for (int start = from; start < to; start += run.length) {
        int count = Math.min(run.length, to - start);
        System.arraycopy(data, start, run, 0, count);
        add(run, sums, count);
      }
      float total = 0;
      for (float sum : sums) {
        total += sum;
      }
      return total == 0;
    }

    /** Adds 0 for an ordinary sample, and 0 · ∞ for a zero, a customary null or a huge one. */
    private static void add(float[] run, float[] sums, int count) {
      for (int i = 0; i < count; i++) {
        float v = run[i];
        float roots = v * (v + 999.25f) * (v + 999) * (v + 9999) * (v + 99999);
        sums[i] += 0 * (1 / roots + v * OVERFLOW);
      }
    }
  }

  private static int scan(float[] data, int from, int to) {
    int kinds = 0;
    for (int i = from; i < to; i++) {
      float value = data[i];
      int bits = Float.floatToRawIntBits(value);
      if ((bits & LAST_BITS) == 0 || (bits & Integer.MAX_VALUE) >= HUGE_BITS) {
        kinds |=
            value == 0
                ? ZERO
                : !Float.isFinite(value) ? NOT_FINITE : Nulls.isCustomary(value) ? NULL : 0;
      }
    }
    return kinds;
  }

  boolean hasNotFinite(int plane) {
    return (found.get(plane) & NOT_FINITE) != 0;
  }

  boolean hasCustomaryNull(int plane) {
    return (found.get(plane) & NULL) != 0;
  }

  boolean hasZero(int plane) {
    return (found.get(plane) & ZERO) != 0;
  }
}
