package org.quatsig.seismic;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;

/** One opened file: its traces, their time axis and their places on a grid. */
final class Survey {
  /** The file formats. */
  enum Kind {
    SEGY,
    SU,
    RSF
  }

  /** The unit of a vertical axis whose interval is not known. */
  static final String NO_UNIT = "sample";

  final Kind kind;
  final Traces traces;
  final ImportSettings settings;
  final Findings findings;

  /** The text header, or an RSF file's history. */
  final String text;

  /** Where any SEG-Y trailer starts. */
  final long trailerStart;

  final Sampling time;
  final int height;
  final Grid grid;

  /** With aligned delays, the row at which each trace starts. */
  private final int @Nullable [] firstRows;

  /** An RSF file, which states its axes. */
  Survey(
      Traces traces,
      String history,
      Sampling time,
      Grid grid,
      ImportSettings settings,
      Findings findings) {
    this.kind = Kind.RSF;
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
  Survey(
      Kind kind,
      Traces traces,
      String text,
      long trailerStart,
      Sampling time,
      ImportSettings settings,
      Findings findings) {
    this.kind = kind;
    this.traces = traces;
    this.settings = settings;
    this.findings = findings;
    this.text = text;
    this.trailerStart = trailerStart;
    traces.load(Field.KIND, Field.DELAY, Field.TIME_SCALAR, Field.INLINE, Field.CROSSLINE);
    int[] delay = traces.column(Field.DELAY);
    int[] scalar = traces.column(Field.TIME_SCALAR);
    IntToDoubleFunction delays = i -> delay[i] * TraceTimes.factor(scalar[i]);
    int[] kinds = traces.column(Field.KIND);
    DoubleSummaryStatistics range =
        IntStream.range(0, traces.count)
            .filter(i -> kinds[i] != Field.DEAD)
            .mapToDouble(delays)
            .summaryStatistics();
    boolean differ = range.getMin() < range.getMax() && !time.unit().equals(NO_UNIT);
    if (differ && settings.alignDelays) {
      double rows = Math.rint((range.getMax() - range.getMin()) / time.step());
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
                                      (delays.applyAsDouble(i) - range.getMin()) / time.step()))))
              .toArray();
      this.time = new Sampling(time.name(), time.unit(), range.getMin(), time.step());
      this.height = (int) rows + traces.samples;
    } else {
      if (differ) {
        findings.warn(
            "has delay times from %s to %s %s. The axis is that of the first trace; align_delays"
                + " moves each trace to its own time.",
            Text.number(range.getMin(), 9), Text.number(range.getMax(), 9), time.unit());
      }
      this.firstRows = null;
      this.time = time;
      this.height = traces.samples;
    }
    long dead = Arrays.stream(kinds).filter(k -> k == Field.DEAD).count();
    if (dead > 0) {
      findings.note("Dead traces, read as zeros: %d", dead);
    }
    this.grid = GridFinder.find(traces, settings, findings);
    traces.forgetColumns();
  }

  boolean isAligned() {
    return firstRows != null;
  }

  /**
   * Puts rows of a trace into {@code into}, as the image shows them.
   *
   * @param records holds the trace, header first, from byte {@code at}
   */
  void decode(
      int trace, ByteBuffer records, int at, int firstRow, float[] into, int offset, int rows) {
    int first = firstRow - (firstRows == null ? 0 : firstRows[trace]);
    int from = Math.min(rows, Math.max(0, -first));
    boolean dead = kind != Kind.RSF && Field.KIND.get(records, at) == Field.DEAD;
    int to = dead ? from : Math.max(from, Math.min(rows, traces.samples(trace) - first));
    Arrays.fill(into, offset, offset + from, 0);
    Arrays.fill(into, offset + to, offset + rows, 0);
    int start = at + traces.headerBytes + (first + from) * traces.format.bytes;
    traces.format.decode(records, start, into, offset + from, to - from);
    if (settings.weighting && kind != Kind.RSF) {
      int exponent = -Field.WEIGHT.get(records, at);
      for (int i = offset + from; i < offset + to; i++) {
        into[i] = Math.scalb(into[i], exponent);
      }
    }
  }
}
