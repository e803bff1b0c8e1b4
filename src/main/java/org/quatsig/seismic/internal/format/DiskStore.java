package org.quatsig.seismic.internal.format;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.AtomicFile;
import org.quatsig.core.Refusal;

/** A plain file, which is held open only between a read and the next {@link #close}. */
public final class DiskStore extends ByteStore {
  private final File file;
  private final long modified;
  private @Nullable FileChannel channel;

  public DiskStore(File file) {
    super(file.getName(), file.length());
    Refusal.unless(file.exists(), "There is no file %s. Check the path.", file);
    // Opening a pipe or a device could block for ever.
    Refusal.unless(file.isFile(), "%s is not a plain file. Name a seismic file.", file);
    this.file = file;
    this.modified = file.lastModified();
  }

  private synchronized FileChannel channel() throws IOException {
    if (channel == null || !channel.isOpen()) {
      Refusal.unless(
          file.isFile() && file.length() == length && file.lastModified() == modified,
          "%s has changed or gone since it was opened. Import it again.",
          file);
      channel = FileChannel.open(file.toPath(), StandardOpenOption.READ);
    }
    return channel;
  }

  @Override
  public void read(long position, byte[] into, int offset, int count) {
    try {
      FileChannel open = channel();
      ByteBuffer buffer = ByteBuffer.wrap(into, offset, count);
      while (buffer.hasRemaining()) {
        if (open.read(buffer, position + buffer.position() - offset) < 0) {
          throw new Refusal("%s became shorter while it was read. Import it again.", file);
        }
      }
    } catch (IOException e) {
      throw new Refusal(
          "Cannot read %s: %s. Check the file and its disk.", file, AtomicFile.cause(e));
    }
  }

  @Override
  public synchronized void close() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      throw new Refusal("Cannot close %s: %s. Check its disk.", file, AtomicFile.cause(e));
    }
  }
}
