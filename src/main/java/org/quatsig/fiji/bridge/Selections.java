package org.quatsig.fiji.bridge;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.process.ByteProcessor;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;

/** An image's selection as a mask. */
public final class Selections {
  private Selections() {}

  /** 1 within the selected area and 0 outside; null without one, as for a line or points. */
  public static @Nullable Img<FloatType> mask(ImagePlus image) {
    Roi selection = image.getRoi();
    if (selection == null || !selection.isArea()) {
      return null;
    }
    ByteProcessor mask = new ByteProcessor(image.getWidth(), image.getHeight());
    mask.setValue(1);
    mask.fill(selection);
    mask.resetRoi();
    Refusal.unless(
        mask.getHistogram()[1] > 0,
        "The selection of \"%s\" holds no pixel. Move it, or use Edit > Selection > Select None.",
        image.getTitle());
    return Images.toImg(new ImagePlus("selection", mask));
  }
}
