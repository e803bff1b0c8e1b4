package org.quatsig.fiji.command.quaternion;

import ij.ImagePlus;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.fiji.bridge.DisplayRanges;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.LivePreview;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.quaternion.GaborSettings;
import org.quatsig.quaternion.QuaternionGabor;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link QuaternionGabor}. */
@Plugin(
    type = Command.class,
    label = "Quaternion Gabor Filter",
    description =
        "The response of an image to a quaternion Gabor filter, its local phase, or the filter.",
    headless = true,
    visible = false)
@LivePreview
public final class QuaternionGaborFilterCommand extends ScreeningCommand {
  /** What to make. */
  public enum Output {
    RESPONSE,
    PHASE,
    KERNEL
  }

  @Parameter(
      label = "Image",
      description = "Grey, RGB, or up to four channels. The kernel needs none.",
      required = false)
  private @Nullable ImagePlus image;

  @Parameter(
      label = "Output",
      description = "The filtered image, its modulus and three local phases, or the filter itself.")
  private Output output = Output.RESPONSE;

  @Parameter(
      label = "Wavelength in x (pixels, 0 = auto)",
      description = "0 takes each slice's dominant wavelength, between 4 and 64.",
      min = "0")
  private double wavelengthX;

  @Parameter(
      label = "Wavelength in y (pixels, 0 = auto)",
      description = "0 takes each slice's dominant wavelength, between 4 and 64.",
      min = "0")
  private double wavelengthY;

  @Parameter(
      label = "Sigma (pixels, 0 = auto)",
      description = "The envelope falls to 1/e at this distance along x. 0 is half the wavelength.",
      min = "0")
  private double sigma;

  @Parameter(
      label = "Aspect ratio (0 = auto)",
      description =
          "The envelope's width over its height. 0 is 1 if sigma is given, else the wavelengths'"
              + " ratio.",
      min = "0",
      style = "advanced")
  private double aspect;

  @Parameter(
      label = "Ignore the mean",
      description =
          "Changes the filter so that a constant gives no response. Use it on photographs.")
  private boolean zeroMean;

  @Parameter(
      type = ItemIO.OUTPUT,
      description =
          "Channels 1, i, j, k, which for grey are ee, oe, eo, oo; or modulus, phi, theta, psi.")
  ImagePlus gabor;

  @Override
  protected void execute() {
    GaborSettings settings =
        new GaborSettings()
            .withWavelengths(wavelengthX, wavelengthY)
            .withSigma(sigma)
            .withAspect(aspect)
            .withZeroMean(zeroMean);
    if (output == Output.KERNEL) {
      boolean untuned = wavelengthX == 0 || wavelengthY == 0;
      GaborSettings tuned =
          image != null && untuned ? QuaternionGabor.tunedTo(pixels(image), settings) : settings;
      gabor = kernel(tuned, image == null ? "gabor" : ResultImages.title(image, "gabor"));
      reportChoices(tuned, "");
    } else if (image == null) {
      throw new Refusal("No image is open. Open one first, or use output=kernel.");
    } else {
      gabor = filter(image, settings);
    }
  }

  private ImagePlus filter(ImagePlus source, GaborSettings settings) {
    Img<FloatType> pixels = pixels(source);
    reportChoices(
        QuaternionGabor.tunedTo(pixels, settings),
        source.getStackSize() > source.getNChannels() ? " for the first slice" : "");
    if (output == Output.PHASE) {
      return QuaternionResults.polar(QuaternionGabor.localPhase(pixels, settings), source, "gabor");
    }
    Img<FloatType> response = QuaternionGabor.response(pixels, settings);
    return QuaternionResults.shown(ResultImages.of(response, source, "gabor", "1", "i", "j", "k"));
  }

  private void reportChoices(GaborSettings tuned, String scope) {
    if (wavelengthX == 0 || wavelengthY == 0 || sigma == 0) {
      Job.note(
          "The Gabor filter has wavelength_x=%s wavelength_y=%s sigma=%s aspect=%s%s.",
          Text.number(tuned.wavelengthX()),
          Text.number(tuned.wavelengthY()),
          Text.number(tuned.sigma()),
          Text.number(tuned.aspect(), 4),
          scope);
    }
  }

  private static ImagePlus kernel(GaborSettings settings, String title) {
    ImagePlus kernel = Images.toImagePlus(QuaternionGabor.kernel(settings), title);
    ResultImages.nameChannels(kernel, "ee", "oe", "eo", "oo");
    DisplayRanges.symmetric(kernel, 4);
    QuaternionResults.centreOrigin(kernel);
    return kernel;
  }
}
