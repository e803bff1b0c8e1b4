package org.quatsig.reconstruct;

import java.util.Arrays;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.reconstruct.internal.gaps.Gaps;
import org.quatsig.reconstruct.internal.inpainting.PixelRebuilder;
import org.quatsig.reconstruct.internal.kriging.TraceRebuilder;

/**
 * The default method. It brings each component to zero mean and unit variance, completes the traces
 * that are missing in part, and then rebuilds those that are missing altogether.
 */
final class AutomaticFill {
  private final Raster[] data;
  private final Gaps gaps;
  private final double[] means;
  private final double[] spreads;
  private final double[][] errors;

  private AutomaticFill(Raster[] data, Gaps gaps, double[][] errors) {
    this.data = data;
    this.gaps = gaps;
    means = new double[data.length];
    spreads = new double[data.length];
    this.errors = errors;
    Arrays.stream(errors).forEach(component -> Arrays.fill(component, 0));
  }

  /**
   * Fills the gaps, which hold zeros, in place. Each component must have something live.
   *
   * @param errors receives the error energy to expect, as {@code [component][trace]}
   * @return the S/N to expect of what was filled in, in dB; NaN if there was too little to try
   */
  static double fill(Raster[] data, Gaps gaps, double alpha, double[][] errors) {
    AutomaticFill automatic = new AutomaticFill(data, gaps, errors);
    Parallel.forEach(data.length, automatic::standardise);
    boolean traces = gaps.deadTraces() > 0;
    boolean pixels = gaps.hasPartialTraces();
    double split = !pixels ? 0 : traces ? 0.6 : 1;
    if (pixels) {
      Job.part(0, split, () -> automatic.fillPixels(traces ? 1 : alpha));
    }
    if (traces || !pixels) {
      Job.part(split, 1, () -> automatic.add(TraceRebuilder.fill(data, gaps.liveTraces, alpha)));
    }
    double snr = automatic.restore();
    automatic.boundUntried();
    return snr;
  }

  private void standardise(int c) {
    float[] values = data[c].data;
    boolean[] live = gaps.live[c];
    int count = Gaps.count(live);
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    double mean = sum / count;
    double energy = 0;
    for (int i = 0; i < values.length; i++) {
      energy += live[i] ? (values[i] - mean) * (values[i] - mean) : 0;
    }
    means[c] = mean;
    spreads[c] = Math.sqrt(energy / count);
    double gain = energy > 0 ? 1 / spreads[c] : 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = live[i] ? (float) ((values[i] - mean) * gain) : 0;
    }
  }

  private void fillPixels(double alpha) {
    boolean[][] counted = new boolean[data.length][gaps.live[0].length];
    for (int i = 0; i < data.length; i++) {
      int c = i;
      Gaps.forEachSample(
          data[c], (at, trace) -> counted[c][at] = gaps.liveTraces[c][trace] && !gaps.live[c][at]);
    }
    add(PixelRebuilder.fill(data, gaps.live, alpha, counted));
  }

  private void add(double[][] more) {
    for (int c = 0; c < data.length; c++) {
      for (int trace = 0; trace < more[c].length; trace++) {
        errors[c][trace] += more[c][trace] * spreads[c] * spreads[c];
      }
    }
  }

  /** Without a trial, all that is known of an error is the spread of the data. */
  private void boundUntried() {
    for (int c = 0; c < data.length; c++) {
      boolean[] live = gaps.live[c];
      double variance = spreads[c] * spreads[c];
      double[] bounds = new double[errors[c].length];
      Gaps.forEachSample(data[c], (at, trace) -> bounds[trace] += live[at] ? 0 : variance);
      double[] tried = errors[c];
      Arrays.setAll(tried, trace -> Double.isNaN(tried[trace]) ? bounds[trace] : tried[trace]);
    }
  }

  /** The truth has the energy of the estimate plus that of its error, which is orthogonal to it. */
  private double restore() {
    double energy = 0;
    for (int c = 0; c < data.length; c++) {
      float[] values = data[c].data;
      for (int i = 0; i < values.length; i++) {
        double value = means[c] + spreads[c] * values[i];
        values[i] = (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value));
        energy += gaps.live[c][i] ? 0 : value * value;
      }
    }
    return 10
        * Math.log10(1 + energy / Arrays.stream(errors).flatMapToDouble(Arrays::stream).sum());
  }
}
