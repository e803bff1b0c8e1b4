package org.quatsig.fiji.command.traces;

import ij.ImagePlus;
import org.quatsig.fiji.bridge.LivePreview;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.filters.TraceFilters;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link TraceFilters#rotatePhase}. */
@LivePreview
@Plugin(
    type = Command.class,
    label = "Rotate Phase",
    description =
        "Adds one angle to the phase of every frequency: cos(wt) becomes cos(wt + angle).",
    headless = true,
    visible = false)
public final class RotatePhaseCommand extends ScreeningCommand {
  @Parameter(label = "Image", description = "Traces, with time or depth downwards.")
  private ImagePlus image;

  @Parameter(
      label = "Angle (degrees)",
      description =
          "A positive angle moves peaks up. 180 reverses the polarity, and -90 is the Hilbert"
              + " transform.",
      min = "-360",
      max = "360")
  private double angle = 90;

  @Parameter(type = ItemIO.OUTPUT, description = "The rotated traces.")
  ImagePlus rotated;

  @Override
  protected void execute() {
    rotated = ResultImages.of(TraceFilters.rotatePhase(pixels(image), angle), image, "rotated");
  }
}
