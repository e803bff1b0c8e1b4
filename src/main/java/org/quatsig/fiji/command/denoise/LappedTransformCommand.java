package org.quatsig.fiji.command.denoise;

import ij.ImagePlus;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.lapped.BuiltInBank;
import org.quatsig.lapped.FilterBank;
import org.quatsig.lapped.LappedTransform;
import org.quatsig.lapped.TransformSettings;
import org.quatsig.lapped.TransformSettings.Kind;
import org.quatsig.lapped.TransformSettings.Layout;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link LappedTransform#forward}. */
@Plugin(
    type = Command.class,
    label = "Lapped Transform",
    description = "Splits an image into local frequency bands, by a lapped or wavelet transform.",
    headless = true,
    visible = false)
public final class LappedTransformCommand extends BankCommand {
  /** The image property that holds what the inverse needs. */
  static final String RECIPE = "quatsig.lapped";

  @Parameter(label = "Image", description = "The image. Each plane is transformed by itself.")
  private ImagePlus image;

  @Parameter(
      label = "Transform",
      description = "A linear-phase lapped transform, or 30-tap Coiflet wavelets.")
  private Kind transform = Kind.LAPPED;

  @Parameter(
      label = "Layout",
      description =
          "dyadic gives octave bands with the low-pass band at the top left. block keeps the"
              + " coefficients of each block together.")
  private Layout layout = Layout.DYADIC;

  @Parameter(
      label = "Levels (octaves, 0 = usual)",
      description =
          "Coiflets add the levels that the bank does not give. 0 is the bank's own number (3 for"
              + " 8 channels), or 3 of wavelets.",
      min = "0",
      max = "10")
  private int levels;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "The coefficients, in whole blocks. They remember how to be inverted.")
  ImagePlus lapped;

  @Override
  protected void execute() {
    TransformSettings settings =
        new TransformSettings()
            .withKind(transform)
            .withLayout(layout)
            .withLevels(levels)
            .withBanks(bank(0), bank(1));
    lapped = ResultImages.of(LappedTransform.forward(pixels(image), settings), image, "lapped");
    lapped.setProp(RECIPE, LappedTransform.recipe(settings, image.getWidth(), image.getHeight()));
  }

  private FilterBank bank(int axis) {
    FilterBank chosen = chosenBank(axis);
    return chosen == null ? BuiltInBank.ORTHOGONAL_8X32.bank() : chosen;
  }
}
