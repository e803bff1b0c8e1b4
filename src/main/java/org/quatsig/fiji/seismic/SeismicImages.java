package org.quatsig.fiji.seismic;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.Opener;
import ij.measure.Calibration;
import java.io.File;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.bridge.DisplayRanges;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.source.ImageGeometry;
import org.quatsig.fiji.internal.source.ImageSource;
import org.quatsig.seismic.Geometry;
import org.quatsig.seismic.Planes;
import org.quatsig.seismic.Sampling;
import org.quatsig.seismic.SeismicFile;

/**
 * Seismic files as ImageJ images, and back. The geometry lives in what ImageJ itself keeps through
 * cropping, duplicating and saving as TIFF: the calibration, the slice labels and the properties of
 * {@link ImageSource}.
 */
public final class SeismicImages {

  /** ImageJ moves the origin with a crop only if that is not (0, 0). */
  private static final double NEARLY_ZERO = -1e-300;

  private SeismicImages() {}

  /** Whether a file is one of the images that ImageJ opens itself. */
  public static boolean isPicture(File file) {
    int type = new Opener().getFileType(file.getPath());
    // ImageJ takes a seismic file with a plain-text header for text.
    return type != Opener.UNKNOWN && type != Opener.TEXT && type != Opener.JAVA_OR_TEXT;
  }

  /** The image of a file; a virtual one reads each plane when it is needed. */
  public static ImagePlus open(SeismicFile file, boolean virtual) {
    ImagePlus image = virtual ? virtual(file) : read(file);
    ImageSource.setProperty(image, ImageSource.HEADERS, file.geometry().source());
    image.setProperty("Info", file.info());
    return image;
  }

  /** The image of a file with its axes, but without its headers. */
  public static ImagePlus read(SeismicFile file) {
    return describe(Images.toImagePlus(file.read(), file.name()), file);
  }

  private static ImagePlus virtual(SeismicFile file) {
    ImageStack stack = new SeismicStack(file, file.geometry());
    ImagePlus image =
        Images.arranged(file.name(), stack, file.channels(), file.slices(), file.frames());
    DisplayRanges.fit(image);
    return describe(image, file);
  }

  /** Gives an image the calibration and slice labels of a file. */
  private static ImagePlus describe(ImagePlus image, SeismicFile file) {
    Geometry geometry = file.geometry();
    ImageSource.stamp(image, file);
    Calibration scale = image.getCalibration();
    scale.setXUnit(geometry.x().unit());
    scale.setYUnit(geometry.y().unit());
    scale.setZUnit(geometry.z().unit());
    scale.pixelWidth = geometry.x().step();
    scale.pixelHeight = geometry.y().step();
    scale.pixelDepth = geometry.z().step();
    scale.xOrigin = origin(geometry.x());
    scale.yOrigin = origin(geometry.y());
    scale.zOrigin = origin(geometry.z());
    if (scale.xOrigin == 0 && scale.yOrigin == 0) {
      scale.xOrigin = NEARLY_ZERO;
    }
    ImageSource.setProperty(image, ImageGeometry.X_NAME, geometry.x().name());
    ImageSource.setProperty(image, ImageGeometry.Y_NAME, geometry.y().name());
    ImageSource.setProperty(image, ImageGeometry.Z_NAME, geometry.z().name());
    for (int p = 0; p < image.getStackSize(); p++) {
      ResultImages.setLabel(image, p, label(geometry, p));
    }
    return image;
  }

  private static double origin(Sampling axis) {
    return axis.first() == 0 ? 0 : -axis.first() / axis.step();
  }

  /** The label of a plane, by its place in ImageJ's order from 0. */
  static String label(Geometry geometry, int plane) {
    int channels = geometry.components().size();
    return (geometry.places().get(plane / channels)
            + " "
            + geometry.components().get(plane % channels))
        .trim();
  }

  /**
   * Where an image lies now, as its pixels show. {@code channel} counts from 1, and 0 means all.
   */
  public static Geometry geometry(ImagePlus image, int channel, boolean withHeaders) {
    return new ImageGeometry(image, true, withHeaders, text -> Job.warn("%s", text)).of(channel);
  }

  /**
   * Refuses to replace a file from which a virtual image is read, unless with all that it holds:
   * the rest is in no one's memory.
   *
   * @param allChannels whether the new file gets every channel of the image
   */
  public static void requireSafe(File target, ImagePlus image, boolean allChannels) {
    ImageStack stack = image.getStack();
    if (stack instanceof SeismicStack) {
      ((SeismicStack) stack).requireSafe(target, allChannels);
    }
  }

  /** The planes of an image, as floats. {@code channel} counts from 1, and 0 means all. */
  public static Planes planes(ImagePlus image, int channel) {
    int parts = image.getBitDepth() == 24 ? 3 : 1;
    int channels = parts * image.getNChannels();
    Refusal.unless(
        channel <= channels,
        "\"%s\" has no channel %d. Choose one from 1 to %d.",
        image.getTitle(),
        channel,
        channels);
    ImageStack stack = image.getStack();
    return new Planes(
        image.getWidth(),
        image.getHeight(),
        channel == 0 ? channels : 1,
        image.getNSlices(),
        image.getNFrames()) {
      @Override
      public float[] plane(int index, int slice, int frame) {
        int c = channel == 0 ? index : channel - 1;
        return Images.floats(
            image, stack, image.getStackIndex(c / parts + 1, slice + 1, frame + 1), c % parts);
      }
    };
  }
}
