package org.quatsig.seismic.internal.listing;

import java.nio.ByteBuffer;
import java.util.StringJoiner;
import org.quatsig.core.Text;

/** The binary header of a SEG-Y file, a line for each field that is not 0. */
public final class BinaryHeaderText {
  private static final int FIRST_BYTE = 3201;
  private static final int UNIT_OF_LENGTH = 3255;
  private static final int REVISION = 3501;

  /** The first byte, the size, the name and the meanings of the codes from 1. */
  private static final String[] FIELDS = {
    "3201|4|Job",
    "3205|4|Line",
    "3209|4|Reel",
    "3213|2|Traces per ensemble",
    "3215|2|Auxiliary traces per ensemble",
    "3217|2|Sample interval",
    "3219|2|Sample interval as recorded",
    "3221|2|Samples per trace",
    "3223|2|Samples per trace as recorded",
    "3225|2|Sample format|4-byte IBM float|4-byte integer|2-byte integer|fixed point with gain"
        + "|4-byte IEEE float|8-byte IEEE float|3-byte integer|1-byte integer|8-byte integer"
        + "|4-byte unsigned|2-byte unsigned|8-byte unsigned|||3-byte unsigned|1-byte unsigned",
    "3227|2|Ensemble fold",
    "3229|2|Sorting|as recorded|CDP ensemble|single fold|stacked|common source|common receiver"
        + "|common offset|common midpoint|common conversion point",
    "3231|2|Vertical fold",
    "3233|2|Sweep start (Hz)",
    "3235|2|Sweep end (Hz)",
    "3237|2|Sweep length (ms)",
    "3239|2|Sweep type|linear|parabolic|exponential|other",
    "3241|2|Sweep channel",
    "3243|2|Sweep start taper (ms)",
    "3245|2|Sweep end taper (ms)",
    "3247|2|Taper type|linear|cosine squared|other",
    "3249|2|Correlated|no|yes",
    "3251|2|Binary gain recovered|yes|no",
    "3253|2|Amplitude recovery|none|spherical divergence|AGC|other",
    "3255|2|Unit of length|metres|feet",
    "3257|2|Polarity|a rise in pressure is negative|a rise in pressure is positive",
    "3259|2|Vibratory polarity",
    "3261|4|Traces per ensemble, extended",
    "3265|4|Auxiliary traces, extended",
    "3269|4|Samples per trace, extended",
    "3273|8|Sample interval, extended",
    "3501|1|Major revision",
    "3502|1|Minor revision",
    "3503|2|Fixed trace length|yes",
    "3505|2|Extended text headers"
  };

  private BinaryHeaderText() {}

  /** Takes the 400 bytes, in the file's byte order. */
  public static String of(ByteBuffer header) {
    StringJoiner lines = new StringJoiner("\n");
    boolean extended = header.get(REVISION - FIRST_BYTE) == 2;
    for (String field : FIELDS) {
      String[] parts = field.split("\\|", -1);
      int position = Integer.parseInt(parts[0]);
      double value = read(header, position - FIRST_BYTE, Integer.parseInt(parts[1]));
      if (value != 0 && (extended || !parts[2].endsWith(", extended"))) {
        String meaning = value > 0 && value < parts.length - 2 ? parts[2 + (int) value] : "";
        lines.add(
            Text.format("%d  %-30s %10s  %s", position, parts[2], Text.number(value), meaning)
                .trim());
      }
    }
    return lines.toString();
  }

  /** "m", "ft", or nothing if the header does not say. */
  public static String lengthUnit(ByteBuffer header) {
    int code = header.getShort(UNIT_OF_LENGTH - FIRST_BYTE);
    return code == 1 ? "m" : code == 2 ? "ft" : "";
  }

  /** Intervals and counts of samples have no sign. */
  private static double read(ByteBuffer header, int at, int size) {
    if (size == 2) {
      return at >= 16 && at <= 22 ? header.getChar(at) : header.getShort(at);
    }
    return size == 1 ? header.get(at) : size == 4 ? header.getInt(at) : header.getDouble(at);
  }
}
