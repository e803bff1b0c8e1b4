package org.quatsig.fiji.internal.viewer;

import ij.ImagePlus;
import ij.WindowManager;
import ij.plugin.PlugIn;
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
}
