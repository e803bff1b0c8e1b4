package org.quatsig.seismic.internal.format;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What Seismic Unix keeps in bytes 181-240, where SEG-Y has coordinates and line numbers. */
@SuppressWarnings("ByteBufferBackingArray") // every buffer is a whole array
public final class SuFields {
  /** Offsets of floats: the step and start down the traces, and across them. */
  public static final int D1 = 180;

  public static final int F1 = 184;
  public static final int D2 = 188;
  public static final int F2 = 192;

  /** The number of traces in the file, or in a gather. */
  public static final HeaderField NTR = HeaderField.at(205);

  /** The trace identification code of an amplitude spectrum. */
  public static final int AMPLITUDE = 118;

  private SuFields() {}

  /**
   * The decimal number that a float stands for: 0.004, not 0.004000000189989805. It is 0 for the
   * integers that a file from SEG-Y has there, which read as tiny floats or as NaN.
   */
  public static double get(ByteBuffer header, int at) {
    float value = header.getFloat(at);
    return Math.abs(value) > 1e-12 && Math.abs(value) < 1e9
        ? Double.parseDouble(Float.toString(value))
        : 0;
  }

  /** Whether a trace identification code is one of a spectrum. */
  public static boolean isSpectrum(int kind) {
    return IntStream.of(111, 112, 113, 115, 117, AMPLITUDE, 119, 122)
        .anyMatch(code -> code == kind);
  }

  /** Whether it is one whose samples come in pairs, such as real and imaginary. */
  public static boolean isPaired(int kind) {
    return kind >= 111 && kind <= 115;
  }

  /** Empties the bytes, lest another format take them for its own. */
  public static void clear(ByteBuffer header) {
    Arrays.fill(header.array(), D1, HeaderField.HEADER_BYTES, (byte) 0);
  }
}
