package org.quatsig.seismic.internal.reading;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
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

  /** The unit of a vertical axis whose interval is not known. */
  public static final String NO_UNIT = "sample";

  public final SeismicFormat kind;
  public final StoredTraces traces;
  public final ReadOptions settings;
  public final ImportNotes findings;

  /** The text header, or an RSF file's history. */
  public final String text;

  /** Where any SEG-Y trailer starts. */
  public final long trailerStart;

  public final NamedAxis time;
  public final int height;
  public final TraceGrid grid;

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
    this.time = time;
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
      NamedAxis time,
      ReadOptions settings,
      ImportNotes findings) {
    this.kind = kind;
    this.traces = traces;
    this.settings = settings;
    this.findings = findings;
    this.text = text;
    this.trailerStart = trailerStart;
    traces.load(
        HeaderField.KIND,
        HeaderField.DELAY,
        HeaderField.TIME_SCALAR,
        HeaderField.INLINE,
        HeaderField.CROSSLINE);
    int[] delay = traces.column(HeaderField.DELAY);
    int[] scalar = traces.column(HeaderField.TIME_SCALAR);
    IntToDoubleFunction delays = i -> delay[i] * TraceTimes.factor(scalar[i]);
    int[] kinds = traces.column(HeaderField.KIND);
    DoubleSummaryStatistics range =
        IntStream.range(0, traces.count)
            .filter(i -> kinds[i] != HeaderField.DEAD)
            .mapToDouble(delays)
            .summaryStatistics();
    boolean differ = range.getMin() < range.getMax() && !time.unit.equals(NO_UNIT);
    if (differ && settings.alignDelays) {
      double rows = Math.rint((range.getMax() - range.getMin()) / time.step);
      Refusal.unless(
          rows + traces.samples < 1 << 26,
          "The delay times of %s are too far apart to be real. Import it without align_delays.",
          traces.storage.name);
      this.firstRows =
          IntStream.range(0, traces.count)
              .map(
                  i ->
                      (int)
                          Math.max(
                              0,
                              Math.min(
                                  rows,
                                  Math.rint(
                                      (delays.applyAsDouble(i) - range.getMin()) / time.step))))
              .toArray();
      this.time = new NamedAxis(time.name, time.unit, range.getMin(), time.step);
      this.height = (int) rows + traces.samples;
    } else {
      if (differ) {
        findings.warn(
            "has delay times from %s to %s %s. The axis is that of the first trace; align_delays"
                + " moves each trace to its own time.",
            Text.number(range.getMin(), 9), Text.number(range.getMax(), 9), time.unit);
      }
      this.firstRows = null;
      this.time = time;
      this.height = traces.samples;
    }
    long dead = Arrays.stream(kinds).filter(k -> k == HeaderField.DEAD).count();
    if (dead > 0) {
      findings.note("Dead traces, read as zeros: %d", dead);
    }
    this.grid = GridFinder.find(traces, settings, findings);
    traces.forgetColumns();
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
    traces.format.decode(records, start, into, offset + from, to - from);
    if (settings.weighting && kind != SeismicFormat.RSF) {
      int exponent = -HeaderField.WEIGHT.get(records, at);
      for (int i = offset + from; i < offset + to; i++) {
        into[i] = Math.scalb(into[i], exponent);
      }
    }
  }
}
