package org.quatsig.fiji.internal.viewer;

import ij.ImageListener;
import ij.ImagePlus;
import ij.WindowManager;
import ij.plugin.PlugIn;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import org.quatsig.fiji.internal.readout.StatusReadOut;
import org.quatsig.fiji.internal.windows.Dialogs;

/**
 * The menu entry that opens a section view of the active image. With the argument "opened", it is
 * told that a user has just opened that image from a seismic file.
 */
public final class SectionViewEntry implements PlugIn {
  @Override
  public void run(String occasion) {
    ImagePlus image = WindowManager.getCurrentImage();
    if (GraphicsEnvironment.isHeadless()) {
      Dialogs.refuse("Section View needs a display. Draw the same with Section Picture.");
    } else if (image == null) {
      Dialogs.refuse("Section View: No image is open. Open one first.");
    } else {
      StatusReadOut.install();
      if (occasion.equals("opened")) {
        SectionWindow.greet(image);
      } else {
        SectionWindow.open(image);
      }
    }
  }

  /** Opens the view once ImageJ shows this image, or the copy of it that its reader hands on. */
  public static void greetWhenShown(ImagePlus image) {
    ImagePlus.addImageListener(
        new ImageListener() {
          @Override
          public void imageOpened(ImagePlus opened) {
            if (opened.getTitle().equals(image.getTitle())) {
              // Later, since ImageJ is going through its listeners.
              EventQueue.invokeLater(() -> ImagePlus.removeImageListener(this));
              SectionWindow.greet(opened);
            }
          }

          @Override
          public void imageClosed(ImagePlus closed) {}

          @Override
          public void imageUpdated(ImagePlus updated) {}
        });
  }
}
