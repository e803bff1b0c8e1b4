package org.quatsig.fiji.plot;

import ij.ImagePlus;
import ij.gui.Plot;
import ij.process.ImageProcessor;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;

/** Labelled panels in a grid, over a caption. */
public final class Figure {
  private static final int MARGIN = 10;
  private static final int LABEL_HEIGHT = 22;
  private static final int LINE_HEIGHT = 17;
  private static final Font LABEL_FONT = Chart.FONT.deriveFont(Font.BOLD, 13);

  private final List<BufferedImage> panels = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();

  /**
   * Adds the plane that an image shows now. Data get axes, a colour bar and a plotting area of the
   * given size; plots and other finished pictures are taken as they are.
   */
  public void add(ImagePlus image, String label, int width, int height) {
    boolean finished =
        image.getProp(Chart.PICTURE) != null || image.getProperty(Plot.PROPERTY_KEY) != null;
    ImagePlus picture = image;
    if (!finished) {
      ImageProcessor shown = image.getProcessor();
      boolean grey = image.getBitDepth() != 24;
      Chart chart = new Chart(width, height, Axis.horizontal(image), Axis.vertical(image), grey);
      chart.paint(shown);
      if (grey) {
        chart.colourBar(shown);
      }
      picture = chart.finish(label);
    }
    panels.add(picture.getProcessor().convertToColorProcessor().getBufferedImage());
    labels.add(label);
  }

  /** Whether no panel has been added. */
  public boolean isEmpty() {
    return panels.isEmpty();
  }

  /** The whole figure. Several panels are lettered (a), (b) and so on. */
  public ImagePlus compose(String title, int columns, String caption) {
    int[] lefts = new int[Math.min(columns, panels.size()) + 1];
    int[] tops = new int[(panels.size() + columns - 1) / columns + 1];
    FontMetrics bold = Chart.pen(Chart.blank(1, 1)).getFontMetrics(LABEL_FONT);
    for (int p = 0; p < panels.size(); p++) {
      int width = Math.max(panels.get(p).getWidth(), bold.stringWidth(label(p)) + MARGIN);
      lefts[p % columns + 1] = Math.max(lefts[p % columns + 1], width);
      tops[p / columns + 1] =
          Math.max(tops[p / columns + 1], LABEL_HEIGHT + panels.get(p).getHeight());
    }
    accumulate(lefts);
    accumulate(tops);
    int width = lefts[lefts.length - 1] + MARGIN;
    int bottom = tops[tops.length - 1];
    List<String> lines = wrap(caption, width - 2 * MARGIN);
    BufferedImage page = Chart.blank(width, bottom + lines.size() * LINE_HEIGHT + MARGIN);
    Graphics2D pen = Chart.pen(page);
    for (int i = 0; i < lines.size(); i++) {
      pen.drawString(lines.get(i), MARGIN, bottom + (i + 1) * LINE_HEIGHT);
    }
    pen.setFont(LABEL_FONT);
    for (int p = 0; p < panels.size(); p++) {
      int left = lefts[p % columns];
      int top = tops[p / columns];
      pen.drawImage(panels.get(p), left, top + LABEL_HEIGHT, null);
      Chart.centre(pen, label(p), (left + lefts[p % columns + 1]) / 2, top + LABEL_HEIGHT - 4);
    }
    return Chart.toImagePlus(page, title);
  }

  private String label(int panel) {
    return panels.size() == 1
        ? labels.get(0)
        : "(" + (char) ('a' + panel % 26) + ") " + labels.get(panel);
  }

  private static void accumulate(int[] sizes) {
    sizes[0] = MARGIN;
    for (int i = 1; i < sizes.length; i++) {
      sizes[i] += sizes[i - 1];
    }
  }

  private static List<String> wrap(String text, int width) {
    FontMetrics metrics = Chart.pen(Chart.blank(1, 1)).getFontMetrics();
    List<String> lines = new ArrayList<>();
    for (String word : text.trim().split("\\s+", -1)) {
      int last = lines.size() - 1;
      if (last >= 0 && metrics.stringWidth(lines.get(last) + " " + word) <= width) {
        lines.set(last, lines.get(last) + " " + word);
      } else {
        lines.add(word);
      }
    }
    return lines;
  }
}
