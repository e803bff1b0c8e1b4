package org.quatsig.fiji.bridge;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.ImageWindow;
import java.awt.Dialog;
import java.awt.Rectangle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quatsig.fiji.internal.windows.WindowPlaces;

/** The window of a preview. It keeps its place and zoom for as long as results keep their shape. */
final class PreviewWindow {
  private @Nullable ImagePlus shown;
  private @Nullable ImageWindow activeBefore;

  void show(ImagePlus result, Dialog dialog) {
    ImagePlus image = shown;
    if (image != null
        && image.getWindow() != null
        && image.getBitDepth() == result.getBitDepth()
        && image.isComposite() == result.isComposite()
        && Arrays.equals(image.getDimensions(), result.getDimensions())) {
      replacePixels(image, result);
    } else {
      close();
      open(result, dialog);
    }
  }

  private static void replacePixels(ImagePlus image, ImagePlus result) {
    double low = result.getDisplayRangeMin();
    double high = result.getDisplayRangeMax();
    image.setStack(result.getStack());
    image.setOverlay(result.getOverlay());
    if (image.isComposite()) {
      ((CompositeImage) image).setLuts(result.getLuts());
    } else if (image.getBitDepth() != 24) {
      image.getProcessor().setColorModel(result.getProcessor().getColorModel());
      image.setDisplayRange(low, high);
    }
    image.updateAndDraw();
  }

  private void open(ImagePlus result, Dialog dialog) {
    activeBefore = WindowManager.getCurrentWindow();
    shown = result;
    result.setTitle("Preview of " + dialog.getTitle());
    result.show();
    ImageWindow window = result.getWindow();
    if (window != null) {
      placeBeside(window, dialog);
    }
    dialog.toFront();
  }

  /** To make room, the dialog moves left, and then the preview zooms out. */
  private static void placeBeside(ImageWindow window, Dialog dialog) {
    Rectangle screen = GUI.getMaxWindowBounds(dialog);
    int room = screen.width - dialog.getWidth();
    WindowPlaces.zoomOutToFit(window, room, screen.height);
    int left = Math.min(dialog.getX(), screen.x + Math.max(0, room - window.getWidth()));
    dialog.setLocation(left, dialog.getY());
    int top = Math.min(dialog.getY(), screen.y + screen.height - window.getHeight());
    window.setLocation(left + dialog.getWidth(), Math.max(screen.y, top));
  }

  void close() {
    if (shown != null) {
      shown.changes = false;
      shown.close();
      shown = null;
      WindowManager.setCurrentWindow(activeBefore);
    }
  }
}
