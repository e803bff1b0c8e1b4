package org.quatsig.fiji.command.seismic;

import ij.ImagePlus;
import org.quatsig.core.Memory;
import org.quatsig.fiji.bridge.LivePreview;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.fiji.plot.Wiggles;
import org.quatsig.fiji.plot.internal.panels.ImagePlane;
import org.quatsig.fiji.plot.internal.panels.PlanePanel;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link Wiggles}. */
@LivePreview
@Plugin(
    type = Command.class,
    label = "Wiggle Plot",
    description = "Draws the traces of the plane on view as wiggles, on axes in the image's units.",
    headless = true,
    visible = false)
public final class WigglePlotCommand extends ScreeningCommand {
  @Parameter(label = "Image", description = "Its current channel, slice and frame are drawn.")
  private ImagePlus image;

  @Parameter(
      label = "Fill",
      description =
          "Which lobes to fill. positive is the usual variable area; both is red and blue.")
  private Wiggles.Fill fill = Wiggles.Fill.POSITIVE;

  @Parameter(
      label = "Clip (percentile)",
      description = "Magnitudes above this percentile are cut off.",
      min = "1",
      max = "100")
  private double percentile = 99;

  @Parameter(
      label = "Excursion (trace spacings)",
      description = "How far a trace swings at the clip.",
      min = "0.01",
      max = "100")
  private double excursion = PlanePanel.EXCURSION;

  @Parameter(
      label = "Trace step",
      description = "Draw every n-th trace. 0 draws as many as can be told apart.",
      min = "0")
  private int step;

  @Parameter(
      label = "Clip (amplitude)",
      description = "Overrules the percentile, to give several plots one scale. 0 does not.",
      min = "0",
      style = "advanced")
  private double clip;

  @Parameter(
      label = "Width (pixels)",
      description = "Of the area within the axes.",
      min = "32",
      max = "16000",
      style = "advanced")
  private int width = 800;

  @Parameter(
      label = "Height (pixels)",
      description = "Of the area within the axes.",
      min = "32",
      max = "16000",
      style = "advanced")
  private int height = 600;

  @Parameter(type = ItemIO.OUTPUT, description = "The picture.")
  ImagePlus wiggle;

  @Override
  protected void execute() {
    Memory.require(
        12.0 * width * height + 16.0 * image.getWidth() * image.getHeight(),
        "The plot of \"" + image.getTitle() + "\"");
    ImagePlane plane = ImagePlane.of(image).withoutNulls(image.getTitle());
    PlanePanel panel = PlanePanel.forWiggles(plane, width, height, step, excursion);
    double level =
        clip > 0
            ? clip
            : Wiggles.percentile(
                ImagePlane.of(image).forScale(image.getTitle()).values(), percentile);
    panel.wiggle(plane, fill, level, step, excursion);
    wiggle = panel.finish(ResultImages.title(image, "wiggle"));
  }
}
