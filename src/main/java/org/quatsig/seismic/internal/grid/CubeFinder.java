package org.quatsig.seismic.internal.grid;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.Collections;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Memory;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.ImportNotes;

/**
 * Arranges stations by two line numbers: inlines as slices and crosslines as columns, both rising,
 * and several offsets as frames. Padding without numbers and traces written twice are left out.
 * Only headers decide, since a stored copy of them must give the same grid.
 */
final class CubeFinder {
  /** The largest share of the traces that may repeat others. */
  private static final double MOST_REPEATED = 0.25;

  private static final double LEAST_FILL_WHEN_TOLD = 0.01;

  private final Stations stations;
  private final HeaderField inline;
  private final HeaderField crossline;
  private final boolean told;
  private final boolean tolerant;

  /** Stations that are marked dead, dummy or auxiliary, or have no numbers. */
  private final BitSet doubtful = new BitSet();

  /** Those of them whose numbers are not the survey's. */
  private final BitSet padding = new BitSet();

  private final HeaderNumbers z;
  private final HeaderNumbers x;
  private int repeated;
  private int firstRepeated;

  CubeFinder(
      Stations stations,
      HeaderField inline,
      HeaderField crossline,
      boolean told,
      boolean tolerant) {
    this.stations = stations;
    this.inline = inline;
    this.crossline = crossline;
    this.told = told;
    this.tolerant = tolerant;
    stations.traces.load(inline, crossline);
    int[] lines = stations.values(inline);
    int[] columns = stations.values(crossline);
    int[] kinds = stations.values(HeaderField.KIND);
    IntStream.range(0, tolerant ? stations.count : 0)
        .filter(i -> HeaderField.isFlag(kinds[i]) || (lines[i] == 0 && columns[i] == 0))
        .forEach(doubtful::set);
    if (!doubtful.isEmpty() && doubtful.cardinality() < stations.count) {
      HeaderNumbers liveZ = new HeaderNumbers(lines, i -> !doubtful.get(i));
      HeaderNumbers liveX = new HeaderNumbers(columns, i -> !doubtful.get(i));
      doubtful.stream()
          .filter(
              i ->
                  (liveZ.beyond(i) > 0 && liveX.beyond(i) > 0)
                      || (lines[i] == 0 && liveZ.beyond(i) > 1)
                      || (columns[i] == 0 && liveX.beyond(i) > 1))
          .forEach(padding::set);
    }
    z = new HeaderNumbers(lines, i -> !padding.get(i));
    x = new HeaderNumbers(columns, i -> !padding.get(i));
  }

  /** The cube, or null if the numbers form none. */
  @Nullable TraceGrid find(ImportNotes findings) {
    int numbered = stations.count - padding.cardinality();
    // Along a crooked 2-D line both numbers change, but one of them hardly ever repeats.
    boolean crossing = numbered >= 1.3 * Math.max(z.distinct.length, x.distinct.length);
    double bins = z.length() * x.length();
    if (!(told || (crossing && z.hasSmallSteps() && x.hasSmallSteps()))
        || numbered < (told ? LEAST_FILL_WHEN_TOLD : GridFinder.LEAST_FILL) * bins
        || bins > Memory.LONGEST_ARRAY) {
      return null;
    }
    TraceGrid.Lines slices = TraceGrid.Lines.regular(z.axis("Inline"), (int) z.length());
    TraceGrid grid =
        stations.emptyGrid(x.axis("Crossline"), (int) x.length(), slices, TraceGrid.Lines.one());
    int left = fill(grid, i -> 0);
    if (left < 0) {
      HeaderNumbers offsets =
          new HeaderNumbers(stations.values(HeaderField.OFFSET), i -> !padding.get(i));
      if (!isStandard()
          || offsets.distinct.length == 1
          || numbered < (told ? GridFinder.LEAST_FILL : 0.5) * bins * offsets.distinct.length) {
        return null;
      }
      grid =
          stations.emptyGrid(
              grid.x, grid.width, slices, TraceGrid.Lines.of("Offset", offsets.distinct));
      left = fill(grid, offsets::rank);
    }
    if (left < 0) {
      return null;
    }
    findings.note(
        "Layout: a cube, with inline numbers at byte %d and crossline numbers at byte %d",
        inline.position, crossline.position);
    report(left, findings);
    Collections.addAll(grid.keys, inline, crossline);
    return grid;
  }

  private boolean isStandard() {
    return told || inline.equals(HeaderField.INLINE);
  }

  /** Places the stations, live ones first. Gives how many doubtful ones found no cell, or −1. */
  private int fill(TraceGrid grid, IntUnaryOperator frame) {
    repeated = 0;
    int left = 0;
    int[] order =
        IntStream.concat(
                IntStream.range(0, stations.count).filter(i -> !doubtful.get(i)), doubtful.stream())
            .toArray();
    for (int i : order) {
      int t = frame.applyAsInt(i);
      if (!z.holds(i) || !x.holds(i) || t < 0) {
        left++;
        continue;
      }
      int taken = grid.trace(x.index(i), 0, z.index(i), t);
      if (taken == TraceGrid.ABSENT) {
        stations.put(grid, i, x.index(i), z.index(i), t);
      } else if (doubtful.get(i) && doubtful.cardinality() < stations.count) {
        left++;
      } else if (tolerant
          && repeated < Math.max(1, MOST_REPEATED * stations.count)
          && repeats(stations.trace(i), taken)) {
        firstRepeated = repeated++ == 0 ? i : firstRepeated;
      } else {
        return -1;
      }
    }
    // At bytes that are only a guess, as many strays as live traces mean a wrong guess.
    return isStandard() || 2 * left < stations.count ? left : -1;
  }

  /** At bytes that are only a guess, all but the running numbers must agree. */
  private boolean repeats(int trace, int earlier) {
    ByteBuffer one = stations.traces.header(trace);
    ByteBuffer other = stations.traces.header(earlier);
    return isStandard()
        ? HeaderField.OFFSET.get(one) == HeaderField.OFFSET.get(other)
            && HeaderField.KIND.get(one) == HeaderField.KIND.get(other)
        : IntStream.range(8, HeaderField.HEADER_BYTES).allMatch(i -> one.get(i) == other.get(i));
  }

  private void report(int left, ImportNotes findings) {
    if (repeated > 0) {
      findings.warn(
          "has %d duplicate %s, the first at inline %d, crossline %d. The earlier of each was"
              + " taken; layout=traces reads all.",
          repeated,
          repeated == 1 ? "trace" : "traces",
          z.values[firstRepeated],
          x.values[firstRepeated]);
    }
    if (left > 0) {
      findings.warn(
          "has %d padding or auxiliary %s with no place of %s own in the cube. layout=traces reads"
              + " all.",
          left, left == 1 ? "trace" : "traces", left == 1 ? "its" : "their");
    }
  }
}
