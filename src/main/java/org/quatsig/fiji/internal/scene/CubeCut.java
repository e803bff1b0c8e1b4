package org.quatsig.fiji.internal.scene;

/** The three ways through a stack, by its axes: 0 for x, 1 for y and 2 for the slices. */
public enum CubeCut {
  INLINE(0, 1, 2),
  CROSSLINE(2, 1, 0),
  TIME_SLICE(0, 2, 1);

  public final int across;
  public final int down;
  public final int fixed;

  CubeCut(int across, int down, int fixed) {
    this.across = across;
    this.down = down;
    this.fixed = fixed;
  }
}
