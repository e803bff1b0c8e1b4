package org.quatsig.fiji.plot;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.awt.BasicStroke;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.core.Text;
import org.quatsig.fiji.plot.internal.drawing.Drawing;
import org.quatsig.fiji.plot.internal.drawing.FinishedPicture;
import org.quatsig.fiji.plot.internal.drawing.Pens;
import org.quatsig.fiji.plot.internal.drawing.Quantity;
import org.quatsig.fiji.plot.internal.drawing.Shading;

/**
 * A framed plotting area with two axes and colour bars. It keeps what is drawn in it as layers, and
 * so can be painted again at any resolution.
 */
public final class Chart implements Drawing {
  /** The font of ticks and keys. */
  public static final Font FONT = Pens.FONT;

  private static final int LEFT = 66;
  private static final int RIGHT = 18;
  private static final int TOP = 10;
  private static final int BOTTOM = 42;
  private static final int TICK = 4;

  public final int width;
  public final int height;
  private final Axis horizontal;
  private final Axis vertical;
  private final int leastBars;
  private final List<Consumer<Graphics2D>> layers = new ArrayList<>();
  private final List<ColourBar> bars = new ArrayList<>();
  private @Nullable BufferedImage sheet;

  /** A chart whose plotting area has this size. It keeps room for a colour bar if it is told to. */
  public Chart(int width, int height, Axis horizontal, Axis vertical, boolean withColourBar) {
    this.width = width;
    this.height = height;
    this.horizontal = horizontal;
    this.vertical = vertical;
    this.leastBars = withColourBar ? 1 : 0;
  }

  /** A white picture. */
  public static BufferedImage blank(int width, int height) {
    return Pens.blank(width, height);
  }

  /** A black, smooth pen. */
  public static Graphics2D pen(BufferedImage picture) {
    return Pens.on(picture);
  }

  /** Where the plotting area lies in the picture. */
  public Rectangle bounds() {
    return new Rectangle(LEFT, TOP, width, height);
  }

  /** Adds a layer. Its pen is clipped to the plotting area, and starts at that area's top left. */
  public void draw(Consumer<Graphics2D> layer) {
    layers.add(layer);
    sheet = null;
  }

  /** Such a pen at once. What it draws keeps a screen's resolution; {@link #draw} stays sharp. */
  public Graphics2D area() {
    if (sheet == null) {
      BufferedImage clear = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
      draw(pen -> pen.drawImage(clear, 0, 0, null));
      sheet = clear;
    }
    return Pens.on(sheet);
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
    Raster[] parts = new Raster[image.getNChannels()];
    for (int c = 0; c < parts.length; c++) {
      parts[c] = raster(image, c);
    }
    Shading shading = parts.length > 1 ? new Shading(ColourMap.GREY.lut(), 0, 256) : shading(image);
    // Small images keep their pixels.
    boolean smooth = width < 4 * image.getWidth() || height < 4 * image.getHeight();
    draw(pen -> shading.paint(pen, new Rectangle(width, height), smooth, parts));
  }

  private static Raster raster(ImageProcessor image, int part) {
    float[] values = (float[]) image.toFloat(part, null).getPixels();
    return new Raster(image.getWidth(), image.getHeight(), 1, values.clone());
  }

  private static Shading shading(ImageProcessor image) {
    return new Shading(image.getColorModel(), image.getMin(), image.getMax());
  }

  /** Draws a colour bar for the display range and lookup table of an image. */
  public void colourBar(ImageProcessor image) {
    colourBar(image, "");
  }

  /** The same with a label, such as "Shift (ms)". */
  public void colourBar(ImageProcessor image, String label) {
    colourBar(shading(image), Quantity.parse(label), raster(image, 0));
  }

  /** Adds a colour bar, whose ends are pointed where {@code values} go beyond them. */
  public void colourBar(Shading shading, Quantity quantity, Raster values) {
    bars.add(ColourBar.of(shading, quantity, values));
  }

  /** Draws a colour bar with ticks, each placed from 0 at the top to 1 at the bottom. */
  public void colourBar(ColorModel colours, List<Double> ticks, DoubleUnaryOperator place) {
    colourBar(colours, ticks, place, "");
  }

  /** The same with a label. */
  public void colourBar(
      ColorModel colours, List<Double> ticks, DoubleUnaryOperator place, String label) {
    bars.add(new ColourBar(new Shading(colours, 0, 1), label, wanted -> ticks, place));
  }

  /** The RGB picture, at the resolution of a screen. */
  public ImagePlus finish(String title) {
    return FinishedPicture.of(this, title);
  }

  @Override
  public Dimension size() {
    int room = Math.max(leastBars, bars.size()) * ColourBar.ROOM;
    return new Dimension(LEFT + width + RIGHT + room, TOP + height + BOTTOM);
  }

  @Override
  public double middle() {
    return LEFT + width / 2.0;
  }

  @Override
  public Drawing resized(double factor) {
    int across = (int) Math.max(1, Math.round(factor * width));
    int down = (int) Math.max(1, Math.round(factor * height));
    Chart other = new Chart(across, down, horizontal, vertical, leastBars > 0);
    other.bars.addAll(bars);
    other.draw(
        pen -> {
          pen.scale((double) across / width, (double) down / height);
          pen.setFont(FONT.deriveFont((float) (FONT.getSize() / factor)));
          paintLayers(pen);
        });
    return other;
  }

  @Override
  public void paint(Graphics2D page) {
    Graphics2D pen = Pens.at(page, LEFT, TOP);
    paintLayers((Graphics2D) pen.create(0, 0, width, height));
    for (int i = 0; i < bars.size(); i++) {
      bars.get(i).paint(Pens.at(pen, width + i * ColourBar.ROOM, 0), height);
    }
    pen.setStroke(new BasicStroke(1));
    pen.draw(new Rectangle2D.Double(-0.5, -0.5, width + 1, height + 1));
    double clear = Double.NEGATIVE_INFINITY;
    List<Double> across = horizontal.ticks(width / 75);
    across.sort((a, b) -> Double.compare(x(a), x(b)));
    for (double tick : across) {
      String text = Text.number(tick, 7);
      double half = Pens.width(FONT, text) / 2.0;
      pen.draw(new Line2D.Double(x(tick), height + 0.5, x(tick), height + TICK));
      if (x(tick) - half > clear) {
        Pens.centre(pen, text, x(tick), height + 18, 2 * half);
        clear = x(tick) + half + 4;
      }
    }
    int widest = 0;
    for (double tick : vertical.ticks(height / 55)) {
      String text = Text.number(tick, 7);
      int length = Pens.width(FONT, text);
      pen.draw(new Line2D.Double(-1 - TICK, y(tick), -1, y(tick)));
      pen.drawString(text, -8f - length, (float) y(tick) + 4);
      widest = Math.max(widest, length);
    }
    Pens.centre(pen, horizontal.label, width / 2.0, height + 35, width + 2 * RIGHT);
    Pens.upright(pen, vertical.label, Math.max(11 - LEFT, -16 - widest), height / 2.0, height + 20);
  }

  private void paintLayers(Graphics2D pen) {
    for (Consumer<Graphics2D> layer : layers) {
      Job.checkCancelled();
      layer.accept(Pens.at(pen, 0, 0));
    }
  }
}
