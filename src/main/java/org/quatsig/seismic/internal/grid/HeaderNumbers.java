package org.quatsig.seismic.internal.grid;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.quatsig.seismic.internal.format.NamedAxis;

/** One header field of every station, and the regular axis on which its values lie. */
final class HeaderNumbers {
  final int[] values;

  /** The values that occur, rising. */
  final int[] distinct;

  private final long step;

  HeaderNumbers(int[] values) {
    this(values, station -> true);
  }

  /** The axis of some of the stations, of which there must be one. */
  HeaderNumbers(int[] values, IntPredicate counted) {
    this.values = values;
    int[] sorted =
        IntStream.range(0, values.length).filter(counted).map(i -> values[i]).sorted().toArray();
    int count = 1;
    long divisor = 0;
    for (int value : sorted) {
      if (value != sorted[count - 1]) {
        divisor = gcd(divisor, (long) value - sorted[count - 1]);
        sorted[count++] = value;
      }
    }
    this.distinct = Arrays.copyOf(sorted, count);
    this.step = Math.max(1, divisor);
  }

  private static long gcd(long a, long b) {
    return a == 0 ? b : gcd(b % a, a);
  }

  /** Whether the values could number lines; those in the wrong byte order leap by millions. */
  boolean hasSmallSteps() {
    return step < 1 << 16;
  }

  /** The length of the regular axis, gaps included. */
  double length() {
    return ((double) distinct[distinct.length - 1] - distinct[0]) / (double) step + 1;
  }

  NamedAxis axis(String name) {
    return NamedAxis.numbered(name, distinct[0], (double) step);
  }

  /** How many steps a station's value lies outside the axis; 0 within it. */
  double beyond(int station) {
    double value = values[station];
    return Math.max(0, Math.max(distinct[0] - value, value - distinct[distinct.length - 1]))
        / (double) step;
  }

  /** Whether a station's value is one of the axis. */
  boolean holds(int station) {
    return beyond(station) == 0 && ((long) values[station] - distinct[0]) % step == 0;
  }

  /** A station's place on the regular axis. */
  int index(int station) {
    return (int) (((long) values[station] - distinct[0]) / step);
  }

  /** A station's place among the values that occur. */
  int rank(int station) {
    return Arrays.binarySearch(distinct, values[station]);
  }

  /** How often the value changes from one station to the next. */
  long changes() {
    return IntStream.range(1, values.length).filter(i -> values[i] != values[i - 1]).count();
  }

  /** Whether every value is above the last (1) or below it (−1). */
  boolean runs(int direction) {
    return IntStream.range(1, values.length)
        .allMatch(i -> Integer.compare(values[i], values[i - 1]) == direction);
  }
}
