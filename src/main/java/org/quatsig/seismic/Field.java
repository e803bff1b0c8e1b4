package org.quatsig.seismic;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** An integer in a 240-byte trace header. Bytes count from 1, as in the standard. */
@SuppressWarnings("ByteBufferBackingArray") // every buffer is a whole array
final class Field {
  static final int HEADER_BYTES = 240;

  /** Every field of SEG-Y revision 1, by its Seismic Unix name where it has one. */
  static final List<Field> STANDARD =
      consecutive(
          "4 tracl tracr fldr tracf ep cdp cdpt 2 trid nvs nhs duse"
              + " 4 offset gelev selev sdepth gdel sdel swdep gwdep 2 scalel scalco 4 sx sy gx gy"
              + " 2 counit wevel swevel sut gut sstat gstat tstat laga lagb delrt muts mute ns dt"
              + " gain igc igi corr sfs sfe slen styp stas stae tatyp afilf afils nofilf nofils"
              + " lcf hcf lcs hcs year day hour minute sec timbas trwf grnors grnofr grnlof gaps"
              + " otrav 4 cdpx cdpy iline xline sp 2 scalsp trunit 4 tdmant 2 tdexp tdunit devid"
              + " scaltime srctype srcdirv srcdirx srcdiri 4 smmant 2 smexp smunit");

  static final Field IN_LINE = at(1);
  static final Field IN_FILE = at(5);
  static final Field SHOT = at(9);
  static final Field CHANNEL = at(13);
  static final Field CDP = at(21);
  static final Field KIND = at(29);
  static final Field OFFSET = at(37);
  static final Field COORDINATE_SCALAR = at(71);
  static final Field COORDINATE_UNIT = at(89);
  static final Field DELAY = at(109);
  static final Field SAMPLES = at(115);
  static final Field INTERVAL = at(117);
  static final Field WEIGHT = at(169);
  static final Field CDP_X = at(181);
  static final Field CDP_Y = at(185);
  static final Field INLINE = at(189);
  static final Field CROSSLINE = at(193);
  static final Field TIME_SCALAR = at(215);

  /** Values of {@link #KIND}. */
  static final int LIVE = 1;

  static final int DEAD = 2;

  /** Seismic Unix's {@link #KIND} for a trace in depth. */
  static final int SU_DEPTH = 130;

  final String name;
  final int position;
  final int size;

  Field(String name, int position, int size) {
    this.name = name;
    this.position = position;
    this.size = size;
  }

  private static List<Field> consecutive(String sizesAndNames) {
    List<Field> fields = new ArrayList<>();
    int position = 1;
    int size = 0;
    for (String word : sizesAndNames.split(" ", -1)) {
      if (word.length() == 1) {
        size = Integer.parseInt(word);
      } else {
        fields.add(new Field(word, position, size));
        position += size;
      }
    }
    return Collections.unmodifiableList(fields);
  }

  /** The standard field that starts at a byte. */
  static Field at(int position) {
    return STANDARD.stream()
        .filter(f -> f.position == position)
        .findFirst()
        .orElseThrow(IllegalArgumentException::new);
  }

  int get(ByteBuffer header) {
    return get(header, 0);
  }

  /** The value in a header that starts at {@code start}. Counts and intervals have no sign. */
  int get(ByteBuffer headers, int start) {
    int at = start + position - 1;
    if (size == 4) {
      return headers.getInt(at);
    }
    return position == 115 || position == 117 ? headers.getChar(at) : headers.getShort(at);
  }

  void set(ByteBuffer header, long value) {
    if (size == 4) {
      header.putInt(position - 1, (int) value);
    } else {
      header.putShort(position - 1, (short) value);
    }
  }

  /** Copies a header into the start of {@code into}, in the byte order of that. */
  static void copy(ByteBuffer header, ByteBuffer into, int bytes) {
    int shared = Math.min(bytes, header.capacity());
    System.arraycopy(header.array(), 0, into.array(), 0, shared);
    Arrays.fill(into.array(), shared, bytes, (byte) 0);
    if (!header.order().equals(into.order())) {
      STANDARD.forEach(field -> field.set(into, field.get(header)));
    }
  }
}
