package org.quatsig.reconstruct.internal.gaps;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;

/** Which samples of an image or volume are known. Traces are counted with x fastest, then z. */
public final class Gaps {
  /** {@code [component][sample]}. */
  public final boolean[][] live;

  /** Whether a trace has any live sample, as {@code [component][trace]}. */
  public final boolean[][] liveTraces;

  private final Raster shape;

  public Gaps(Raster shape, boolean[][] live) {
    this.shape = shape;
    this.live = live;
    liveTraces = new boolean[live.length][shape.width * shape.depth];
    Parallel.forEach(
        live.length, c -> forEachSample(shape, (at, trace) -> liveTraces[c][trace] |= live[c][at]));
  }

  /** A sample's place in the data, and the number of its trace. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int at, int trace);
  }

  public static void forEachSample(Raster shape, Visitor visitor) {
    for (int row = 0; row < shape.height * shape.depth; row++) {
      int firstTrace = row / shape.height * shape.width;
      for (int x = 0; x < shape.width; x++) {
        visitor.visit(row * shape.width + x, firstTrace + x);
      }
    }
  }

  /** The gaps of screened data, which hold NaN there. */
  public static Gaps in(Raster[] data) {
    boolean[][] live = new boolean[data.length][data[0].data.length];
    Parallel.forEach(
        data.length,
        c -> {
          for (int at = 0; at < live[c].length; at++) {
            live[c][at] = !Float.isNaN(data[c].data[at]);
          }
        });
    return new Gaps(data[0], live);
  }

  /** The gaps of some of the components. */
  public Gaps of(int... components) {
    return IntStream.range(0, live.length).allMatch(c -> Arrays.binarySearch(components, c) >= 0)
        ? this
        : new Gaps(
            shape, Arrays.stream(components).mapToObj(c -> live[c]).toArray(boolean[][]::new));
  }

  public static int count(boolean[] flags) {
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
  public static boolean[] inAll(boolean[][] live) {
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
  public static boolean[] testable(boolean[][] live) {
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
  public int deadTraces() {
    return liveTraces[0].length - count(inAll(liveTraces));
  }

  /** How many pixels are missing in at least one component. */
  public int missingPixels() {
    return live[0].length - count(inAll(live));
  }

  /** Whether some trace is missing only in part. */
  public boolean hasPartialTraces() {
    return IntStream.range(0, live.length)
        .anyMatch(c -> count(live[c]) < count(liveTraces[c]) * shape.height);
  }

  /** Whether only whole traces are missing, and the same ones in all components. */
  public boolean isUniform() {
    return Arrays.stream(liveTraces).allMatch(traces -> Arrays.equals(traces, liveTraces[0]))
        && !hasPartialTraces();
  }

  /** Copies of the data with zeros in the gaps. */
  public Raster[] zeroed(Raster[] data) {
    Raster[] known = shape.blanks(data.length);
    for (int c = 0; c < data.length; c++) {
      copyLive(data[c].data, live[c], known[c].data);
    }
    return known;
  }

  public static void copyLive(float[] source, boolean[] live, float[] target) {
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
