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
      Rectangle screen = GUI.getMaxWindowBounds(dialog);
      int right =
          Math.min(dialog.getX() + dialog.getWidth(), screen.x + screen.width - window.getWidth());
      window.setLocation(Math.max(screen.x, right), window.getY());
    }
    dialog.toFront();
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
