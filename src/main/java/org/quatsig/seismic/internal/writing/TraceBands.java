package org.quatsig.seismic.internal.writing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Memory;
import org.quatsig.core.Refusal;
import org.quatsig.seismic.internal.format.SampleFormat;
import org.quatsig.seismic.internal.source.SourceFiles;

/** Writes SEG-Y and SU in bands. The bytes are those of {@link TraceFileWriter}. */
@SuppressWarnings("ByteBufferBackingArray") // every buffer is a whole array
final class TraceBands implements BandWriter {
  private final Function<@Nullable SampleFormat, TraceRecords> maker;
  private final @Nullable SampleFormat format;
  private final @Nullable SourceFiles origin;
  private final int[] slots;

  private BandLayout placed = BandLayout.FIRST_GUESS;

  /** With short records in {@link #placed}: where each slot starts, and where the last ends. */
  private long @Nullable [] starts;

  private int users;

  TraceBands(
      Function<@Nullable SampleFormat, TraceRecords> maker,
      @Nullable SampleFormat format,
      @Nullable SourceFiles origin) {
    this.maker = maker;
    this.format = format;
    this.origin = origin;
    this.slots = maker.apply(format).slots();
  }

  /** One task's view of the file. The source stays open until the last of them is closed. */
  private final class Pass implements AutoCloseable {
    final TraceRecords records;
    final int slotBytes;
    final RecordFile out;
    private final long head;
    private final long @Nullable [] places;

    Pass(Path file, BandLayout layout) throws IOException {
      synchronized (TraceBands.this) {
        records = maker.apply(layout.needsIeee ? SampleFormat.IEEE : format);
        slotBytes = records.headerBytes + records.image.height * records.format.bytes;
        head = records.head(0).length;
        places = starts(layout, slotBytes);
        out = RecordFile.shared(file);
        users++;
      }
    }

    long start(int slot) {
      return head + (places == null ? (long) slot * slotBytes : places[slot]);
    }

    @Override
    public void close() throws IOException {
      synchronized (TraceBands.this) {
        if (--users == 0 && origin != null) {
          origin.close();
        }
      }
      out.close();
    }
  }

  private long @Nullable [] starts(BandLayout layout, int slotBytes) {
    if (!placed.places(layout)) {
      starts = null;
      int[] runs = layout.shortRuns;
      if (runs.length > 0) {
        Memory.require(8.0 * slots.length, "Placing the traces");
        long[] sums = new long[slots.length + 1];
        Arrays.fill(sums, 1, sums.length, slotBytes);
        for (int run = 0; run < runs.length; run += 3) {
          for (int cell = runs[run]; cell < runs[run] + runs[run + 1]; cell++) {
            sums[slots[cell] + 1] = runs[run + 2];
          }
        }
        Arrays.setAll(sums, slot -> slot == 0 ? 0 : sums[slot - 1] + sums[slot]);
        starts = sums;
      }
      placed = layout;
    }
    return starts;
  }

  @Override
  public BandLayout write(Path file, BandLayout assumed, int from, int to) throws IOException {
    try (Pass pass = new Pass(file, assumed)) {
      TraceRecords records = pass.records;
      int first = records.cell(0, 0, from, 0);
      int[] lengths = new int[records.cell(0, 0, to, 0) - first];
      ByteBuffer record = ByteBuffer.allocate(pass.slotBytes).order(records.order);
      boolean[] fits = {true};
      TraceWalk.forEach(
          records.image,
          from,
          to,
          (samples, x, channel, slice, frame) -> {
            records.check(samples, x, channel, slice);
            int cell = records.cell(x, channel, slice, frame);
            int length = records.fill(record, samples, x, channel, slice, frame);
            lengths[cell - first] = length;
            long start = pass.start(slots[cell]);
            fits[0] &= start + length == pass.start(slots[cell] + 1);
            if (fits[0]) { // otherwise the file is of no use, and the rest is only measured
              pass.out.write(start, record.array(), length);
            }
          });
      records.report();
      return new BandLayout(
          assumed.needsIeee, records.relabel, shortRuns(lengths, first, pass.slotBytes));
    } catch (TraceRecords.Inexact inexact) {
      return BandLayout.INEXACT;
    }
  }

  private static int[] shortRuns(int[] lengths, int firstCell, int slotBytes) {
    IntStream.Builder runs = IntStream.builder();
    int start = 0;
    for (int end = 1; end <= lengths.length; end++) {
      if (end == lengths.length || lengths[end] != lengths[start]) {
        if (lengths[start] != slotBytes) {
          runs.add(firstCell + start).add(end - start).add(lengths[start]);
        }
        start = end;
      }
    }
    return runs.build().toArray();
  }

  @Override
  public void finish(Path file, BandLayout layout) throws IOException {
    try (Pass pass = new Pass(file, layout)) {
      int traces = slots.length;
      for (int run = 0; run < layout.shortRuns.length; run += 3) {
        traces -= layout.shortRuns[run + 2] == 0 ? layout.shortRuns[run + 1] : 0;
      }
      Refusal.unless(
          traces > 0, "These lines have no traces, so there is nothing to write. Choose others.");
      pass.records.relabel |= layout.changed;
      byte[] trailer = pass.records.trailer();
      pass.out.write(pass.start(slots.length), trailer, trailer.length);
      byte[] head = pass.records.head(traces);
      pass.out.write(0, head, head.length);
      pass.records.report();
    }
  }
}
