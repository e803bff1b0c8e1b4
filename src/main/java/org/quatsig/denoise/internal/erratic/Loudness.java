package org.quatsig.denoise.internal.erratic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.internal.lanes.ComplexRows;
import org.quatsig.dsp.internal.windows.TimeWindows;

/**
 * The power of each trace of a slice in short time windows and narrow bands, over the median of the
 * traces round it.
 */
final class Loudness {
  private static final int WINDOW = 32;
  private static final int FREQUENCIES = WINDOW / 2 + 1;

  /** The median is taken over so many traces, at every STEP-th. */
  private static final int NEIGHBOURS = 21;

  private static final int STEP = 8;
  private static final int FEWEST_VOTERS = 7;

  final TimeWindows times;
  final ComplexRows spectra;

  /** {@code [trace][frequency · windows + window]}. Missing stretches have no say in the median. */
  final float[][] ratio;

  /** The medians' sum at each frequency. */
  final double[] usualSpectrum = new double[FREQUENCIES];

  /** The share of each window of each trace that is there. */
  private final float[][] presence;

  Loudness(Raster slice, BitSet missing) {
    times = new TimeWindows(WINDOW, 0, TimeWindows.covering(slice.height, WINDOW));
    spectra = times.analyse(slice);
    presence = presence(slice, missing);
    ratio = new float[slice.width][];
    Parallel.forEach(slice.width, x -> ratio[x] = smoothedPower(x));
    float[][] medians = new float[(slice.width - 1) / STEP + 2][];
    Parallel.forEach(medians.length, node -> medians[node] = medians(node * STEP));
    Parallel.forEach(slice.width, x -> divide(x, medians[x / STEP], medians[x / STEP + 1]));
    for (float[] node : medians) {
      for (int lane = 0; lane < node.length; lane++) {
        usualSpectrum[lane / times.count] += node[lane];
      }
    }
  }

  private float[][] presence(Raster slice, BitSet missing) {
    float[][] shares = new float[slice.width][times.count];
    Arrays.stream(shares).forEach(row -> Arrays.fill(row, 1));
    int hop = WINDOW / 2;
    missing.stream()
        .forEach(
            at -> {
              int y = at / slice.width;
              for (int window = y / hop; window <= y / hop + 1; window++) {
                int rows =
                    Math.min(slice.height, (window + 1) * hop) - Math.max(0, (window - 1) * hop);
                shares[at % slice.width][window] -= 1f / rows;
              }
            });
    return shares;
  }

  boolean isLive(int trace, int window) {
    return presence[trace][window] > 0.7f;
  }

  /** |Σ a·b̄|² / (Σ |a|² Σ |b|²) of two traces, over five windows and five frequencies. */
  float coherence(int a, int b, int lane) {
    int count = times.count;
    double re = 0;
    double im = 0;
    double first = 0;
    double second = 0;
    for (int f = Math.max(0, lane / count - 2);
        f <= Math.min(FREQUENCIES - 1, lane / count + 2);
        f++) {
      for (int w = Math.max(0, lane % count - 2); w <= Math.min(count - 1, lane % count + 2); w++) {
        double ar = spectra.re[a][f * count + w];
        double ai = spectra.im[a][f * count + w];
        double br = spectra.re[b][f * count + w];
        double bi = spectra.im[b][f * count + w];
        re += ar * br + ai * bi;
        im += ai * br - ar * bi;
        first += ar * ar + ai * ai;
        second += br * br + bi * bi;
      }
    }
    return (float) ((re * re + im * im) / (first * second + Double.MIN_NORMAL));
  }

  /** Over three frequencies, and with the weights 1 2 1 over three windows. */
  private float[] smoothedPower(int x) {
    int count = times.count;
    float[] power = new float[times.lanes];
    spectra.addPower(x, power);
    float[] inTime = new float[power.length];
    for (int first = 0; first < power.length; first += count) {
      for (int i = first, last = first + count - 1; i <= last; i++) {
        inTime[i] = power[Math.max(first, i - 1)] + 2 * power[i] + power[Math.min(last, i + 1)];
      }
    }
    for (int i = 0; i < power.length; i++) {
      power[i] =
          inTime[i < count ? i : i - count]
              + inTime[i]
              + inTime[i + count < power.length ? i + count : i];
    }
    return power;
  }

  private float[] medians(int centre) {
    int from = Math.max(0, Math.min(centre - NEIGHBOURS / 2, ratio.length - NEIGHBOURS));
    int to = Math.min(ratio.length, from + NEIGHBOURS);
    float[] medians = new float[times.lanes];
    float[] values = new float[NEIGHBOURS];
    for (int window = 0; window < times.count; window++) {
      int[] voters = voters(from, to, window);
      for (int lane = window; lane < medians.length; lane += times.count) {
        for (int i = 0; i < voters.length; i++) {
          values[i] = ratio[voters[i]][lane];
        }
        Arrays.sort(values, 0, voters.length);
        medians[lane] = values[voters.length / 2];
      }
    }
    return medians;
  }

  /**
   * The live traces in a range; or, at the edge of a mute, the few that have most of the window.
   */
  private int[] voters(int from, int to, int window) {
    int[] live = IntStream.range(from, to).filter(x -> isLive(x, window)).toArray();
    return live.length >= FEWEST_VOTERS
        ? live
        : IntStream.range(from, to)
            .boxed()
            .sorted(Comparator.comparingDouble(x -> -presence[x][window]))
            .limit(FEWEST_VOTERS)
            .mapToInt(x -> x)
            .toArray();
  }

  private void divide(int x, float[] left, float[] right) {
    float share = (float) (x % STEP) / STEP;
    float[] row = ratio[x];
    for (int lane = 0; lane < row.length; lane++) {
      float usual = left[lane] + share * (right[lane] - left[lane]);
      row[lane] = (row[lane] + 1e-20f) / (usual + 1e-20f);
    }
  }
}
