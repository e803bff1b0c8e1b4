package org.quatsig.fiji.command.quaternion;

import ij.ImagePlus;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.quaternion.MathSettings;
import org.quatsig.quaternion.Quaternion;
import org.quatsig.quaternion.QuaternionMath;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link QuaternionMath}. */
@Plugin(
    type = Command.class,
    label = "Quaternion Math",
    description =
        "Quaternion algebra on each pixel: alone, with a second image, or with a constant.",
    headless = true,
    visible = false)
public final class QuaternionMathCommand extends AxisCommand {
  private static final String PART = " part of the operand, where no image is named.";

  @Parameter(label = "Image", description = "Grey, RGB, or up to four channels.")
  private ImagePlus image;

  @Parameter(
      label = "Operation",
      description =
          "Sum, difference and products take the operand; left-product is operand times image.")
  private MathSettings.Operation operation = MathSettings.Operation.SUM;

  @Parameter(
      label = "Operand",
      description = "An image of the same size, or a single slice for all slices.",
      autoFill = false,
      required = false)
  private @Nullable ImagePlus operand;

  @Parameter(label = "Or, constant: real", description = "The real" + PART)
  private double real;

  @Parameter(label = "Constant: i", description = "The i" + PART)
  private double i;

  @Parameter(label = "Constant: j", description = "The j" + PART)
  private double j;

  @Parameter(label = "Constant: k", description = "The k" + PART)
  private double k;

  @Parameter(
      label = "Rotate by (degrees)",
      description =
          "About the axis, by the right-hand rule. About the default one, 120 turns red to green.")
  private double angle = 90;

  @Parameter(type = ItemIO.OUTPUT, description = "Channels 1, i, j, k; one for the modulus.")
  ImagePlus math;

  @Override
  protected void execute() {
    MathSettings settings =
        new MathSettings()
            .withOperation(operation)
            .withConstant(new Quaternion(real, i, j, k))
            .withAxis(axisI, axisJ, axisK)
            .withDegrees(angle);
    if (operand == null && operation.takesOperand() && settings.constant().modulus() == 0) {
      Job.warn("The constant is 0. Give real=, i=, j= or k=, or name an image as operand=[title].");
    }
    Img<FloatType> pixels =
        operand == null || !operation.takesOperand()
            ? QuaternionMath.apply(pixels(image), settings)
            : QuaternionMath.apply(pixels(image), pixels(operand), settings);
    math = QuaternionResults.of(pixels, image, "math");
    SpectrumRecord.carry(image, math);
    if (math.getProp(SpectrumRecord.KEY) == null) {
      QuaternionResults.shown(math);
    }
  }
}
