package org.quatsig.core.internal.screening;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Memory;

/** An image on which faults are marked as NaN, with their tally. Clean planes are not copied. */
final class Marks {
  final Hyperstack source;
  private final float[][] planes;
  private final boolean[] copied;

  /** The count of each fault, and the place of the first as plane · area + sample. */
  private final Map<Fault, long[]> tally = new EnumMap<>(Fault.class);

  Marks(Hyperstack source) {
    this.source = source;
    planes = new float[source.planeCount()][];
    copied = new boolean[planes.length];
    Arrays.setAll(planes, source::plane);
  }

  /** A plane as marked so far. Do not write to it. */
  float[] plane(int plane) {
    return planes[plane];
  }

  /** Marks samples that count one each. */
  void mark(Fault fault, int plane, BitSet samples) {
    mark(plane, samples);
    count(fault, plane, samples.nextSetBit(0), samples.cardinality());
  }

  /** Marks samples without counting them. */
  void mark(int plane, BitSet samples) {
    for (int from = samples.nextSetBit(0); from >= 0; ) {
      int to = samples.nextClearBit(from);
      Arrays.fill(writable(plane), from, to, Float.NaN);
      from = samples.nextSetBit(to);
    }
  }

  /** Marks whole traces, by their x, without counting them. */
  void markTraces(int plane, BitSet traces) {
    int[] columns = traces.stream().toArray();
    for (int y = 0; y < source.height && columns.length > 0; y++) {
      float[] data = writable(plane);
      for (int x : columns) {
        data[y * source.width + x] = Float.NaN;
      }
    }
  }

  synchronized void count(Fault fault, int plane, int firstSample, long count) {
    if (count > 0) {
      long[] entry = tally.computeIfAbsent(fault, f -> new long[] {0, Long.MAX_VALUE});
      entry[0] += count;
      entry[1] = Math.min(entry[1], plane * area() + firstSample);
    }
  }

  boolean has(Fault fault) {
    return tally.containsKey(fault);
  }

  boolean isClean() {
    return tally.isEmpty();
  }

  /** Each fault's count and first place. */
  String inWords() {
    return tally.entrySet().stream()
        .map(entry -> inWords(entry.getKey(), entry.getValue()[0], entry.getValue()[1]))
        .collect(Collectors.joining(", "));
  }

  private String inWords(Fault fault, long count, long first) {
    String place = source.place((int) (first / area()), (int) (first % area()));
    return fault.inWords(count) + (count > 1 ? " (the first at " : " (at ") + place + ")";
  }

  /** Empties the tally, and keeps the marks. */
  void forget() {
    tally.clear();
  }

  /** The image as marked so far, which later marks leave alone. */
  Hyperstack freeze() {
    Arrays.fill(copied, false);
    return new Hyperstack(
            source.width, source.height, source.channels, source.slices, planes.clone())
        .named(source.name());
  }

  private long area() {
    return (long) source.width * source.height;
  }

  private float[] writable(int plane) {
    if (!copied[plane]) {
      copied[plane] = true;
      Memory.require((double) Float.BYTES * planes[plane].length, "Screening " + source.name());
      planes[plane] = planes[plane].clone();
    }
    return planes[plane];
  }
}
