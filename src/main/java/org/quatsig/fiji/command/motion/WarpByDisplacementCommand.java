package org.quatsig.fiji.command.motion;

import ij.ImagePlus;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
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
      description = "The image to move: the moving image of Phase Disparity.",
      style = "moving")
  private ImagePlus image;

  @Parameter(
      label = "Displacement field",
      description = "Channels dx and dy in pixels, as Phase Disparity gives them.",
      autoFill = false)
  private ImagePlus field;

  @Parameter(
      label = "Reference, to report the misfit",
      description = "If it is given, the NRMS misfit before and after goes to the Results table.",
      required = false,
      autoFill = false)
  private @Nullable ImagePlus reference;

  @Parameter(
      label = "Third channel is dz",
      description = "Also move across slices. A volume's field from Phase Disparity always does.",
      style = "advanced")
  private boolean volume;

  @Parameter(type = ItemIO.OUTPUT, description = "The moved image.")
  ImagePlus warped;

  @Override
  protected void execute() {
    Img<FloatType> before = Images.toImg(image);
    Img<FloatType> after =
        Warping.warp(before, Images.toImg(field), volume || FieldChannels.hasDz(field));
    warped = ResultImages.of(after, image, "warped");
    if (reference != null) {
      Img<FloatType> target = Images.toImg(reference);
      addRow(image);
      report("NRMS before", Warping.nrms(target, before));
      report("NRMS after", Warping.nrms(target, after));
    }
  }
}
