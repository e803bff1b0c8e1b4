package org.quatsig.seismic.internal.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The first 3600 bytes of a SEG-Y file. Bytes count from 1, as in the standard. */
public final class SegyFileHeader {
  public static final int BYTES = 3600;
  public static final int PER_ENSEMBLE = 3213;
  public static final int INTERVAL = 3217;
  public static final int SAMPLES = 3221;
  public static final int FORMAT = 3225;
  public static final int EXTENDED_SAMPLES = 3269;
  public static final int EXTENDED_INTERVAL = 3273;
  public static final int BYTE_ORDER = 3297;
  public static final int REVISION = 3501;
  public static final int FIXED_LENGTH = 3503;
  public static final int TEXT_BLOCKS = 3505;
  public static final int EXTRA_HEADERS = 3507;
  public static final int TRACES = 3513;
  public static final int FIRST_TRACE = 3521;
  public static final int TRAILERS = 3529;

  public static final int SORTING = 3229;
  private static final int MEASUREMENT_SYSTEM = 3255;
  private static final int FIRST_OF_REVISION_2 = 3261;

  /** SEG-Y cannot say that traces are components; our own text does. */
  private static final Pattern OUR_COMPONENTS =
      Pattern.compile("(?m)^C 4 INTERLEAVED COMPONENTS: (\\d{1,6})$");

  public final ByteBuffer bytes;

  /** A view of {@code bytes}, which may go on with extended text. */
  public SegyFileHeader(byte[] bytes, ByteOrder order) {
    this.bytes = ByteBuffer.wrap(bytes).order(order);
  }

  /** A header of revision 1, or 2 where the sampling needs it. It holds no date. */
  public static SegyFileHeader create(
      NamedAxis time, double perUnit, int width, int height, int channels) {
    double interval = perUnit * time.step;
    boolean plain = TraceTimes.fits(height) && TraceTimes.fits(interval);
    List<String> lines = new ArrayList<>(Collections.nCopies(40, ""));
    lines.set(0, "WRITTEN BY QUATSIG");
    lines.set(1, AxisText.axisCard(time));
    lines.set(2, AxisText.intervalCard(perUnit));
    lines.set(3, "INTERLEAVED COMPONENTS: " + channels);
    lines.set(4, "TRACE HEADER BYTES: INLINE 189, CROSSLINE 193, CDP 21, CDP X 181, CDP Y 185");
    lines.set(38, plain ? "SEG Y REV1" : "SEG-Y_REV2.0");
    lines.set(39, "END TEXTUAL HEADER");
    SegyFileHeader header =
        new SegyFileHeader(Arrays.copyOf(TextHeader.encode(lines), BYTES), ByteOrder.BIG_ENDIAN);
    header.set(PER_ENSEMBLE, width * (long) channels <= Short.MAX_VALUE ? width * channels : 0);
    header.setFeet(time.unit.equals("ft"));
    header.set(REVISION, 0x0100);
    header.set(FIXED_LENGTH, 1);
    header.setSampling(height, interval);
    return header;
  }

  /** A 2-byte field without sign. */
  public int get(int position) {
    return bytes.getChar(position - 1);
  }

  public int getInt(int position) {
    return bytes.getInt(position - 1);
  }

  public long getLong(int position) {
    return bytes.getLong(position - 1);
  }

  public void set(int position, int value) {
    bytes.putShort(position - 1, (short) value);
  }

  /** The major revision. Writers disagree on which of two bytes holds it. */
  public int revision() {
    int major = bytes.get(REVISION - 1);
    int minor = bytes.get(REVISION);
    int revision = major == 0 ? minor : major;
    return revision >= 1 && revision <= 2 && minor >= 0 && minor < 10 ? revision : 0;
  }

  public String revisionName() {
    return revision()
        + "."
        + (revision() == 0 || bytes.get(REVISION - 1) == 0 ? 0 : bytes.get(REVISION));
  }

  /** Sets the count and interval, moving up to revision 2 if they do not fit 2 bytes. */
  public void setSampling(int samples, double microseconds) {
    boolean plain =
        TraceTimes.fits(samples) && (microseconds == 0 || TraceTimes.fits(microseconds));
    if (!plain && revision() < 2) {
      Arrays.fill(bytes.array(), FIRST_OF_REVISION_2 - 1, BYTE_ORDER - 1, (byte) 0);
      Arrays.fill(bytes.array(), EXTRA_HEADERS - 1, TRAILERS + 3, (byte) 0);
      setRevision(2);
      bytes.putInt(BYTE_ORDER - 1, 0x01020304);
    }
    set(SAMPLES, TraceTimes.fits(samples) ? samples : 0);
    set(INTERVAL, TraceTimes.rounded(microseconds));
    if (revision() == 2) {
      bytes.putInt(EXTENDED_SAMPLES - 1, samples).putDouble(EXTENDED_INTERVAL - 1, microseconds);
    }
  }

  /** Moves up to a revision, filling in the fields that revision 0 left unassigned. */
  public void setRevision(int major) {
    if (revision() == 0) {
      set(FIXED_LENGTH, 1);
    }
    bytes.put(REVISION - 1, (byte) major).put(REVISION, (byte) 0);
    set(TEXT_BLOCKS, (bytes.capacity() - BYTES) / TextHeader.BYTES);
  }

  /** The unit of lengths, or "" if it is not stated. */
  public String lengthUnit() {
    int system = get(MEASUREMENT_SYSTEM);
    return system == 1 ? "m" : system == 2 ? "ft" : "";
  }

  public void setFeet(boolean feet) {
    set(MEASUREMENT_SYSTEM, feet ? 2 : 1);
  }

  /** Corrects the fields that stated the old number of traces in the file. */
  public void recount(long old, long traces) {
    if (get(PER_ENSEMBLE) == old) {
      set(PER_ENSEMBLE, traces < 1 << 16 ? (int) traces : 0);
    }
    if (revision() == 2 && getLong(TRACES) == old) {
      bytes.putLong(TRACES - 1, traces);
    }
  }

  public String text() {
    return TextHeader.decode(Arrays.copyOf(bytes.array(), TextHeader.BYTES));
  }

  /** States the vertical axis in anyone's text: over our earlier cards, or else on unused ones. */
  public void stateAxis(NamedAxis time, double perUnit) {
    TextHeader.insert(
        bytes.array(), AxisText.OUR_CARDS, AxisText.axisCard(time), AxisText.intervalCard(perUnit));
  }

  /** Replaces the cards on axis and components in our own text with those of a new header. */
  public void restate(byte[] newHeader) {
    if (TextHeader.isEbcdic(Arrays.copyOf(bytes.array(), TextHeader.BYTES))) {
      System.arraycopy(newHeader, 0, bytes.array(), 0, 4 * TextHeader.CARD);
    }
  }

  /** The number of components that our own text states, or 0. */
  public int components() {
    Matcher ours = OUR_COMPONENTS.matcher(text());
    return ours.find() ? Integer.parseInt(ours.group(1)) : 0;
  }
}
