package org.quatsig.seismic.internal.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
  static final double LEAST_FILL = 0.15;

  private final Stations stations;
  private final ImportNotes findings;
  private final boolean tolerant;

  private GridFinder(StoredTraces traces, ReadOptions settings, ImportNotes findings) {
    Memory.require(64.0 * traces.count, "Arranging the traces of " + traces.storage.name);
    this.stations = new Stations(traces, ComponentSorter.find(traces, settings, findings));
    this.findings = findings;
    this.tolerant = !settings.asRelease1;
  }

  /** The grid of a file whose binary header has this code for its sorting, or 0. */
  public static TraceGrid find(
      StoredTraces traces, ReadOptions settings, int sorting, ImportNotes findings) {
    GridFinder finder = new GridFinder(traces, settings, findings);
    TraceGrid grid = null;
    if (!settings.inFileOrder) {
      grid = settings.inlineByte > 0 ? finder.told(settings) : finder.search(sorting);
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
        stations.emptyGrid(
            NamedAxis.numbered("Trace", 1, 1),
            stations.count,
            TraceGrid.Lines.one(),
            TraceGrid.Lines.one());
    stations.fill(grid, i -> i, i -> 0, i -> 0);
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
          settings.inlineByte, settings.crosslineByte, stations.traces.storage.name);
    }
    return grid;
  }

  private @Nullable TraceGrid search(int sorting) {
    boolean prestack = stations.vary(HeaderField.OFFSET);
    List<Supplier<@Nullable TraceGrid>> readings = new ArrayList<>();
    readings.add(() -> cube(HeaderField.INLINE, HeaderField.CROSSLINE, false));
    boolean ensembles =
        Stream.of(9, 17, 221).map(at -> new HeaderField("", at, 4)).anyMatch(stations::vary);
    readings.add(
        () ->
            tolerant && ensembles && StackedLine.is(stations, sorting)
                ? section(prestack, true)
                : null);
    if (prestack) {
      readings.add(() -> gathers(HeaderField.SHOT, "Shot", true));
      readings.add(() -> gathers(HeaderField.CDP, "CDP", true));
    }
    for (int[] bytes : USUAL_BYTES) {
      readings.add(
          () -> cube(new HeaderField("", bytes[0], 4), new HeaderField("", bytes[1], 4), false));
    }
    readings.add(() -> gathers(HeaderField.SHOT, "Shot", false));
    readings.add(() -> section(prestack, false));
    return first(readings);
  }

  /** One section, by the first of its numbers that runs steadily. */
  private @Nullable TraceGrid section(boolean prestack, boolean stacked) {
    // Within a gather, midpoints may skip numbers although no trace is missing.
    boolean gather = prestack && !stacked;
    double binFill = gather ? 1 : LEAST_FILL;
    List<Supplier<@Nullable TraceGrid>> readings = new ArrayList<>();
    readings.add(
        () ->
            stations.vary(HeaderField.INLINE)
                ? null
                : line(HeaderField.CROSSLINE, "Crossline", binFill));
    readings.add(
        () ->
            stations.vary(HeaderField.CROSSLINE)
                ? null
                : line(HeaderField.INLINE, "Inline", binFill));
    readings.add(() -> gather ? null : line(HeaderField.CDP, "CDP", LEAST_FILL));
    readings.add(() -> line(HeaderField.CHANNEL, "Channel", LEAST_FILL));
    readings.add(() -> line(HeaderField.CDP, "CDP", 1));
    return first(readings);
  }

  private static @Nullable TraceGrid first(List<Supplier<@Nullable TraceGrid>> readings) {
    for (Supplier<@Nullable TraceGrid> reading : readings) {
      TraceGrid grid = reading.get();
      if (grid != null) {
        return grid;
      }
    }
    return null;
  }

  private @Nullable TraceGrid cube(HeaderField inline, HeaderField crossline, boolean told) {
    return told || (stations.vary(inline) && stations.vary(crossline))
        ? new CubeFinder(stations, inline, crossline, told, tolerant).find(findings)
        : null;
  }

  /** Gathers as slices, their traces placed by channel number or, if allowed, as they come. */
  private @Nullable TraceGrid gathers(HeaderField key, String name, boolean asTheyCome) {
    if (!stations.vary(key)) {
      return null;
    }
    HeaderNumbers z = stations.numbers(key);
    int count = z.distinct.length;
    if (count < 2 || stations.count < 2 * count || z.changes() >= count) {
      return null;
    }
    TraceGrid.Lines slices = TraceGrid.Lines.of(name, z.distinct);
    HeaderNumbers x = stations.numbers(HeaderField.CHANNEL);
    boolean byChannel =
        key.equals(HeaderField.SHOT)
            && stations.count >= 1.3 * x.distinct.length
            && stations.count >= LEAST_FILL * count * x.length();
    TraceGrid grid =
        byChannel
            ? stations.emptyGrid(x.axis("Channel"), (int) x.length(), slices, TraceGrid.Lines.one())
            : null;
    if (grid == null || !stations.fill(grid, x::index, z::rank, i -> 0)) {
      int[] places = new int[stations.count];
      int width = 1;
      for (int i = 1; i < stations.count; i++) {
        places[i] = z.values[i] == z.values[i - 1] ? places[i - 1] + 1 : 0;
        width = Math.max(width, places[i] + 1);
      }
      if (!asTheyCome || stations.count < LEAST_FILL * count * width) {
        return null;
      }
      grid =
          stations.emptyGrid(
              NamedAxis.numbered("Trace", 1, 1), width, slices, TraceGrid.Lines.one());
      stations.fill(grid, i -> places[i], z::rank, i -> 0);
    }
    findings.note("Layout: gathers, by the %s numbers at byte %d", name, key.position);
    return grid;
  }

  /** One section in file order, with gaps where numbers are skipped. */
  private @Nullable TraceGrid line(HeaderField key, String name, double leastFill) {
    if (!stations.vary(key)) {
      return null;
    }
    HeaderNumbers x = stations.numbers(key);
    boolean rising = x.runs(1);
    if (!(rising || x.runs(-1)) || stations.count < leastFill * x.length()) {
      return null;
    }
    int width = (int) x.length();
    // ImageJ cannot save an axis that falls.
    TraceGrid grid =
        stations.emptyGrid(
            rising ? x.axis(name) : NamedAxis.numbered("Trace", 1, 1),
            width,
            TraceGrid.Lines.one(),
            TraceGrid.Lines.one());
    stations.fill(grid, i -> rising ? x.index(i) : width - 1 - x.index(i), i -> 0, i -> 0);
    findings.note("Layout: a line, by the %s numbers at byte %d", name, key.position);
    return grid;
  }
}
