package org.quatsig.seismic.internal.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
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
public final class StoredTraces {
  /** The most bytes of headers that are kept in memory. */
  private static final int MOST_KEPT = 32 << 20;

  private static final int MOST_BYTES = 1 << 30;

  /** How many padding traces in a row are passed over in search of a real one. */
  public static final int MOST_PADDING = 4096;

  public final ByteStore storage;
  public final ByteOrder order;

  /** The order of the samples' bytes, which a careless conversion leaves unlike the headers'. */
  public final ByteOrder sampleOrder;

  public final SampleFormat format;
  public final long start;
  public final int headerBytes;

  /** The samples of the longest trace. */
  public final int samples;

  public final int count;

  /** Where traces differ in length: the start of each, and the end of the last. */
  private final long @Nullable [] offsets;

  private final Map<HeaderField, int[]> columns = new HashMap<>();
  private @Nullable ByteBuffer kept;

  /** As many traces of one length as fit between {@code start} and {@code end}. */
  public StoredTraces(
      ByteStore storage,
      ByteOrder order,
      SampleFormat format,
      long start,
      long end,
      int headerBytes,
      int samples) {
    long bytes = headerBytes + (long) samples * format.bytes;
    this.storage = storage;
    this.order = order;
    this.sampleOrder = order;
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
  private StoredTraces(
      StoredTraces model,
      SampleFormat format,
      ByteOrder sampleOrder,
      int samples,
      long @Nullable [] offsets) {
    this.storage = model.storage;
    this.order = model.order;
    this.sampleOrder = sampleOrder;
    this.format = format;
    this.start = model.start;
    this.headerBytes = model.headerBytes;
    this.samples = samples;
    this.count = offsets == null ? model.count : offsets.length - 1;
    this.offsets = offsets;
  }

  public StoredTraces readAs(SampleFormat other) {
    return new StoredTraces(this, other, sampleOrder, samples, offsets);
  }

  /** The same traces with their samples' bytes in the other order. */
  public StoredTraces swapped() {
    ByteOrder other =
        sampleOrder.equals(ByteOrder.BIG_ENDIAN) ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    return new StoredTraces(this, format, other, samples, offsets);
  }

  public StoredTraces at(long[] places, int longest) {
    return new StoredTraces(this, format, sampleOrder, longest, places);
  }

  public boolean varyInLength() {
    return offsets != null;
  }

  /** The size of the longest trace with its header. */
  public int recordBytes() {
    return headerBytes + samples * format.bytes;
  }

  /** Where a trace starts; for {@code count}, where the last one ends. */
  public long offset(int trace) {
    return offsets == null ? start + (long) trace * recordBytes() : offsets[trace];
  }

  public int samples(int trace) {
    return (int) (offset(trace + 1) - offset(trace) - headerBytes) / format.bytes;
  }

  public ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(order);
  }

  /** A copy of a trace's header. */
  public ByteBuffer header(int trace) {
    ByteBuffer header = buffer(headerBytes);
    if (kept == null) {
      storage.read(offset(trace), header.array(), 0, headerBytes);
    } else {
      System.arraycopy(kept.array(), trace * headerBytes, header.array(), 0, headerBytes);
    }
    return header;
  }

  /**
   * The header that speaks for the file: the first of a seismic trace that is no padding, or else
   * the first.
   */
  public ByteBuffer typical() {
    for (int trace = 0; trace < Math.min(count, MOST_PADDING); trace++) {
      ByteBuffer header = header(trace);
      if (!HeaderField.isFlag(HeaderField.KIND.get(header))
          && !isZeroBut(header, 28, 29, 114, 115, 116, 117)) {
        return header;
      }
    }
    return header(0);
  }

  /** Whether a header has hardly more than its number and a mark, as those of padding do. */
  public static boolean isEmpty(ByteBuffer header) {
    return isZeroBut(header, 28, 29);
  }

  private static boolean isZeroBut(ByteBuffer header, int... offsets) {
    return IntStream.range(8, HeaderField.HEADER_BYTES)
        .allMatch(i -> header.get(i) == 0 || Arrays.binarySearch(offsets, i) >= 0);
  }

  /** The 4-byte samples at the start of a trace, for a look at their bits. */
  public IntBuffer words(int trace) {
    byte[] bytes =
        storage.bytes(
            offset(trace) + headerBytes, (long) format.bytes * Math.min(samples(trace), 1 << 14));
    return ByteBuffer.wrap(bytes).order(sampleOrder).asIntBuffer();
  }

  /** Up to {@code most} traces, spread from the first to the last. */
  public int[] spread(int most) {
    int taken = Math.min(most, count);
    return IntStream.range(0, taken)
        .map(i -> (int) (i * (count - 1L) / Math.max(1, taken - 1)))
        .toArray();
  }

  /** All headers in a row, unless they are too many to keep in memory. */
  public @Nullable ByteBuffer allHeaders() {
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
  public int[] column(HeaderField field) {
    load(field);
    return Objects.requireNonNull(columns.get(field));
  }

  /** Reads several columns in one pass over the file. */
  public void load(HeaderField... fields) {
    HeaderField[] wanted =
        Arrays.stream(fields).filter(f -> !columns.containsKey(f)).toArray(HeaderField[]::new);
    if (wanted.length == 0) {
      return;
    }
    Memory.require(4.0 * count * wanted.length, "Reading the headers of " + storage.name);
    int[][] values = new int[wanted.length][count];
    if (allHeaders() == null) {
      HeaderIndex.fill(this, wanted, values, () -> scan(wanted, values));
    } else {
      scan(wanted, values);
    }
    for (int f = 0; f < wanted.length; f++) {
      columns.put(wanted[f], values[f]);
    }
  }

  private void scan(HeaderField[] wanted, int[][] values) {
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
  }

  public void forgetColumns() {
    columns.clear();
  }

  public String orderName() {
    return order.equals(ByteOrder.BIG_ENDIAN) ? "big-endian" : "little-endian";
  }
}
