package org.quatsig.fiji.plot.internal.drawing;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;

/** Pens and lettering. Text has one width at every resolution, so one layout serves them all. */
public final class Pens {
  /** The font of ticks, keys and captions. */
  public static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

  private static final FontRenderContext SMOOTH = new FontRenderContext(null, true, true);

  private Pens() {}

  /** A white picture. */
  public static BufferedImage blank(int width, int height) {
    BufferedImage blank = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = blank.createGraphics();
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, width, height);
    return blank;
  }

  /** A black, smooth pen. */
  public static Graphics2D on(BufferedImage picture) {
    Graphics2D pen = picture.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    pen.setColor(Color.BLACK);
    pen.setFont(FONT);
    return pen;
  }

  /** A copy of a pen with its origin moved. */
  public static Graphics2D at(Graphics2D pen, double x, double y) {
    Graphics2D moved = (Graphics2D) pen.create();
    moved.translate(x, y);
    return moved;
  }

  /** The width of a text. */
  public static int width(Font font, String text) {
    return (int) Math.ceil(font.getStringBounds(text, SMOOTH).getWidth());
  }

  /** Writes a text about {@code x}, in smaller letters if it is longer than {@code room}. */
  public static void centre(Graphics2D pen, String text, double x, double baseline, double room) {
    Graphics2D fitted = at(pen, x, baseline);
    int width = width(pen.getFont(), text);
    double shrink = Math.min(1, room / Math.max(1, width));
    fitted.scale(shrink, shrink);
    fitted.drawString(text, -width / 2f, 0);
  }

  /** Writes a text upwards, about {@code y}. */
  public static void upright(Graphics2D pen, String text, double baseline, double y, double room) {
    Graphics2D turned = at(pen, baseline, y);
    turned.rotate(-Math.PI / 2);
    centre(turned, text, 0, 0, room);
  }

  /** Breaks a text between words. A blank one has no line. */
  public static List<String> wrap(Font font, String text, int width) {
    List<String> lines = new ArrayList<>();
    for (String word : text.trim().split("\\s+", -1)) {
      int last = lines.size() - 1;
      if (last >= 0 && width(font, lines.get(last) + " " + word) <= width) {
        lines.set(last, lines.get(last) + " " + word);
      } else if (!word.isEmpty()) {
        lines.add(word);
      }
    }
    return lines;
  }
}
