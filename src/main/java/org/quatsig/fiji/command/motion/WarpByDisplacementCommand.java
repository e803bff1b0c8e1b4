package org.quatsig.fiji.command.motion;

import ij.ImagePlus;
import org.quatsig.disparity.Warping;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.bridge.ResultImages;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link Warping}. */
@Plugin(
    type = Command.class,
    label = "Warp by Displacement",
    description = "Moves an image back onto its reference: warped(x) = image(x + d).",
    headless = true,
    visible = false)
public final class WarpByDisplacementCommand extends QuatSigCommand {
  @Parameter(
      label = "Image",
      description = "The image to move: the moving image of Phase Disparity.")
  private ImagePlus image;

  @Parameter(
      label = "Displacement field",
      description = "Channels dx and dy in pixels, as Phase Disparity gives them.",
      autoFill = false)
  private ImagePlus field;

  @Parameter(
      label = "Slices form a volume",
      description = "Also move across slices, by the third channel, dz.")
  private boolean volume;

  @Parameter(type = ItemIO.OUTPUT, description = "The moved image.")
  ImagePlus warped;

  @Override
  protected void execute() {
    warped =
        ResultImages.of(
            Warping.warp(Images.toImg(image), Images.toImg(field), volume), image, "warped");
  }
}
