package org.quatsig.dsp.internal.kriging;

import org.jspecify.annotations.Nullable;
import org.quatsig.dsp.Fft;

/** The size of the pieces that are kriged, and the grid of wavenumbers that goes with it. */
public final class KrigingWindow {
  final int samples;
  final int width;
  final int depth;
  final int frequencies;

  /** How many times finer than usual the data are sampled in time; dips grow with it. */
  final double stretch;

  /** Whether it looks for faulty traces, at the risk of mistaking curved events for them. */
  final boolean wary;

  /** The grid is at least twice the window, so that no lag wraps around. */
  final int gridWidth;

  final int gridDepth;
  final int[] grid;
  private @Nullable DipFan dips;

  /** A window of an even number of samples, by traces, by slices. */
  public KrigingWindow(int samples, int width, int depth, double stretch, boolean wary) {
    this.wary = wary;
    this.stretch = stretch;
    this.samples = samples;
    this.width = width;
    this.depth = depth;
    frequencies = samples / 2 + 1;
    gridWidth = width == 1 ? 1 : Fft.friendlyLength(2 * width);
    gridDepth = depth == 1 ? 1 : Fft.friendlyLength(2 * depth);
    grid = new int[] {gridWidth, gridDepth};
  }

  /** Made on first use, and then kept for all trials. */
  synchronized DipFan dips() {
    if (dips == null) {
      dips = new DipFan(this);
    }
    return dips;
  }

  int bins() {
    return gridWidth * gridDepth;
  }

  /** The row of a position, a lag or a wavenumber in the periodic grid. */
  int bin(int x, int z) {
    return Math.floorMod(z, gridDepth) * gridWidth + Math.floorMod(x, gridWidth);
  }

  /** The row of the window's trace number {@code i}, counted with x fastest. */
  int place(int i) {
    return bin(i % width, i / width);
  }

  /** The row of the lag from one position to another. */
  int lag(int to, int from) {
    return bin(to % gridWidth - from % gridWidth, to / gridWidth - from / gridWidth);
  }
}
