package org.quatsig.seismic.internal.writing;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.StoredTraces;
import org.quatsig.seismic.internal.grid.TraceGrid;
import org.quatsig.seismic.internal.reading.Survey;

/**
 * Headers for traces that a file lacked: a neighbour's, with numbers and coordinates interpolated.
 */
final class InterpolatedHeaders {
  private static final List<HeaderField> LINEAR =
      IntStream.of(1, 5, 9, 13, 17, 21, 25, 37, 41, 45, 73, 77, 81, 85, 181, 185, 189, 193, 197)
          .mapToObj(HeaderField::at)
          .collect(Collectors.toList());

  private final StoredTraces traces;
  private final TraceGrid grid;
  private final int channel;
  private final int frame;

  InterpolatedHeaders(Survey survey, int channel, int frame) {
    this.traces = survey.traces;
    this.grid = survey.grid;
    this.channel = channel;
    this.frame = frame;
  }

  /**
   * From two traces of the same line or, if those would be a poor guide, from the nearest lines.
   */
  ByteBuffer at(int column, int slice) {
    ByteBuffer header = null;
    if (!guides(column, slice)) {
      header =
          interpolate(
              slice,
              grid.slices.count,
              z -> guides(column, z),
              z -> Objects.requireNonNull(alongLine(column, z)));
    }
    header = header == null ? alongLine(column, slice) : header;
    header = header == null ? traces.header(0) : header;
    if (!grid.keys.isEmpty()) {
      grid.keys.get(0).set(header, Math.round(grid.slices.number(slice)));
      grid.keys.get(1).set(header, Math.round(grid.x.at(column)));
    }
    return header;
  }

  /** Whether a line has two traces that lie at least as far apart as the column is from them. */
  private boolean guides(int column, int slice) {
    int[] pair = pair(column, grid.width, present(slice));
    return pair != null && Math.abs(column - pair[0]) <= Math.abs(pair[1] - pair[0]);
  }

  private IntPredicate present(int slice) {
    return x -> grid.trace(x, channel, slice, frame) != TraceGrid.ABSENT;
  }

  private @Nullable ByteBuffer alongLine(int column, int slice) {
    return interpolate(
        column,
        grid.width,
        present(slice),
        x -> traces.header(grid.trace(x, channel, slice, frame)));
  }

  private static @Nullable ByteBuffer interpolate(
      int at, int length, IntPredicate known, IntFunction<ByteBuffer> headers) {
    int[] pair = pair(at, length, known);
    if (pair == null) {
      return null;
    }
    ByteBuffer near = headers.apply(pair[0]);
    ByteBuffer far = headers.apply(pair[1]);
    double share = (double) (at - pair[0]) / (pair[1] - pair[0]);
    for (HeaderField field : LINEAR) {
      field.set(
          near, Math.round(field.get(near) + share * ((double) field.get(far) - field.get(near))));
    }
    return near;
  }

  /**
   * The known places on either side of {@code at}. Beyond an edge they are the nearest and the
   * farthest, as two adjacent ones would magnify the rounding of their coordinates.
   */
  private static int @Nullable [] pair(int at, int length, IntPredicate known) {
    int before = next(at, -1, length, known);
    int after = next(at + 1, 1, length, known);
    int near = before < 0 ? after : before;
    int far =
        before < 0
            ? next(length - 1, -1, length, known)
            : after < 0 ? next(0, 1, length, known) : after;
    return near == far ? null : new int[] {near, far};
  }

  private static int next(int from, int direction, int length, IntPredicate known) {
    for (int i = from; i >= 0 && i < length; i += direction) {
      if (known.test(i)) {
        return i;
      }
    }
    return -1;
  }
}
