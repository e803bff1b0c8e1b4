package org.quatsig.dsp.internal.windows;

import org.quatsig.core.Parallel;
import org.quatsig.dsp.Tapers;

/** Windows that overlap by about half and stay within an axis, with weights to blend them. */
public final class Tiling {
  public final int size;
  public final int count;
  private final int length;
  private final float[] hann;

  /** Windows of {@code size}, or one window if the axis is shorter. */
  public Tiling(int length, int size) {
    this.length = length;
    this.size = Math.min(size, length);
    hann = Tapers.sine(this.size, 2);
    count = Parallel.pieces(length - this.size, Math.max(1, this.size / 2)) + 1;
  }

  public int start(int window) {
    return count == 1 ? 0 : (int) ((long) window * (length - size) / (count - 1));
  }

  /** Hann's window, but 1 from its middle out to an end of the axis. It is never 0. */
  public double weight(int window, int i) {
    boolean outer = 2 * i < size ? window == 0 : window == count - 1;
    return outer ? 1 : hann[i];
  }
}
