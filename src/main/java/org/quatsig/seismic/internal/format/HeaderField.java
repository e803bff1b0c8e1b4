package org.quatsig.seismic.internal.format;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** An integer in a 240-byte trace header. Bytes count from 1, as in the standard. */
@SuppressWarnings("ByteBufferBackingArray") // every buffer is a whole array
public final class HeaderField {
  public static final int HEADER_BYTES = 240;

  /** Every field of SEG-Y revision 1, by its Seismic Unix name where it has one. */
  public static final List<HeaderField> STANDARD =
      consecutive(
          "4 tracl tracr fldr tracf ep cdp cdpt 2 trid nvs nhs duse"
              + " 4 offset gelev selev sdepth gdel sdel swdep gwdep 2 scalel scalco 4 sx sy gx gy"
              + " 2 counit wevel swevel sut gut sstat gstat tstat laga lagb delrt muts mute ns dt"
              + " gain igc igi corr sfs sfe slen styp stas stae tatyp afilf afils nofilf nofils"
              + " lcf hcf lcs hcs year day hour minute sec timbas trwf grnors grnofr grnlof gaps"
              + " otrav 4 cdpx cdpy iline xline sp 2 scalsp trunit 4 tdmant 2 tdexp tdunit devid"
              + " scaltime srctype srcdirv srcdirx srcdiri 4 smmant 2 smexp smunit");

  public static final HeaderField IN_LINE = at(1);
  public static final HeaderField IN_FILE = at(5);
  public static final HeaderField SHOT = at(9);
  public static final HeaderField CHANNEL = at(13);
  public static final HeaderField CDP = at(21);
  public static final HeaderField KIND = at(29);
  public static final HeaderField OFFSET = at(37);
  public static final HeaderField COORDINATE_SCALAR = at(71);
  public static final HeaderField COORDINATE_UNIT = at(89);
  public static final HeaderField DELAY = at(109);
  public static final HeaderField SAMPLES = at(115);
  public static final HeaderField INTERVAL = at(117);
  public static final HeaderField WEIGHT = at(169);
  public static final HeaderField CDP_X = at(181);
  public static final HeaderField CDP_Y = at(185);
  public static final HeaderField INLINE = at(189);
  public static final HeaderField CROSSLINE = at(193);
  public static final HeaderField TIME_SCALAR = at(215);

  /** Values of {@link #KIND}. */
  public static final int LIVE = 1;

  public static final int DEAD = 2;

  public static final int DUMMY = 3;

  /** The {@link #KIND} of revision 2 for a trace in depth. */
  public static final int DEPTH = 25;

  /** Seismic Unix's {@link #KIND} for a trace in depth. */
  public static final int SU_DEPTH = 130;

  public final String name;
  public final int position;
  public final int size;

  public HeaderField(String name, int position, int size) {
    this.name = name;
    this.position = position;
    this.size = size;
  }

  private static List<HeaderField> consecutive(String sizesAndNames) {
    List<HeaderField> fields = new ArrayList<>();
    int position = 1;
    int size = 0;
    for (String word : sizesAndNames.split(" ", -1)) {
      if (word.length() == 1) {
        size = Integer.parseInt(word);
      } else {
        fields.add(new HeaderField(word, position, size));
        position += size;
      }
    }
    return Collections.unmodifiableList(fields);
  }

  /**
   * Whether a {@link #KIND} is dead, dummy, or auxiliary, from a time break to a gun's signature.
   */
  public static boolean isFlag(int kind) {
    return kind >= DEAD && kind <= 10;
  }

  /** What a scalar of coordinates or elevations multiplies by. */
  public static double scale(int scalar) {
    return scalar < 0 ? -1.0 / scalar : Math.max(1, scalar);
  }

  /** The standard field that starts at a byte. */
  public static HeaderField at(int position) {
    return STANDARD.stream()
        .filter(f -> f.position == position)
        .findFirst()
        .orElseThrow(IllegalArgumentException::new);
  }

  public int get(ByteBuffer header) {
    return get(header, 0);
  }

  /** The value in a header that starts at {@code start}. Counts and intervals have no sign. */
  public int get(ByteBuffer headers, int start) {
    int at = start + position - 1;
    if (size == 4) {
      return headers.getInt(at);
    }
    return position == 115 || position == 117 ? headers.getChar(at) : headers.getShort(at);
  }

  public void set(ByteBuffer header, long value) {
    if (size == 4) {
      header.putInt(position - 1, (int) value);
    } else {
      header.putShort(position - 1, (short) value);
    }
  }

  /** Copies a header into the start of {@code into}, in the byte order of that. */
  public static void copy(ByteBuffer header, ByteBuffer into, int bytes) {
    int shared = Math.min(bytes, header.capacity());
    System.arraycopy(header.array(), 0, into.array(), 0, shared);
    Arrays.fill(into.array(), shared, bytes, (byte) 0);
    if (!header.order().equals(into.order())) {
      STANDARD.forEach(field -> field.set(into, field.get(header)));
    }
  }
}
