package org.quatsig.seismic.internal.format;

import org.quatsig.core.Memory;

/** Bytes that can be read at any position, from several threads. */
public abstract class ByteStore implements AutoCloseable {
  /** What refusals call it. */
  public final String name;

  public final long length;

  public ByteStore(String name, long length) {
    this.name = name;
    this.length = length;
  }

  /** Reads {@code count} bytes, all of which must exist. */
  public abstract void read(long position, byte[] into, int offset, int count);

  /** Up to {@code count} bytes: fewer where the storage ends. */
  public final byte[] bytes(long position, long count) {
    long present = Math.max(0, Math.min(count, length - position));
    Memory.require((double) present, "Reading " + name);
    byte[] bytes = new byte[(int) Math.min(present, Memory.LONGEST_ARRAY)];
    read(position, bytes, 0, bytes.length);
    return bytes;
  }

  /** Lets go of any open file. A later read opens it again. */
  @Override
  public void close() {}

  /** The same bytes without the first {@code skipped}. */
  public final ByteStore without(int skipped) {
    ByteStore whole = this;
    return new ByteStore(name, Math.max(0, length - skipped)) {
      @Override
      public void read(long position, byte[] into, int offset, int count) {
        whole.read(position + skipped, into, offset, count);
      }

      @Override
      public void close() {
        whole.close();
      }
    };
  }

  /** Bytes in memory. */
  public static ByteStore of(String name, byte[] bytes, int length) {
    return new ByteStore(name, length) {
      @Override
      public void read(long position, byte[] into, int offset, int count) {
        System.arraycopy(bytes, (int) position, into, offset, count);
      }
    };
  }
}
