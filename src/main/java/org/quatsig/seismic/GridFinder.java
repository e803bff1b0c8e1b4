package org.quatsig.seismic;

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

/** Finds the cube, the gathers or the line that trace headers describe. */
final class GridFinder {
  /** Where writers put inline and crossline numbers before the standard had a place for them. */
  private static final int[][] USUAL_BYTES = {
    {9, 21}, {5, 21}, {221, 21}, {17, 21}, {181, 185}, {17, 13}, {17, 25}
  };

  /** The share of a grid that must have traces; numbers that fill less are a coincidence. */
  private static final double LEAST_FILL = 0.15;

  private static final double LEAST_FILL_WHEN_TOLD = 0.01;

  private final Traces traces;
  private final Findings findings;
  private final int[][] components;
  private final int stations;
  private final List<ByteBuffer> probes;

  private GridFinder(Traces traces, ImportSettings settings, Findings findings) {
    Memory.require(48.0 * traces.count, "Arranging the traces of " + traces.storage.name);
    this.traces = traces;
    this.findings = findings;
    this.components = Components.find(traces, settings, findings);
    this.stations = components[0].length;
    // The next trace too, lest the probes fall into step with the lines.
    this.probes =
        Arrays.stream(traces.spread(64))
            .flatMap(i -> IntStream.of(i, Math.min(i + components.length, traces.count - 1)))
            .mapToObj(traces::header)
            .collect(Collectors.toList());
  }

