package org.quatsig.fiji.internal.source;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileInfo;
import java.io.File;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.axes.RegularAxis;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.seismic.Geometry;
import org.quatsig.seismic.Sampling;
import org.quatsig.seismic.SeismicFile;
import org.quatsig.seismic.internal.matching.AxisMap;
import org.quatsig.seismic.internal.matching.PlaneSketch;
import org.quatsig.seismic.internal.source.SourceFiles;
import org.quatsig.seismic.internal.source.SourceFolders;

/**
 * An image's ties to the seismic file that it came from. One property holds the file's headers, and
 * another an {@link ImageStamp}, by which its pixels show what edits have done since. A result gets
 * a stamp of its own, as its pixels need not resemble its source's.
 */
public final class ImageSource {
  /** The property that holds {@link Geometry#source}. */
  public static final String HEADERS = "quatsig.source.seismic";

  private static final String STAMP = "quatsig.source.stamp";

  /** Holds a result's {@link ResultLabels} until its command has finished. */
  private static final String LABELS = "quatsig.labels";

  private final ImagePlus image;
  private final @Nullable Whereabouts whereabouts;

  private ImageSource(ImagePlus image, @Nullable Whereabouts whereabouts) {
    this.image = image;
    this.whereabouts = whereabouts;
  }

  /**
   * Finds where an image lies now, by its pixels or, without {@code compare}, by its calibration.
   */
  public static ImageSource of(ImagePlus image, boolean compare) {
    String stored = property(image, STAMP);
    String headers = headers(image);
    ImageStamp stamp = stored == null ? null : ImageStamp.decode(stored);
    // Release 1 stamped nothing, so the file itself is all that there is to compare with.
    SeismicFile old =
        stamp == null && compare && SourceFiles.isFirstVersion(headers) ? reopen(headers) : null;
    if (old != null) {
      return new ImageSource(image, new Whereabouts(image, stampOf(old), () -> old, true));
    }
    return new ImageSource(
        image,
        stamp == null
            ? null
            : new Whereabouts(image, stamp, compare ? () -> reopen(headers) : null, false));
  }

  /**
   * What {@link Geometry#source} gave for an image, or "". Its TIFF's folder is searched from now
   * on.
   */
  public static String headers(ImagePlus image) {
    String headers = property(image, HEADERS);
    FileInfo file = image.getOriginalFileInfo();
    if (headers != null && file != null && file.directory != null && !file.directory.isEmpty()) {
      SourceFolders.lookAt(new File(file.directory));
    }
    return headers == null ? "" : headers;
  }

  private static @Nullable SeismicFile reopen(String headers) {
    try {
      return Geometry.ofInterval(1).withSource(headers).sourceFile();
    } catch (Refusal damaged) { // only an export needs them, and it says so
      return null;
    }
  }

  /** A property that ties an image to its source, even if an ImageJ command has dropped it. */
  public static @Nullable String property(ImagePlus image, String key) {
    return CarryingCalibration.property(image, key);
  }

  /** Sets such a property. */
  public static void setProperty(ImagePlus image, String key, String value) {
    CarryingCalibration.set(image, key, value);
  }

  /** Stamps the fresh image of a file, and gives it a blank calibration to be filled in. */
  public static void stamp(ImagePlus image, SeismicFile file) {
    image.setCalibration(new CarryingCalibration());
    ImageStamp stamp = stampOf(file);
    if (!image.getStack().isVirtual()) {
      sketch(image, stamp);
    }
    setProperty(image, STAMP, stamp.encode());
  }

  private static ImageStamp stampOf(SeismicFile file) {
    Geometry geometry = file.geometry();
    RegularAxis x = regular(geometry.x());
    RegularAxis y = regular(geometry.y());
    List<String> labels =
        geometry.places().stream()
            .flatMap(
                place ->
                    geometry.components().stream()
                        .map(component -> ImageStamp.words(place + " " + component)))
            .collect(Collectors.toList());
    ImageStamp stamp =
        new ImageStamp(
            new StampedAxis(file.width(), x, x), new StampedAxis(file.height(), y, y), x, labels);
    stamp.flagged = file.flaggedTraces();
    stamp.empty = file.emptyTraces();
    return stamp;
  }

  private static RegularAxis regular(Sampling axis) {
    return new RegularAxis(axis.first(), axis.step(), axis.unit());
  }

  private static void sketch(ImagePlus image, ImageStamp stamp) {
    ImageStack stack = image.getStack();
    stamp.sketches = new float[stack.getSize()][];
    Arrays.setAll(
        stamp.sketches,
        p ->
            PlaneSketch.of(
                    Whereabouts.pixels(stack, p),
                    image.getWidth(),
                    image.getHeight(),
                    p,
                    stack.getSize())
                .values);
  }

  private static List<String> labels(ImagePlus image) {
    ImageStack stack = image.getStack();
    return IntStream.rangeClosed(1, stack.getSize())
        .mapToObj(p -> ImageStamp.words(stack.getSliceLabel(p)))
        .collect(Collectors.toList());
  }

