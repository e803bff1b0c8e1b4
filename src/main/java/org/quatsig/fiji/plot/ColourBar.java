package org.quatsig.fiji.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.quatsig.core.Raster;
import org.quatsig.core.Text;
import org.quatsig.fiji.plot.internal.drawing.Pens;
import org.quatsig.fiji.plot.internal.drawing.Quantity;
import org.quatsig.fiji.plot.internal.drawing.Shading;

/** A named colour bar. A pointed end says that some values lie beyond it. */
final class ColourBar {
  /** The room that one takes beside a plotting area. */
  static final int ROOM = 78;

  private static final int LEFT = 10;
  private static final int THICKNESS = 12;
  private static final int POINT = 8;

  private final Shading shading;
  private final String label;
  private final IntFunction<List<Double>> ticks;
  private final DoubleUnaryOperator place;
  private boolean under;
  private boolean over;

  /** {@code ticks} gives about as many as are asked for; {@code place} is 0 at the top. */
  ColourBar(
      Shading shading, String label, IntFunction<List<Double>> ticks, DoubleUnaryOperator place) {
    this.shading = shading;
    this.label = label;
    this.ticks = ticks;
    this.place = place;
  }

  /** A linear bar for these values. Very large and small ones share a power of ten. */
  static ColourBar of(Shading shading, Quantity quantity, Raster values) {
    int digits = (int) Math.floor(Math.log10(Math.max(-shading.low, shading.high)));
    int power = digits < -2 || digits > 3 ? 3 * Math.floorDiv(digits, 3) : 0;
    double unit = Math.pow(10, power);
    Axis axis = new Axis("", shading.high / unit, shading.low / unit);
    String factor = power == 0 ? "" : power == 3 ? "\u00d7 1000 " : "\u00d7 1e" + power + " ";
    String label = new Quantity(quantity.name, (factor + quantity.unit).trim()).label();
    ColourBar bar = new ColourBar(shading, label, axis::ticks, axis::fraction);
    double slack = (shading.high - shading.low) / Shading.LEVELS;
    for (float value : values.data) {
      bar.under |= value < shading.low - slack;
      bar.over |= value > shading.high + slack;
    }
    return bar;
  }

  /** Paints it to the right of the pen's origin, which is a plotting area's top right. */
  void paint(Graphics2D pen, int height) {
    double top = over ? POINT : 0;
    double bottom = height - (under ? POINT : 0);
    Path2D outline = new Path2D.Double();
    outline.moveTo(LEFT, top);
    outline.lineTo(LEFT + THICKNESS / 2.0, 0);
    outline.lineTo(LEFT + THICKNESS, top);
    outline.lineTo(LEFT + THICKNESS, bottom);
    outline.lineTo(LEFT + THICKNESS / 2.0, height);
    outline.lineTo(LEFT, bottom);
    outline.closePath();
    Raster ramp = new Raster(1, 4 * height);
    for (int y = 0; y < ramp.height; y++) {
      double down = ((y + 0.5) / 4 - top) / (bottom - top);
      ramp.set(0, y, shading.high + down * (shading.low - shading.high));
    }
    Graphics2D inside = Pens.at(pen, 0, 0);
    inside.clip(outline);
    shading.paint(inside, new Rectangle2D.Double(LEFT, 0, THICKNESS, height), false, ramp);
    pen.setColor(Color.BLACK);
    pen.setStroke(new BasicStroke(0.8f));
    pen.draw(outline);
    int widest = 0;
    for (double tick : ticks.apply(height / 55)) {
      double y = top + (bottom - top) * place.applyAsDouble(tick);
      String text = Text.number(tick, 5);
      pen.draw(new Line2D.Double(LEFT + THICKNESS, y, LEFT + THICKNESS + 3, y));
      pen.drawString(text, LEFT + THICKNESS + 6f, (float) y + 4);
      widest = Math.max(widest, Pens.width(Pens.FONT, text));
    }
    Pens.upright(pen, label, LEFT + THICKNESS + 21 + widest, height / 2.0, height + 20);
  }
}
