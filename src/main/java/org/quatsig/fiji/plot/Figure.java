package org.quatsig.fiji.plot;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import org.quatsig.fiji.plot.internal.drawing.Drawing;
import org.quatsig.fiji.plot.internal.drawing.FinishedPicture;
import org.quatsig.fiji.plot.internal.drawing.PanelGrid;
import org.quatsig.fiji.plot.internal.drawing.Quantity;

/** Labelled panels in a grid, over a caption. */
public final class Figure {
  private final List<Drawing> panels = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();

  /**
   * Adds the plane that an image shows now. Data get axes, a colour bar and a plotting area of the
   * given size; plots and other finished pictures are taken as they are.
   */
  public void add(ImagePlus image, String label, int width, int height) {
    if (FinishedPicture.is(image)) {
      add(FinishedPicture.drawing(image), label);
      return;
    }
    Chart chart = new Chart(width, height, Axis.horizontal(image), Axis.vertical(image), false);
    chart.paint(image.getProcessor());
    if (image.getBitDepth() != 24) {
      chart.colourBar(image.getProcessor(), Quantity.of(image).label());
    }
    add(chart, label);
  }

  /** Adds a drawing, such as a {@link Chart}. */
  public void add(Drawing panel, String label) {
    panels.add(panel);
    labels.add(label);
  }

  /** Whether no panel has been added. */
  public boolean isEmpty() {
    return panels.isEmpty();
  }

  /** The whole figure, for any resolution. Several panels are lettered (a), (b) and so on. */
  public Drawing layOut(int columns, String caption) {
    List<String> lettered = new ArrayList<>(labels);
    for (int p = 0; p < lettered.size() && lettered.size() > 1; p++) {
      lettered.set(p, "(" + (char) ('a' + p % 26) + ") " + labels.get(p));
    }
    return new PanelGrid(panels, lettered, columns, caption);
  }

  /** The whole figure at the resolution of a screen. */
  public ImagePlus compose(String title, int columns, String caption) {
    return FinishedPicture.of(layOut(columns, caption), title);
  }
}
