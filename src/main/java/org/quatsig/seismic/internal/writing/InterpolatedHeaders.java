package org.quatsig.seismic.internal.writing;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.seismic.internal.format.HeaderExtension;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.StoredTraces;
import org.quatsig.seismic.internal.grid.TraceGrid;
import org.quatsig.seismic.internal.reading.Survey;

/**
 * Headers for traces that a file lacked, or that lie between its own: a neighbour's, with numbers
 * and coordinates interpolated.
 */
final class InterpolatedHeaders {
  private static final List<HeaderField> LINEAR =
      IntStream.concat(
              IntStream.range(0, 7).map(i -> 1 + 4 * i),
              IntStream.of(37, 41, 45, 49, 53, 57, 61, 65, 73, 77, 81, 85, 181, 185, 189, 193, 197))
          .mapToObj(HeaderField::at)
          .collect(Collectors.toList());

  private static final HeaderField ELEVATION_SCALAR = HeaderField.at(69);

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

  /** The header at a position on the grid, from the two or four cells round it. */
  ByteBuffer at(double column, double slice) {
    int line = (int) Math.floor(slice);
    return line == slice
        ? inLine(column, line)
        : between(inLine(column, line), inLine(column, line + 1), slice - line);
  }

  /** A field at such a position, before it is rounded. */
  double value(HeaderField field, double column, double slice) {
    int x = (int) Math.floor(column);
    int z = (int) Math.floor(slice);
    double sum = 0;
    for (int corner = 0; corner < 4; corner++) {
      double weight =
          (1 - Math.abs(x + corner % 2 - column)) * (1 - Math.abs(z + (corner >> 1) - slice));
      sum += weight == 0 ? 0 : weight * field.get(cell(x + corner % 2, z + (corner >> 1)));
    }
    return sum;
  }

  private ByteBuffer inLine(double column, int slice) {
    int x = (int) Math.floor(column);
    return x == column ? cell(x, slice) : between(cell(x, slice), cell(x + 1, slice), column - x);
  }

  private ByteBuffer cell(int column, int slice) {
    return present(slice).test(column)
        ? traces.header(grid.trace(column, channel, slice, frame))
        : absent(column, slice);
  }

  /**
   * From two traces of the same line or, if those would be a poor guide, from the nearest lines.
   */
  private ByteBuffer absent(int column, int slice) {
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
    header = header == null ? traces.typical() : header;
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
    return x ->
        x >= 0 && x < grid.width && grid.trace(x, channel, slice, frame) != TraceGrid.ABSENT;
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
    return between(
        headers.apply(pair[0]),
        headers.apply(pair[1]),
        (double) (at - pair[0]) / (pair[1] - pair[0]));
  }

  /** Moves {@code near} a share of the way to {@code far}, whose scalars may be others. */
  private static ByteBuffer between(ByteBuffer near, ByteBuffer far, double share) {
    for (HeaderField field : LINEAR) {
      double other = field.get(far) * scale(field, far) / scale(field, near);
      field.set(near, Math.round(field.get(near) + share * (other - field.get(near))));
    }
    if (HeaderExtension.isIn(near, near.capacity())) {
      HeaderExtension.numbers()
          .forEach(
              at ->
                  near.putLong(
                      at,
                      near.getLong(at)
                          + Math.round(share * (double) (far.getLong(at) - near.getLong(at)))));
      HeaderExtension.positions()
          .forEach(
              at ->
                  near.putDouble(
                      at, near.getDouble(at) + share * (far.getDouble(at) - near.getDouble(at))));
    }
    if (HeaderField.isFlag(HeaderField.KIND.get(near))) {
      HeaderField.KIND.set(near, HeaderField.KIND.get(far));
    }
    return near;
  }

  private static double scale(HeaderField field, ByteBuffer header) {
    int at = field.position;
    boolean coordinate = (at >= 73 && at <= 85) || at == 181 || at == 185;
    return coordinate || (at >= 41 && at <= 65)
        ? HeaderField.scale(
            (coordinate ? HeaderField.COORDINATE_SCALAR : ELEVATION_SCALAR).get(header))
        : 1;
  }

  /**
   * The known places on either side of {@code at}. Beyond an edge they are the nearest and the
   * farthest, as two adjacent ones would magnify the rounding of their coordinates.
   */
  private static int @Nullable [] pair(int at, int length, IntPredicate known) {
    int before = next(Math.min(at, length - 1), -1, length, known);
    int after = next(Math.max(0, at + 1), 1, length, known);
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
