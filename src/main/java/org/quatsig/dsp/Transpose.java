package org.quatsig.dsp;

/**
 * Turns consecutive lines of a flat array into {@code rows[position][lane]} and back. Eight lines
 * and four positions move at a time, which spares most of the bounds checks and cache misses.
 */
final class Transpose {
  private static final int LANES = 8;

  private Transpose() {}

  /** rows[i][lane] = data[start + lane·length + i]. */
  static void toRows(float[] data, int start, int length, float[][] rows, int lanes) {
    int whole = length & ~3;
    for (int from = 0; from < lanes; from += LANES) {
      int to = Math.min(lanes, from + LANES);
      for (int i = 0; i < whole; i += 4) {
        float[] a = rows[i];
        float[] b = rows[i + 1];
        float[] c = rows[i + 2];
        float[] d = rows[i + 3];
        for (int lane = from, at = start + from * length + i; lane < to; lane++, at += length) {
          a[lane] = data[at];
          b[lane] = data[at + 1];
          c[lane] = data[at + 2];
          d[lane] = data[at + 3];
        }
      }
    }
    for (int i = whole; i < length; i++) {
      for (int lane = 0; lane < lanes; lane++) {
        rows[i][lane] = data[start + lane * length + i];
      }
    }
  }

  /** data[start + lane·length + i] = rows[i][lane]. */
  static void fromRows(float[][] rows, int lanes, float[] data, int start, int length) {
    int whole = length & ~3;
    for (int from = 0; from < lanes; from += LANES) {
      int to = Math.min(lanes, from + LANES);
      for (int i = 0; i < whole; i += 4) {
        float[] a = rows[i];
        float[] b = rows[i + 1];
        float[] c = rows[i + 2];
        float[] d = rows[i + 3];
        for (int lane = from, at = start + from * length + i; lane < to; lane++, at += length) {
          data[at] = a[lane];
          data[at + 1] = b[lane];
          data[at + 2] = c[lane];
          data[at + 3] = d[lane];
        }
      }
    }
    for (int i = whole; i < length; i++) {
      for (int lane = 0; lane < lanes; lane++) {
        data[start + lane * length + i] = rows[i][lane];
      }
    }
  }
}
