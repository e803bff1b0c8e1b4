package org.quatsig.fiji.bridge;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.Properties;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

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
    return source.getTitle().replaceFirst("(?<=.)\\.[A-Za-z][A-Za-z0-9]{0,4}$", "") + "-" + name;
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
    return result;
  }

  /** Labels each plane with the name of its channel, if there is a name for every channel. */
  public static void nameChannels(ImagePlus image, String... names) {
    if (names.length == image.getNChannels() && image.getStackSize() > 1) {
      for (int p = 0; p < image.getStackSize(); p++) {
        image.getStack().setSliceLabel(names[p % names.length], p + 1);
      }
    }
  }
}
