package org.quatsig.seismic;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Memory;
import org.quatsig.core.Parallel;

/** Where the traces of a file lie and how they are stored: each is a header, then samples. */
@SuppressWarnings("ByteBufferBackingArray") // every buffer is a whole array
final class Traces {
  /** The most bytes of headers that are kept in memory. */
  private static final int MOST_KEPT = 32 << 20;

  private static final int MOST_BYTES = 1 << 30;

  final Storage storage;
  final ByteOrder order;
  final SampleFormat format;
  final long start;
  final int headerBytes;

  /** The samples of the longest trace. */
  final int samples;

  final int count;

  /** Where traces differ in length: the start of each, and the end of the last. */
  private final long @Nullable [] offsets;

  private final Map<Field, int[]> columns = new HashMap<>();
  private @Nullable ByteBuffer kept;

  /** As many traces of one length as fit between {@code start} and {@code end}. */
  Traces(
      Storage storage,
      ByteOrder order,
      SampleFormat format,
      long start,
      long end,
      int headerBytes,
      int samples) {
    long bytes = headerBytes + (long) samples * format.bytes;
    this.storage = storage;
    this.order = order;
    this.format = format;
    this.start = start;
    this.headerBytes = headerBytes;
    this.samples = samples;
    this.count =
        bytes > MOST_BYTES
            ? 0
            : (int) Math.min(Memory.LONGEST_ARRAY, Math.max(0, end - start) / bytes);
    this.offsets = null;
  }

  /** Traces like {@code model} in another format of the same size, or at other places. */
  private Traces(Traces model, SampleFormat format, int samples, long @Nullable [] offsets) {
    this.storage = model.storage;
    this.order = model.order;
    this.format = format;
    this.start = model.start;
    this.headerBytes = model.headerBytes;
    this.samples = samples;
    this.count = offsets == null ? model.count : offsets.length - 1;
    this.offsets = offsets;
  }

  Traces readAs(SampleFormat other) {
    return new Traces(this, other, samples, offsets);
  }

  Traces at(long[] places, int longest) {
    return new Traces(this, format, longest, places);
  }

  boolean varyInLength() {
    return offsets != null;
  }

  /** The size of the longest trace with its header. */
  int recordBytes() {
    return headerBytes + samples * format.bytes;
  }

  /** Where a trace starts; for {@code count}, where the last one ends. */
  long offset(int trace) {
    return offsets == null ? start + (long) trace * recordBytes() : offsets[trace];
  }

  int samples(int trace) {
    return (int) (offset(trace + 1) - offset(trace) - headerBytes) / format.bytes;
  }

  ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(order);
  }

  /** A copy of a trace's header. */
  ByteBuffer header(int trace) {
    ByteBuffer header = buffer(headerBytes);
    if (kept == null) {
      storage.read(offset(trace), header.array(), 0, headerBytes);
    } else {
      System.arraycopy(kept.array(), trace * headerBytes, header.array(), 0, headerBytes);
    }
    return header;
  }

  /** Up to {@code most} traces, spread from the first to the last. */
  int[] spread(int most) {
    int taken = Math.min(most, count);
    return IntStream.range(0, taken)
        .map(i -> (int) (i * (count - 1L) / Math.max(1, taken - 1)))
        .toArray();
  }

  /** All headers in a row, unless they are too many to keep in memory. */
  @Nullable ByteBuffer allHeaders() {
    if (kept == null && (long) count * headerBytes <= MOST_KEPT) {
      Memory.require((double) count * headerBytes, "Reading the headers of " + storage.name);
      ByteBuffer all = buffer(count * headerBytes);
      Parallel.ranges(
          count,
          16,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              storage.read(offset(i), all.array(), i * headerBytes, headerBytes);
            }
          });
      kept = all;
    }
    return kept;
  }

  /** A field of every trace. */
  int[] column(Field field) {
    load(field);
    return Objects.requireNonNull(columns.get(field));
  }

  /** Reads several columns in one pass over the file. */
  void load(Field... fields) {
    Field[] wanted =
        Arrays.stream(fields).filter(f -> !columns.containsKey(f)).toArray(Field[]::new);
    if (wanted.length == 0) {
      return;
    }
    Memory.require(4.0 * count * wanted.length, "Reading the headers of " + storage.name);
    int[][] values = new int[wanted.length][count];
    ByteBuffer all = allHeaders();
    Parallel.ranges(
        count,
        16,
        (from, to) -> {
          ByteBuffer headers = all == null ? buffer(headerBytes) : all;
          for (int i = from; i < to; i++) {
            if (all == null) {
              storage.read(offset(i), headers.array(), 0, headerBytes);
            }
            for (int f = 0; f < wanted.length; f++) {
              values[f][i] = wanted[f].get(headers, all == null ? 0 : i * headerBytes);
            }
          }
        });
    for (int f = 0; f < wanted.length; f++) {
      columns.put(wanted[f], values[f]);
    }
  }

  void forgetColumns() {
    columns.clear();
  }
}
