package org.quatsig.fiji.internal.screening;

import ij.ImagePlus;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Refusal;
import org.quatsig.core.Screening;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.internal.source.ImageSource;
import org.scijava.plugin.Parameter;

/** A command whose method asks which samples are real, with the options that steer the answer. */
public abstract class ScreeningCommand extends QuatSigCommand {
  @Parameter(
      label = "Null value",
      description =
          "A number that stands for no data. The customary ones, such as -999.25 and 1e30, are"
              + " found without it.",
      style = "advanced",
      required = false)
  private String nullValue = "";

  @Parameter(
      label = "Look for missing and bad samples",
      description =
          "Nulls, dead and auxiliary traces, mutes, blank frames and spikes. If off, every finite"
              + " sample but the null value is real.",
      style = "advanced")
  private boolean screen = true;

  /** An input's pixels, with the traces that its headers flag. Use it for all measured data. */
  protected final Img<FloatType> pixels(ImagePlus image) {
    return Hyperstack.of(Images.toImg(image), image.getTitle())
        .withFlaggedTraces(ImageSource.flaggedTraces(image))
        .toImg();
  }

  @Override
  protected final void surround(Runnable work) {
    new Screening().withNullValue(namedNull()).withDetection(screen).run(work);
  }

  private double namedNull() {
    String text = nullValue == null ? "" : nullValue.trim().replace('\u2212', '-');
    try {
      return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new Refusal("null_value must be a number such as -999.25, not \"%s\".", nullValue);
    }
  }
}
