package org.quatsig.fiji.command.reconstruct;

import ij.ImagePlus;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.reconstruct.Decimation;
import org.quatsig.reconstruct.DecimationSettings;
import org.quatsig.reconstruct.DecimationSettings.Pattern;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link Decimation}. */
@Plugin(
    type = Command.class,
    label = "Remove Traces",
    description = "Sets some traces to zero, to try Reconstruct Traces on data that you know.",
    headless = true,
    visible = false)
public final class RemoveTracesCommand extends QuatSigCommand {
  @Parameter(label = "Image", description = "A gather, section or cube; each column is a trace.")
  private ImagePlus image;

  @Parameter(
      label = "Traces to remove (%)",
      description = "The share of each slice's traces that go, in all channels.",
      min = "0",
      max = "100")
  private double percent = 40;

  @Parameter(
      label = "Pattern",
      description = "At random, evenly spaced, or as one gap in the middle.")
  private Pattern pattern = Pattern.RANDOM;

  @Parameter(label = "Seed", description = "Another seed removes other random traces.")
  private long seed = 1;

  @Parameter(type = ItemIO.OUTPUT, description = "A copy with zeros in the removed traces.")
  ImagePlus decimated;

  @Override
  protected void execute() {
    DecimationSettings settings =
        new DecimationSettings().withPercent(percent).withPattern(pattern).withSeed(seed);
    decimated =
        ResultImages.of(Decimation.remove(Images.toImg(image), settings), image, "decimated");
  }
}
