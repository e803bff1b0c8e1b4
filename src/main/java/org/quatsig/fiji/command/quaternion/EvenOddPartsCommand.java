package org.quatsig.fiji.command.quaternion;

import ij.ImagePlus;
import java.util.Arrays;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.quaternion.EvenOddParts;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link EvenOddParts}. */
@Plugin(
    type = Command.class,
    label = "Even-Odd Parts",
    description = "Splits an image into the four parts that are even or odd in x and in y.",
    headless = true,
    visible = false)
public final class EvenOddPartsCommand extends ScreeningCommand {
  private static final String[] NAMES = {"ee", "oe", "eo", "oo"};

  @Parameter(label = "Image", description = "Each channel is split on its own.")
  private ImagePlus image;

  @Parameter(
      label = "Mirror about",
      description = "The middle of the image, or its first pixel, as the Fourier transform does.")
  private EvenOddParts.About about = EvenOddParts.About.CENTRE;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "Channels ee, oe, eo, oo for each channel; oe is odd in x and even in y.")
  ImagePlus parts;

  @Override
  protected void execute() {
    parts = ResultImages.of(EvenOddParts.split(pixels(image), about), image, "parts");
    String[] names = new String[parts.getNChannels()];
    Arrays.setAll(names, c -> NAMES[c % 4] + (names.length > 4 ? " " + (c / 4 + 1) : ""));
    ResultImages.nameChannels(parts, names);
  }
}
