package org.quatsig.seismic.internal.grid;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Memory;
import org.quatsig.core.Refusal;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.ImportNotes;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.format.ReadOptions;
import org.quatsig.seismic.internal.format.StoredTraces;

/** Finds the cube, the gathers or the line that trace headers describe. */
public final class GridFinder {
  /** Where writers put inline and crossline numbers before the standard had a place for them. */
  private static final int[][] USUAL_BYTES = {
    {9, 21}, {5, 21}, {221, 21}, {17, 21}, {181, 185}, {17, 13}, {17, 25}
  };

  /** The share of a grid that must have traces; numbers that fill less are a coincidence. */
  private static final double LEAST_FILL = 0.15;

  private static final double LEAST_FILL_WHEN_TOLD = 0.01;

  private final StoredTraces traces;
  private final ImportNotes findings;
  private final int[][] components;
  private final int stations;
  private final List<ByteBuffer> probes;

  private GridFinder(StoredTraces traces, ReadOptions settings, ImportNotes findings) {
    Memory.require(48.0 * traces.count, "Arranging the traces of " + traces.storage.name);
    this.traces = traces;
    this.findings = findings;
    this.components = ComponentSorter.find(traces, settings, findings);
    this.stations = components[0].length;
    // The next trace too, lest the probes fall into step with the lines.
    this.probes =
        Arrays.stream(traces.spread(64))
            .flatMap(i -> IntStream.of(i, Math.min(i + components.length, traces.count - 1)))
            .mapToObj(traces::header)
            .collect(Collectors.toList());
  }

  public static TraceGrid find(StoredTraces traces, ReadOptions settings, ImportNotes findings) {
    GridFinder finder = new GridFinder(traces, settings, findings);
    TraceGrid grid = null;
    if (!settings.inFileOrder) {
      grid = settings.inlineByte > 0 ? finder.told(settings) : finder.search();
    }
    if (grid == null) {
      findings.note("Layout: traces in file order");
      return finder.inOrder();
    }
    if (grid.holes() > 0) {
      findings.note("Absent traces, read as zeros: %d", grid.holes());
    }
    return grid;
  }

  private TraceGrid inOrder() {
    TraceGrid grid =
        empty(
            NamedAxis.numbered("Trace", 1, 1),
            stations,
            TraceGrid.Lines.one(),
            TraceGrid.Lines.one());
    fill(grid, i -> i, i -> 0, i -> 0);
    return grid;
  }

  private TraceGrid told(ReadOptions settings) {
    int size = settings.shortNumbers ? 2 : 4;
    TraceGrid grid =
        cube(
            new HeaderField("", settings.inlineByte, size),
            new HeaderField("", settings.crosslineByte, size),
            true);
    if (grid == null) {
      throw new Refusal(
          "The numbers at bytes %d and %d of %s form no grid: they repeat or lie far apart. Look at"
              + " them with layout=traces and headers=true.",
          settings.inlineByte, settings.crosslineByte, traces.storage.name);
    }
    return grid;
  }

  private @Nullable TraceGrid search() {
    boolean prestack = varies(HeaderField.OFFSET);
    List<Supplier<@Nullable TraceGrid>> readings = new ArrayList<>();
    readings.add(() -> cube(HeaderField.INLINE, HeaderField.CROSSLINE, false));
    if (prestack) {
      readings.add(() -> gathers(HeaderField.SHOT, "Shot", true));
      readings.add(() -> gathers(HeaderField.CDP, "CDP", true));
    }
    for (int[] bytes : USUAL_BYTES) {
      readings.add(
          () -> cube(new HeaderField("", bytes[0], 4), new HeaderField("", bytes[1], 4), false));
    }
    readings.add(() -> gathers(HeaderField.SHOT, "Shot", false));
    // Within a gather, midpoints may skip numbers although no trace is missing.
    double binFill = prestack ? 1 : LEAST_FILL;
    readings.add(
        () ->
            varies(HeaderField.INLINE) ? null : line(HeaderField.CROSSLINE, "Crossline", binFill));
    readings.add(
        () -> varies(HeaderField.CROSSLINE) ? null : line(HeaderField.INLINE, "Inline", binFill));
    readings.add(() -> prestack ? null : line(HeaderField.CDP, "CDP", LEAST_FILL));
    readings.add(() -> line(HeaderField.CHANNEL, "Channel", LEAST_FILL));
    readings.add(() -> line(HeaderField.CDP, "CDP", 1));
    for (Supplier<@Nullable TraceGrid> reading : readings) {
      TraceGrid grid = reading.get();
      if (grid != null) {
        return grid;
      }
    }
    return null;
  }

  /** A look at a few headers, which spares a pass over a large file. */
  private boolean varies(HeaderField field) {
    return probes.stream().anyMatch(header -> field.get(header) != field.get(probes.get(0)));
  }

  private HeaderNumbers numbers(HeaderField field) {
    int[] column = traces.column(field);
    return new HeaderNumbers(Arrays.stream(components[0]).map(trace -> column[trace]).toArray());
  }

