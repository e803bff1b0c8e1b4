package org.quatsig.seismic.internal.writing;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.format.RsfHeader;
import org.quatsig.seismic.internal.format.SliceLabels;
import org.quatsig.seismic.internal.grid.TraceGrid;
import org.quatsig.seismic.internal.reading.Survey;
import org.quatsig.seismic.internal.source.SourceFiles;

/**
 * Where an image's traces lie on the grid of its source files: on its cells after a crop or a
 * choice of slices, and between them where the survey was made denser.
 */
final class TracePlacement {
  /** The most steps into which one of the source may be divided. */
  private static final int FINEST = 16;

  final SourceFiles origin;
  final TraceGrid grid;

  /** For each column, its position among the source's. */
  final double[] columns;

  /** For each slice, frame after frame, its position among the source's. */
  final double[] slices;

  private final double[] frames;
  private final int[] channels;

  private TracePlacement(SourceFiles origin, PlaneSource image, ImagePlace place) {
    this.origin = origin;
    Survey first = origin.surveys.get(0);
    this.grid = first.grid;
    NamedAxis x = place.sourceX;
    NamedAxis own = x.unit.equals(first.across.unit) ? first.across : grid.x;
    // Someone who gives the traces a spacing in metres has not moved them.
    boolean renamed = !x.unit.equals(own.unit);
    columns =
        IntStream.range(0, image.width)
            .mapToDouble(
                i -> !renamed ? own.position(x.at(i)) : image.width == grid.width ? i : Double.NaN)
            .map(TracePlacement::snapped)
            .toArray();
    IntFunction<String> label = i -> place.label(image, i % image.slices, i / image.slices);
    slices =
        find(
            grid.slices,
            image,
            label,
            i -> image.slices == grid.slices.count ? i % image.slices : -1);
    frames =
        find(
            grid.frames,
            image,
            label,
            i -> image.frames == grid.frames.count ? i / image.slices : -1);
    int all = origin.surveys.size() * grid.channels;
    channels = new int[image.channels];
    Arrays.setAll(
        channels,
        c -> {
          double named =
              place.components.size() == channels.length
                  ? SliceLabels.number(place.components.get(c), RsfHeader.COMPONENT)
                  : 0;
          return named >= 1 && named <= all ? (int) named - 1 : channels.length == all ? c : 0;
        });
  }

  /** The placement, or null if the image no longer lies on its source's grid. */
  static @Nullable TracePlacement of(SourceFiles origin, PlaneSource image, ImagePlace place) {
    TracePlacement placement = new TracePlacement(origin, image, place);
    int width = placement.grid.width;
    long distinct =
        IntStream.range(0, placement.slices.length)
            .mapToObj(i -> Arrays.asList(placement.slices[i], placement.frames[i]))
            .distinct()
            .count();
    boolean placed =
        distinct == placement.slices.length
            && parts(placement.columns) > 0
            && parts(placement.slices) > 0
            && parts(placement.frames) == 1
            && Arrays.stream(placement.columns)
                .anyMatch(column -> column >= 0 && column <= width - 1)
            && Arrays.stream(placement.columns)
                .allMatch(column -> Math.abs(column) < width + image.width);
    return placed ? placement : null;
  }

  private static double[] find(
      TraceGrid.Lines lines, PlaneSource image, IntFunction<String> label, IntUnaryOperator usual) {
    double[] found = new double[image.slices * image.frames];
    for (int i = 0; i < found.length && lines.count > 1; i++) {
      double named = snapped(lines.position(label.apply(i)));
      found[i] = Double.isNaN(named) && usual.applyAsInt(i) >= 0 ? usual.applyAsInt(i) : named;
    }
    return found;
  }

  private static double snapped(double position) {
    return Math.abs(position - Math.rint(position)) < 0.01 ? Math.rint(position) + 0.0 : position;
  }

  /** Into how many steps these positions divide one of the source; 0 if they fit no such grid. */
  static int parts(double[] positions) {
    return IntStream.rangeClosed(1, FINEST)
        .filter(
            n ->
                Arrays.stream(positions)
                    .allMatch(at -> Math.abs(n * at - Math.rint(n * at)) < 0.02))
        .findFirst()
        .orElse(0);
  }

  /** Whether the columns run against the source's. */
  boolean isFlipped() {
    return columns[0] > columns[columns.length - 1];
  }

  /** The file that a channel of the image came from. */
  Survey survey(int channel) {
    return origin.surveys.get(channels[channel] / grid.channels);
  }

  /** Whether a trace lies between cells; {@code item} counts slices, then frames. */
  boolean isBetween(int x, int item) {
    return columns[x] != Math.rint(columns[x]) || slices[item] != Math.rint(slices[item]);
  }

  /** The trace in that file, or {@link TraceGrid#ABSENT}. */
  int trace(int x, int channel, int item) {
    return isBetween(x, item) || columns[x] < 0 || columns[x] >= grid.width
        ? TraceGrid.ABSENT
        : survey(channel)
            .grid
            .trace(
                (int) columns[x],
                channels[channel] % grid.channels,
                (int) slices[item],
                (int) frames[item]);
  }

  /** The headers of the source's part from which a plane came. */
  InterpolatedHeaders headers(int channel, int item) {
    return new InterpolatedHeaders(
        survey(channel), channels[channel] % grid.channels, (int) frames[item]);
  }

  /** The trace's own header, or one made from its neighbours. */
  ByteBuffer header(int x, int channel, int item) {
    int trace = trace(x, channel, item);
    return trace != TraceGrid.ABSENT
        ? survey(channel).traces.header(trace)
        : headers(channel, item).at(columns[x], slices[item]);
  }
}
