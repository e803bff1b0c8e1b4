package org.quatsig.core.internal.screening;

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
        task -> {
          int from = task % pieces * SAMPLES_PER_TASK;
          int kinds =
              scan(
                  image.plane(task / pieces), from, from + Math.min(area - from, SAMPLES_PER_TASK));
          found.accumulateAndGet(task / pieces, kinds, (a, b) -> a | b);
        });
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
