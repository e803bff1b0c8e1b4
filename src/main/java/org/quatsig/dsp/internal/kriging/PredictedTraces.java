package org.quatsig.dsp.internal.kriging;

import org.quatsig.core.Raster;

/** One method's guess at a list of traces. */
public final class PredictedTraces {
  /** For each component, the listed traces side by side. */
  public final Raster[] traces;

  /** The error energy that the method expects, as {@code [component][trace]}; 0 if unknown. */
  public final double[][] variance;

  /** Whether the method could reach a trace, as {@code [component][trace]}. */
  public final boolean[][] reached;

  public PredictedTraces(int components, int count, int height) {
    traces = new Raster(count, height).blanks(components);
    variance = new double[components][count];
    reached = new boolean[components][count];
  }
}
