package org.quatsig.reconstruct;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;

/** Which samples of an image or volume are known. Traces are counted with x fastest, then z. */
final class Gaps {
  /** {@code [component][sample]}. */
  final boolean[][] live;

  /** Whether a trace has any live sample, as {@code [component][trace]}. */
  final boolean[][] liveTraces;

  private final Raster shape;

  Gaps(Raster shape, boolean[][] live) {
    this.shape = shape;
    this.live = live;
    liveTraces = new boolean[live.length][shape.width * shape.depth];
    Parallel.forEach(
        live.length, c -> forEachSample(shape, (at, trace) -> liveTraces[c][trace] |= live[c][at]));
  }

  /** A sample's place in the data, and the number of its trace. */
  @FunctionalInterface
  interface Visitor {
    void visit(int at, int trace);
  }

  static void forEachSample(Raster shape, Visitor visitor) {
    for (int row = 0; row < shape.height * shape.depth; row++) {
      int firstTrace = row / shape.height * shape.width;
      for (int x = 0; x < shape.width; x++) {
        visitor.visit(row * shape.width + x, firstTrace + x);
      }
    }
  }

  /**
   * NaN and infinity are missing, and so is whatever is not 0 in the mask. Without a mask, traces
   * of nothing but zeros are missing.
   *
   * @param mask one channel or as many as the data; one row or slice stands for all
   */
  static Gaps find(Raster[] data, Raster @Nullable [] mask) {
    boolean[][] live = new boolean[data.length][];
    Parallel.forEach(
        data.length,
        c -> live[c] = mask == null ? sounding(data[c]) : unmarked(data[c], mask[c % mask.length]));
    return new Gaps(data[0], live);
  }

  private static boolean[] sounding(Raster data) {
    float[] values = data.data;
    boolean[] sounds = new boolean[data.width * data.depth];
    forEachSample(
        data, (at, trace) -> sounds[trace] |= values[at] != 0 && Float.isFinite(values[at]));
    boolean[] live = new boolean[values.length];
    forEachSample(data, (at, trace) -> live[at] = sounds[trace] && Float.isFinite(values[at]));
    return live;
  }

  private static boolean[] unmarked(Raster data, Raster mask) {
    boolean[] live = new boolean[data.data.length];
    for (int row = 0; row < data.height * data.depth; row++) {
      int marks = mask.index(0, row % mask.height, row / data.height % mask.depth);
      for (int x = 0, at = row * data.width; x < data.width; x++, at++) {
        live[at] = mask.data[marks + x] == 0 && Float.isFinite(data.data[at]);
      }
    }
    return live;
  }

  /** The gaps of some of the components. */
  Gaps of(int... components) {
    return IntStream.range(0, live.length).allMatch(c -> Arrays.binarySearch(components, c) >= 0)
        ? this
        : new Gaps(
            shape, Arrays.stream(components).mapToObj(c -> live[c]).toArray(boolean[][]::new));
  }

  static int count(boolean[] flags) {
    return (int)
        Parallel.sum(
            flags.length,
            (from, to) -> {
              int count = 0;
              for (int i = from; i < to; i++) {
                count += flags[i] ? 1 : 0;
              }
              return count;
            });
  }

  /** What is live in every component. */
  static boolean[] inAll(boolean[][] live) {
    boolean[] all = live[0].clone();
    Parallel.ranges(
        all.length,
        (from, to) -> {
          for (boolean[] component : live) {
            for (int i = from; i < to; i++) {
              all[i] &= component[i];
            }
          }
        });
    return all;
  }

  /** What is live in any component that has gaps, and so could be hidden for a trial. */
  static boolean[] testable(boolean[][] live) {
    boolean[] any = new boolean[live[0].length];
    for (boolean[] component : live) {
      boolean gapped = count(component) < any.length;
      for (int i = 0; gapped && i < any.length; i++) {
        any[i] |= component[i];
      }
    }
    return any;
  }

  /** How many traces are wholly missing in at least one component. */
  int deadTraces() {
    return liveTraces[0].length - count(inAll(liveTraces));
  }

  /** How many pixels are missing in at least one component. */
  int missingPixels() {
    return live[0].length - count(inAll(live));
  }

  /** Whether some trace is missing only in part. */
  boolean hasPartialTraces() {
    return IntStream.range(0, live.length)
        .anyMatch(c -> count(live[c]) < count(liveTraces[c]) * shape.height);
  }

  /** Whether only whole traces are missing, and the same ones in all components. */
  boolean isUniform() {
    return Arrays.stream(liveTraces).allMatch(traces -> Arrays.equals(traces, liveTraces[0]))
        && !hasPartialTraces();
  }

  /** Copies of the data with zeros in the gaps. */
  Raster[] zeroed(Raster[] data) {
    Raster[] known = shape.blanks(data.length);
    for (int c = 0; c < data.length; c++) {
      copyLive(data[c].data, live[c], known[c].data);
    }
    return known;
  }

  static void copyLive(float[] source, boolean[] live, float[] target) {
    Parallel.ranges(
        live.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            if (live[i]) {
              target[i] = source[i];
            }
          }
        });
  }
}
