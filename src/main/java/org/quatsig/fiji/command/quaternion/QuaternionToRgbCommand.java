package org.quatsig.fiji.command.quaternion;

import ij.ImagePlus;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.quaternion.QuaternionImages;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link QuaternionImages#toColours}. */
@Plugin(
    type = Command.class,
    label = "Quaternion to RGB",
    description = "Shows i, j and k as red, green and blue; a wholly real image comes out grey.",
    headless = true,
    visible = false)
public final class QuaternionToRgbCommand extends ScreeningCommand {
  @Parameter(label = "Image", description = "A quaternion image.")
  private ImagePlus image;

  @Parameter(
      label = "Range",
      description =
          "Clip keeps values from 0 to 255; stretch fits them all in; symmetric puts zero at"
              + " mid-grey.")
  private QuaternionImages.Range range = QuaternionImages.Range.CLIP;

  @Parameter(type = ItemIO.OUTPUT, description = "The RGB picture.")
  ImagePlus rgb;

  @Override
  protected void execute() {
    Img<FloatType> colours = QuaternionImages.toColours(pixels(image), range);
    rgb = ResultImages.inherit(Images.toRgb(colours, ResultImages.title(image, "rgb")), image);
  }
}
