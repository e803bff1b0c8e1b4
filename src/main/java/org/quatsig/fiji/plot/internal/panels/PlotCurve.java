package org.quatsig.fiji.plot.internal.panels;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.function.DoubleUnaryOperator;
import org.quatsig.core.Refusal;

/** Points in a chart's units, and how they are drawn. NaN breaks a line. */
public final class PlotCurve {
  /** How the points are shown. */
  public enum Mark {
    LINE,
    DASHED,
    DOTS,
    /** A line through dots. */
    BOTH,
    /** Bars up from zero, as wide as the first step in x. */
    BARS
  }

  /** Okabe and Ito's colours, which the colour-blind can tell apart. */
  private static final int[] PALETTE = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9};

  final String name;
  final double[] xs;
  final double[] ys;
  private final Mark mark;
  private final Color colour;

  /** A curve. One with an empty name stays out of the key. */
  public PlotCurve(String name, double[] xs, double[] ys, Mark mark, Color colour) {
    Refusal.unless(
        xs.length == ys.length,
        "The curve \"%s\" has %d x and %d y. Give as many of each.",
        name,
        xs.length,
        ys.length);
    this.name = name;
    this.xs = xs.clone();
    this.ys = ys.clone();
    this.mark = mark;
    this.colour = colour;
  }

  /** The usual colour of a chart's curves, counted from 0. */
  public static Color colour(int index) {
    return new Color(PALETTE[index % PALETTE.length]);
  }

  void paint(Graphics2D pen, DoubleUnaryOperator across, DoubleUnaryOperator down) {
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setColor(colour);
    double bar = xs.length < 2 ? 8 : across.applyAsDouble(xs[1]) - across.applyAsDouble(xs[0]);
    Path2D line = new Path2D.Double();
    Path2D filled = new Path2D.Double();
    boolean broken = true;
    for (int i = 0; i < xs.length; i++) {
      double x = across.applyAsDouble(xs[i]);
      double y = down.applyAsDouble(ys[i]);
      if (!Double.isFinite(x + y)) {
        broken = true;
        continue;
      }
      if (broken) {
        line.moveTo(x, y);
      }
      broken = false;
      line.lineTo(x, y);
      if (mark == Mark.BARS) {
        Rectangle2D box = new Rectangle2D.Double();
        box.setFrameFromDiagonal(x - bar / 2, y, x + bar / 2, down.applyAsDouble(0));
        filled.append(box, false);
      } else if (mark == Mark.DOTS || mark == Mark.BOTH) {
        filled.append(new Ellipse2D.Double(x - 3, y - 3, 6, 6), false);
      }
    }
    pen.fill(filled);
    if (mark != Mark.DOTS && mark != Mark.BARS) {
      float[] dashes = mark == Mark.DASHED ? new float[] {5, 3} : null;
      pen.setStroke(
          new BasicStroke(1.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
      pen.draw(line);
    }
  }

  /** Paints a short piece for the key, to the right of the pen's origin. */
  void paintSample(Graphics2D pen, double length) {
    boolean lone = mark == Mark.DOTS || mark == Mark.BARS;
    double[] places = lone ? new double[] {length / 2} : new double[] {0, length};
    double[] ones = lone ? new double[] {1} : new double[] {1, 1};
    new PlotCurve(name, places, ones, mark, colour)
        .paint(pen, x -> x, y -> mark == Mark.BARS ? 5 - 10 * y : 0);
  }
}
