package org.quatsig.seismic.internal.source;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quatsig.seismic.internal.format.ByteStore;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.SeismicFormat;
import org.quatsig.seismic.internal.format.StoredTraces;
import org.quatsig.seismic.internal.reading.Survey;

/**
 * A SEG-Y or SU file with zeros for its samples. It travels with an image, so that the headers
 * outlive the file. Each trace header is stored as its difference from the last, which packs well.
 */
@SuppressWarnings("ByteBufferBackingArray") // every buffer is a whole array
final class HeaderCopy extends ByteStore {
  private static final int MOST_BYTES = 64 << 20;

  private final byte[] head;
  private final byte[] headers;
  private final byte[] trailer;
  private final int headerBytes;
  private final int recordBytes;

  private HeaderCopy(
      String name, byte[] head, byte[] headers, byte[] trailer, int headerBytes, int recordBytes) {
    super(name, head.length + (long) (headers.length / headerBytes) * recordBytes + trailer.length);
    this.head = head;
    this.headers = headers;
    this.trailer = trailer;
    this.headerBytes = headerBytes;
    this.recordBytes = recordBytes;
  }

  /** Writes a copy, or a mark that the headers are too many or too irregular for one. */
  static void write(DataOutputStream out, Survey survey) throws IOException {
    StoredTraces traces = survey.traces;
    ByteBuffer all = survey.kind == SeismicFormat.RSF ? null : traces.allHeaders();
    if (all == null
        || traces.varyInLength()
        || traces.storage.length - survey.trailerStart > MOST_BYTES) {
      out.writeBoolean(false);
      return;
    }
    out.writeBoolean(true);
    out.writeInt(traces.headerBytes);
    out.writeInt(traces.recordBytes());
    writeBytes(out, traces.storage.bytes(0, traces.start));
    writeBytes(out, traces.storage.bytes(survey.trailerStart, MOST_BYTES));
    byte[] headers = all.array();
    out.writeInt(headers.length);
    out.write(headers, 0, traces.headerBytes);
    byte[] changes = new byte[1 << 16];
    for (int at = traces.headerBytes; at < headers.length; at += changes.length) {
      int count = Math.min(changes.length, headers.length - at);
      for (int i = 0; i < count; i++) {
        changes[i] = (byte) (headers[at + i] - headers[at + i - traces.headerBytes]);
      }
      out.write(changes, 0, count);
    }
  }

  static @Nullable ByteStore read(DataInputStream in, String name) throws IOException {
    if (!in.readBoolean()) {
      return null;
    }
    int headerBytes = in.readInt();
    int recordBytes = in.readInt();
    if (headerBytes < HeaderField.HEADER_BYTES || recordBytes <= headerBytes) {
      throw new IOException("impossible sizes");
    }
    byte[] head = readBytes(in);
    byte[] trailer = readBytes(in);
    byte[] headers = readBytes(in);
    for (int i = headerBytes; i < headers.length; i++) {
      headers[i] += headers[i - headerBytes];
    }
    return new HeaderCopy(name, head, headers, trailer, headerBytes, recordBytes);
  }

  static void writeBytes(DataOutputStream out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  static byte[] readBytes(DataInputStream in) throws IOException {
    int length = in.readInt();
    if (length < 0 || length > MOST_BYTES) {
      throw new IOException("impossible length");
    }
    byte[] bytes = new byte[length];
    in.readFully(bytes);
    return bytes;
  }

  @Override
  public void read(long position, byte[] into, int offset, int count) {
    Arrays.fill(into, offset, offset + count, (byte) 0);
    ByteBuffer window = ByteBuffer.wrap(into, offset, count).slice();
    overlay(head, 0, head.length, -position, window);
    overlay(trailer, 0, trailer.length, length - trailer.length - position, window);
    long last =
        Math.min(headers.length / headerBytes - 1, (position + count - head.length) / recordBytes);
    for (long trace = Math.max(0, position - head.length) / recordBytes; trace <= last; trace++) {
      overlay(
          headers,
          (int) trace * headerBytes,
          headerBytes,
          head.length + trace * recordBytes - position,
          window);
    }
  }

  /** Copies as much of a piece as falls in the window, in which it would start at {@code at}. */
  private static void overlay(byte[] piece, int from, int length, long at, ByteBuffer window) {
    long start = Math.max(0, at);
    long end = Math.min(window.capacity(), at + length);
    if (start < end) {
      System.arraycopy(
          piece,
          from + (int) (start - at),
          window.array(),
          window.arrayOffset() + (int) start,
          (int) (end - start));
    }
  }
}
