package org.quatsig.fiji.command.similarity;

import ij.ImagePlus;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.similarity.Interleaving;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link Interleaving}. */
@Plugin(
    type = Command.class,
    label = "Interleave Traces",
    description = "Takes traces from two images in turn; a misfit shows as a checkerboard.",
    headless = true,
    visible = false)
public final class InterleaveTracesCommand extends ScreeningCommand {
  @Parameter(label = "Reference", description = "The image that gives the first band.")
  private ImagePlus reference;

  @Parameter(
      label = "Moving",
      description = "The image that gives the second band, on the same time axis.",
      autoFill = false)
  private ImagePlus moving;

  @Parameter(
      label = "Band (traces)",
      description = "How many neighbouring traces come from one image.",
      min = "1")
  private int band = 1;

  @Parameter(
      label = "Match amplitudes",
      description = "Scale the moving image to the reference's RMS, so that neither dominates.")
  private boolean matchAmplitudes = true;

  @Parameter(type = ItemIO.OUTPUT, description = "Bands of both images, at their own places.")
  ImagePlus interleaved;

  @Override
  protected void execute() {
    interleaved =
        ResultImages.of(
            Interleaving.interleave(pixels(reference), pixels(moving), band, matchAmplitudes),
            reference,
            "interleaved");
  }
}
