package org.quatsig.seismic.internal.reading;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.quatsig.core.Raster;
import org.quatsig.seismic.internal.format.StoredTraces;
import org.quatsig.seismic.internal.grid.TraceGrid;

/** Reads traces into the columns of a plane. */
@SuppressWarnings("ByteBufferBackingArray") // every buffer is a whole array
public final class PlaneReader {
  /** Traces per task: a few cache lines of each row, and few enough to stay in cache themselves. */
  private static final int BLOCK = 64;

  private static final int BLOCK_BYTES = 1 << 20;

  private final Survey survey;
  private final StoredTraces traces;
  private final int block;
  private final int firstRow;
  private final int rows;
  private final ByteBuffer records;
  private final float[] columns;

  /** A workspace for one thread. Complex samples count as two rows. */
  public PlaneReader(Survey survey, AxisSpan window) {
    this.survey = survey;
    this.traces = survey.traces;
    this.block = block(survey);
    this.firstRow = window.from * survey.grid.parts;
    this.rows = window.count * survey.grid.parts;
    this.records = traces.buffer(block * traces.recordBytes());
    this.columns = new float[block * rows];
  }

  /** How many traces one call of {@link #read} takes. */
  public static int block(Survey survey) {
    long bytes = Math.max(survey.traces.recordBytes(), 4L * survey.height);
    return (int) Math.max(1, Math.min(Math.min(BLOCK, survey.grid.width), BLOCK_BYTES / bytes));
  }

  /** The bytes that a workspace takes at most. */
  public static double bytes(Survey survey) {
    return block(survey) * (survey.traces.recordBytes() + 8.0 * survey.height);
  }

  /**
   * Fills a block of columns, starting at {@code from}.
   *
   * @param traceAt the trace of each column, or {@link TraceGrid#ABSENT}
   * @param part 1 for the imaginary part of complex samples, otherwise 0
   */
  public void read(IntUnaryOperator traceAt, int part, Raster plane, int from) {
    int count = Math.min(block, plane.width - from);
    int done = 0;
    while (done < count) {
      int first = traceAt.applyAsInt(from + done);
      int run = 1;
      if (first == TraceGrid.ABSENT) {
        Arrays.fill(columns, done * rows, (done + 1) * rows, 0);
      } else {
        while (done + run < count && traceAt.applyAsInt(from + done + run) == first + run) {
          run++;
        }
        long start = traces.offset(first);
        traces.storage.read(start, records.array(), 0, (int) (traces.offset(first + run) - start));
        for (int i = 0; i < run; i++) {
          survey.decode(
              first + i,
              records,
              (int) (traces.offset(first + i) - start),
              firstRow,
              columns,
              (done + i) * rows,
              rows);
        }
      }
      done += run;
    }
    transpose(part, plane, from, count);
  }

  private void transpose(int part, Raster plane, int from, int count) {
    float[] pixels = plane.data;
    for (int y = 0; y < plane.height; y++) {
      int row = y * plane.width + from;
      int sample = y * survey.grid.parts + part;
      for (int i = 0; i < count; i++) {
        pixels[row + i] = columns[i * rows + sample];
      }
    }
  }
}
