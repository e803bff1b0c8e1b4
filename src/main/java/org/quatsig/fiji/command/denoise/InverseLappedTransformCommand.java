package org.quatsig.fiji.command.denoise;

import ij.ImagePlus;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.lapped.LappedTransform;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link LappedTransform#inverse}. */
@Plugin(
    type = Command.class,
    label = "Inverse Lapped Transform",
    description = "Rebuilds an image from the coefficients that Lapped Transform gave.",
    headless = true,
    visible = false)
public final class InverseLappedTransformCommand extends QuatSigCommand {
  @Parameter(
      label = "Coefficients",
      description = "A result of Lapped Transform, which may have been edited or saved as TIFF.")
  private ImagePlus image;

  @Parameter(type = ItemIO.OUTPUT, description = "The image, at its original size.")
  ImagePlus restored;

  @Override
  protected void execute() {
    String recipe = image.getProp(LappedTransformCommand.RECIPE);
    if (recipe == null) {
      throw new Refusal(
          "\"%s\" is no result of Lapped Transform, or has lost the record of how it was made."
              + " Choose such a result, and save it only as TIFF.",
          image.getTitle());
    }
    restored =
        ResultImages.of(LappedTransform.inverse(Images.toImg(image), recipe), image, "restored");
  }
}
