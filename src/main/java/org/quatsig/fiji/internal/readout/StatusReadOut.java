package org.quatsig.fiji.internal.readout;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import java.awt.AWTEvent;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.Toolkit;
import java.awt.event.MouseEvent;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.fiji.plot.internal.drawing.FinishedPicture;
import org.quatsig.fiji.plot.internal.drawing.Quantity;
import org.quatsig.fiji.plot.internal.panels.ImagePlane;
import org.quatsig.fiji.plot.internal.panels.PlanePanel;

/** Names the place under the pointer, as in "CDP 310, Time 1204 ms, Amplitude -52.1". */
public final class StatusReadOut {
  private static final AtomicBoolean INSTALLED = new AtomicBoolean();

  private StatusReadOut() {}

  /** From now on it serves every window of ours, copies and saved TIFFs among them. */
  public static void install() {
    if (!GraphicsEnvironment.isHeadless() && !INSTALLED.getAndSet(true)) {
      Toolkit.getDefaultToolkit()
          .addAWTEventListener(StatusReadOut::moved, AWTEvent.MOUSE_MOTION_EVENT_MASK);
    }
  }

  private static void moved(AWTEvent event) {
    if (event.getID() == MouseEvent.MOUSE_MOVED && event.getSource() instanceof ImageCanvas) {
      ImageCanvas canvas = (ImageCanvas) event.getSource();
      MouseEvent mouse = (MouseEvent) event;
      // ImageJ writes its own line after this one is called.
      text(canvas.getImage(), canvas.offScreenX(mouse.getX()), canvas.offScreenY(mouse.getY()))
          .ifPresent(text -> EventQueue.invokeLater(() -> IJ.showStatus(text)));
    }
  }

  /** The line for a pixel, unless ImageJ's own says all that is known. */
  public static Optional<String> text(ImagePlus image, int x, int y) {
    if (!new Rectangle(image.getWidth(), image.getHeight()).contains(x, y)) {
      return Optional.empty();
    }
    PlanePanel panel = PlanePanel.of(image);
    if (panel != null) {
      Rectangle area = panel.chart.bounds();
      int column = panel.column(x + 0.5 - area.x);
      int row = panel.row(y + 0.5 - area.y);
      return area.contains(x, y)
          ? Optional.of(panel.grid.place(column, row) + ", " + panel.grid.value(column, row))
          : Optional.empty();
    }
    boolean ours =
        image.getProp(Axis.X_NAME) != null || image.getProp(ImageAxes.VALUE_UNIT) != null;
    if (!ours || FinishedPicture.is(image) || image.getProcessor() == null) {
      return Optional.empty();
    }
    String line =
        ImagePlane.read(Axis.horizontal(image), (x + 0.5) / image.getWidth())
            + ", "
            + ImagePlane.read(Axis.vertical(image), (y + 0.5) / image.getHeight());
    if (image.getNSlices() > 1) {
      line =
          ImagePlane.read(Axis.slices(image), (image.getZ() - 0.5) / image.getNSlices())
              + ", "
              + line;
    }
    if (image.getBitDepth() != 24) {
      line += ", " + Quantity.of(image).read(image.getProcessor().getPixelValue(x, y), 5);
    }
    return Optional.of(line + " [" + x + ", " + y + "]");
  }
}
