package org.quatsig.seismic.internal.writing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.quatsig.core.Job;

/** Writes records of bytes at any place in a file, joining those that follow each other. */
final class RecordFile implements AutoCloseable {
  private final FileChannel channel;
  private final ByteBuffer pending = ByteBuffer.allocate(1 << 20);
  private long pendingStart;

  RecordFile(Path path) throws IOException {
    this(
        FileChannel.open(
            path,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.TRUNCATE_EXISTING));
  }

  private RecordFile(FileChannel channel) {
    this.channel = channel;
  }

  /** An existing file, of which others write other parts. */
  static RecordFile shared(Path path) throws IOException {
    return new RecordFile(FileChannel.open(path, StandardOpenOption.WRITE));
  }

  void write(long position, byte[] bytes, int length) throws IOException {
    if (position != pendingStart + pending.position()) {
      flush();
      pendingStart = position;
    }
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, pending.remaining());
      pending.put(bytes, done, count);
      done += count;
      if (!pending.hasRemaining()) {
        flush();
      }
    }
  }

  private void flush() throws IOException {
    pending.flip();
    while (pending.hasRemaining()) {
      pendingStart += channel.write(pending, pendingStart);
    }
    pending.clear();
  }

  /**
   * Closes the gaps between records that are shorter than their slots, and ends the file there.
   *
   * @return where the last record ends
   */
  long compact(long start, int slotBytes, int[] lengths) throws IOException {
    flush();
    ByteBuffer record = ByteBuffer.allocate(slotBytes);
    long end = start;
    for (int slot = 0; slot < lengths.length; slot++) {
      long from = start + (long) slot * slotBytes;
      if (from != end && lengths[slot] > 0) {
        Job.checkCancelled();
        record.clear().limit(lengths[slot]);
        while (record.hasRemaining()) {
          if (channel.read(record, from + record.position()) < 0) {
            throw new IOException("it became shorter while it was written");
          }
        }
        write(end, record.array(), lengths[slot]);
      }
      end += lengths[slot];
    }
    flush();
    channel.truncate(end);
    return end;
  }

  @Override
  public void close() throws IOException {
    try {
      flush();
    } finally {
      channel.close();
    }
  }
}
