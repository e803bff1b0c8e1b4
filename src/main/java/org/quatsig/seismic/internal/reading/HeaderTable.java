package org.quatsig.seismic.internal.reading;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quatsig.seismic.internal.format.HeaderField;

/** Trace headers as named columns. */
public final class HeaderTable {
  private static final List<String> PLACE = Arrays.asList("x", "channel", "slice", "frame");

  private final int[][] values;
  private int rows;

  public HeaderTable(int mostRows) {
    values = new int[PLACE.size() + HeaderField.STANDARD.size()][mostRows];
  }

  /** Adds a trace, with its x, channel, slice and frame. */
  public void add(ByteBuffer header, int... place) {
    for (int c = 0; c < values.length; c++) {
      values[c][rows] =
          c < place.length ? place[c] : HeaderField.STANDARD.get(c - place.length).get(header);
    }
    rows++;
  }

  /** The columns that say something: x, other places above 1, and fields other than 0. */
  public Map<String, int[]> columns() {
    Map<String, int[]> columns = new LinkedHashMap<>();
    for (int c = 0; c < values.length; c++) {
      int usual = c < PLACE.size() ? 1 : 0;
      if (c == 0 || Arrays.stream(values[c], 0, rows).anyMatch(value -> value != usual)) {
        HeaderField field = c < PLACE.size() ? null : HeaderField.STANDARD.get(c - PLACE.size());
        columns.put(
            field == null ? PLACE.get(c) : field.name + "_" + field.position,
            rows == values[c].length ? values[c] : Arrays.copyOf(values[c], rows));
      }
    }
    return columns;
  }
}
