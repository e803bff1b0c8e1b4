package org.quatsig.fiji.command.motion;

import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import org.quatsig.core.Text;
import org.quatsig.core.internal.axes.RegularAxis;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.fiji.plot.Chart;

/** The key of a picture's arrows and colours, in the units of its axes. */
final class ArrowKey {
  private static final Color GROUND = new Color(30, 30, 30);

  private final Graphics2D pen;
  private final ArrowPainter painter;
  private final RegularAxis across;
  private final RegularAxis down;
  private final FontMetrics metrics;
  private final int gap;
  private final int right;
  private final int bottom;

  ArrowKey(Graphics2D pen, ArrowPainter painter, RegularAxis across, RegularAxis down, int[] size) {
    this.pen = pen;
    this.painter = painter;
    this.across = across;
    this.down = down;
    pen.setFont(Chart.FONT.deriveFont(Math.max(12f, Math.max(size[0], size[1]) / 70f)));
    metrics = pen.getFontMetrics();
    gap = metrics.getHeight() / 2;
    right = size[0] - gap;
    bottom = size[1] - gap;
  }

  /** Whether an arrow means the same in every direction. */
  private boolean isIsotropic() {
    RegularAxis same = down.in(across.unit);
    return same != null && Math.abs(same.step / across.step - 1) < 1e-3;
  }

  /** "4 ms", "2 pixels". */
  static String amount(double value, RegularAxis axis) {
    String unit = axis.isBare() ? "pixel" : axis.unit;
    boolean counted = value != 1 && unit.matches("pixel|sample|trace");
    return Text.number(value, 3) + " " + unit + (counted ? "s" : "");
  }

  /**
   * Draws an arrow of a round length at the bottom right, or one for each axis where they differ.
   *
   * @param wanted about how long, in the picture's pixels
   * @param factor the picture's pixels for each pixel of shift
   */
  void drawArrows(double wanted, double factor) {
    double shiftX = Axis.round(wanted / factor * Math.abs(across.step));
    double shiftY = Axis.round(wanted / factor * Math.abs(down.step));
    int wide = (int) Math.round(shiftX * factor / Math.abs(across.step));
    int tall = isIsotropic() ? 0 : (int) Math.round(shiftY * factor / Math.abs(down.step));
    String textX = amount(shiftX, across);
    String textY = amount(shiftY, down);
    int second = isIsotropic() ? 0 : metrics.stringWidth(textY) + 3 * gap;
    int left = right - (wide + metrics.stringWidth(textX) + 3 * gap + second);
    int middle = box(left, right, Math.max(metrics.getHeight(), tall) + gap);
    painter.addKey(left + gap, middle, wide, 0);
    write(textX, left + wide + 2 * gap, middle);
    if (second > 0) {
      painter.addKey(right - second + gap, middle - tall / 2.0, 0, tall);
      write(textY, right - second + 2 * gap, middle);
    }
    painter.paint(pen);
  }

  /** Draws the colours from no shift to {@code brightest} pixels at the bottom left. */
  void drawColourBar(double brightest) {
    RegularAxis axis = isIsotropic() ? across : RegularAxis.SAMPLES;
    String text = amount(brightest * Math.abs(axis.step), axis);
    int first = 3 * gap + metrics.stringWidth("0");
    int length = 12 * gap;
    int middle =
        box(gap, first + length + metrics.stringWidth(text) + 2 * gap, metrics.getHeight() + gap);
    write("0", 2 * gap, middle);
    write(text, first + length + gap, middle);
    for (int x = 0; x < length; x++) {
      pen.setColor(painter.colour(brightest * x / length));
      pen.fillRect(first + x, middle - 3 * gap / 4, 1, 3 * gap / 2);
    }
  }

  /** A shift near {@code pixels} that is round in the colour bar's unit. */
  static double round(double pixels, RegularAxis across) {
    double step = Math.abs(across.step);
    double power = Math.pow(10, Math.floor(Math.log10(pixels * step)) - 1);
    return Math.ceil(pixels * step / power) * power / step;
  }

  /** Fills a box on the bottom line, and returns its middle row. */
  private int box(int from, int to, int height) {
    pen.setColor(GROUND);
    pen.fillRect(from, bottom - height, to - from, height);
    return bottom - height / 2;
  }

  private void write(String text, int x, int middle) {
    pen.setColor(Color.WHITE);
    pen.drawString(text, x, middle + metrics.getAscent() * 2 / 5);
  }
}
