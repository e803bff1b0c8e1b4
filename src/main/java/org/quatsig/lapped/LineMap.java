package org.quatsig.lapped;

import java.util.Arrays;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.Lanes;
import org.quatsig.dsp.Vectors;

/** out[i] = Σₜ weight(i, t) · in[source(i, t)] along one axis: one level of a filter bank. */
final class LineMap {
  /** The low-pass filter of Daubechies's 30-tap Coiflet. */
  private static final double[] COIFLET = {
    -0.000212081862067494, 0.0003585777411617577, 0.0021782943778456947, -0.00415931262757864,
    -0.010131584846900276, 0.023408322118927783, 0.028169744270532353, -0.09192158806008609,
    -0.052046670253554764, 0.42157126673075435, 0.7742936228603274, 0.4379823066591634,
    -0.06203775157498196, -0.10556315130733723, 0.041287530472117834, 0.032674799467057355,
    -0.019758391600965465, -0.009159507338676163, 0.006761520220620417, 0.0024315754425382886,
    -0.0016616273039298788, -0.0006375589261258812, 0.0003018579416682448, 0.00014035632812373243,
    -4.12198619242655e-05, -2.1270221672515614e-05, 3.7007277113394796e-06, 2.0612203985788783e-06,
    -1.6237995172048338e-07, -9.604010112767894e-08
  };

  /**
   * The taps at which the Coiflet's two filters peak. Aligning them puts children under parents.
   */
  private static final int[] COIFLET_CENTRES = {10, 18};

  /** Lists the terms of one output sample. */
  @FunctionalInterface
  private interface Terms {
    void list(int output, int[] sources, float[] weights);
  }

  private final int taps;
  private final Terms terms;

  private LineMap(int taps, Terms terms) {
    this.taps = taps;
    this.terms = terms;
  }

  /** Samples to blocks of coefficients, with mirrored borders. M must divide the length. */
  static LineMap analysis(FilterBank bank, int length) {
    int m = bank.channels();
    int reach = (bank.length() - m) / 2;
    return new LineMap(
        bank.length(),
        (output, sources, weights) -> {
          double[] filter = bank.analysis[output % m];
          int first = output / m * m - reach;
          for (int n = 0; n < filter.length; n++) {
            sources[n] = Borders.mirror(first + n, length);
            weights[n] = (float) filter[n];
          }
        });
  }

  /** The inverse of {@link #analysis}. Mirrored blocks change sign in the odd channels. */
  static LineMap synthesis(FilterBank bank, int length) {
    int m = bank.channels();
    int reach = (bank.length() - m) / 2;
    int blocks = length / m;
    return new LineMap(
        bank.length(),
        (output, sources, weights) -> {
          for (int stage = 0; stage < bank.length() / m; stage++) {
            int block = (output + reach) / m - stage;
            int tap = output + reach - block * m;
            int first = Borders.mirror(block, blocks) * m;
            boolean mirrored = Math.floorMod(block, 2 * blocks) >= blocks;
            for (int k = 0; k < m; k++) {
              float weight = (float) bank.synthesis[k][tap];
              sources[stage * m + k] = first + k;
              weights[stage * m + k] = mirrored && k % 2 == 1 ? -weight : weight;
            }
          }
        });
  }

  /** Samples to a low and a high half. The Coiflet is not symmetric, so borders are periodic. */
  static LineMap waveletAnalysis(int length) {
    return new LineMap(
        COIFLET.length,
        (output, sources, weights) -> {
          int band = output / (length / 2);
          int first = 2 * (output % (length / 2)) - COIFLET_CENTRES[band];
          for (int n = 0; n < COIFLET.length; n++) {
            sources[n] = Math.floorMod(first + n, length);
            weights[n] = coiflet(band, n);
          }
        });
  }

  /** The inverse of {@link #waveletAnalysis}, which is its transpose. */
  static LineMap waveletSynthesis(int length) {
    return new LineMap(
        COIFLET.length,
        (output, sources, weights) -> {
          for (int t = 0; t < COIFLET.length; t++) {
            int band = t % 2;
            int n = t - band + output % 2;
            int place = Math.floorMod((output + COIFLET_CENTRES[band] - n) / 2, length / 2);
            sources[t] = band * length / 2 + place;
            weights[t] = coiflet(band, n);
          }
        });
  }

  private static float coiflet(int band, int n) {
    return (float) (band == 0 ? COIFLET[n] : (1 - n % 2 * 2) * COIFLET[COIFLET.length - 1 - n]);
  }

  /** Maps every line along an axis, in place. */
  void apply(Raster raster, int axis) {
    int length = raster.length(axis);
    Lanes.forEach(
        raster,
        axis,
        lanes -> {
          float[][] in = lanes.read(0, raster);
          float[][] out = lanes.rows(1, length);
          int[] sources = new int[taps];
          float[] weights = new float[taps];
          int count = lanes.count();
          for (int i = 0; i < length; i++) {
            terms.list(i, sources, weights);
            Arrays.fill(out[i], 0, count, 0);
            int t = 0;
            for (; t + 4 <= taps; t += 4) {
              addFour(out[i], in, sources, weights, t, count);
            }
            for (; t < taps; t++) {
              Vectors.addScaled(out[i], weights[t], in[sources[t]], count);
            }
          }
          lanes.write(out, raster);
        });
  }

  private static void addFour(
      float[] out, float[][] in, int[] sources, float[] weights, int t, int count) {
    float[] a = in[sources[t]];
    float[] b = in[sources[t + 1]];
    float[] c = in[sources[t + 2]];
    float[] d = in[sources[t + 3]];
    float p = weights[t];
    float q = weights[t + 1];
    float r = weights[t + 2];
    float s = weights[t + 3];
    for (int i = 0; i < count; i++) {
      out[i] += p * a[i] + q * b[i] + r * c[i] + s * d[i];
    }
  }
}
