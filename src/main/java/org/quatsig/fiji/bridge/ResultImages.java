package org.quatsig.fiji.bridge;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import java.util.Arrays;
import java.util.Properties;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.internal.text.Titles;
import org.quatsig.fiji.internal.source.ImageSource;

/** Makes a command's results: titled STEM-name, and carrying what their source knew. */
public final class ResultImages {
  /** Image properties whose keys start with this pass from a source to its results. */
  public static final String INHERITED = "quatsig.source.";

  private ResultImages() {}

  /** A 32-bit result on the grid of {@code source}, with optional names for its channels. */
  public static ImagePlus of(
      RandomAccessibleInterval<? extends RealType<?>> pixels,
      ImagePlus source,
      String name,
      String... channelNames) {
    ImagePlus result = inherit(Images.toImagePlus(pixels, title(source, name)), source);
    nameChannels(result, channelNames);
    return result;
  }

  /** STEM-name, STEM being the source's title without its extension. */
  public static String title(ImagePlus source, String name) {
    return Titles.stem(source.getTitle()) + "-" + name;
  }

  /** Gives {@code result} the source's calibration, Info and {@link #INHERITED} properties. */
  public static ImagePlus inherit(ImagePlus result, ImagePlus source) {
    Calibration calibration = source.getCalibration().copy();
    calibration.disableDensityCalibration(); // the values are calibrated already
    result.setCalibration(calibration);
    if (source.getInfoProperty() != null) {
      result.setProperty("Info", source.getInfoProperty());
    }
    Properties saved = source.getImageProperties();
    if (saved != null) {
      for (String key : saved.stringPropertyNames()) {
        if (key.startsWith(INHERITED)) {
          result.setProp(key, saved.getProperty(key));
        }
      }
    }
    Properties unsaved = source.getProperties();
    if (unsaved != null) {
      unsaved.forEach(
          (key, value) -> {
            if (key.toString().startsWith(INHERITED)) {
              result.setProperty(key.toString(), value);
            }
          });
    }
    if (result.getNSlices() == source.getNSlices() && result.getNFrames() == source.getNFrames()) {
      inheritPlaces(result, source);
    }
    ImageSource.pass(source, result);
    return result;
  }

  /** Passes on the words of slice labels, such as "Inline=120", that say where a plane lies. */
  private static void inheritPlaces(ImagePlus result, ImagePlus source) {
    int channels = result.getNChannels();
    boolean alike = channels == source.getNChannels();
    ImageStack from = source.getStack();
    ImageStack to = result.getStack();
    for (int p = 0; p < to.getSize(); p++) {
      String place =
          place(from.getSliceLabel(1 + (alike ? p : p / channels * source.getNChannels())));
      // ImageJ labels a lone plane with its title and Info.
      if (to.getSize() == 1 || to.getSliceLabel(p + 1) == null) {
        setLabel(result, p, place);
      }
    }
  }

  private static String place(@Nullable String label) {
    return Arrays.stream((label == null ? "" : label).split("\n", 2)[0].split(" ", -1))
        .filter(word -> word.matches("[^=]+=-?\\d[-+.E\\d]*"))
        .collect(Collectors.joining(" "));
  }

  /** Labels a plane, counted from 0, even the only one. An empty label changes nothing. */
  public static void setLabel(ImagePlus image, int plane, String label) {
    if (!label.isEmpty()) {
      image.getStack().setSliceLabel(label, plane + 1);
      if (image.getStackSize() == 1) {
        image.setProp("Slice_Label", label);
      }
    }
  }

  /** Labels each plane with the name of its channel, if there is a name for every channel. */
  public static void nameChannels(ImagePlus image, String... names) {
    if (names.length == image.getNChannels() && image.getStackSize() > 1) {
      for (int p = 0; p < image.getStackSize(); p++) {
        String place = place(image.getStack().getSliceLabel(p + 1));
        // A name taken from a label must not give every plane the first one's line.
        String name =
            Arrays.stream(names[p % names.length].split(" ", -1))
                .filter(
                    word ->
                        !word.contains("=")
                            || !(" " + place)
                                .contains(" " + word.substring(0, word.indexOf('=') + 1)))
                .collect(Collectors.joining(" "));
        setLabel(image, p, (name + " " + place).trim());
      }
    }
  }
}
