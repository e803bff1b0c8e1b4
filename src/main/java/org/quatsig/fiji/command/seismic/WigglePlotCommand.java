package org.quatsig.fiji.command.seismic;

import ij.ImagePlus;
import ij.measure.Calibration;
import org.quatsig.core.Job;
import org.quatsig.core.Memory;
import org.quatsig.core.Raster;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.LivePreview;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.fiji.plot.Chart;
import org.quatsig.fiji.plot.Wiggles;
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
public final class WigglePlotCommand extends QuatSigCommand {
  /** The least distance in pixels at which wiggles can be told apart. */
  private static final double LEAST_SPACING = 4;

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
  private double excursion = 1.25;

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
        12.0 * width * height + 4.0 * image.getWidth() * image.getHeight(),
        "The plot of \"" + image.getTitle() + "\"");
    Raster section = new Raster(image.getWidth(), image.getHeight(), 1, plane());
    int every =
        Math.min(
            section.width,
            step > 0 ? step : (int) Math.ceil(LEAST_SPACING * section.width / width));
    double margin =
        every * Math.max(0.5, Math.min(excursion, 2)); // room for the outer traces to swing
    int last = (section.width - 1) / every * every;
    Calibration scale = image.getCalibration();
    Axis traces =
        new Axis(Axis.horizontal(image).label, scale.getX(-margin), scale.getX(last + margin));
    Chart chart = new Chart(width, height, traces, Axis.vertical(image), false);
    double pixelsPerTrace = width / (last + 2 * margin);
    Wiggles wiggles =
        new Wiggles(
            chart,
            fill,
            clip > 0 ? clip : Wiggles.percentile(section, percentile),
            excursion * every * pixelsPerTrace);
    Job.steps(
        last / every + 1,
        i -> wiggles.draw(section, i * every, (i * every + margin) * pixelsPerTrace));
    wiggle = chart.finish(ResultImages.title(image, "wiggle"));
  }

  private float[] plane() {
    return image.getBitDepth() == 24
        ? (float[]) image.getProcessor().convertToFloat().getPixels()
        : Images.floats(image, image.getStack(), image.getCurrentSlice(), 0);
  }
}
