package org.quatsig.seismic.internal.format;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The standard's own trace header extension, of revision 2. A vendor's is never touched. */
@SuppressWarnings("ByteBufferBackingArray") // every buffer is a whole array
public final class HeaderExtension {
  /** Offsets from the start of the trace, of fields that overrule others unless they are 0. */
  public static final int SAMPLES = HeaderField.HEADER_BYTES + 136;

  public static final int INTERVAL = HeaderField.HEADER_BYTES + 144;

  private static final int NAME = HeaderField.HEADER_BYTES + 232;

  private HeaderExtension() {}

  /** Whether a trace's first extra header is this one: named SEG00001, or not named at all. */
  public static boolean isIn(ByteBuffer header, int headerBytes) {
    if (headerBytes <= HeaderField.HEADER_BYTES) {
      return false;
    }
    byte[] name = Arrays.copyOfRange(header.array(), NAME, NAME + 8);
    String text = TextHeader.decode(name).trim();
    return text.isEmpty() || text.equalsIgnoreCase("SEG00001");
  }

  /** The offsets of its 8-byte integers: the trace's numbers in line and file, shot and CDP. */
  public static IntStream numbers() {
    return IntStream.of(0, 8, 16, 24).map(at -> HeaderField.HEADER_BYTES + at);
  }

  /** The offsets of its doubles for elevations, coordinates and the offset. */
  public static IntStream positions() {
    return IntStream.concat(IntStream.range(4, 17), IntStream.of(20, 21))
        .map(i -> HeaderField.HEADER_BYTES + 8 * i);
  }
}