  /**
   * Stamps a result that has just been given the calibration, properties and labels of its source.
   */
  public static void pass(ImagePlus source, ImagePlus result) {
    CarryingCalibration.carried(source)
        .keySet()
        .forEach(key -> setProperty(result, key, Objects.requireNonNull(property(source, key))));
    Whereabouts found = of(source, true).whereabouts;
    if (found == null) {
      return;
    }
    SeismicFile old = SourceFiles.isFirstVersion(headers(source)) ? reopen(headers(source)) : null;
    if (old != null) { // the first version held the file's path
      setProperty(result, HEADERS, old.geometry().source());
    }
    ImageStamp stamp =
        new ImageStamp(
            new StampedAxis(result.getWidth(), ImageAxes.x(source), found.x()),
            new StampedAxis(result.getHeight(), ImageAxes.y(source), found.y()),
            found.traces(),
            labels(result));
    stamp.lost = found.map == null;
    if (Arrays.equals(source.getDimensions(), result.getDimensions())) {
      keepFlags(found.flagged(), source, result, stamp);
    }
    sketch(result, stamp);
    setProperty(result, STAMP, stamp.encode());
    result.setProperty(LABELS, new ResultLabels(source, found::label));
  }

  /** A flagged trace stays so if the command has left it as it was. */
  private static void keepFlags(
      BitSet flagged, ImagePlus source, ImagePlus result, ImageStamp stamp) {
    int width = source.getWidth();
    for (int p = 0; p < source.getStackSize() && !flagged.isEmpty(); p++) {
      BitSet own = flagged.get(p * width, (p + 1) * width);
      float[] was = own.isEmpty() ? new float[0] : Whereabouts.pixels(source.getStack(), p);
      float[] is = own.isEmpty() ? was : Whereabouts.pixels(result.getStack(), p);
      for (int x : own.stream().toArray()) {
        boolean kept =
            IntStream.range(0, source.getHeight())
                .allMatch(y -> Float.compare(was[y * width + x], is[y * width + x]) == 0);
        stamp.flagged.set(p * width + x, kept);
        stamp.empty.set(p * width + x, kept && Whereabouts.isConstant(is, x, width));
      }
    }
  }

  /**
   * Stamps a result again once its command has finished. Unlike ImageJ's, our commands keep the
   * calibration true, so any change of it since {@link #pass} says where the result lies.
   */
  public static void confirm(ImagePlus result) {
    Object labels = result.getProperty(LABELS);
    String stored = result.getProp(STAMP);
    ImageStamp old =
        stored == null || !(labels instanceof ResultLabels) ? null : ImageStamp.decode(stored);
    if (old == null) {
      return;
    }
    result.setProperty(LABELS, null);
    ((ResultLabels) labels).apply(result);
    RegularAxis x = ImageAxes.x(result);
    RegularAxis y = ImageAxes.y(result);
    AxisMap across = old.x.stated(x);
    AxisMap down = old.y.stated(y);
    ImageStamp stamp =
        new ImageStamp(
            new StampedAxis(
                result.getWidth(),
                x,
                across == null ? x : StampedAxis.through(old.x.actual, across)),
            new StampedAxis(
                result.getHeight(), y, down == null ? y : StampedAxis.through(old.y.actual, down)),
            old.traces == null
                ? null
                : across == null ? x : StampedAxis.through(old.traces, across),
            labels(result));
    stamp.lost = old.lost;
    if (result.getWidth() == old.x.length && stamp.labels.size() == old.labels.size()) {
      stamp.flagged = old.flagged;
      stamp.empty = old.empty;
    }
    sketch(result, stamp);
    setProperty(result, STAMP, stamp.encode());
  }

  /**
   * The traces that an image's file lacks or flags, as {@code Hyperstack.withFlaggedTraces} takes
   * them.
   */
  public static BitSet flaggedTraces(ImagePlus image) {
    String stored = property(image, STAMP);
    ImageStamp stamp = stored == null ? null : ImageStamp.decode(stored);
    Whereabouts found =
        image.getBitDepth() == 24 || (stamp != null && stamp.flagged.isEmpty())
            ? null
            : of(image, true).whereabouts;
    return found == null ? new BitSet() : found.flagged();
  }

  /** Whether an edit has moved the samples of an image since it was imported or made. */
  public static boolean hasMoved(ImagePlus image) {
    Whereabouts found = of(image, true).whereabouts;
    return found != null
        && (found.map == null
            || Stream.of(found.map.x, found.map.y)
                .anyMatch(map -> map.offset != 0 || map.scale != 1));
  }

  /** Whether the pixels no longer show where the image lies. */
  public boolean isLost() {
    return whereabouts != null && whereabouts.map == null;
  }

  /** The label of a plane, counted from 0; restored if ImageJ has dropped it. */
  public String label(int plane) {
    return whereabouts == null
        ? Objects.toString(image.getStack().getSliceLabel(plane + 1), "")
        : whereabouts.label(plane);
  }

  /** The true axis of the columns, in the unit of the calibration. */
  public RegularAxis x() {
    return whereabouts == null ? ImageAxes.x(image) : whereabouts.x();
  }

  /** The true axis of the rows. */
  public RegularAxis y() {
    return whereabouts == null ? ImageAxes.y(image) : whereabouts.y();
  }

  /** The columns in the terms of the source; null if they are no longer its traces. */
  public @Nullable RegularAxis traces() {
    return whereabouts == null ? ImageAxes.x(image) : whereabouts.traces();
  }
}
