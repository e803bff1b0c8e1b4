package org.quatsig.fiji.plot.internal.drawing;

import java.awt.image.BufferedImage;
import org.quatsig.core.Refusal;

/** How large and how finely a drawing is printed. */
public final class PrintSize {
  /** One pixel for each of a drawing's units of length. */
  public static final PrintSize SCREEN = new PrintSize(96, 0);

  /** Units of length to the inch at which the lettering is 7 points, a journal's least. */
  public static final double SMALL_PRINT = 72.0 * Pens.FONT.getSize() / 7;

  /** Millimetres to the inch. */
  public static final double INCH = 25.4;

  /** Below this the data would vanish between their axes, so the lettering shrinks instead. */
  private static final double LEAST_FACTOR = 0.55;

  private static final double MOST_FACTOR = 4;

  public final double dpi;
  private final double millimetres;

  /** Dots to the inch, and the width in millimetres; 0 is the size that it has on a screen. */
  public PrintSize(double dpi, double millimetres) {
    Refusal.unless(dpi >= 10 && dpi <= 2400, "dpi must be from 10 to 2400. Try 300.");
    Refusal.unless(
        millimetres == 0 || (millimetres >= 20 && millimetres <= 2000),
        "print_width must be from 20 to 2000 mm, or 0 for the size on a screen. Try 170.");
    this.dpi = dpi;
    this.millimetres = millimetres;
  }

  /**
   * The picture. To fit a width the data are resized first, so that the lettering stays legible.
   */
  public BufferedImage render(Drawing drawing) {
    if (millimetres == 0) {
      return drawing.render(dpi / 96);
    }
    double inches = millimetres / INCH;
    double factor = 1;
    for (int round = 0; round < 12; round++) {
      factor *= inches * SMALL_PRINT / drawing.resized(factor).size().width;
      factor = Math.max(LEAST_FACTOR, Math.min(MOST_FACTOR, factor));
    }
    Drawing fitted = drawing.resized(factor);
    return fitted.render(inches * dpi / fitted.size().width);
  }
}
