package org.quatsig.seismic.internal.writing;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.quatsig.core.Text;
import org.quatsig.seismic.internal.format.HeaderExtension;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.TraceTimes;
import org.quatsig.seismic.internal.grid.TraceGrid;

/**
 * Keeps trace and line numbers whole and distinct in a survey that was made n times denser. Numbers
 * that would fall between two are all multiplied by n, so that the old ones can be read off.
 */
final class DenserNumbers {
  private final TracePlacement placement;
  private final Map<HeaderField, Integer> factors = new LinkedHashMap<>();

  /** Fields that count the traces of the file, and so are counted again. */
  private final List<HeaderField> counts = new ArrayList<>();

  DenserNumbers(TracePlacement placement) {
    this.placement = placement;
    TraceGrid grid = placement.grid;
    int alongLines = TracePlacement.parts(placement.columns);
    int acrossLines = TracePlacement.parts(placement.slices);
    if (alongLines * acrossLines == 1) {
      return;
    }
    Map<Integer, HeaderField> fields = new TreeMap<>();
    IntStream.of(1, 5, 9, 13, 17, 21, 25, 189, 193)
        .forEach(at -> fields.put(at, HeaderField.at(at)));
    grid.keys.forEach(key -> fields.put(key.position, key));
    InterpolatedHeaders source = placement.headers(0, 0);
    for (HeaderField field : fields.values()) {
      double corner = source.value(field, 0, 0);
      double perColumn =
          (source.value(field, grid.width - 1, 0) - corner) / Math.max(1, grid.width - 1);
      double perLine =
          (source.value(field, 0, grid.slices.count - 1) - corner)
              / Math.max(1, grid.slices.count - 1);
      boolean running =
          field.position <= 5
              || (!grid.keys.isEmpty()
                  && Math.abs(perColumn) >= 1
                  && Math.abs(perLine) >= grid.width);
      int factor = ArithmeticUtils.lcm(factor(perColumn, alongLines), factor(perLine, acrossLines));
      if (running && !grid.keys.contains(field)) {
        counts.add(field);
      } else if (factor > 1) {
        factors.put(field, factor);
      }
    }
  }

  /**
   * A number that does not change with every trace, such as a shot's in a stack, is only rounded.
   */
  private static int factor(double change, int parts) {
    return Math.abs(change) < 0.9 || TraceTimes.isWhole(change / parts) ? 1 : parts;
  }

  /** Renumbers the header of a trace, which is the {@code count}th of the image. */
  void apply(ByteBuffer header, int headerBytes, int x, int channel, int item, int count) {
    counts.forEach(field -> field.set(header, count));
    factors.forEach(
        (field, factor) ->
            field.set(
                header,
                Math.round(
                    factor
                        * placement
                            .headers(channel, item)
                            .value(field, placement.columns[x], placement.slices[item]))));
    if (!counts.isEmpty() && HeaderExtension.isIn(header, headerBytes)) {
      HeaderExtension.numbers().forEach(at -> header.putLong(at, 0));
    }
  }

  /** What the user should know of it, or "". */
  String note() {
    return factors.isEmpty()
        ? ""
        : factors.entrySet().stream()
            .map(field -> Text.format("byte %d by %d", field.getKey().position, field.getValue()))
            .collect(
                Collectors.joining(
                    ", ",
                    "So that the new traces have whole numbers, these were multiplied: ",
                    "."));
  }
}
