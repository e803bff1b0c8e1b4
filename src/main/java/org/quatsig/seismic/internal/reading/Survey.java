package org.quatsig.seismic.internal.reading;

import java.io.File;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.ImportNotes;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.format.ReadOptions;
import org.quatsig.seismic.internal.format.SeismicFormat;
import org.quatsig.seismic.internal.format.StoredTraces;
import org.quatsig.seismic.internal.format.TraceTimes;
import org.quatsig.seismic.internal.grid.GridFinder;
import org.quatsig.seismic.internal.grid.TraceGrid;

/** One opened file: its traces, their time axis and their places on a grid. */
public final class Survey {

  public final SeismicFormat kind;
  public final StoredTraces traces;
  public final ReadOptions settings;
  public final ImportNotes findings;

  /** The text header, or an RSF file's history. */
  public final String text;

  /** Where any SEG-Y trailer starts. */
  public final long trailerStart;

  public final StatedAxes stated;
  public final NamedAxis time;
  public final int height;
  public final TraceGrid grid;

  /** The axis of the columns as the image shows it: their positions, or else their numbers. */
  public final NamedAxis across;

  @Nullable File samplesFile;

  /** The traces that are marked dead, dummy or auxiliary. */
  private final BitSet flagged = new BitSet();

  private final BitSet dead = new BitSet();

  /** With aligned delays, the row at which each trace starts. */
  private final int @Nullable [] firstRows;

  /** An RSF file, which states its axes. */
  public Survey(
      StoredTraces traces,
      String history,
      NamedAxis time,
      TraceGrid grid,
      ReadOptions settings,
      ImportNotes findings) {
    this.kind = SeismicFormat.RSF;
    this.traces = traces;
    this.settings = settings;
    this.findings = findings;
    this.text = history;
    this.trailerStart = traces.storage.length;
    this.stated = new StatedAxes(time, 0, false);
    this.time = time;
    this.across = grid.x;
    this.height = traces.samples / grid.parts;
    this.grid = grid;
    this.firstRows = null;
  }

  /** A SEG-Y or SU file, whose trace headers give the grid. */
  public Survey(
      SeismicFormat kind,
      StoredTraces traces,
      String text,
      long trailerStart,
      StatedAxes stated,
      ReadOptions settings,
      ImportNotes findings) {
    this.kind = kind;
    this.traces = traces;
    this.settings = settings;
    this.findings = findings;
    this.text = text;
    this.trailerStart = trailerStart;
    this.stated = stated;
    traces.load(
        HeaderField.KIND,
        HeaderField.DELAY,
        HeaderField.TIME_SCALAR,
        HeaderField.INTERVAL,
        HeaderField.INLINE,
        HeaderField.CROSSLINE);
    flag(traces.column(HeaderField.KIND));
    int[] intervals = traces.column(HeaderField.INTERVAL);
    boolean timed = Arrays.stream(intervals).anyMatch(interval -> interval != 0);
    // Padding has neither an interval nor a delay.
    int[] seismic =
        IntStream.range(0, traces.count)
            .filter(i -> !flagged.get(i) && (intervals[i] != 0 || !timed))
            .toArray();
    IntSummaryStatistics steps = Arrays.stream(seismic).map(i -> intervals[i]).summaryStatistics();
    NamedAxis axis = stated.time;
    if (steps.getMin() < steps.getMax()) {
      findings.warn(
          "has traces with sample intervals from %d to %d. All are shown at a step of %s %s, which"
              + " is wrong for some.",
          steps.getMin(), steps.getMax(), Text.number(axis.step, 9), axis.unit);
    }
    int[] delay = traces.column(HeaderField.DELAY);
    int[] scalar = traces.column(HeaderField.TIME_SCALAR);
    IntToDoubleFunction delays = i -> delay[i] * (stated.scaled ? TraceTimes.factor(scalar[i]) : 1);
    DoubleSummaryStatistics range = Arrays.stream(seismic).mapToDouble(delays).summaryStatistics();
    boolean differ = range.getMin() < range.getMax() && !axis.unit.equals(StatedAxes.NO_UNIT);
    if (differ && settings.alignDelays) {
      double rows = Math.rint((range.getMax() - range.getMin()) / axis.step);
      Refusal.unless(
          rows + traces.samples < 1 << 26,
          "The delay times of %s are too far apart to be real. Import it without align_delays.",
          traces.storage.name);
      this.firstRows =
          IntStream.range(0, traces.count)
              .mapToDouble(i -> Math.rint((delays.applyAsDouble(i) - range.getMin()) / axis.step))
              .mapToInt(row -> (int) Math.max(0, Math.min(rows, row)))
              .toArray();
      this.time = new NamedAxis(axis.name, axis.unit, range.getMin(), axis.step);
      this.height = (int) rows + traces.samples;
    } else {
      if (differ) {
        findings.warn(
            "has delay times from %s to %s %s. The axis is that of the first trace; align_delays"
                + " moves each trace to its own time.",
            Text.number(range.getMin(), 9), Text.number(range.getMax(), 9), axis.unit);
      }
      this.firstRows = null;
      this.time = axis;
      this.height = traces.samples;
    }
    this.grid = GridFinder.find(traces, settings, stated.sorting, findings);
    this.across = stated.across != null && grid.holes() == 0 ? stated.across : grid.x;
    traces.forgetColumns();
  }

