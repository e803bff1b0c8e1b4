package org.quatsig.fiji.command.quaternion;

import ij.ImagePlus;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Memory;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.Selections;
import org.quatsig.quaternion.FftSettings;
import org.quatsig.quaternion.QuaternionFft;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link QuaternionFft#inverse}. */
@Plugin(
    type = Command.class,
    label = "Inverse Quaternion FFT",
    description =
        "The image of a quaternion spectrum, whole or filtered by a selection drawn on it.",
    headless = true,
    visible = false)
public final class InverseQuaternionFftCommand extends AxisCommand {
  /** What the selection on the spectrum does. */
  public enum Selection {
    IGNORE,
    BLOCK,
    PASS
  }

  /** The transform to undo. */
  public enum Side {
    REMEMBERED,
    TWO_SIDED,
    LEFT,
    RIGHT
  }

  @Parameter(label = "Spectrum", description = "A result of Quaternion FFT.")
  private ImagePlus image;

  @Parameter(
      label = "Selection",
      description = "Removes the selected frequencies and their mirror images, or keeps only them.")
  private Selection selection = Selection.IGNORE;

  @Parameter(
      label = "Soften its edge (pixels)",
      description =
          "The standard deviation of a blur of the selection, against ringing; 0 for none.",
      min = "0",
      max = "100")
  private double soften;

  @Parameter(
      label = "Side",
      description =
          "For a spectrum from elsewhere. Remembered also takes the axis from the spectrum.",
      style = "advanced")
  private Side side = Side.REMEMBERED;

  @Parameter(type = ItemIO.OUTPUT, description = "The image: channels 1, i, j, k.")
  ImagePlus iqft;

  @Override
  protected void execute() {
    Refusal.unless(
        image.getNChannels() == 4,
        "\"%s\" is no quaternion spectrum, which has 4 channels. Choose a result of Quaternion FFT;"
            + " Edit > Selection > Restore Selection brings a selection over.",
        image.getTitle());
    FftSettings settings =
        side == Side.REMEMBERED
            ? SpectrumRecord.read(image)
            : new FftSettings()
                .withSide(FftSettings.Side.valueOf(side.name()))
                .withAxis(axisI, axisJ, axisK);
    iqft =
        QuaternionResults.shown(
            QuaternionResults.of(invert(settings.withSoftening(soften)), image, "iqft"));
  }

  private Img<FloatType> invert(FftSettings settings) {
    Img<FloatType> spectrum = Images.toImg(image);
    switch (selection) {
      case BLOCK:
        return QuaternionFft.inverseBlocking(spectrum, mask(), settings);
      case PASS:
        return QuaternionFft.inversePassing(spectrum, mask(), settings);
      default:
        return QuaternionFft.inverse(spectrum, settings);
    }
  }

  private Img<FloatType> mask() {
    Memory.require(2.0 * Float.BYTES * image.getWidth() * image.getHeight(), "The selection");
    Img<FloatType> selected = Selections.mask(image);
    if (selected == null) {
      throw new Refusal(
          "selection=%s needs an area selected on \"%s\". Draw one, or use selection=ignore.",
          Text.choice(selection), image.getTitle());
    }
    return selected;
  }
}
