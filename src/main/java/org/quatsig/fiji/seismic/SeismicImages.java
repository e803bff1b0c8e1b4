package org.quatsig.fiji.seismic;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.Opener;
import ij.measure.Calibration;
import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.fiji.bridge.DisplayRanges;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.seismic.Geometry;
import org.quatsig.seismic.Planes;
import org.quatsig.seismic.Sampling;
import org.quatsig.seismic.SeismicFile;

/**
 * Seismic files as ImageJ images, and back. The geometry lives in what ImageJ itself keeps through
 * cropping, duplicating and saving as TIFF: the calibration, the slice labels and a property.
 */
public final class SeismicImages {
  /** The property that holds {@link Geometry#source}. */
  private static final String SOURCE = ResultImages.INHERITED + "seismic";

  private static final String Z_NAME = ResultImages.INHERITED + "z-name";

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
    image.setProp(SOURCE, file.geometry().source());
    image.setProperty("Info", file.info());
    return image;
  }

  /** The image of a file with its axes, but without its headers. */
  public static ImagePlus read(SeismicFile file) {
    return describe(Images.toImagePlus(file.read(), file.name()), file.geometry());
  }

  private static ImagePlus virtual(SeismicFile file) {
    ImageStack stack = new SeismicStack(file, file.geometry());
    ImagePlus image =
        Images.arranged(file.name(), stack, file.channels(), file.slices(), file.frames());
    DisplayRanges.fit(image);
    return describe(image, file.geometry());
  }

  /** Gives an image the calibration and slice labels of a geometry. */
  private static ImagePlus describe(ImagePlus image, Geometry geometry) {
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
    image.setProp(Axis.X_NAME, geometry.x().name());
    image.setProp(Axis.Y_NAME, geometry.y().name());
    image.setProp(Z_NAME, geometry.z().name());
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

  /** Where an image lies now. {@code channel} counts from 1, and 0 means all. */
  public static Geometry geometry(ImagePlus image, int channel, boolean withHeaders) {
    Calibration scale = image.getCalibration();
    ImageStack stack = image.getStack();
    int channels = image.getNChannels();
    IntFunction<String> label = p -> Objects.toString(stack.getSliceLabel(p + 1), "");
    List<String> places =
        IntStream.range(0, stack.getSize() / channels)
            .mapToObj(i -> label.apply(i * channels))
            .collect(Collectors.toList());
    List<String> components =
        IntStream.range(0, channels)
            .filter(c -> channel == 0 || c == channel - 1)
            .mapToObj(label)
            .collect(Collectors.toList());
    String source = image.getProp(SOURCE);
    // Only an import gives these units, and ImageJ keeps units where it drops properties.
    if (withHeaders && source == null && scale.getXUnit().matches("crossline|inline|cdp|channel")) {
      Job.warn(
          "\"%s\" has lost its headers, as Split Channels makes it do, so new ones were written."
              + " Take channels with Duplicate instead.",
          image.getTitle());
    }
    return new Geometry(
            axis(
                image.getProp(Axis.X_NAME),
                "Trace",
                scale.getXUnit(),
                scale.xOrigin,
                scale.pixelWidth),
            axis(
                image.getProp(Axis.Y_NAME),
                scale.getYUnit().matches("[mµu]?s(ec)?") ? "Time" : "Sample",
                scale.getYUnit(),
                scale.yOrigin,
                scale.pixelHeight),
            slices(
                axis(
                    image.getProp(Z_NAME),
                    scale.getZUnit().matches("inline|shot|cdp") ? scale.getZUnit() : "Slice",
                    scale.getZUnit(),
                    scale.zOrigin,
                    scale.pixelDepth),
                places.subList(0, image.getNSlices())))
        .withLabels(places, components)
        .withSource(withHeaders && source != null ? source : "");
  }

  private static Sampling axis(
      @Nullable String name, String usualName, String unit, double origin, double step) {
    double exact = beforeTiff(step);
    return new Sampling(name == null ? usualName : name, unit, -origin * exact, exact);
  }

  /** TIFF stores whole millionths of 1 / step, so that 3 comes back as 3.000003. */
  private static double beforeTiff(double step) {
    double millionths = 1e6 / step;
    for (int digits = 1;
        digits <= 5 && Math.abs(millionths - Math.rint(millionths)) < 1e-6;
        digits++) {
      double round = Double.parseDouble(Text.number(step, digits));
      if (Math.abs(1e6 / round - millionths) < 1) {
        return round;
      }
    }
    return step;
  }

  /** ImageJ does not move the z origin when it takes some slices, but it keeps their labels. */
  private static Sampling slices(Sampling calibrated, List<String> labels) {
    Pattern word =
        Pattern.compile(
            "(?i)(?<!\\S)"
                + Pattern.quote(calibrated.name().replaceAll("[\\s=]+", "_"))
                + "=(-?\\d+(\\.\\d+)?(E[-+]?\\d{1,2})?)");
    double[] numbers =
        labels.stream()
            .map(word::matcher)
            .filter(Matcher::find)
            .mapToDouble(m -> Double.parseDouble(m.group(1)))
            .toArray();
    if (numbers.length < labels.size()) {
      return calibrated;
    }
    double step = (numbers[numbers.length - 1] - numbers[0]) / Math.max(1, numbers.length - 1);
    return new Sampling(
        calibrated.name(), calibrated.unit(), numbers[0], step == 0 ? calibrated.step() : step);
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
