package org.quatsig.seismic.internal.grid;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.format.StoredTraces;

/** The places at which a file has a trace for each component, and what their headers say. */
final class Stations {
  final StoredTraces traces;
  final int count;

  /** The traces of each component. */
  private final int[][] components;

  private final List<ByteBuffer> probes;

  Stations(StoredTraces traces, int[][] components) {
    this.traces = traces;
    this.components = components;
    this.count = components[0].length;
    // The next trace too, lest the probes fall into step with the lines.
    this.probes =
        Arrays.stream(traces.spread(64))
            .flatMap(i -> IntStream.of(i, Math.min(i + components.length, traces.count - 1)))
            .mapToObj(traces::header)
            .collect(Collectors.toList());
  }

  /** A look at a few headers, which spares a pass over a large file. */
  boolean vary(HeaderField field) {
    return probes.stream().anyMatch(header -> field.get(header) != field.get(probes.get(0)));
  }

  /** A field of every station. */
  int[] values(HeaderField field) {
    int[] column = traces.column(field);
    return Arrays.stream(components[0]).map(trace -> column[trace]).toArray();
  }

  HeaderNumbers numbers(HeaderField field) {
    return new HeaderNumbers(values(field));
  }

  /** The trace of a station's first component. */
  int trace(int station) {
    return components[0][station];
  }

  TraceGrid emptyGrid(NamedAxis x, int width, TraceGrid.Lines slices, TraceGrid.Lines frames) {
    return new TraceGrid(x, width, slices, frames, components.length, traces.storage.name);
  }

  void put(TraceGrid grid, int station, int column, int slice, int frame) {
    for (int c = 0; c < components.length && station < components[c].length; c++) {
      grid.put(column, c, slice, frame, components[c][station]);
    }
  }

  /** Places every station, and says whether each had a cell to itself. */
  boolean fill(
      TraceGrid grid, IntUnaryOperator column, IntUnaryOperator slice, IntUnaryOperator frame) {
    for (int i = 0; i < count; i++) {
      int x = column.applyAsInt(i);
      int z = slice.applyAsInt(i);
      int t = frame.applyAsInt(i);
      if (grid.trace(x, 0, z, t) != TraceGrid.ABSENT) {
        return false;
      }
      put(grid, i, x, z, t);
    }
    return true;
  }
}