  private void flag(int[] kinds) {
    IntStream.range(0, kinds.length)
        .filter(i -> HeaderField.isFlag(kinds[i]))
        .forEach(flagged::set);
    IntStream.range(0, kinds.length).filter(i -> kinds[i] == HeaderField.DEAD).forEach(dead::set);
    if (!dead.isEmpty()) {
      findings.note("Dead traces, read as zeros: %d", dead.cardinality());
    }
    if (flagged.cardinality() == kinds.length) { // then sweeps or signatures are the data
      flagged.and(dead);
    }
    if (!flagged.equals(dead)) {
      findings.note(
          "Dummy and auxiliary traces, read as they are: %d",
          flagged.cardinality() - dead.cardinality());
    }
  }

  /** Whether a cell of the grid has no trace, or one marked dead, dummy or auxiliary. */
  public boolean isFlagged(int trace) {
    return trace == TraceGrid.ABSENT || flagged.get(trace);
  }

  /** Whether it has no trace, or a dead one. */
  public boolean isEmpty(int trace) {
    return trace == TraceGrid.ABSENT || dead.get(trace);
  }

  /** The file that holds the samples of an RSF header, if that is another. */
  public @Nullable File samplesFile() {
    return samplesFile;
  }

  public boolean isAligned() {
    return firstRows != null;
  }

  /**
   * Puts rows of a trace into {@code into}, as the image shows them.
   *
   * @param records holds the trace, header first, from byte {@code at}
   */
  public void decode(
      int trace, ByteBuffer records, int at, int firstRow, float[] into, int offset, int rows) {
    int first = firstRow - (firstRows == null ? 0 : firstRows[trace]);
    int from = Math.min(rows, Math.max(0, -first));
    boolean dead =
        kind != SeismicFormat.RSF && HeaderField.KIND.get(records, at) == HeaderField.DEAD;
    int to = dead ? from : Math.max(from, Math.min(rows, traces.samples(trace) - first));
    Arrays.fill(into, offset, offset + from, 0);
    Arrays.fill(into, offset + to, offset + rows, 0);
    int start = at + traces.headerBytes + (first + from) * traces.format.bytes;
    ByteBuffer samples =
        traces.sampleOrder.equals(traces.order)
            ? records
            : records.duplicate().order(traces.sampleOrder);
    traces.format.decode(samples, start, into, offset + from, to - from);
    if (settings.weighting && kind != SeismicFormat.RSF) {
      int exponent = -HeaderField.WEIGHT.get(records, at);
      for (int i = offset + from; i < offset + to; i++) {
        into[i] = Math.scalb(into[i], exponent);
      }
    }
  }
}
