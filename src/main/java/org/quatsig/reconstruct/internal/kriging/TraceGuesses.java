package org.quatsig.reconstruct.internal.kriging;

import org.quatsig.core.Raster;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.kriging.PredictedTraces;
import org.quatsig.reconstruct.internal.blend.Blend;

/** What all candidates make of one trace of one component. Those that krige come first. */
final class TraceGuesses {
  /** The say that a candidate without weight keeps in the doubt. */
  private static final double LEAST_SAY = 0.05;

  /** Guesses whose difference has this share of the error energy cannot be told apart. */
  private static final double HARMLESS = 1 / 3.0;

  private final float[][] traces;
  private final double[] variances;
  private final int windows;

  TraceGuesses(PredictedTraces[] candidates, int windows, int component, int column) {
    this.windows = windows;
    traces = new float[candidates.length][];
    variances = new double[candidates.length];
    // A window that does not reach the trace borrows the guess of the widest that does.
    int lender = windows;
    for (int k = 0; k < candidates.length; k++) {
      boolean reached = candidates[k].reached[component][column];
      variances[k] = reached ? candidates[k].variance[component][column] : Double.NaN;
      lender = reached && k < windows ? k : lender;
    }
    for (int k = 0; k < candidates.length; k++) {
      PredictedTraces source = candidates[Double.isNaN(variances[k]) ? lender : k];
      traces[k] = trace(source.traces[component], column);
    }
  }

  /** The samples of a trace; traces are counted with x fastest. */
  static float[] trace(Raster source, int trace) {
    float[] values = new float[source.height];
    int top = source.index(trace % source.width, 0, trace / source.width);
    for (int y = 0; y < values.length; y++) {
      values[y] = source.data[top + y * source.width];
    }
    return values;
  }

  float[] blend(double[] weights) {
    return Blend.mix(traces, weights);
  }

  /**
   * Moves a blend towards the last candidate by at most this share: the less, the further they
   * differ beside the error energy that the blend is thought to have.
   */
  void lean(float[] blend, double share, double error) {
    float[] step = new float[blend.length];
    Vectors.combine(step, 1, traces[traces.length - 1], -1, blend, blend.length);
    double distance = Vectors.dot(step, step, 0, step.length) / (HARMLESS * error + 1e-30);
    if (share > 0 && error > 0) {
      Vectors.addScaled(blend, (float) (share / (1 + distance * distance)), step, blend.length);
    }
  }

  /** Each guess less a trace. */
  float[][] minus(float[] trace) {
    float[][] differences = new float[traces.length][trace.length];
    for (int k = 0; k < traces.length; k++) {
      Vectors.combine(differences[k], 1, traces[k], -1, trace, trace.length);
    }
    return differences;
  }

  /**
   * The error energy that the blend seems to have: its kriging variance, which takes the spectra
   * for true, plus the scatter among the windows, which shows how far they are not. Where kriging
   * does not reach, it is the error of an unrelated trace.
   */
  double doubt(double[] weights) {
    float[] blend = blend(weights);
    float[][] differences = minus(blend);
    double logs = 0;
    double says = 0;
    double scatter = 0;
    for (int k = 0; k < windows; k++) {
      if (!Double.isNaN(variances[k])) {
        double say = weights[k] + LEAST_SAY;
        logs += say * Math.log(variances[k] + 1e-30);
        scatter += say * Vectors.dot(differences[k], differences[k], 0, blend.length);
        says += say;
      }
    }
    return says == 0
        ? 2 * Vectors.dot(blend, blend, 0, blend.length) + 1e-30
        : Math.exp(logs / says) + scatter / says;
  }
}
