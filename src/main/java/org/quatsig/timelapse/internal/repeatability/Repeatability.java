package org.quatsig.timelapse.internal.repeatability;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.core.internal.statistics.Percentiles;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.CellGrid;
import org.quatsig.dsp.internal.rasters.CellGrid.Kernel;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * NRMS = 200·RMS(a − b) / (RMS a + RMS b) and predictability = 100·Σφ_ab² / Σφ_aa·φ_bb, in per
 * cent, after Kragh and Christie. The correlations φ run over two periods of lag either way, under
 * a triangular taper that keeps the ratio within 100.
 */
public final class Repeatability {
  private static final int TRACES_SAMPLED = 128;

  private final Raster[] a;
  private final Raster[] b;
  private final double period;

  /** Of two images of one size and of about unit scale, with zeros where either has no data. */
  public Repeatability(Raster[] a, Raster[] b, double period) {
    this.a = a;
    this.b = b;
    this.period = period;
  }

  /** The NRMS of all samples together: 0 if they agree, 141 for noise, 200 at most. */
  public double nrms() {
    return nrms(cells(a[0].width, a[0].height, a[0].depth)).data[0];
  }

  /** The NRMS round each sample, over about three periods and eight traces. */
  public Raster nrmsMap() {
    CellGrid cells = cells(3, period, 3);
    return cells.with(Kernel.LINEAR).expand(nrms(cells));
  }

  private CellGrid cells(double... lengths) {
    int[] size = CellGrid.size(a[0]);
    return new CellGrid(size, CellGrid.counts(size, lengths), Kernel.NEAREST);
  }

  private Raster nrms(CellGrid cells) {
    Raster[] differences = new Raster[a.length];
    Arrays.setAll(differences, c -> Pointwise.add(a[c].copy(), -1, b[c]));
    Raster sum = Pointwise.add(rms(cells, a), 1, rms(cells, b));
    return Pointwise.map(
        rms(cells, differences), sum, (d, s) -> s > 0 ? Math.min(200, 200 * d / s) : 0);
  }

  private static Raster rms(CellGrid cells, Raster[] channels) {
    Raster sums = Smoothing.triangle(cells.gather(Pointwise.product(channels, channels)), 2, 2, 2);
    return Pointwise.map(sums, sum -> Math.sqrt(Math.max(0, sum)));
  }

  /** The mean predictability of whole traces, from an even sample of them; 0 if none has data. */
  public double predictability() {
    Repeatability some = new Repeatability(someTraces(a), someTraces(b), period);
    return Samples.mean(some.predictability(some.cells(1, a[0].height, 1), Double.NaN));
  }

  /** The predictability round each sample, over six periods and four traces. */
  public Raster predictabilityMap() {
    CellGrid cells = cells(4, 6 * period, 2);
    return cells.with(Kernel.LINEAR).expand(predictability(cells, 0));
  }

  private static Raster[] someTraces(Raster[] channels) {
    int all = channels[0].width * channels[0].depth;
    Raster[] some =
        new Raster(Math.min(all, TRACES_SAMPLED), channels[0].height).blanks(channels.length);
    for (int c = 0; c < channels.length; c++) {
      Raster from = channels[c];
      for (int t = 0; t < some[c].width; t++) {
        int trace = Percentiles.spread(t, some[c].width, all);
        for (int y = 0; y < from.height; y++) {
          some[c].set(t, y, from.data[from.index(trace % from.width, y, trace / from.width)]);
        }
      }
    }
    return some;
  }

  private Raster predictability(CellGrid cells, double withoutData) {
    int longest = (int) Math.min(a[0].height - 1, Math.round(2 * period));
    double[] top = new double[cells.blank().data.length];
    double[] bottom = top.clone();
    Raster work = a[0].blank();
    for (int lag = 0; lag <= longest; lag++) {
      double taper = Math.pow(1 - lag / (longest + 1.0), 2) * (lag == 0 ? 0.5 : 1);
      float[] ab = cells.gather(lagged(a, b, lag, work)).data;
      float[] ba = cells.gather(lagged(b, a, lag, work)).data;
      float[] aa = cells.gather(lagged(a, a, lag, work)).data;
      float[] bb = cells.gather(lagged(b, b, lag, work)).data;
      for (int i = 0; i < top.length; i++) {
        top[i] += taper * ((double) ab[i] * ab[i] + (double) ba[i] * ba[i]);
        bottom[i] += 2 * taper * aa[i] * bb[i];
      }
    }
    Raster result = cells.blank();
    for (int i = 0; i < top.length; i++) {
      result.data[i] =
          (float) (bottom[i] > 0 ? Math.min(100, 100 * top[i] / bottom[i]) : withoutData);
    }
    return result;
  }

  /** Overwrites {@code out} with Σ f(t)·g(t + lag) over the channels. */
  private static Raster lagged(Raster[] f, Raster[] g, int lag, Raster out) {
    int offset = lag * out.width;
    Parallel.ranges(
        out.height * out.depth,
        out.width,
        (from, to) -> {
          Arrays.fill(out.data, from * out.width, to * out.width, 0);
          for (int row = from; row < to; row++) {
            for (int c = 0; c < f.length && row % out.height + lag < out.height; c++) {
              float[] first = f[c].data;
              float[] second = g[c].data;
              for (int i = row * out.width; i < (row + 1) * out.width; i++) {
                out.data[i] += first[i] * second[i + offset];
              }
            }
          }
        });
    return out;
  }
}
