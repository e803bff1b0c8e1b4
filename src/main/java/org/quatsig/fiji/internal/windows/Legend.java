package org.quatsig.fiji.internal.windows;

import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.ImageWindow;
import ij.gui.Overlay;
import ij.process.LUT;
import java.awt.Canvas;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.image.BufferedImage;
import java.util.Objects;
import org.quatsig.core.Text;
import org.quatsig.fiji.plot.Chart;
import org.quatsig.fiji.plot.internal.drawing.Quantity;

/** A strip under an image: a tab for each channel, and the colour scale with its unit. */
public final class Legend extends Canvas implements ImageListener {
  /** The name of the parts of an overlay that cover uncertain places. */
  public static final String UNCERTAIN = "uncertain";

  /** Their colour. */
  public static final Color VEIL = new Color(128, 128, 128, 160);

  private static final int LINE = 16;
  private static final int LEAST_WIDTH = 200;
  private static final int MOST_TABS = 8;

  /** ImageJ centres only a strip of this height under a narrower image. */
  private static final int CENTRED_HEIGHT = 61;

  private final ImagePlus image;

  private Legend(ImagePlus image) {
    this.image = image;
    setFocusable(false);
    addMouseListener(
        new MouseAdapter() {
          @Override
          public void mousePressed(MouseEvent event) {
            if (hasTabs() && event.getY() < LINE) {
              image.setC(1 + event.getX() * image.getNChannels() / getWidth());
              repaint();
            }
          }
        });
  }

  /** Adds one to the image's window, if it has a window. */
  public static void addTo(ImagePlus image) {
    ImageWindow window = image.getWindow();
    if (window != null) {
      Legend legend = new Legend(image);
      window.add(legend);
      window.pack();
      Rectangle screen = GUI.getMaxWindowBounds(window);
      WindowPlaces.zoomOutToFit(window, screen.width, screen.height);
      int top = Math.min(window.getY(), screen.y + screen.height - window.getHeight());
      window.setLocation(window.getX(), Math.max(screen.y, top));
      ImagePlus.addImageListener(legend);
    }
  }

  /** A channel's label, counted from 0, without words such as "Inline=120". It may be empty. */
  public static String channelName(ImagePlus image, int channel) {
    String label = image.getNChannels() > 1 ? image.getStack().getSliceLabel(channel + 1) : "";
    return Objects.toString(label, "").replaceAll("(?s)\n.*|\\S+=\\S+", "").trim();
  }

  private boolean hasTabs() {
    return image.getNChannels() > 1 && image.getNChannels() <= MOST_TABS;
  }

  private boolean isVeiled() {
    Overlay overlay = image.getOverlay();
    return overlay != null && overlay.getIndex(UNCERTAIN) >= 0;
  }

  @Override
  public Dimension getPreferredSize() {
    int width = image.getCanvas() == null ? 0 : image.getCanvas().getPreferredSize().width;
    int height = LINE * (2 + (hasTabs() ? 1 : 0) + (isVeiled() ? 1 : 0));
    return width >= LEAST_WIDTH
        ? new Dimension(width, height)
        : new Dimension(LEAST_WIDTH, Math.max(CENTRED_HEIGHT, height));
  }

  @Override
  public void update(Graphics screen) {
    paint(screen); // without clearing first, which would flicker
  }

  @Override
  public void paint(Graphics screen) {
    if (image.getProcessor() == null || image.getBitDepth() == 24) {
      return;
    }
    BufferedImage picture = Chart.blank(getWidth(), getHeight());
    Graphics2D pen = Chart.pen(picture);
    if (hasTabs()) {
      drawTabs(pen);
      pen.translate(0, LINE);
    }
    drawScale(pen);
    if (isVeiled() && !image.getHideOverlay()) {
      pen.setColor(VEIL);
      pen.fillRect(0, 2 * LINE + 3, LINE, LINE - 5);
      pen.setColor(Color.BLACK);
      pen.drawString(UNCERTAIN, LINE + 4, 3 * LINE - 3);
    }
    screen.drawImage(picture, 0, 0, null);
  }

  private void drawTabs(Graphics2D pen) {
    int width = getWidth() / image.getNChannels();
    for (int c = 0; c < image.getNChannels(); c++) {
      boolean shown = c == image.getC() - 1;
      String name = channelName(image, c);
      pen.setColor(shown ? Color.DARK_GRAY : new Color(0xe0e0e0));
      pen.fillRect(c * width, 0, width - 1, LINE - 1);
      pen.setColor(shown ? Color.WHITE : Color.BLACK);
      write(pen, name.isEmpty() ? String.valueOf(c + 1) : name, c * width, width, 0.5, LINE - 4);
    }
  }

  private void drawScale(Graphics2D pen) {
    LUT lut = image.getProcessor().getLut();
    for (int x = 0; x < getWidth(); x++) {
      pen.setColor(new Color(lut.getRGB(x * lut.getMapSize() / getWidth())));
      pen.fillRect(x, 2, 1, LINE - 3);
    }
    pen.setColor(Color.BLACK);
    int base = 2 * LINE - 3;
    write(pen, Text.number(image.getDisplayRangeMin(), 3), 0, getWidth(), 0, base);
    write(pen, Text.number(image.getDisplayRangeMax(), 3), 0, getWidth(), 1, base);
    pen.setFont(pen.getFont().deriveFont(Font.BOLD));
    write(pen, Quantity.of(image).unit, 0, getWidth(), 0.5, base);
    pen.setFont(Chart.FONT);
  }

  /** {@code align} is 0 for the left of the span and 1 for its right. */
  private static void write(Graphics2D pen, String text, int from, int span, double align, int y) {
    int room = Math.max(0, span - pen.getFontMetrics().stringWidth(text));
    pen.drawString(text, from + (int) (align * room), y);
  }

  @Override
  public void imageOpened(ImagePlus opened) {}

  @Override
  public void imageUpdated(ImagePlus updated) {
    if (updated.equals(image)) {
      repaint();
    }
  }

  @Override
  public void imageClosed(ImagePlus closed) {
    if (closed.equals(image)) {
      ImagePlus.removeImageListener(this);
    }
  }
}
