package org.quatsig.core.internal.screening;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;

/**
 * Finds the customary null values in one channel. Each could also be a real amplitude, so it is a
 * null only where it lies outside the range of the other samples, or fills runs.
 */
final class Nulls {
  static final float HUGE = 1e30f;

  /** How far beyond the other samples a null must lie, as a factor. */
  private static final double MARGIN = 1.25;

  /** Data that reach within this factor of 1e30 may well pass it. */
  private static final double HUGE_MARGIN = 100;

  private static final int RUN_DOWN = 4;

  /** Longer, since a flat reflector repeats its values along a row. */
  private static final int RUN_ACROSS = 8;

  /**
   * A zone whose edge mostly steps by no more than this is a contour of a smooth map in whole
   * numbers.
   */
  private static final double CONTOUR_STEP = 2;

  private final Marks marks;
  private final int width;
  private float least = Float.POSITIVE_INFINITY;
  private float most = Float.NEGATIVE_INFINITY;

  private Nulls(Marks marks) {
    this.marks = marks;
    width = marks.source.width;
  }

  static boolean isCustomary(float value) {
    return value == -999.25f
        || value == -999
        || value == -9999
        || value == -99999
        || Math.abs(value) >= HUGE;
  }

  static void mark(Marks marks, Suspects suspects) {
    Hyperstack image = marks.source;
    for (int c = 0; c < image.channels; c++) {
      int channel = c;
      int[] planes =
          IntStream.range(0, image.planeCount())
              .filter(p -> p % image.channels == channel)
              .toArray();
      if (IntStream.of(planes).anyMatch(suspects::hasCustomaryNull)) {
        Nulls nulls = new Nulls(marks);
        IntStream.of(planes).forEach(nulls::widenRange);
        IntStream.of(planes).filter(suspects::hasCustomaryNull).forEach(nulls::markPlane);
      }
    }
  }

  private void widenRange(int plane) {
    Job.checkCancelled();
    for (float value : marks.plane(plane)) {
      if ((value < least || value > most) && !isCustomary(value)) {
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
    }
  }

  private void markPlane(int plane) {
    Job.checkCancelled();
    float[] data = marks.plane(plane);
    BitSet nulls = new BitSet();
    BitSet seen = new BitSet();
    for (int at = 0; at < data.length; at++) {
      // A value that the data also reach with the other sign is where they were clipped.
      if (isCustomary(data[at]) && !seen.get(at) && data[at] != -most) {
        if (isOutOfRange(data[at])) {
          nulls.set(at);
        } else if (startsRun(data, at, width, data.length, RUN_DOWN)
            || startsRun(data, at, 1, at - at % width + width, RUN_ACROSS)) {
          nullZone(data, at, seen).forEach(nulls::set);
        }
      }
    }
    marks.mark(Fault.NULL, plane, nulls);
  }

  private boolean isOutOfRange(float value) {
    return Math.abs(value) >= HUGE
        ? Math.abs(value) > HUGE_MARGIN * Math.max(-least, most)
        : value < MARGIN * least;
  }

  private static boolean startsRun(float[] data, int at, int stride, int end, int length) {
    return at + (length - 1L) * stride < end
        && IntStream.range(1, length).allMatch(n -> data[at + n * stride] == data[at]);
  }

  /** All that touches a run and has its value, ragged edges too; nothing if it is a contour. */
  private List<Integer> nullZone(float[] data, int seed, BitSet seen) {
    List<Integer> zone = new ArrayList<>();
    zone.add(seed);
    seen.set(seed);
    int cliffs = 0;
    for (int n = 0; n < zone.size(); n++) {
      int at = zone.get(n);
      int x = at % width;
      for (int next :
          new int[] {at - width, at + width, x > 0 ? at - 1 : at, x < width - 1 ? at + 1 : at}) {
        if (next >= 0 && next < data.length && data[next] != data[seed]) {
          cliffs += Math.abs(data[next] - data[seed]) <= CONTOUR_STEP ? -1 : 1;
        } else if (next >= 0 && next < data.length && !seen.get(next)) {
          seen.set(next);
          zone.add(next);
        }
      }
    }
    return cliffs < 0 ? Collections.emptyList() : zone;
  }
}
