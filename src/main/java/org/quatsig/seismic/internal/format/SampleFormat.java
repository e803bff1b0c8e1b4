package org.quatsig.seismic.internal.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The ways in which a file stores a sample, with their SEG-Y format codes. */
public enum SampleFormat {
  IBM(1, 4, "4-byte IBM floats"),
  INT32(2, 4, "4-byte integers"),
  INT16(3, 2, "2-byte integers"),
  GAINED(4, 4, "4-byte fixed point with gain"),
  IEEE(5, 4, "4-byte IEEE floats"),
  IEEE64(6, 8, "8-byte IEEE floats"),
  INT24(7, 3, "3-byte integers"),
  INT8(8, 1, "1-byte integers"),
  INT64(9, 8, "8-byte integers"),
  UINT32(10, 4, "4-byte unsigned integers"),
  UINT16(11, 2, "2-byte unsigned integers"),
  UINT64(12, 8, "8-byte unsigned integers"),
  UINT24(15, 3, "3-byte unsigned integers"),
  UINT8(16, 1, "1-byte unsigned integers");

  /** ±16^(e − 64) / 2²⁴ by an IBM float's first byte. */
  private static final double[] IBM_SCALES =
      IntStream.range(0, 256)
          .mapToDouble(b -> Math.scalb(b < 128 ? 1.0 : -1.0, 4 * ((b & 127) - 64) - 24))
          .toArray();

  public final int code;
  public final int bytes;
  public final String description;

  SampleFormat(int code, int bytes, String description) {
    this.code = code;
    this.bytes = bytes;
    this.description = description;
  }

  public static @Nullable SampleFormat ofCode(int code) {
    return Arrays.stream(values()).filter(f -> f.code == code).findFirst().orElse(null);
  }

  /** Reads {@code count} samples from byte {@code at} into {@code into}, from {@code offset}. */
  public void decode(ByteBuffer from, int at, float[] into, int offset, int count) {
    if (this == IBM) {
      for (int i = 0; i < count; i++) {
        into[offset + i] = fromIbm(from.getInt(at + 4 * i));
      }
    } else if (this == IEEE) {
      for (int i = 0; i < count; i++) {
        into[offset + i] = from.getFloat(at + 4 * i);
      }
    } else {
      for (int i = 0; i < count; i++) {
        into[offset + i] = value(word(from, at + bytes * i));
      }
    }
  }

  /** Writes {@code count} samples from byte {@code at}, and says whether all were kept exactly. */
  public boolean encode(float[] values, int count, ByteBuffer into, int at) {
    boolean exact = true;
    boolean big = into.order().equals(ByteOrder.BIG_ENDIAN);
    for (int i = 0; i < count; i++) {
      float value = values[i];
      if (this == IEEE) {
        into.putFloat(at + 4 * i, value);
      } else if (this == IBM) {
        int word = toIbm(value);
        into.putInt(at + 4 * i, word);
        exact &= fromIbm(word) == value && Float.isFinite(value);
      } else {
        long word = this == IEEE64 ? Double.doubleToLongBits(value) : (long) value;
        for (int b = 0; b < bytes; b++) {
          into.put(at + bytes * i + (big ? bytes - 1 - b : b), (byte) (word >> (8 * b)));
        }
        exact &= this == IEEE64 || value(word(into, at + bytes * i)) == value;
      }
    }
    return exact;
  }

  /** A sample's bytes as a signed integer. */
  private long word(ByteBuffer from, int at) {
    switch (bytes) {
      case 1:
        return from.get(at);
      case 2:
        return from.getShort(at);
      case 3:
        return from.order().equals(ByteOrder.BIG_ENDIAN)
            ? from.get(at) << 16 | from.getChar(at + 1)
            : from.get(at + 2) << 16 | from.getChar(at);
      case 4:
        return from.getInt(at);
      default:
        return from.getLong(at);
    }
  }

  private float value(long word) {
    switch (this) {
      case IEEE64:
        return (float) Double.longBitsToDouble(word);
      case GAINED:
        return Math.scalb((float) (short) word, -(int) (word >> 16 & 0xff));
      case UINT64:
        return word < 0 ? 2f * (float) (word >>> 1 | (word & 1)) : (float) word;
      case UINT8:
      case UINT16:
      case UINT24:
      case UINT32:
        return (float) (word & ((1L << (8 * bytes)) - 1));
      default:
        return (float) word;
    }
  }

  private static float fromIbm(int word) {
    return (float) ((word & 0xffffff) * IBM_SCALES[word >>> 24]);
  }

  private static int toIbm(float value) {
    int sign = Float.floatToRawIntBits(value) & 0x80000000;
    if (value == 0) {
      return sign;
    }
    double magnitude = Math.abs((double) value);
    int exponent = (Math.getExponent(magnitude) >> 2) + 1;
    // Rounding happens only below a leading digit of 8, so it cannot carry out of the fraction.
    int fraction = (int) Math.rint(Math.scalb(magnitude, 24 - 4 * exponent));
    return sign | (exponent + 64) << 24 | fraction;
  }
}
