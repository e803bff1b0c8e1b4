package org.quatsig.fiji.command.quaternion;

import ij.ImagePlus;
import org.quatsig.quaternion.FftSettings;
import org.quatsig.quaternion.QuaternionFft;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link QuaternionFft#forward}. */
@Plugin(
    type = Command.class,
    label = "Quaternion FFT",
    description =
        "The quaternion Fourier transform of any size, with zero frequency in the middle.",
    headless = true,
    visible = false)
public final class QuaternionFftCommand extends AxisCommand {
  @Parameter(label = "Image", description = "Grey, RGB, or up to four channels.")
  private ImagePlus image;

  @Parameter(
      label = "Side",
      description =
          "Two-sided puts i on the left for x and j on the right for y; the others use one axis.")
  private FftSettings.Side side = FftSettings.Side.TWO_SIDED;

  @Parameter(type = ItemIO.OUTPUT, description = "The spectrum: channels 1, i, j, k.")
  ImagePlus qft;

  @Override
  protected void execute() {
    FftSettings settings = new FftSettings().withSide(side).withAxis(axisI, axisJ, axisK);
    qft = QuaternionResults.of(QuaternionFft.forward(pixels(image), settings), image, "qft");
    SpectrumRecord.write(qft, settings);
  }
}