  static Grid find(Traces traces, ImportSettings settings, Findings findings) {
    GridFinder finder = new GridFinder(traces, settings, findings);
    Grid grid = null;
    if (settings.layout == ImportSettings.Layout.AUTO) {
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

  private Grid inOrder() {
    Grid grid =
        empty(Sampling.numbered("Trace", 1, 1), stations, Grid.Lines.one(), Grid.Lines.one());
    fill(grid, i -> i, i -> 0, i -> 0);
    return grid;
  }

  private Grid told(ImportSettings settings) {
    int size = settings.shortNumbers ? 2 : 4;
    Grid grid =
        cube(
            new Field("", settings.inlineByte, size),
            new Field("", settings.crosslineByte, size),
            true);
    if (grid == null) {
      throw new Refusal(
          "The numbers at bytes %d and %d of %s form no grid: they repeat or lie far apart. Look at"
              + " them with layout=traces and headers=true.",
          settings.inlineByte, settings.crosslineByte, traces.storage.name);
    }
    return grid;
  }

  private @Nullable Grid search() {
    boolean prestack = varies(Field.OFFSET);
    List<Supplier<@Nullable Grid>> readings = new ArrayList<>();
    readings.add(() -> cube(Field.INLINE, Field.CROSSLINE, false));
    if (prestack) {
      readings.add(() -> gathers(Field.SHOT, "Shot", true));
      readings.add(() -> gathers(Field.CDP, "CDP", true));
    }
    for (int[] bytes : USUAL_BYTES) {
      readings.add(() -> cube(new Field("", bytes[0], 4), new Field("", bytes[1], 4), false));
    }
    readings.add(() -> gathers(Field.SHOT, "Shot", false));
    // Within a gather, midpoints may skip numbers although no trace is missing.
    double binFill = prestack ? 1 : LEAST_FILL;
    readings.add(() -> varies(Field.INLINE) ? null : line(Field.CROSSLINE, "Crossline", binFill));
    readings.add(() -> varies(Field.CROSSLINE) ? null : line(Field.INLINE, "Inline", binFill));
    readings.add(() -> prestack ? null : line(Field.CDP, "CDP", LEAST_FILL));
    readings.add(() -> line(Field.CHANNEL, "Channel", LEAST_FILL));
    readings.add(() -> line(Field.CDP, "CDP", 1));
    for (Supplier<@Nullable Grid> reading : readings) {
      Grid grid = reading.get();
      if (grid != null) {
        return grid;
      }
    }
    return null;
  }

  /** A look at a few headers, which spares a pass over a large file. */
  private boolean varies(Field field) {
    return probes.stream().anyMatch(header -> field.get(header) != field.get(probes.get(0)));
  }

  private Numbering numbers(Field field) {
    int[] column = traces.column(field);
    return new Numbering(Arrays.stream(components[0]).map(trace -> column[trace]).toArray());
  }

  /** Inlines as slices and crosslines as columns, both rising; several offsets as frames. */
  private @Nullable Grid cube(Field inline, Field crossline, boolean told) {
    if (!told && !(varies(inline) && varies(crossline))) {
      return null;
    }
    traces.load(inline, crossline);
    Numbering z = numbers(inline);
    Numbering x = numbers(crossline);
    // Along a crooked 2-D line both numbers change, but one of them hardly ever repeats.
    boolean crossing = stations >= 1.3 * Math.max(z.distinct.length, x.distinct.length);
    double bins = z.length() * x.length();
    if (!(told || (crossing && z.hasSmallSteps() && x.hasSmallSteps()))
        || stations < (told ? LEAST_FILL_WHEN_TOLD : LEAST_FILL) * bins
        || bins > Memory.LONGEST_ARRAY) {
      return null;
    }
    Grid.Lines slices = Grid.Lines.regular(z.axis("Inline"), (int) z.length());
    Grid grid = empty(x.axis("Crossline"), (int) x.length(), slices, Grid.Lines.one());
    if (!fill(grid, x::index, z::index, i -> 0)) {
      Numbering offsets = numbers(Field.OFFSET);
      if (stations < (told ? LEAST_FILL : 0.5) * bins * offsets.distinct.length
          || !(told || inline.equals(Field.INLINE))) {
        return null;
      }
      grid = empty(grid.x, grid.width, slices, Grid.Lines.of("Offset", offsets.distinct));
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
  private @Nullable Grid gathers(Field key, String name, boolean asTheyCome) {
    if (!varies(key)) {
      return null;
    }
    Numbering z = numbers(key);
    int count = z.distinct.length;
    if (count < 2 || stations < 2 * count || z.changes() >= count) {
      return null;
    }
    Grid.Lines slices = Grid.Lines.of(name, z.distinct);
    Numbering x = numbers(Field.CHANNEL);
    boolean byChannel =
        key.equals(Field.SHOT)
            && stations >= 1.3 * x.distinct.length
            && stations >= LEAST_FILL * count * x.length();
    Grid grid =
        byChannel ? empty(x.axis("Channel"), (int) x.length(), slices, Grid.Lines.one()) : null;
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
      grid = empty(Sampling.numbered("Trace", 1, 1), width, slices, Grid.Lines.one());
      fill(grid, i -> places[i], z::rank, i -> 0);
    }
    findings.note("Layout: gathers, by the %s numbers at byte %d", name, key.position);
    return grid;
  }

  /** One section in file order, with gaps where numbers are skipped. */
  private @Nullable Grid line(Field key, String name, double leastFill) {
    if (!varies(key)) {
      return null;
    }
    Numbering x = numbers(key);
    boolean rising = x.runs(1);
    if (!(rising || x.runs(-1)) || stations < leastFill * x.length()) {
      return null;
    }
    int width = (int) x.length();
    // ImageJ cannot save an axis that falls.
    Grid grid =
        empty(
            rising ? x.axis(name) : Sampling.numbered("Trace", 1, 1),
            width,
            Grid.Lines.one(),
            Grid.Lines.one());
    fill(grid, i -> rising ? x.index(i) : width - 1 - x.index(i), i -> 0, i -> 0);
    findings.note("Layout: a line, by the %s numbers at byte %d", name, key.position);
    return grid;
  }

  private Grid empty(Sampling x, int width, Grid.Lines slices, Grid.Lines frames) {
    return new Grid(x, width, slices, frames, components.length, traces.storage.name);
  }

  /** Places every station, and says whether each had a cell to itself. */
  private boolean fill(
      Grid grid, IntUnaryOperator column, IntUnaryOperator slice, IntUnaryOperator frame) {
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
