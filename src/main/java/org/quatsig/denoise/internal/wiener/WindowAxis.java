package org.quatsig.denoise.internal.wiener;

import org.quatsig.core.Parallel;
import org.quatsig.dsp.LaneFft;
import org.quatsig.dsp.Tapers;

/** Half-overlapping sine windows along one axis. The first and last overhang the borders. */
final class WindowAxis {
  final int size;
  final int hop;
  final int count;
  final float[] taper;
  final LaneFft fft;

  /** Windows of a power of two; shorter ones where the axis would not fill half of one. */
  WindowAxis(int wanted, int length) {
    size = length == 1 ? 1 : Math.min(wanted, 2 * Integer.highestOneBit(length));
    hop = Math.max(1, size / 2);
    count = Parallel.pieces(length + size - hop, hop);
    taper = Tapers.unitSine(size, 1);
    fft = LaneFft.of(size);
  }

  /** How many samples so many windows cover. */
  int span(int windows) {
    return (windows - 1) * hop + size;
  }

  /** The first sample of a window. */
  int start(int window) {
    return (window + 1) * hop - size;
  }
}
