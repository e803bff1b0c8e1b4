package org.quatsig.fiji.command.quaternion;

import ij.ImagePlus;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.quaternion.PolarForm;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link PolarForm}. */
@Plugin(
    type = Command.class,
    label = "Quaternion Polar Form",
    description = "Turns quaternions into a modulus and angles in radians, or back.",
    headless = true,
    visible = false)
public final class QuaternionPolarFormCommand extends ScreeningCommand {
  /** What to convert to. */
  public enum Form {
    PHASES,
    AXIS_ANGLE,
    QUATERNION
  }

  @Parameter(label = "Image", description = "A quaternion image, or a polar form to convert back.")
  private ImagePlus image;

  @Parameter(
      label = "Convert to",
      description =
          "Modulus and three phases; modulus, angle and axis; or from either back to 1, i, j, k.")
  private Form form = Form.PHASES;

  @Parameter(
      type = ItemIO.OUTPUT,
      description =
          "Channels modulus, phi, theta, psi; or modulus, angle, axis i, j, k; or 1, i, j, k.")
  ImagePlus polar;

  @Override
  protected void execute() {
    Img<FloatType> pixels = pixels(image);
    if (form == Form.QUATERNION) {
      polar = QuaternionResults.of(PolarForm.toQuaternions(pixels), image, "polar");
    } else {
      Img<FloatType> angles =
          form == Form.PHASES ? PolarForm.phases(pixels) : PolarForm.axisAngle(pixels);
      polar = QuaternionResults.polar(angles, image, "polar");
    }
    SpectrumRecord.carry(image, polar);
  }
}
