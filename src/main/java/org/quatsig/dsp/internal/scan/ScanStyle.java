package org.quatsig.dsp.internal.scan;

/** How a scan measures similarity, and what shape of path it expects. */
public enum ScanStyle {
  /** Fomel's converged similarity, and a path that bends smoothly down the traces. */
  CONVERGED,

  /** Hale's local correlation, and the same path. */
  SMOOTH,

  /**
   * Hale's local correlation, and a path that may turn sharply across the traces but is carried on
   * down them until the data say otherwise, as a delay beneath gas is.
   */
  PUSH_DOWN
}
