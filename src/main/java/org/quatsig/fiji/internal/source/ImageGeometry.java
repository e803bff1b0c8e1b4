package org.quatsig.fiji.internal.source;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quatsig.core.Text;
import org.quatsig.core.internal.axes.RegularAxis;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.seismic.Geometry;
import org.quatsig.seismic.Sampling;
import org.quatsig.seismic.internal.format.SliceLabels;
import org.quatsig.seismic.internal.source.SourceFiles;

/**
 * The {@link Geometry} of an image as it lies now; a plain one, with a warning, if that is not
 * known.
 */
public final class ImageGeometry {
  /** The properties that name the axes. */
  public static final String X_NAME = "quatsig.source.x-name";

  public static final String Y_NAME = "quatsig.source.y-name";
  public static final String Z_NAME = "quatsig.source.z-name";

  private final ImagePlus image;
  private final ImageSource source;
  private final Geometry geometry;

  /** Judges by the pixels or, without {@code compare}, by the calibration alone. */
  public ImageGeometry(
      ImagePlus image, boolean compare, boolean withHeaders, Consumer<String> warn) {
    this.image = image;
    this.source = ImageSource.of(image, compare);
    String headers = withHeaders ? ImageSource.headers(image) : "";
    // RSF has no trace headers to get wrong, only a history to keep.
    String history = SourceFiles.history(headers).isEmpty() ? "" : headers;
    RegularAxis traces = source.traces();
    if (source.isLost()) {
      warn.accept(
          Text.format(
              "The pixels of \"%s\" no longer show where its traces lie, as after a rotation or a"
                  + " reslice, so it gets plain headers, with traces from 1 and times from 0. If"
                  + " only its values were changed, give check_pixels=false.",
              image.getTitle()));
      RegularAxis y = ImageAxes.y(image);
      Geometry plain = Geometry.ofInterval(1);
      geometry =
          new Geometry(plain.x(), vertical(new RegularAxis(0, Math.abs(y.step), y.unit)), plain.z())
              .withSource(history);
      return;
    }
    if (traces == null && !headers.equals(history)) {
      warn.accept(
          Text.format(
              "\"%s\" was resized across its traces, so they are no longer those of its source, and"
                  + " it gets new headers.",
              image.getTitle()));
    } else if (withHeaders
        && headers.isEmpty()
        && source.x().unit.matches("crossline|inline|cdp|channel")) {
      // Only an import gives these units, and a TIFF keeps units where a command has dropped
      // properties.
      warn.accept(
          Text.format(
              "\"%s\" has lost its headers, so it gets new ones. Export it before saving it as"
                  + " TIFF.",
              image.getTitle()));
    }
    List<String> places = labels(image.getNSlices() * image.getNFrames(), image.getNChannels());
    Sampling x = axis(name(X_NAME, "Trace"), source.x());
    geometry =
        new Geometry(x, vertical(source.y()), slices(places.subList(0, image.getNSlices())))
            .withSourceTraces(traces == null ? x : axis(x.name(), traces))
            .withLabels(places, Collections.emptyList())
            .withSource(traces == null ? history : headers);
  }

  /** The geometry of one channel, counted from 1, or for 0 of all. */
  public Geometry of(int channel) {
    List<String> all = labels(image.getNChannels(), 1);
    return geometry.withLabels(
        geometry.places(),
        channel == 0
            ? all
            : all.subList(Math.min(channel - 1, all.size()), Math.min(channel, all.size())));
  }

  private List<String> labels(int count, int stride) {

    return IntStream.range(0, count)
        .mapToObj(i -> source.label(i * stride))
        .collect(Collectors.toList());
  }

  private String name(String key, String usual) {
    return Objects.toString(ImageSource.property(image, key), usual);
  }

  private static Sampling axis(String name, RegularAxis axis) {
    return new Sampling(name, axis.unit, axis.first, axis.step);
  }

  /** A name that a new unit has outdated gives way. */
  private Sampling vertical(RegularAxis y) {
    String name = name(Y_NAME, "Sample");
    boolean general = name.matches("Sample|Time|Depth");
    return axis(general && y.isTime() ? "Time" : general && y.isLength() ? "Depth" : name, y);
  }

  /** ImageJ does not move the z origin when it takes some slices, but it keeps their labels. */
  private Sampling slices(List<String> labels) {
    RegularAxis z = ImageAxes.z(image);
    String name = name(Z_NAME, z.unit.matches("inline|shot|cdp") ? z.unit : "Slice");
    double[] numbers =
        labels.stream().mapToDouble(label -> SliceLabels.number(label, name)).toArray();
    if (Arrays.stream(numbers).anyMatch(Double::isNaN)) {
      return axis(name, z);
    }
    double step = (numbers[numbers.length - 1] - numbers[0]) / Math.max(1, numbers.length - 1);
    return new Sampling(name, z.unit, numbers[0], step == 0 ? z.step : step);
  }
}
