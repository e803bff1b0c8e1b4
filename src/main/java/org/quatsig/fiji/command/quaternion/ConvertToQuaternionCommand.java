package org.quatsig.fiji.command.quaternion;

import ij.ImagePlus;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.quaternion.QuaternionImages;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link QuaternionImages}. */
@Plugin(
    type = Command.class,
    label = "Convert to Quaternion",
    description =
        "Makes a quaternion image of an image's channels or slices, or of separate images.",
    headless = true,
    visible = false)
public final class ConvertToQuaternionCommand extends ScreeningCommand {
  private static final String PART =
      " part, as a grey image. Naming any part sets the first image aside.";

  /** Where an image's components lie. */
  public enum Components {
    AUTO,
    CHANNELS,
    SLICES
  }

  @Parameter(
      label = "Image",
      description =
          "One component is the real part, two are 1 and i, and three or RGB are i, j, k.")
  private ImagePlus image;

  @Parameter(
      label = "Its components are",
      description =
          "Auto takes the slices of a plain grey stack of two to four, and otherwise the channels.")
  private Components components = Components.AUTO;

  @Parameter(
      label = "Or, real part",
      description = "The real" + PART,
      autoFill = false,
      required = false)
  private @Nullable ImagePlus real;

  @Parameter(label = "i part", description = "The i" + PART, autoFill = false, required = false)
  private @Nullable ImagePlus i;

  @Parameter(label = "j part", description = "The j" + PART, autoFill = false, required = false)
  private @Nullable ImagePlus j;

  @Parameter(label = "k part", description = "The k" + PART, autoFill = false, required = false)
  private @Nullable ImagePlus k;

  @Parameter(type = ItemIO.OUTPUT, description = "Channels 1, i, j, k.")
  ImagePlus quaternion;

  @Override
  protected void execute() {
    Optional<ImagePlus> firstPart = Stream.of(real, i, j, k).filter(Objects::nonNull).findFirst();
    Img<FloatType> pixels =
        firstPart.isPresent()
            ? QuaternionImages.fromComponents(
                QuaternionResults.optional(real),
                QuaternionResults.optional(i),
                QuaternionResults.optional(j),
                QuaternionResults.optional(k))
            : fromImage();
    quaternion =
        QuaternionResults.shown(
            QuaternionResults.of(pixels, firstPart.orElse(image), "quaternion"));
  }

  private Img<FloatType> fromImage() {
    int slices = image.getNSlices();
    boolean guessed =
        components == Components.AUTO
            && image.getBitDepth() != 24
            && image.getStackSize() == slices
            && slices >= 2
            && slices <= 4;
    if (guessed) {
      Job.note(
          "The %d slices of \"%s\" are taken as components. To keep them as slices, use"
              + " components=channels.",
          slices, image.getTitle());
    }
    return guessed || components == Components.SLICES
        ? QuaternionImages.fromSlices(pixels(image))
        : QuaternionImages.fromChannels(pixels(image));
  }
}
