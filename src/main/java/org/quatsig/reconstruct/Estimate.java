package org.quatsig.reconstruct;

import org.quatsig.core.Raster;

/** One candidate's guess at a list of traces. */
final class Estimate {
  /** For each component, the listed traces side by side. */
  final Raster[] traces;

  /** The error energy that the candidate expects, as {@code [component][trace]}; 0 if unknown. */
  final double[][] variance;

  /** Whether the candidate could reach a trace, as {@code [component][trace]}. */
  final boolean[][] reached;

  Estimate(int components, int count, int height) {
    traces = new Raster(count, height).blanks(components);
    variance = new double[components][count];
    reached = new boolean[components][count];
  }
}