  /** Inlines as slices and crosslines as columns, both rising; several offsets as frames. */
  private @Nullable TraceGrid cube(HeaderField inline, HeaderField crossline, boolean told) {
    if (!told && !(varies(inline) && varies(crossline))) {
      return null;
    }
    traces.load(inline, crossline);
    HeaderNumbers z = numbers(inline);
    HeaderNumbers x = numbers(crossline);
    // Along a crooked 2-D line both numbers change, but one of them hardly ever repeats.
    boolean crossing = stations >= 1.3 * Math.max(z.distinct.length, x.distinct.length);
    double bins = z.length() * x.length();
    if (!(told || (crossing && z.hasSmallSteps() && x.hasSmallSteps()))
        || stations < (told ? LEAST_FILL_WHEN_TOLD : LEAST_FILL) * bins
        || bins > Memory.LONGEST_ARRAY) {
      return null;
    }
    TraceGrid.Lines slices = TraceGrid.Lines.regular(z.axis("Inline"), (int) z.length());
    TraceGrid grid = empty(x.axis("Crossline"), (int) x.length(), slices, TraceGrid.Lines.one());
    if (!fill(grid, x::index, z::index, i -> 0)) {
      HeaderNumbers offsets = numbers(HeaderField.OFFSET);
      if (stations < (told ? LEAST_FILL : 0.5) * bins * offsets.distinct.length
          || !(told || inline.equals(HeaderField.INLINE))) {
        return null;
      }
      grid = empty(grid.x, grid.width, slices, TraceGrid.Lines.of("Offset", offsets.distinct));
      if (!fill(grid, x::index, z::index, offsets::rank)) {
        return null;
      }
    }
    findings.note(
        "Layout: a cube, with inline numbers at byte %d and crossline numbers at byte %d",
        inline.position, crossline.position);
    Collections.addAll(grid.keys, inline, crossline);
    return grid;
  }

  /** Gathers as slices, their traces placed by channel number or, if allowed, as they come. */
  private @Nullable TraceGrid gathers(HeaderField key, String name, boolean asTheyCome) {
    if (!varies(key)) {
      return null;
    }
    HeaderNumbers z = numbers(key);
    int count = z.distinct.length;
    if (count < 2 || stations < 2 * count || z.changes() >= count) {
      return null;
    }
    TraceGrid.Lines slices = TraceGrid.Lines.of(name, z.distinct);
    HeaderNumbers x = numbers(HeaderField.CHANNEL);
    boolean byChannel =
        key.equals(HeaderField.SHOT)
            && stations >= 1.3 * x.distinct.length
            && stations >= LEAST_FILL * count * x.length();
    TraceGrid grid =
        byChannel
            ? empty(x.axis("Channel"), (int) x.length(), slices, TraceGrid.Lines.one())
            : null;
    if (grid == null || !fill(grid, x::index, z::rank, i -> 0)) {
      int[] places = new int[stations];
      int width = 1;
      for (int i = 1; i < stations; i++) {
        places[i] = z.values[i] == z.values[i - 1] ? places[i - 1] + 1 : 0;
        width = Math.max(width, places[i] + 1);
      }
      if (!asTheyCome || stations < LEAST_FILL * count * width) {
        return null;
      }
      grid = empty(NamedAxis.numbered("Trace", 1, 1), width, slices, TraceGrid.Lines.one());
      fill(grid, i -> places[i], z::rank, i -> 0);
    }
    findings.note("Layout: gathers, by the %s numbers at byte %d", name, key.position);
    return grid;
  }

  /** One section in file order, with gaps where numbers are skipped. */
  private @Nullable TraceGrid line(HeaderField key, String name, double leastFill) {
    if (!varies(key)) {
      return null;
    }
    HeaderNumbers x = numbers(key);
    boolean rising = x.runs(1);
    if (!(rising || x.runs(-1)) || stations < leastFill * x.length()) {
      return null;
    }
    int width = (int) x.length();
    // ImageJ cannot save an axis that falls.
    TraceGrid grid =
        empty(
            rising ? x.axis(name) : NamedAxis.numbered("Trace", 1, 1),
            width,
            TraceGrid.Lines.one(),
            TraceGrid.Lines.one());
    fill(grid, i -> rising ? x.index(i) : width - 1 - x.index(i), i -> 0, i -> 0);
    findings.note("Layout: a line, by the %s numbers at byte %d", name, key.position);
    return grid;
  }

  private TraceGrid empty(NamedAxis x, int width, TraceGrid.Lines slices, TraceGrid.Lines frames) {
    return new TraceGrid(x, width, slices, frames, components.length, traces.storage.name);
  }

  /** Places every station, and says whether each had a cell to itself. */
  private boolean fill(
      TraceGrid grid, IntUnaryOperator column, IntUnaryOperator slice, IntUnaryOperator frame) {
    for (int c = 0; c < components.length; c++) {
      for (int i = 0; i < components[c].length; i++) {
        if (!grid.put(
            column.applyAsInt(i), c, slice.applyAsInt(i), frame.applyAsInt(i), components[c][i])) {
          return false;
        }
      }
    }
    return true;
  }
}
