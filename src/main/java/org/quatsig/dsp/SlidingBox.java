package org.quatsig.dsp;

import java.util.Arrays;

/**
 * The sum of the last r rows of a stream, in three additions for each sample whatever r is. As in
 * van Herk's filter, the rows fall into blocks of r, and a box is the tail of one block plus the
 * head of the next, so nothing is ever subtracted.
 */
final class SlidingBox {
  /** The present block's rows so far, and after them the sums to the end of the last block. */
  private final float[][] rows;

  private final float[] head;
  private int place;

  SlidingBox(int length, int lanes) {
    rows = new float[length + 1][lanes];
    head = new float[lanes];
  }

  /** Starts a new stream. Its first r − 1 sums mean nothing. */
  void restart() {
    place = 0;
    Arrays.fill(head, 0);
  }

  /** Where the next row is to be written. */
  float[] next() {
    return rows[place];
  }

  /** Takes that row in, and writes the sum to {@code out}. */
  void push(float[] out, int lanes) {
    extend(head, rows[place], rows[place + 1], out, lanes);
    if (++place == rows.length - 1) {
      for (int row = place - 2; row > 0; row--) {
        Vectors.addScaled(rows[row], 1, rows[row + 1], lanes);
      }
      restart();
    }
  }

  private static void extend(float[] head, float[] row, float[] tail, float[] out, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float sum = head[i] + row[i];
      head[i] = sum;
      out[i] = sum + tail[i];
    }
  }
}
