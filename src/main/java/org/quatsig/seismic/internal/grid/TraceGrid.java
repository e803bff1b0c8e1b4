package org.quatsig.seismic.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.quatsig.core.Memory;
import org.quatsig.core.Refusal;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.format.SliceLabels;

/** Which trace of a file lies in each column of each plane of its image. */
public final class TraceGrid {
  public static final int ABSENT = -1;

  /** The slices or the frames, whose numbers need not be evenly spaced. */
  public static final class Lines {
    /** The numbers if they are regular, and otherwise a count from 1. */
    public final NamedAxis axis;

    public final int count;
    private final String name;
    private final IntToDoubleFunction numbers;

    private Lines(NamedAxis axis, int count, String name, IntToDoubleFunction numbers) {
      this.axis = axis;
      this.count = count;
      this.name = name;
      this.numbers = numbers;
    }

    public static Lines regular(NamedAxis axis, int count) {
      return new Lines(axis, count, axis.name, axis::at);
    }

    public static Lines one() {
      return regular(NamedAxis.numbered("Slice", 1, 1), 1);
    }

    /** Lines with these rising numbers. */
    public static Lines of(String name, int[] numbers) {
      double step = numbers.length > 1 ? (double) numbers[1] - numbers[0] : 1;
      NamedAxis axis = NamedAxis.numbered(name, numbers[0], step);
      boolean even = IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == axis.at(i));
      return new Lines(
          even ? axis : NamedAxis.numbered("Slice", 1, 1), numbers.length, name, i -> numbers[i]);
    }

    public double number(int index) {
      return numbers.applyAsDouble(index);
    }

    /** The word in a slice label by which an export knows the line, such as "Inline=120". */
    public String label(int index) {
      return SliceLabels.word(name, number(index));
    }

    /**
     * Where among the lines a label puts a plane, maybe between two; NaN if it names none of them.
     */
    public double position(String label) {
      double number = SliceLabels.number(label, name);
      int sign = number(count - 1) < number(0) ? -1 : 1;
      int low = 0;
      int high = count - 1;
      while (high - low > 1) {
        int middle = (low + high) >>> 1;
        boolean before = sign * number < sign * number(middle);
        low = before ? low : middle;
        high = before ? middle : high;
      }
      double share = (number - number(low)) / (number(high) - number(low));
      return share > -1e-3 && share < 1 + 1e-3 ? low + share : Double.NaN;
    }
  }

  public final NamedAxis x;
  public final int width;
  public final Lines slices;
  public final Lines frames;
  public final int channels;

  /** The header fields that hold the grid's numbers. */
  public final List<HeaderField> keys = new ArrayList<>();

  /** 2 where samples are complex: each channel is then a real and an imaginary one. */
  public int parts = 1;

  private final int[] cells;

  /** An empty grid for the file {@code name}. */
  public TraceGrid(NamedAxis x, int width, Lines slices, Lines frames, int channels, String name) {
    double size = (double) width * slices.count * frames.count * channels;
    Refusal.unless(
        size <= Memory.LONGEST_ARRAY, "%s has too many traces for one image. Split it.", name);
    Memory.require(4 * size, "Arranging the traces of " + name);
    this.x = x;
    this.width = width;
    this.slices = slices;
    this.frames = frames;
    this.channels = channels;
    this.cells = new int[(int) size];
    Arrays.fill(cells, ABSENT);
  }

  /** Traces side by side in file order. */
  public static TraceGrid inOrder(NamedAxis x, int count, String name) {
    TraceGrid grid = new TraceGrid(x, count, Lines.one(), Lines.one(), 1, name);
    Arrays.setAll(grid.cells, i -> i);
    return grid;
  }

  public TraceGrid inParts(int count) {
    parts = count;
    return this;
  }

  private int index(int column, int channel, int slice, int frame) {
    return ((frame * slices.count + slice) * channels + channel) * width + column;
  }

  /** The trace in a cell, or {@link #ABSENT}. */
  public int trace(int column, int channel, int slice, int frame) {
    return cells[index(column, channel, slice, frame)];
  }

  public void put(int column, int channel, int slice, int frame, int trace) {
    cells[index(column, channel, slice, frame)] = trace;
  }

  public long holes() {
    return Arrays.stream(cells).filter(trace -> trace == ABSENT).count();
  }
}
