package org.quatsig.seismic.internal.reading;

import java.nio.IntBuffer;
import java.util.Arrays;
import org.quatsig.seismic.internal.format.StoredTraces;

/** Tells from their bits how floats were stored, where a header is silent or wrong. */
final class SampleBits {
  private static final int TRACES = 32;

  private SampleBits() {}

  /**
   * The fraction of an IBM float does not start with the hexadecimal digit 0. IEEE floats have 0
   * there about as often as 8; IBM floats that were never normalised have it far more often.
   */
  static boolean lookLikeIeee(StoredTraces traces) {
    int[] digits = new int[16];
    for (int trace : traces.spread(TRACES)) {
      for (IntBuffer words = traces.words(trace); words.hasRemaining(); ) {
        int fraction = words.get() & 0xffffff;
        digits[fraction >> 20] += fraction == 0 ? 0 : 1;
      }
    }
    return digits[0] >= Math.max(3, 0.02 * Arrays.stream(digits).sum())
        && digits[0] <= 3 * digits[8] + 3;
  }

  /** Read in the wrong byte order, the exponents of IEEE floats leap about or lie near an end. */
  static boolean lookSwapped(StoredTraces traces) {
    double given = disorder(traces);
    return given > 8 && given > 4 * disorder(traces.swapped());
  }

  /** The mean change of exponent from sample to sample, with a penalty for absurd ones. */
  private static double disorder(StoredTraces traces) {
    double sum = 0;
    int count = 0;
    int last = -1;
    for (int trace : traces.spread(TRACES)) {
      for (IntBuffer words = traces.words(trace); words.hasRemaining(); ) {
        int word = words.get();
        int exponent = word >> 23 & 0xff;
        // NaN and the sign of a zero say nothing.
        if ((word & 0x7fffff7f) != 0 && !Float.isNaN(Float.intBitsToFloat(word))) {
          sum += (last < 0 ? 0 : Math.abs(exponent - last)) + (exponent < 20 ? 50 : 0);
          last = exponent;
          count++;
        }
      }
    }
    return count == 0 ? Double.NaN : sum / count;
  }
}
