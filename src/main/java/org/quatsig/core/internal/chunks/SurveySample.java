package org.quatsig.core.internal.chunks;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.quatsig.core.Parallel;

/**
 * The traces from which a command makes its choices for a whole survey: runs of neighbouring lines,
 * spread across it, each with a window of traces at another place along the line.
 */
public final class SurveySample implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int VOLUME_RUNS = 4;
  private static final int SHORTEST_RUN = 8;
  private static final int FEWEST_LINES = 8;
  private static final int FEWEST_LINES_OF_LONE_TRACES = 64;
  private static final int NARROWEST_WINDOW = 16;

  /** Steps of this share of a line leave no two windows at one place. */
  private static final double GOLDEN_SECTION = 0.6180339887498949;

  /** The lines in a run. */
  public final int slab;

  private final int width;
  private final int length;
  private final int runs;
  private final int window;
  private final boolean scattered;

  /**
   * A sample of about {@code most} traces at most, from {@code length} lines of {@code width}.
   *
   * @param alongLines whether the command looks at neighbouring traces; if not, they are scattered
   * @param acrossLines whether it looks at neighbouring lines
   */
  public SurveySample(int width, int length, long most, boolean alongLines, boolean acrossLines) {
    this.width = width;
    this.length = length;
    this.scattered = !alongLines && !acrossLines;
    int fewest =
        acrossLines
            ? VOLUME_RUNS * SHORTEST_RUN
            : scattered ? FEWEST_LINES_OF_LONE_TRACES : FEWEST_LINES;
    this.window =
        (int) Math.min(width, Math.max(NARROWEST_WINDOW, most / Math.min(length, fewest)));
    int lines = (int) Math.max(1, Math.min(length, most / window));
    boolean whole = lines == length && window == width;
    this.runs =
        whole
            ? 1
            : acrossLines ? Math.min(VOLUME_RUNS, Parallel.pieces(lines, SHORTEST_RUN)) : lines;
    this.slab = lines / runs;
  }

  /** The number of lines. */
  public int lines() {
    return runs * slab;
  }

  /** The survey's line for a line of the sample. */
  public int line(int index) {
    int run = index / slab;
    return (int) ((run + 0.5) * (length - lines()) / runs) + index;
  }

  /** The survey's traces for a line of the sample, in rising order. */
  public int[] traces(int index) {
    int run = index / slab;
    double place = (0.5 + run * GOLDEN_SECTION) % 1;
    int first = (int) (place * (width - window + 1));
    return IntStream.range(0, window)
        .map(i -> scattered ? (int) ((i + place) * width / window) : first + i)
        .toArray();
  }
}
