package org.quatsig.seismic.internal.writing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.quatsig.core.Job;
import org.quatsig.core.Text;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.format.RsfHeader;
import org.quatsig.seismic.internal.format.SampleFormat;
import org.quatsig.seismic.internal.format.SliceLabels;

/** Writes RSF with the samples after the header, so that one rename puts all of it in place. */
public final class RsfWriter {
  private RsfWriter() {}

  /** Writes an image, with the history and as far as they hold it the sample type of its source. */
  public static void write(Path path, PlaneSource image, ImagePlace geometry, String history)
      throws IOException {
    BandWriter writer = inBands(image, geometry, history);
    BandLayout layout = writer.write(path, BandLayout.FIRST_GUESS, 0, image.slices);
    if (!BandLayout.FIRST_GUESS.places(layout)) {
      writer.write(path, layout, 0, image.slices);
    }
    writer.finish(path, layout);
  }

  /** As {@link #write}, for a file that is written in bands. */
  public static BandWriter inBands(PlaneSource image, ImagePlace geometry, String history) {
    RsfHeader source = RsfHeader.of(history);
    SampleFormat stored = history.isEmpty() ? null : source.sampleFormat();
    if (source.type().equals("complex") && isComplex(image, geometry)) {
      PlaneSource pairs = image.complexPairs();
      String header = header(pairs, image.height, geometry, history, "complex", 8);
      return new RsfBands(pairs, header, SampleFormat.IEEE, header);
    }
    String floats = header(image, image.height, geometry, history, "float", Float.BYTES);
    if (stored == null || stored == SampleFormat.IEEE) {
      return new RsfBands(image, floats, SampleFormat.IEEE, floats);
    }
    String type = source.type().replace("byte", "uchar");
    return new RsfBands(
        image, header(image, image.height, geometry, history, type, stored.bytes), stored, floats);
  }

  /** Whether the channels are still the real and the imaginary part. */
  private static boolean isComplex(PlaneSource image, ImagePlace geometry) {
    return image.channels == 2
        && geometry.components.size() == 2
        && IntStream.range(0, 2)
            .allMatch(
                c -> SliceLabels.number(geometry.components.get(c), RsfHeader.COMPONENT) == c + 1);
  }

  private static String header(
      PlaneSource image, int samples, ImagePlace geometry, String past, String type, int size) {
    String history = past.replaceAll("[\\p{Cntrl}&&[^\n\t]]", " ");
    StringBuilder text =
        new StringBuilder(history).append(history.isEmpty() ? "" : "\n").append("QuatSig\n");
    NamedAxis y = geometry.y;
    // Madagascar's programs expect seconds.
    axis(text, 1, samples, history.isEmpty() ? y.in("s") : y);
    RsfHeader source = RsfHeader.of(history);
    axis(text, 2, image.width, geometry.x);
    int axes = 2;
    if (image.slices * image.channels * image.frames > 1
        || source.length(3) > 1
        || !geometry.label(image, 0, 0).isEmpty()
        || source.frameAxes().length > 0) {
      axis(text, ++axes, image.slices, geometry.slices(image, RsfWriter::warn));
    }
    if (image.channels > 1) {
      axis(text, ++axes, image.channels, NamedAxis.numbered(RsfHeader.COMPONENT, 1, 1));
    }
    int[] more = source.frameAxes();
    if (more.length > 1
        && Arrays.stream(more).mapToDouble(source::length).reduce(1, (a, b) -> a * b)
            == image.frames
        && axes + more.length <= RsfHeader.AXES) {
      for (int axis : more) {
        axis(text, ++axes, source.length(axis), source.axis(axis, "Frame"));
      }
    } else if (image.frames > 1 || more.length == 1) {
      IntFunction<String> label = frame -> geometry.label(image, 0, frame);
      NamedAxis usual =
          more.length == 1
              ? source.axis(more[0], "Frame")
              : NamedAxis.numbered(varying(label.apply(0), label.apply(1)), 1, 1);
      boolean counted =
          more.length == 1 && !source.has("o" + more[0]) && !source.has("d" + more[0]);
      axis(
          text,
          ++axes,
          image.frames,
          counted ? usual : ImagePlace.evenly(usual, image.frames, label, RsfWriter::warn));
    }
    while (++axes <= RsfHeader.AXES) {
      text.append(history.contains("n" + axes + "=") ? "\tn" + axes + "=1\n" : "");
    }
    return text
        + Text.format("\tdata_format=\"native_%s\"\n\tesize=%d\n\tin=\"stdin\"\n\n", type, size)
        + RsfHeader.END;
  }

  /** The name of a number in which two labels differ, or else "Frame". */
  private static String varying(String one, String other) {
    return SliceLabels.numbers(one).entrySet().stream()
        .filter(word -> SliceLabels.number(other, word.getKey()) != word.getValue())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse("Frame");
  }

  private static void warn(String text) {
    Job.warn("%s", text);
  }

  private static void axis(StringBuilder text, int number, int length, NamedAxis axis) {
    // Dividing by the step removes the rounding that an origin picks up in ImageJ.
    double first = Math.abs(axis.first / axis.step) < 1e-6 ? 0 : axis.first;
    text.append(
        Text.format(
            "\tn%1$d=%2$d\n\td%1$d=%3$s\n\to%1$d=%4$s\n\tlabel%1$d=\"%5$s\"\n\tunit%1$d=\"%6$s\"\n",
            number,
            length,
            Text.number(axis.step, 12),
            Text.number(first, 12),
            plain(axis.name),
            axis.unit.equalsIgnoreCase(axis.name) ? "" : plain(axis.unit)));
  }

  /** Text that cannot end its quotes or set a key. */
  private static String plain(String text) {
    return text.replaceAll("[\"“”=\\p{Cntrl}]", " ");
  }
}
