package org.quatsig.fiji.command.motion;

import ij.ImagePlus;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.disparity.Warping;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.chunkable.Choices;
import org.quatsig.fiji.internal.chunkable.Chunkable;
import org.quatsig.fiji.internal.chunkable.Reach;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link Warping}. */
@Plugin(
    type = Command.class,
    label = "Warp by Displacement",
    description = "Moves an image back onto its reference: warped(x) = image(x + d).",
    headless = true,
    visible = false)
public final class WarpByDisplacementCommand extends ScreeningCommand implements Chunkable {
  @Parameter(
      label = "Image",
      description = "The image to move: the moving image of Phase Disparity.",
      style = "moving")
  private ImagePlus image;

  @Parameter(
      label = "Displacement field",
      description =
          "A field from Phase Disparity, or the shift from Time-Lapse Analysis or Register Traces.",
      autoFill = false)
  private ImagePlus field;

  @Parameter(
      label = "Reference, to report the misfit",
      description = "If it is given, the NRMS misfit before and after goes to the Results table.",
      required = false,
      autoFill = false)
  private @Nullable ImagePlus reference;

  @Parameter(
      label = "Third channel is dz",
      description = "Also move across slices. A volume's field from Phase Disparity always does.",
      style = "advanced")
  private boolean volume;

  @Parameter(type = ItemIO.OUTPUT, description = "The moved image.")
  ImagePlus warped;

  /** Enough for a few lines of displacement and the spline; a larger dz needs an overlap. */
  @Override
  public Reach reach() {
    return volume ? new Reach(Reach.ALL, 16) : Reach.LINE;
  }

  @Override
  public Choices estimate(int slab) {
    return FieldImages.hasDz(field) ? Choices.NONE.with("volume", 1) : Choices.NONE;
  }

  @Override
  public void adopt(Choices choices) {
    volume |= choices.has("volume");
  }

  @Override
  protected void execute() {
    Img<FloatType> before = pixels(image);
    boolean deep = volume || FieldImages.hasDz(field);
    Img<FloatType> after = Warping.warp(before, FieldImages.inPixels(field, deep, image), deep);
    warped = ResultImages.of(after, image, "warped");
    if (field.getNChannels() == 1
        && ImageAxes.y(field).in(ImageAxes.y(image).unit) != null
        && !ImageAxes.y(field).isBare()) {
      // A shift lies on its reference's time axis, and so does the result.
      warped.getCalibration().pixelHeight = field.getCalibration().pixelHeight;
      warped.getCalibration().yOrigin = field.getCalibration().yOrigin;
      warped.getCalibration().setYUnit(field.getCalibration().getYUnit());
    }
    if (reference != null) {
      Img<FloatType> target = pixels(reference);
      addRow(image);
      report(
          "NRMS before",
          field.getHeight() == image.getHeight() ? Warping.nrms(target, before) : Double.NaN);
      report("NRMS after", Warping.nrms(target, after));
    }
  }
}
