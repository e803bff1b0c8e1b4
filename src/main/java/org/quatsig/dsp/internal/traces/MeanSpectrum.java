package org.quatsig.dsp.internal.traces;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.quatsig.core.Raster;
import org.quatsig.dsp.LaneFft;
import org.quatsig.dsp.Lanes;
import org.quatsig.dsp.Tapers;
import org.quatsig.dsp.Vectors;

/**
 * A(f) = 2·√⟨|Σ w[n]·x[n]·exp(−2πi·fn)|²⟩ / Σw, over the live traces less their means, so that a
 * sinusoid peaks at its amplitude. The window w is flat, but for a sin² taper at each end.
 */
public final class MeanSpectrum {
  private static final double TAPERED_SHARE = 0.1;

  private final float[] window;
  private final int length;

  /** The summed power at each frequency and, last, the number of live traces. */
  private final double[] sums;

  /** An empty sum for traces of this many samples. */
  public MeanSpectrum(int samples) {
    int ramp = (int) (TAPERED_SHARE * samples);
    float[] ends = Tapers.sine(2 * ramp, 2);
    window = new float[samples];
    Arrays.fill(window, 1);
    System.arraycopy(ends, 0, window, 0, ramp);
    System.arraycopy(ends, ramp, window, samples - ramp, ramp);
    length = TraceFilter.paddedLength(samples);
    sums = new double[length / 2 + 2];
  }

  /** Adds traces, in which NaN is missing. */
  public void add(Raster traces) {
    SortedMap<Integer, double[]> inOrder = new ConcurrentSkipListMap<>();
    Lanes.forEach(traces, 1, lanes -> inOrder.put(lanes.first(), sum(lanes, traces)));
    inOrder.values().forEach(part -> Arrays.setAll(sums, k -> sums[k] + part[k]));
  }

  private double[] sum(Lanes lanes, Raster traces) {
    int count = lanes.count();
    float[][] input = lanes.read(0, traces);
    float[][] re = lanes.rows(1, length);
    float[][] im = lanes.rows(2, length);
    TraceFilter.centre(input, window.length, count, re, im);
    for (int i = 0; i < window.length; i++) {
      Vectors.scale(re[i], window[i], re[i], count);
    }
    LaneFft.of(length).forward(re, im, count);
    double[] part = new double[sums.length];
    for (int k = 0; k <= length / 2; k++) {
      for (int lane = 0; lane < count; lane++) {
        part[k] += (double) re[k][lane] * re[k][lane] + (double) im[k][lane] * im[k][lane];
      }
    }
    for (int lane = 0; lane < count; lane++) {
      int i = 0;
      while (i < window.length && !Float.isFinite(input[i][lane])) {
        i++;
      }
      part[part.length - 1] += i < window.length ? 1 : 0;
    }
    return part;
  }

  /** A(f), at even steps from 0 to ½ cycles per sample. */
  public double[] amplitudes() {
    double area = 0;
    for (float weight : window) {
      area += weight;
    }
    double scale = 2 / area / Math.sqrt(Math.max(1, sums[sums.length - 1]));
    return Arrays.stream(sums, 0, sums.length - 1).map(p -> scale * Math.sqrt(p)).toArray();
  }
}
