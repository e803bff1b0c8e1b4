package org.quatsig.fiji.plot.internal.panels;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.quatsig.core.Raster;
import org.quatsig.core.Text;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.fiji.plot.internal.drawing.Pens;
import org.quatsig.fiji.plot.internal.drawing.Quantity;

/** A displacement field as arrows on a panel, with a key in the units of the panel's axes. */
public final class ArrowLayer {
  /** The usual distance between arrows, in pixels of a screen. */
  private static final double SPACING = 22;

  private final PlanePanel panel;
  private final double spacing;

  /** Each is x, y, dx and dy in the plotting area. */
  private final List<double[]> arrows = new ArrayList<>();

  /** Samples shifts, in pixels, at steps of samples or at 0 for the usual. NaN has no arrow. */
  public ArrowLayer(PlanePanel panel, ImagePlane dx, ImagePlane dy, int stepX, int stepY) {
    panel.requireGrid(dx);
    this.panel = panel;
    double wide = panel.x(1) - panel.x(0);
    double tall = panel.y(1) - panel.y(0);
    int across = stepX > 0 ? stepX : (int) Math.max(1, Math.round(SPACING / wide));
    int down = stepY > 0 ? stepY : (int) Math.max(1, Math.round(SPACING / tall));
    spacing = Math.max(across * wide, down * tall);
    Raster right = dx.values();
    Raster lower = dy.values();
    for (long y = Math.min(down, right.height) / 2; y < right.height; y += down) {
      for (long x = Math.min(across, right.width) / 2; x < right.width; x += across) {
        double u = wide * right.get((int) x, (int) y);
        double v = tall * lower.get((int) x, (int) y);
        if (Double.isFinite(u + v)) {
          arrows.add(new double[] {panel.x((double) x), panel.y((double) y), u, v});
        }
      }
    }
  }

  /** Draws them {@code scale} times as long as their shifts; at 0 the long ones are a step long. */
  public void draw(double scale, Color colour) {
    double[] lengths = arrows.stream().mapToDouble(a -> Math.hypot(a[2], a[3])).sorted().toArray();
    double longer = lengths.length == 0 ? 0 : lengths[(int) (0.98 * lengths.length)];
    double factor = scale > 0 ? scale : longer > 0 ? 1.1 * spacing / longer : 1;
    Path2D all = new Path2D.Double();
    arrows.forEach(a -> append(all, a[0], a[1], factor * a[2], factor * a[3]));
    panel.chart.draw(pen -> stroke(pen, all, colour));
    panel.chart.draw(pen -> key(pen, factor, colour));
  }

  private static void append(Path2D path, double x, double y, double dx, double dy) {
    double length = Math.min(1e5, Math.hypot(dx, dy)); // a longer one would only slow the drawing
    if (length < 1.5) {
      path.append(new Ellipse2D.Double(x - 0.2, y - 0.2, 0.4, 0.4), false);
      return;
    }
    double angle = Math.atan2(dy, dx);
    double tipX = x + length * Math.cos(angle);
    double tipY = y + length * Math.sin(angle);
    double head = Math.min(0.45 * length, 5);
    path.moveTo(x, y);
    path.lineTo(tipX, tipY);
    path.moveTo(tipX - head * Math.cos(angle - 0.45), tipY - head * Math.sin(angle - 0.45));
    path.lineTo(tipX, tipY);
    path.lineTo(tipX - head * Math.cos(angle + 0.45), tipY - head * Math.sin(angle + 0.45));
  }

  /** A rim of the opposite lightness makes them show on any ground. */
  private static void stroke(Graphics2D pen, Path2D path, Color colour) {
    boolean light = colour.getRed() + 2 * colour.getGreen() > 450;
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setColor(light ? new Color(0, 0, 0, 200) : new Color(255, 255, 255, 150));
    pen.setStroke(new BasicStroke(2.4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(path);
    pen.setColor(colour);
    pen.setStroke(new BasicStroke(1.1f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(path);
  }

  /** One arrow along each axis, since the two may differ in unit and in scale. */
  private void key(Graphics2D pen, double factor, Color colour) {
    double lettering = pen.getFont().getSize2D() / Pens.FONT.getSize2D();
    Axis across = panel.grid.horizontal;
    Axis down = panel.grid.vertical;
    double perX = factor * Math.abs(panel.chart.x(1) - panel.chart.x(0)) / lettering;
    double perY = factor * Math.abs(panel.chart.y(1) - panel.chart.y(0)) / lettering;
    double shiftX = Axis.round(SPACING / perX);
    double shiftY = Axis.round(SPACING / perY);
    String textX = amount(shiftX, across);
    String textY = amount(shiftY, down);
    double second = 26 + shiftX * perX + Pens.width(Pens.FONT, textX);
    double height = Math.max(20, shiftY * perY + 8);
    double width = second + 14 + Pens.width(Pens.FONT, textY);
    Graphics2D key =
        CurvePanel.key(pen, panel.chart, CurvePanel.Corner.BOTTOM_RIGHT, width, height);
    key.drawString(textX, (float) (11 + shiftX * perX), (float) height / 2 + 4);
    key.drawString(textY, (float) second + 8, (float) height / 2 + 4);
    Path2D both = new Path2D.Double();
    append(both, 6, height / 2, shiftX * perX, 0);
    append(both, second, (height - shiftY * perY) / 2, 0, shiftY * perY);
    stroke(key, both, colour);
  }

  private static String amount(double shift, Axis axis) {
    Quantity along = Quantity.parse(axis.label);
    String name = along.name.matches("[A-Z]+") ? along.name : along.name.toLowerCase(Locale.ROOT);
    boolean counted = along.unit.isEmpty() || along.unit.matches("pixel|sample|trace");
    String unit = along.unit.isEmpty() ? name : along.unit;
    return Text.number(shift, 3) + " " + unit + (counted && shift != 1 ? "s" : "");
  }
}
