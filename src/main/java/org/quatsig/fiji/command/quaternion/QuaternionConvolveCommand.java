package org.quatsig.fiji.command.quaternion;

import ij.ImagePlus;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.quaternion.ConvolutionSettings;
import org.quatsig.quaternion.QuaternionConvolution;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link QuaternionConvolution}. */
@Plugin(
    type = Command.class,
    label = "Quaternion Convolve",
    description = "Convolves with a quaternion kernel on the left, on the right, or on both sides.",
    headless = true,
    visible = false)
public final class QuaternionConvolveCommand extends ScreeningCommand {
  @Parameter(label = "Image", description = "Grey, RGB, or up to four channels.")
  private ImagePlus image;

  @Parameter(
      label = "Left kernel",
      description =
          "An image of one to four channels, centred on its middle pixel. It is not normalised.",
      autoFill = false,
      required = false)
  private @Nullable ImagePlus left;

  @Parameter(
      label = "Right kernel",
      description = "As the left one. With both, each pixel stands between the taps at one offset.",
      autoFill = false,
      required = false)
  private @Nullable ImagePlus right;

  @Parameter(label = "Border", description = "What lies beyond the image.")
  private ConvolutionSettings.Border border = ConvolutionSettings.Border.MIRROR;

  @Parameter(type = ItemIO.OUTPUT, description = "Channels 1, i, j, k.")
  ImagePlus convolved;

  @Override
  protected void execute() {
    Img<FloatType> pixels =
        QuaternionConvolution.convolve(
            pixels(image),
            QuaternionResults.optional(left),
            QuaternionResults.optional(right),
            new ConvolutionSettings().withBorder(border));
    convolved = QuaternionResults.shown(QuaternionResults.of(pixels, image, "convolved"));
  }
}
