package org.quatsig.fiji.command.quaternion;

import ij.ImagePlus;
import org.quatsig.fiji.bridge.DisplayRanges;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.quaternion.PhaseCorrelation;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link PhaseCorrelation}. */
@Plugin(
    type = Command.class,
    label = "Quaternion Phase Correlation",
    description =
        "Finds the one shift d with reference(x) = moving(x + d), to a fraction of a pixel.",
    headless = true,
    visible = false)
public final class QuaternionPhaseCorrelationCommand extends ScreeningCommand {
  @Parameter(
      label = "Reference",
      description =
          "Grey, RGB, or up to four channels. A single slice serves a whole moving stack.")
  private ImagePlus reference;

  @Parameter(
      label = "Moving",
      description = "The shifted image, of the same size.",
      autoFill = false)
  private ImagePlus moving;

  @Parameter(
      type = ItemIO.OUTPUT,
      description =
          "From 0 to 1 for each shift, zero in the middle. Results gets dx, dy (pixels) and peak.")
  ImagePlus correlation;

  @Override
  protected void execute() {
    PhaseCorrelation found = PhaseCorrelation.of(pixels(reference), pixels(moving));
    correlation = ResultImages.of(found.surface(), reference, "correlation");
    QuaternionResults.centreOrigin(correlation);
    correlation.setProp(Axis.X_NAME, "dx");
    correlation.setProp(Axis.Y_NAME, "dy");
    double highest = 0;
    for (int index = 0; index < found.shifts().size(); index++) {
      PhaseCorrelation.Shift shift = found.shifts().get(index);
      addRow(moving);
      if (found.shifts().size() > 1) {
        report("slice", index % moving.getNSlices() + 1);
        report("frame", Math.floorDiv(index, moving.getNSlices()) + 1);
      }
      report("dx", shift.dx);
      report("dy", shift.dy);
      report("peak", shift.peak);
      highest = Math.max(highest, shift.peak);
    }
    DisplayRanges.set(correlation, 0, 0, highest > 0 ? highest : 1);
  }
}
