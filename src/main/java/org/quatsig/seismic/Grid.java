package org.quatsig.seismic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.quatsig.core.Memory;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;

/** Which trace of a file lies in each column of each plane of its image. */
final class Grid {
  static final int ABSENT = -1;

  /** The slices or the frames, whose numbers need not be evenly spaced. */
  static final class Lines {
    /** The numbers if they are regular, and otherwise a count from 1. */
    final Sampling axis;

    final int count;
    private final String name;
    private final IntToDoubleFunction numbers;

    private Lines(Sampling axis, int count, String name, IntToDoubleFunction numbers) {
      this.axis = axis;
      this.count = count;
      this.name = name.replaceAll("[\\s=]+", "_");
      this.numbers = numbers;
    }

    static Lines regular(Sampling axis, int count) {
      return new Lines(axis, count, axis.name(), axis::at);
    }

    static Lines one() {
      return regular(Sampling.numbered("Slice", 1, 1), 1);
    }

    /** Lines with these rising numbers. */
    static Lines of(String name, int[] numbers) {
      double step = numbers.length > 1 ? (double) numbers[1] - numbers[0] : 1;
      Sampling axis = Sampling.numbered(name, numbers[0], step);
      boolean even = IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == axis.at(i));
      return new Lines(
          even ? axis : Sampling.numbered("Slice", 1, 1), numbers.length, name, i -> numbers[i]);
    }

    double number(int index) {
      return numbers.applyAsDouble(index);
    }

    /** The word in a slice label by which an export knows the line, such as "Inline=120". */
    String label(int index) {
      return name + "=" + Text.number(number(index), 10);
    }
  }

  final Sampling x;
  final int width;
  final Lines slices;
  final Lines frames;
  final int channels;

  /** The header fields that hold the grid's numbers. */
  final List<Field> keys = new ArrayList<>();

  /** 2 where samples are complex: each channel is then a real and an imaginary one. */
  int parts = 1;

  private final int[] cells;

  /** An empty grid for the file {@code name}. */
  Grid(Sampling x, int width, Lines slices, Lines frames, int channels, String name) {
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
  static Grid inOrder(Sampling x, int count, String name) {
    Grid grid = new Grid(x, count, Lines.one(), Lines.one(), 1, name);
    Arrays.setAll(grid.cells, i -> i);
    return grid;
  }

  Grid inParts(int count) {
    parts = count;
    return this;
  }

  private int index(int column, int channel, int slice, int frame) {
    return ((frame * slices.count + slice) * channels + channel) * width + column;
  }

  /** The trace in a cell, or {@link #ABSENT}. */
  int trace(int column, int channel, int slice, int frame) {
    return cells[index(column, channel, slice, frame)];
  }

  /** Fills a cell, and says whether it was empty. */
  boolean put(int column, int channel, int slice, int frame, int trace) {
    boolean empty = trace(column, channel, slice, frame) == ABSENT;
    cells[index(column, channel, slice, frame)] = trace;
    return empty;
  }

  long holes() {
    return Arrays.stream(cells).filter(trace -> trace == ABSENT).count();
  }
}
