package org.quatsig.seismic.internal.writing;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.grid.TraceGrid;
import org.quatsig.seismic.internal.reading.Survey;
import org.quatsig.seismic.internal.source.SourceFiles;

/** Which traces of its source files an image shows, after any cropping or choice of slices. */
final class TracePlacement {
  final SourceFiles origin;
  final TraceGrid grid;
  private final int[] columns;
  private final int[] channels;
  private final int[] slices;
  private final int[] frames;

  private TracePlacement(SourceFiles origin, PlaneSource image, ImagePlace geometry) {
    this.origin = origin;
    this.grid = origin.surveys.get(0).grid;
    NamedAxis x = geometry.x;
    // Someone who gives the traces a spacing in metres has not moved them.
    boolean renamed = !x.unit.equals(grid.x.unit);
    columns =
        IntStream.range(0, image.width())
            .map(i -> !renamed ? grid.x.indexOf(x.at(i)) : image.width() == grid.width ? i : -1)
            .map(column -> column < grid.width ? column : -1)
            .toArray();
    int items = image.slices() * image.frames();
    slices =
        find(
            geometry.places,
            items,
            grid.slices.count,
            grid.slices::label,
            i -> image.slices() == grid.slices.count ? i % image.slices() : -1);
    frames =
        find(
            geometry.places,
            items,
            grid.frames.count,
            grid.frames::label,
            i -> image.frames() == grid.frames.count ? i / image.slices() : -1);
    int all = origin.surveys.size() * grid.channels;
    channels =
        find(
            geometry.components,
            image.channels(),
            all,
            TraceGrid::componentLabel,
            c -> image.channels() == all ? c : 0);
  }

  /** The placement, or null with a warning if the image no longer lies on its source's grid. */
  static @Nullable TracePlacement of(SourceFiles origin, PlaneSource image, ImagePlace geometry) {
    TracePlacement placement = new TracePlacement(origin, image, geometry);
    long distinct =
        IntStream.range(0, placement.slices.length)
            .mapToLong(i -> (long) placement.slices[i] << 32 | placement.frames[i])
            .distinct()
            .count();
    boolean lost =
        Stream.of(placement.columns, placement.slices, placement.frames)
            .flatMapToInt(Arrays::stream)
            .anyMatch(i -> i < 0);
    if (lost || distinct < placement.slices.length) {
      Job.warn(
          "The image's traces or slices are no longer those of %s, so new headers were written.",
          origin.files.get(0).getName());
      return null;
    }
    return placement;
  }

  /** For each of {@code count} labels, the source's line that it names, or else {@code usual}. */
  private static int[] find(
      List<String> labels,
      int count,
      int lines,
      IntFunction<String> label,
      IntUnaryOperator usual) {
    int[] found = new int[count];
    if (lines > 1) {
      Map<String, Integer> known = new HashMap<>();
      IntStream.range(0, lines).forEach(line -> known.put(label.apply(line), line));
      Arrays.setAll(
          found,
          i ->
              Arrays.stream((labels.size() == count ? labels.get(i) : "").split("\\s+", -1))
                  .filter(known::containsKey)
                  .map(known::get)
                  .findFirst()
                  .orElse(usual.applyAsInt(i)));
    }
    return found;
  }

  /** The file that a channel of the image came from. */
  Survey survey(int channel) {
    return origin.surveys.get(channels[channel] / grid.channels);
  }

  /**
   * The trace in that file, or {@link TraceGrid#ABSENT}; {@code item} counts slices, then frames.
   */
  int trace(int x, int channel, int item) {
    return survey(channel)
        .grid
        .trace(columns[x], channels[channel] % grid.channels, slices[item], frames[item]);
  }

  /** The trace's own header, or one made from its neighbours. */
  ByteBuffer header(int x, int channel, int item) {
    int trace = trace(x, channel, item);
    return trace != TraceGrid.ABSENT
        ? survey(channel).traces.header(trace)
        : new InterpolatedHeaders(survey(channel), channels[channel] % grid.channels, frames[item])
            .at(columns[x], slices[item]);
  }
}
