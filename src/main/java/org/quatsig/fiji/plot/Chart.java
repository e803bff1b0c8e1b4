package org.quatsig.fiji.plot;

import ij.ImagePlus;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.quatsig.core.Text;

/** A white picture with a framed plotting area, two axes and room for a colour bar. */
public final class Chart {
  /** The property that marks an image as a finished picture, which has axes of its own. */
  static final String PICTURE = "quatsig.picture";

  /** The font of ticks and keys. */
  public static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

  private static final int LEFT = 66;
  private static final int RIGHT = 18;
  private static final int BAR = 66;
  private static final int TOP = 10;
  private static final int BOTTOM = 42;
  private static final int TICK = 4;

  public final int width;
  public final int height;
  private final Axis horizontal;
  private final Axis vertical;
  private final BufferedImage picture;

  /** A chart whose plotting area has this size. */
  public Chart(int width, int height, Axis horizontal, Axis vertical, boolean withColourBar) {
    this.width = width;
    this.height = height;
    this.horizontal = horizontal;
    this.vertical = vertical;
    picture = blank(LEFT + width + RIGHT + (withColourBar ? BAR : 0), TOP + height + BOTTOM);
  }

  /** A white picture. */
  public static BufferedImage blank(int width, int height) {
    BufferedImage blank = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = blank.createGraphics();
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, width, height);
    return blank;
  }

  /** A black, smooth pen. */
  public static Graphics2D pen(BufferedImage picture) {
    Graphics2D pen = picture.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.setColor(Color.BLACK);
    pen.setFont(FONT);
    return pen;
  }

  /** A pen that is clipped to the plotting area and has its origin at that area's top left. */
  public Graphics2D area() {
    return (Graphics2D) pen(picture).create(LEFT, TOP, width, height);
  }

  /** Where a value of the horizontal axis lies in the plotting area. */
  public double x(double value) {
    return width * horizontal.fraction(value);
  }

  /** Where a value of the vertical axis lies in the plotting area. */
  public double y(double value) {
    return height * vertical.fraction(value);
  }

  /** Fills the plotting area with an image, as its display range and lookup table show it. */
  public void paint(ImageProcessor image) {
    ImageProcessor colours = new ColorProcessor(image.createImage());
    // Small images keep their pixels; large ones are averaged, so that thin lines survive.
    boolean coarse = width >= 4 * image.getWidth() && height >= 4 * image.getHeight();
    colours.setInterpolationMethod(coarse ? ImageProcessor.NONE : ImageProcessor.BILINEAR);
    boolean line = image.getWidth() == 1 || image.getHeight() == 1;
    if (coarse || line) {
      area().drawImage(colours.createImage(), 0, 0, width, height, null);
    } else {
      area().drawImage(colours.resize(width, height, true).createImage(), 0, 0, null);
    }
  }

  /** Draws a colour bar for the display range and lookup table of an image. */
  public void colourBar(ImageProcessor image) {
    Axis values = new Axis("", image.getMax(), image.getMin());
    colourBar(image.getColorModel(), values.ticks(height / 60), values::fraction);
  }

  /** Draws a colour bar with ticks, each placed from 0 at the top to 1 at the bottom. */
  public void colourBar(ColorModel colours, List<Double> ticks, DoubleUnaryOperator place) {
    Graphics2D pen = pen(picture);
    int left = LEFT + width + 12;
    for (int y = 0; y < height; y++) {
      pen.setColor(new Color(colours.getRGB(255 - 255 * y / Math.max(1, height - 1))));
      pen.fillRect(left, TOP + y, 12, 1);
    }
    pen.setColor(Color.BLACK);
    pen.drawRect(left, TOP, 12, height - 1);
    for (double tick : ticks) {
      int y = TOP + (int) Math.round((height - 1) * place.applyAsDouble(tick));
      pen.drawLine(left + 12, y, left + 12 + TICK, y);
      pen.drawString(Text.number(tick, 4), left + 19, y + 4);
    }
  }

  /** Draws the frame and axes, and returns the RGB picture. */
  public ImagePlus finish(String title) {
    Graphics2D pen = pen(picture);
    pen.drawRect(LEFT - 1, TOP - 1, width + 1, height + 1);
    for (double tick : horizontal.ticks(width / 90)) {
      int x = LEFT + (int) Math.min(width - 1, x(tick));
      pen.drawLine(x, TOP + height, x, TOP + height + TICK);
      centre(pen, Text.number(tick, 7), x, TOP + height + 18);
    }
    for (double tick : vertical.ticks(height / 60)) {
      int y = TOP + (int) Math.min(height - 1, y(tick));
      String text = Text.number(tick, 7);
      pen.drawLine(LEFT - 1 - TICK, y, LEFT - 1, y);
      pen.drawString(text, LEFT - 8 - pen.getFontMetrics().stringWidth(text), y + 4);
    }
    centre(pen, horizontal.label, LEFT + width / 2, TOP + height + 35);
    pen.rotate(-Math.PI / 2);
    centre(pen, vertical.label, -TOP - height / 2, 14);
    return toImagePlus(picture, title);
  }

  /** Marks a drawing as a finished picture. */
  static ImagePlus toImagePlus(BufferedImage picture, String title) {
    ImagePlus image = new ImagePlus(title, new ColorProcessor(picture));
    image.setProp(PICTURE, "true");
    return image;
  }

  static void centre(Graphics2D pen, String text, int x, int baseline) {
    pen.drawString(text, x - pen.getFontMetrics().stringWidth(text) / 2, baseline);
  }
}
