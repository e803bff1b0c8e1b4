package org.quatsig.fiji.plot.internal.panels;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.fiji.plot.Chart;
import org.quatsig.fiji.plot.internal.drawing.Pens;

/** Draws curves on a chart, with a key to those that have a name. */
public final class CurvePanel {
  /** Where the key lies. */
  public enum Corner {
    TOP_RIGHT,
    TOP_LEFT,
    BOTTOM_RIGHT,
    BOTTOM_LEFT
  }

  private static final double MARGIN = 0.04;

  private CurvePanel() {}

  /** A rising axis over the curves' finite x or y, with a little room. */
  public static Axis spanning(String label, List<PlotCurve> curves, boolean horizontal) {
    Function<PlotCurve, double[]> values = curve -> horizontal ? curve.xs : curve.ys;
    DoubleSummaryStatistics all =
        curves.stream()
            .map(values)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    return all.getCount() == 0
        ? new Axis(label, 0, 1)
        : new Axis(label, all.getMin(), all.getMax()).part(-MARGIN, 1 + MARGIN);
  }

  /** Adds the curves and their key to a chart, and returns it. */
  public static Chart draw(Chart chart, List<PlotCurve> curves, Corner corner) {
    curves.forEach(curve -> chart.draw(pen -> curve.paint(pen, chart::x, chart::y)));
    List<PlotCurve> named =
        curves.stream().filter(curve -> !curve.name.isEmpty()).collect(Collectors.toList());
    if (!named.isEmpty()) {
      int widest = named.stream().mapToInt(c -> Pens.width(Pens.FONT, c.name)).max().orElse(0);
      chart.draw(
          pen -> {
            Graphics2D key = key(pen, chart, corner, widest + 40, 16 * named.size() + 6);
            for (int i = 0; i < named.size(); i++) {
              named.get(i).paintSample(Pens.at(key, 6, 11 + 16 * i), 22);
              key.drawString(named.get(i).name, 34, 15 + 16 * i);
            }
          });
    }
    return chart;
  }

  /** Clears a box in a corner. The pen starts at its top left, on the scale of the lettering. */
  static Graphics2D key(Graphics2D pen, Chart chart, Corner corner, double width, double height) {
    boolean right = corner == Corner.TOP_RIGHT || corner == Corner.BOTTOM_RIGHT;
    boolean top = corner == Corner.TOP_RIGHT || corner == Corner.TOP_LEFT;
    Graphics2D key = Pens.at(pen, right ? chart.width : 0, top ? 0 : chart.height);
    double scale = pen.getFont().getSize2D() / Pens.FONT.getSize2D();
    key.scale(scale, scale);
    key.setFont(Pens.FONT);
    key.translate(right ? -width - 5 : 5, top ? 5 : -height - 5);
    key.setColor(Color.WHITE);
    key.fill(new Rectangle2D.Double(0, 0, width, height));
    key.setColor(Color.BLACK);
    return key;
  }
}
