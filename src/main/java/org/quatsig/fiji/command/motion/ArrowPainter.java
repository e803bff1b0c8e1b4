package org.quatsig.fiji.command.motion;

import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.quatsig.core.Text;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.fiji.plot.Chart;

/** Draws arrows and their key over an enlarged copy of a slice. */
final class ArrowPainter {
  /** Yellow with a dark rim shows on black, white and every grey. */
  private static final Color INK = new Color(255, 214, 0);

  private static final Color RIM = new Color(0, 0, 0, 200);

  private final int zoom;
  private final double scale;
  private final double keyShift;
  private final float thickness;

  /**
   * A painter for arrows {@code spacing} pixels apart.
   *
   * @param scale the length of an arrow over that of its shift
   */
  ArrowPainter(int zoom, double scale, double spacing) {
    this.zoom = zoom;
    this.scale = scale;
    keyShift = Axis.round(Math.max(spacing, 24.0 / zoom) / scale);
    thickness = (float) Math.max(1, spacing * zoom / 16);
  }

  ColorProcessor paint(ImageProcessor slice, List<Arrow> arrows) {
    BufferedImage picture = Chart.blank(zoom * slice.getWidth(), zoom * slice.getHeight());
    Graphics2D pen = Chart.pen(picture);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    pen.drawImage(slice.createImage(), 0, 0, picture.getWidth(), picture.getHeight(), null);
    for (Arrow arrow : arrows) {
      draw(pen, zoom * (arrow.x + 0.5), zoom * (arrow.y + 0.5), arrow.dx, arrow.dy);
    }
    drawKey(pen, picture.getWidth(), picture.getHeight());
    return new ColorProcessor(picture);
  }

  private void draw(Graphics2D pen, double x, double y, double dx, double dy) {
    double angle = Math.atan2(dy, dx);
    // An arrow far beyond the picture would only slow the drawing.
    double length = Math.min(1e5, zoom * scale * Math.hypot(dx, dy));
    Path2D path = new Path2D.Double();
    if (length < thickness) {
      path.append(new Ellipse2D.Double(x - 0.25, y - 0.25, 0.5, 0.5), false);
    } else {
      double tipX = x + length * Math.cos(angle);
      double tipY = y + length * Math.sin(angle);
      double head = Math.min(0.45 * length, 4.5 * thickness);
      path.moveTo(x, y);
      path.lineTo(tipX, tipY);
      path.moveTo(tipX - head * Math.cos(angle - 0.45), tipY - head * Math.sin(angle - 0.45));
      path.lineTo(tipX, tipY);
      path.lineTo(tipX - head * Math.cos(angle + 0.45), tipY - head * Math.sin(angle + 0.45));
    }
    stroke(pen, path, RIM, 2.1f * thickness);
    stroke(pen, path, INK, thickness);
  }

  private static void stroke(Graphics2D pen, Path2D path, Color colour, float width) {
    pen.setColor(colour);
    pen.setStroke(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(path);
  }

  private void drawKey(Graphics2D pen, int width, int height) {
    pen.setFont(Chart.FONT.deriveFont(Math.max(12f, Math.max(width, height) / 70f)));
    FontMetrics metrics = pen.getFontMetrics();
    String text = Text.number(keyShift, 3) + (keyShift == 1 ? " pixel" : " pixels");
    int gap = metrics.getHeight() / 2;
    int length = (int) Math.round(zoom * scale * keyShift);
    int boxWidth = length + metrics.stringWidth(text) + 3 * gap;
    int boxHeight = metrics.getHeight() + gap;
    int left = width - boxWidth - gap;
    int middle = height - gap - boxHeight / 2;
    pen.setColor(new Color(30, 30, 30));
    pen.fillRect(left, middle - boxHeight / 2, boxWidth, boxHeight);
    draw(pen, left + gap, middle, keyShift, 0);
    pen.setColor(Color.WHITE);
    pen.drawString(text, left + length + 2 * gap, middle + metrics.getAscent() * 2 / 5);
  }
}
