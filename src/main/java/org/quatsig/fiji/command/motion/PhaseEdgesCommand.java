package org.quatsig.fiji.command.motion;

import ij.ImagePlus;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Job;
import org.quatsig.core.Text;
import org.quatsig.edges.EdgeSettings;
import org.quatsig.edges.PhaseEdges;
import org.quatsig.fiji.bridge.DisplayRanges;
import org.quatsig.fiji.bridge.LivePreview;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link PhaseEdges}. */
@Plugin(
    type = Command.class,
    label = "Phase Edges",
    description =
        "Finds edges by local phase, as strongly where the image is faint as where it is loud.",
    headless = true,
    visible = false)
@LivePreview
public final class PhaseEdgesCommand extends ScreeningCommand {
  @Parameter(label = "Image", description = "All its channels give one edge image.")
  private ImagePlus image;

  @Parameter(
      label = "Method",
      description =
          "Colour finds steps in hue and saturation alone. Plain is the paper's self-disparity,"
              + " unrefined.")
  private EdgeSettings.Method method = EdgeSettings.Method.SELF_DISPARITY;

  @Parameter(
      label = "Direction",
      description = "A shift along x finds vertical edges, and one along y horizontal edges.")
  private EdgeSettings.Direction direction = EdgeSettings.Direction.BOTH;

  @Parameter(
      label = "Sigma (pixels, 0 = auto)",
      description =
          "The size of the filter, from 1 to 25: a larger one ignores finer detail. Not for"
              + " colour.",
      min = "0",
      max = "25")
  private double sigma;

  @Parameter(
      label = "Least contrast (%)",
      description =
          "Self-disparity fades steps below this share of the local mean, which is near 0 in"
              + " seismic data.",
      min = "0",
      max = "100")
  private double contrast = new EdgeSettings().contrast();

  @Parameter(
      type = ItemIO.OUTPUT,
      description =
          "0 to 1 for self-disparity, a share of the peak for colour, and pixels for plain.")
  ImagePlus edges;

  @Override
  protected void execute() {
    Img<FloatType> pixels = pixels(image);
    EdgeSettings settings =
        new EdgeSettings()
            .withMethod(method)
            .withDirection(direction)
            .withSigma(sigma)
            .withContrast(contrast);
    if (sigma == 0 && method != EdgeSettings.Method.COLOUR) {
      Job.note(
          "Phase Edges chose sigma=%s%s.",
          Text.number(PhaseEdges.tunedTo(pixels, settings).sigma()),
          image.getStackSize() > image.getNChannels() ? " for the first slice" : "");
    }
    edges = ResultImages.of(PhaseEdges.detect(pixels, settings), image, "edges");
    if (method == EdgeSettings.Method.SELF_DISPARITY) {
      DisplayRanges.set(edges, 0, 0, 1);
    }
  }
}
