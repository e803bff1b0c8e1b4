package org.quatsig.fiji.plot.internal.drawing;

import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The layout of a figure: rows of panels, each under its label, over a caption. */
public final class PanelGrid implements Drawing {
  private static final int MARGIN = 10;
  private static final int LINE = 17;
  private static final int LEAST_LABEL_ROOM = 160;
  private static final Font LABEL_FONT = Pens.FONT.deriveFont(Font.BOLD);

  private final List<Drawing> panels;
  private final List<String> labels;
  private final int columns;
  private final String caption;
  private final int[] lefts;
  private final int[] tops;
  private final int[] labelLines;

  /** Lays the panels out. Empty labels and an empty caption take no room. */
  public PanelGrid(List<Drawing> panels, List<String> labels, int columns, String caption) {
    this.panels = new ArrayList<>(panels);
    this.labels = new ArrayList<>(labels);
    this.columns = Math.max(1, Math.min(columns, panels.size()));
    this.caption = caption;
    int rows = (panels.size() + this.columns - 1) / this.columns;
    lefts = new int[this.columns + 1];
    tops = new int[rows + 1];
    labelLines = new int[rows];
    for (int p = 0; p < panels.size(); p++) {
      Dimension size = panels.get(p).size();
      int next = p % this.columns + 1;
      lefts[next] = Math.max(lefts[next], Math.max(LEAST_LABEL_ROOM, size.width));
      tops[p / this.columns + 1] = Math.max(tops[p / this.columns + 1], size.height);
    }
    accumulate(lefts);
    for (int p = 0; p < panels.size(); p++) {
      labelLines[p / this.columns] = Math.max(labelLines[p / this.columns], label(p).size());
    }
    for (int row = 0; row < rows; row++) {
      tops[row + 1] += LINE * labelLines[row] + 4;
    }
    accumulate(tops);
  }

  private static void accumulate(int[] sizes) {
    sizes[0] = MARGIN;
    for (int i = 1; i < sizes.length; i++) {
      sizes[i] += sizes[i - 1];
    }
  }

  private int room(int panel) {
    return lefts[panel % columns + 1] - lefts[panel % columns] - MARGIN;
  }

  private List<String> label(int panel) {
    return Pens.wrap(LABEL_FONT, labels.get(panel), room(panel));
  }

  /** Where a panel starts. */
  public Point corner(int panel) {
    int row = panel / columns;
    return new Point(lefts[panel % columns], tops[row] + LINE * labelLines[row]);
  }

  private List<String> captionLines() {
    return Pens.wrap(Pens.FONT, caption, lefts[columns] - MARGIN);
  }

  @Override
  public Dimension size() {
    return new Dimension(
        lefts[columns] + MARGIN, tops[tops.length - 1] + captionLines().size() * LINE + MARGIN);
  }

  @Override
  public Drawing resized(double factor) {
    List<Drawing> others = panels.stream().map(p -> p.resized(factor)).collect(Collectors.toList());
    return new PanelGrid(others, labels, columns, caption);
  }

  @Override
  public void paint(Graphics2D pen) {
    List<String> lines = captionLines();
    for (int i = 0; i < lines.size(); i++) {
      pen.drawString(lines.get(i), MARGIN, tops[tops.length - 1] + (i + 1) * LINE);
    }
    for (int p = 0; p < panels.size(); p++) {
      Graphics2D corner = Pens.at(pen, corner(p).x, corner(p).y);
      panels.get(p).paint(Pens.at(corner, 0, 0));
      corner.setFont(LABEL_FONT);
      List<String> label = label(p);
      for (int i = 0; i < label.size(); i++) {
        double baseline = (i + 1 - label.size()) * LINE - 1;
        double half = Math.min(room(p), Pens.width(LABEL_FONT, label.get(i))) / 2.0;
        double x = Math.max(half, Math.min(room(p) + MARGIN - half, panels.get(p).middle()));
        Pens.centre(corner, label.get(i), x, baseline, room(p));
      }
    }
  }
}
