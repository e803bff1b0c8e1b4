package org.quatsig.fiji.command.traces;

import ij.ImagePlus;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.quatsig.core.Text;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.fiji.plot.Chart;
import org.quatsig.fiji.plot.internal.panels.CurvePanel;
import org.quatsig.fiji.plot.internal.panels.PlotCurve;
import org.quatsig.seismic.internal.listing.ReadableHeaders;

/** Where traces lie, seen from above and to one scale. */
final class TraceMap {
  private static final int SIDE = 400;

  /** More would only cover each other. */
  private static final int MOST_DOTS = 20_000;

  private static final int COORDINATE_UNIT = 89;
  private static final String[] ANGLES = {"arc seconds", "degrees", "DDDMMSS"};
  private static final double[] TURNS = {360 * 3600, 360, 3_600_000};

  /** From here on, the numbers on the ticks would run into each other. */
  private static final double LONG_COORDINATE = 1e5;

  /** The x and y of each trace, by what they are the position of. */
  private final Map<String, double[][]> places = new LinkedHashMap<>();

  private final double[] origin = new double[2];
  private final String xName;
  private final String yName;

  TraceMap(ReadableHeaders headers, String lengthUnit) {
    add("CDPs", headers, 181, 185);
    add("Receivers", headers, 81, 85);
    add("Sources", headers, 73, 77);
    if (places.isEmpty()) {
      add("Traces", headers, 193, 189);
      xName = "Crossline";
      yName = "Inline";
    } else {
      double[] codes = headers.field(COORDINATE_UNIT);
      int angle = codes == null ? -1 : (int) codes[0] - 2;
      // Files carry stale codes, and no longitude exceeds a full turn.
      boolean angular = angle >= 0 && angle < ANGLES.length && extent(0).getMax() <= TURNS[angle];
      String unit = angular ? ANGLES[angle] : lengthUnit;
      xName = "X" + shorten(0) + (unit.isEmpty() ? "" : " (" + unit + ")");
      yName = "Y" + shorten(1) + (unit.isEmpty() ? "" : " (" + unit + ")");
    }
  }

  private DoubleSummaryStatistics extent(int axis) {
    return places.values().stream()
        .flatMapToDouble(xy -> Arrays.stream(xy[axis]))
        .filter(value -> value != 0)
        .summaryStatistics();
  }

  /** Counts long coordinates from a round number, and returns that as part of a label. */
  private String shorten(int axis) {
    DoubleSummaryStatistics extent = extent(axis);
    if (extent.getCount() == 0 || extent.getMin() < LONG_COORDINATE) {
      return "";
    }
    double span = Math.max(1000, extent.getMax() - extent.getMin());
    double round = Math.pow(10, Math.floor(Math.log10(span)));
    origin[axis] = round * Math.floor(extent.getMin() / round);
    return Text.format(" - %.0f", origin[axis]);
  }

  /** A stacked section often repeats one position in all three places. */
  private void add(String name, ReadableHeaders headers, int xByte, int yByte) {
    double[] xs = headers.field(xByte);
    double[] ys = headers.field(yByte);
    int traces = xs != null ? xs.length : ys != null ? ys.length : 0;
    double[][] both = {xs == null ? new double[traces] : xs, ys == null ? new double[traces] : ys};
    if (traces > 0 && places.values().stream().noneMatch(old -> Arrays.deepEquals(old, both))) {
      places.put(name, both);
    }
  }

  boolean isEmpty() {
    return places.isEmpty();
  }

  /** The picture, on which the given rows are marked unless they are all. */
  ImagePlus draw(String title, int[] marked) {
    List<PlotCurve> curves = new ArrayList<>();
    double[][] first = places.values().iterator().next();
    int[] all = IntStream.range(0, first[0].length).toArray();
    places.forEach((name, xy) -> curves.add(dots(name, xy, all, PlotCurve.colour(curves.size()))));
    if (marked.length < all.length) {
      curves.add(dots("Slice on view", first, marked, Color.BLACK));
    }
    Axis x = CurvePanel.spanning(xName, curves, true);
    Axis y = CurvePanel.spanning(yName, curves, false);
    double reach = 0.6 * Math.max(x.end - x.start, y.end - y.start); // with room for the key
    Chart chart = new Chart(SIDE, SIDE, about(x, reach), about(y, -reach), false);
    return CurvePanel.draw(chart, curves, CurvePanel.Corner.TOP_RIGHT).finish(title);
  }

  private static Axis about(Axis axis, double reach) {
    double middle = (axis.start + axis.end) / 2;
    return new Axis(axis.label, middle - reach, middle + reach);
  }

  private PlotCurve dots(String name, double[][] xy, int[] rows, Color colour) {
    // Padding has no position. Steps of the golden ratio never fall into step with the lines.
    int[] shown =
        IntStream.range(0, Math.min(rows.length, MOST_DOTS))
            .map(
                k ->
                    rows[
                        rows.length <= MOST_DOTS
                            ? k
                            : (int) (k * 0.6180339887498949 % 1 * rows.length)])
            .filter(row -> xy[0][row] != 0 || xy[1][row] != 0)
            .toArray();
    return new PlotCurve(
        name,
        IntStream.of(shown).mapToDouble(row -> xy[0][row] - origin[0]).toArray(),
        IntStream.of(shown).mapToDouble(row -> xy[1][row] - origin[1]).toArray(),
        PlotCurve.Mark.DOTS,
        colour);
  }
}
