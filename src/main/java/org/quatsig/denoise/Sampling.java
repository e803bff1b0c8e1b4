package org.quatsig.denoise;

import java.util.stream.IntStream;

/** Even samples of the parts of an image, which bound the cost of its statistics. */
final class Sampling {
  private static final double GOLDEN = 0.6180339887;

  private Sampling() {}

  /** At most so many of the numbers below count. A golden jitter keeps them off any one column. */
  static int[] spread(int count, int most) {
    return count <= most
        ? IntStream.range(0, count).toArray()
        : IntStream.range(0, most).map(i -> (int) ((i + i * GOLDEN % 1) * count / most)).toArray();
  }
}
