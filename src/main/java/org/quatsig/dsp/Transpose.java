package org.quatsig.dsp;

/**
 * Turns consecutive lines of a flat array into {@code rows[position][lane]} and back. Four lines
 * and four positions move at a time, which spares most of the bounds checks and cache misses.
 */
public final class Transpose {
  private static final int TILE = 16;

  private Transpose() {}

  /** rows[i][lane] = data[start + lane·length + i]. */
  public static void toRows(float[] data, int start, int length, float[][] rows, int lanes) {
    int whole = length & ~3;
    for (int from = 0; from < lanes; from += TILE / 2) {
      int to = Math.min(lanes, from + TILE / 2);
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
  public static void fromRows(float[][] rows, int lanes, float[] data, int start, int length) {
    int lane = 0;
    for (; lane + 4 <= lanes; lane += 4) {
      int a = start + lane * length;
      int b = a + length;
      int c = b + length;
      int d = c + length;
      for (int i = 0; i < length; i++) {
        float[] row = rows[i];
        data[a + i] = row[lane];
        data[b + i] = row[lane + 1];
        data[c + i] = row[lane + 2];
        data[d + i] = row[lane + 3];
      }
    }
    for (; lane < lanes; lane++) {
      for (int i = 0; i < length; i++) {
        data[start + lane * length + i] = rows[i][lane];
      }
    }
  }
}
