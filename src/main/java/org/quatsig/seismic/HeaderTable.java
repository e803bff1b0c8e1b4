package org.quatsig.seismic;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Trace headers as named columns. */
final class HeaderTable {
  private static final List<String> PLACE = Arrays.asList("x", "channel", "slice", "frame");

  private final int[][] values;
  private int rows;

  HeaderTable(int mostRows) {
    values = new int[PLACE.size() + Field.STANDARD.size()][mostRows];
  }

  /** Adds a trace, with its x, channel, slice and frame. */
  void add(ByteBuffer header, int... place) {
    for (int c = 0; c < values.length; c++) {
      values[c][rows] =
          c < place.length ? place[c] : Field.STANDARD.get(c - place.length).get(header);
    }
    rows++;
  }

  /** The columns that say something: x, other places above 1, and fields other than 0. */
  Map<String, int[]> columns() {
    Map<String, int[]> columns = new LinkedHashMap<>();
    for (int c = 0; c < values.length; c++) {
      int usual = c < PLACE.size() ? 1 : 0;
      if (c == 0 || Arrays.stream(values[c], 0, rows).anyMatch(value -> value != usual)) {
        Field field = c < PLACE.size() ? null : Field.STANDARD.get(c - PLACE.size());
        columns.put(
            field == null ? PLACE.get(c) : field.name + "_" + field.position,
            rows == values[c].length ? values[c] : Arrays.copyOf(values[c], rows));
      }
    }
    return columns;
  }
}
