package org.quatsig.fiji.bridge;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;

/** A result with what was taken from it to its right, in one grey scale, for a preview. */
final class SideBySide {
  private SideBySide() {}

  /** Both are 32-bit and of one size. The residual's 0 is drawn in the middle of the scale. */
  static ImagePlus of(ImagePlus result, ImagePlus residual) {
    int width = result.getWidth();
    ImageStack stack = new ImageStack(2 * width, result.getHeight());
    for (int plane = 1; plane <= result.getStackSize(); plane++) {
      double[] range = DisplayRanges.of(result, (plane - 1) % result.getNChannels());
      ImageProcessor right = residual.getStack().getProcessor(plane).duplicate();
      right.add((range[0] + range[1]) / 2);
      FloatProcessor both = new FloatProcessor(2 * width, result.getHeight());
      both.insert(result.getStack().getProcessor(plane), 0, 0);
      both.insert(right, width, 0);
      stack.addSlice(result.getStack().getSliceLabel(plane), both);
    }
    ImagePlus pair = new ImagePlus(result.getTitle(), stack);
    pair.setDimensions(result.getNChannels(), result.getNSlices(), result.getNFrames());
    if (result.isComposite()) {
      CompositeImage composite = new CompositeImage(pair, result.getCompositeMode());
      composite.setLuts(result.getLuts());
      return composite;
    }
    pair.setLut(result.getProcessor().getLut());
    pair.setDisplayRange(result.getDisplayRangeMin(), result.getDisplayRangeMax());
    return pair;
  }
}
