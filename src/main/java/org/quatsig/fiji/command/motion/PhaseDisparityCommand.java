package org.quatsig.fiji.command.motion;

import ij.ImagePlus;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.disparity.DisparitySettings;
import org.quatsig.disparity.DisparitySettings.Against;
import org.quatsig.disparity.DisparitySettings.Direction;
import org.quatsig.disparity.DisparitySettings.Method;
import org.quatsig.disparity.DisparitySettings.Motion;
import org.quatsig.disparity.PhaseDisparity;
import org.quatsig.fiji.bridge.DisplayRanges;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.bridge.ResultImages;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link PhaseDisparity}. */
@Plugin(
    type = Command.class,
    label = "Phase Disparity",
    description =
        "Measures what moved between two surveys or images: reference(x) = moving(x + d).",
    headless = true,
    visible = false)
public final class PhaseDisparityCommand extends QuatSigCommand {
  @Parameter(
      label = "Reference",
      description = "The base survey or first image; or a whole time series.")
  private ImagePlus reference;

  @Parameter(
      label = "Moving",
      description = "The monitor survey or second image. Leave it out for a time series.",
      style = "expected",
      required = false,
      autoFill = false)
  private @Nullable ImagePlus moving;

  @Parameter(
      label = "Method",
      description = "multiscale is far more accurate; single-filter is the paper's.")
  private Method method = Method.MULTISCALE;

  @Parameter(
      label = "Motion",
      description =
          "For multiscale: smooth suits rock, tissue and fluids; piecewise keeps the edges of"
              + " moving objects, and is slower.")
  private Motion motion = Motion.SMOOTH;

  @Parameter(label = "Direction", description = "vertical allows time or depth shifts only.")
  private Direction direction = Direction.ALL;

  @Parameter(label = "Slices form a volume", description = "Also measure dz, across the slices.")
  private boolean volume;

  @Parameter(
      label = "A series is compared with frame",
      description = "Without a moving image: the frame that each frame is compared with.")
  private Against against = Against.FIRST;

  @Parameter(
      label = "Single filter: wavelength in x (pixels)",
      description = "0 is twice the reference's dominant wavelength.",
      min = "0",
      max = "4096",
      style = "advanced")
  private double wavelengthX;

  @Parameter(
      label = "Single filter: wavelength in y (pixels)",
      description = "0 is twice the reference's dominant wavelength.",
      min = "0",
      max = "4096",
      style = "advanced")
  private double wavelengthY;

  @Parameter(
      label = "Single filter: sigma (pixels)",
      description = "The width of the filter's envelope; 0 is half a wavelength.",
      min = "0",
      max = "4096",
      style = "advanced")
  private double sigma;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "Channels dx, dy and, for a volume, dz, in pixels; then confidence, 0 to 1.")
  ImagePlus disparity;

  @Parameter(type = ItemIO.OUTPUT, description = "The length of the shift, in pixels.")
  ImagePlus magnitude;

  @Override
  protected void execute() {
    DisparitySettings settings =
        new DisparitySettings()
            .withMethod(method)
            .withMotion(motion)
            .withDirection(direction)
            .withVolume(volume)
            .withWavelengths(wavelengthX, wavelengthY)
            .withSigma(sigma);
    Img<FloatType> field =
        moving == null
            ? PhaseDisparity.measureSeries(Images.toImg(reference), against, settings)
            : PhaseDisparity.measure(Images.toImg(reference), Images.toImg(moving), settings);
    disparity = ResultImages.of(field, reference, "disparity", FieldChannels.names(volume));
    int components = disparity.getNChannels() - 1;
    DisplayRanges.symmetric(disparity, components);
    DisplayRanges.set(disparity, components, 0, 1);
    magnitude = ResultImages.of(PhaseDisparity.magnitude(field), reference, "magnitude");
    DisplayRanges.set(magnitude, 0, 0, magnitude.getDisplayRangeMax());
  }
}
