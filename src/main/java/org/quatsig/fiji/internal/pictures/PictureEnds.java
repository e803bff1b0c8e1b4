package org.quatsig.fiji.internal.pictures;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Follows the structure of a TIFF or PNG file, to see that all of it lies before the end. */
@SuppressWarnings("ByteBufferBackingArray") // every buffer is a whole array
final class PictureEnds {
  /** The bytes of a file's signature. */
  static final int SHORTEST = 8;

  private static final int PNG = 0x89504e47;
  private static final int PNG_END = 0x49454e44;
  private static final int LITTLE_TIFF = 0x49492a00;
  private static final int BIG_ENDIAN_TIFF = 0x4d4d002a;

  private static final int DESCRIPTION = 270;
  private static final int STRIP_STARTS = 273;
  private static final int STRIP_LENGTHS = 279;
  private static final int ENTRY_BYTES = 12;

  /** The size of one value of each TIFF type. */
  private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8};

  private static final Pattern IMAGEJ_STACK = Pattern.compile("(?s)^ImageJ.*\nimages=(\\d{1,9})");

  private final FileChannel file;
  private final long length;
  private ByteOrder order = ByteOrder.BIG_ENDIAN;

  private PictureEnds(FileChannel file) throws IOException {
    this.file = file;
    this.length = file.size();
  }

  /** False for a TIFF or PNG file that is cut short; true for any other kind. */
  static boolean isWhole(Path path) throws IOException {
    try (FileChannel file = FileChannel.open(path)) {
      return new PictureEnds(file).isWhole();
    } catch (EOFException cut) {
      return false;
    }
  }

  private boolean isWhole() throws IOException {
    int signature = read(0, 4).getInt();
    if (signature == PNG) {
      long at = SHORTEST;
      while (read(at, 12).getInt(4) != PNG_END) {
        at += 12 + unsigned(at);
      }
    } else if (signature == LITTLE_TIFF || signature == BIG_ENDIAN_TIFF) {
      order = signature == LITTLE_TIFF ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      Set<Long> seen = new HashSet<>();
      for (long at = unsigned(4); at != 0; at = directory(at)) {
        if (!seen.add(at)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Checks a TIFF directory and its pixels, and returns the place of the next. */
  private long directory(long start) throws IOException {
    int count = read(start, 2).getShort() & 0xffff;
    ByteBuffer entries = read(start + 2, (long) ENTRY_BYTES * count);
    Map<Integer, long[]> numbers = new HashMap<>();
    long planes = 1;
    for (int at = 0; at < entries.limit(); at += ENTRY_BYTES) {
      int tag = entries.getShort(at) & 0xffff;
      int type = entries.getShort(at + 2) & 0xffff;
      int size = type < TYPE_BYTES.length ? TYPE_BYTES[type] : 0;
      long bytes = size * Integer.toUnsignedLong(entries.getInt(at + 4));
      long place = bytes <= 4 ? start + 2 + at + 8 : Integer.toUnsignedLong(entries.getInt(at + 8));
      require(place, bytes);
      if ((tag == STRIP_STARTS || tag == STRIP_LENGTHS) && (size == 2 || size == 4)) {
        numbers.put(tag, numbers(read(place, bytes), size));
      } else if (tag == DESCRIPTION) {
        Matcher stack =
            IMAGEJ_STACK.matcher(
                new String(read(place, Math.min(bytes, 256)).array(), StandardCharsets.ISO_8859_1));
        planes = stack.find() ? Long.parseLong(stack.group(1)) : planes;
      }
    }
    long next = unsigned(start + 2 + entries.limit());
    boolean lone = next == 0 && start == unsigned(4);
    long[] starts = numbers.getOrDefault(STRIP_STARTS, new long[0]);
    long[] lengths = numbers.getOrDefault(STRIP_LENGTHS, new long[0]);
    for (int i = 0; i < Math.min(starts.length, lengths.length); i++) {
      // Beyond 4 GB, ImageJ gives a whole stack one directory.
      require(starts[i], lengths[i] * (lone && starts.length == 1 ? planes : 1));
    }
    return next;
  }

  private static long[] numbers(ByteBuffer values, int size) {
    long[] numbers = new long[values.limit() / size];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = size == 2 ? values.getShort() & 0xffff : Integer.toUnsignedLong(values.getInt());
    }
    return numbers;
  }

  private long unsigned(long at) throws IOException {
    return Integer.toUnsignedLong(read(at, 4).getInt());
  }

  private void require(long at, long bytes) throws EOFException {
    if (at + bytes > length) {
      throw new EOFException();
    }
  }

  private ByteBuffer read(long at, long bytes) throws IOException {
    require(at, bytes);
    byte[] values = new byte[(int) Math.min(bytes, 1 << 26)];
    ByteBuffer buffer = ByteBuffer.wrap(values);
    while (buffer.hasRemaining()) {
      if (file.read(buffer, at + buffer.position()) < 0) {
        throw new EOFException();
      }
    }
    return ByteBuffer.wrap(values).order(order);
  }
}
