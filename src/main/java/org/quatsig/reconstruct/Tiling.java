package org.quatsig.reconstruct;

import org.quatsig.core.Parallel;
import org.quatsig.dsp.Tapers;

/** Windows that overlap by about half and stay within an axis, with weights to blend them. */
final class Tiling {
  final int size;
  final int count;
  private final int length;
  private final float[] hann;

  /** Windows of {@code size}, or one window if the axis is shorter. */
  Tiling(int length, int size) {
    this.length = length;
    this.size = Math.min(size, length);
    hann = Tapers.sine(this.size, 2);
    count = Parallel.pieces(length - this.size, Math.max(1, this.size / 2)) + 1;
  }

  int start(int window) {
    return count == 1 ? 0 : (int) ((long) window * (length - size) / (count - 1));
  }

  /** Hann's window, but 1 from its middle out to an end of the axis. It is never 0. */
  double weight(int window, int i) {
    boolean outer = 2 * i < size ? window == 0 : window == count - 1;
    return outer ? 1 : hann[i];
  }
}
