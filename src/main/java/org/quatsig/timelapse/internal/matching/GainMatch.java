package org.quatsig.timelapse.internal.matching;

import java.util.Collections;
import org.quatsig.core.Raster;
import org.quatsig.core.internal.statistics.Percentiles;
import org.quatsig.dsp.SmoothFit;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.CellGrid;
import org.quatsig.dsp.internal.rasters.CellGrid.Kernel;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * log g = a stiff plate through ½·log(Σa²/Σb²) of coarse cells, under Tukey's biweight. Acquisition
 * and processing change the gain slowly and everywhere; a reservoir changes it fast and in one
 * place, so it is an outlier and is left as it is.
 */
public final class GainMatch {
  /** The smoothing length in cells. */
  private static final double LENGTH = 5;

  /** Tukey's cut-off of 4.7 standard deviations, in median absolute misfits. */
  private static final double CUT_OFF = 7;

  /** A misfit below this is never an outlier, so that clean data keep their gentle trends. */
  private static final double LEAST_CUT_OFF = 0.08;

  /** Reflections that are this many times stronger than the gain explains are new. */
  private static final double NEW_REFLECTIONS = 2;

  private static final int ROUNDS = 4;

  private final CellGrid cells;
  private final Raster aa;
  private final Raster ratios;
  private final Raster logGain;

  /**
   * Matches b to a, which have one size and zeros where either has no data.
   *
   * @param aligned whether they are, so that cells can count by their correlation
   */
  public GainMatch(Raster[] a, Raster[] b, double period, boolean aligned) {
    int[] size = CellGrid.size(a[0]);
    cells = new CellGrid(size, CellGrid.counts(size, 8, 2 * period, 4), Kernel.NEAREST);
    aa = cells.gather(Pointwise.product(a, a));
    Raster bb = cells.gather(Pointwise.product(b, b));
    ratios = Pointwise.map(aa, bb, (p, q) -> p > 0 && q > 0 ? 0.5 * Math.log(p / q) : Double.NaN);
    Raster trust = Pointwise.map(ratios, ratio -> Double.isNaN(ratio) ? 0 : 1);
    if (aligned) {
      Raster ab = cells.gather(Pointwise.product(a, b));
      Raster squared = Pointwise.multiply(Pointwise.quotient(ab, aa), Pointwise.quotient(ab, bb));
      trust = Pointwise.map(trust, squared, (live, s) -> live * (s * s + 0.01));
    }
    logGain = ratios.filled((float) median(ratios));
    for (int round = 0; round < ROUNDS; round++) {
      improve(trust);
    }
  }

  private static double median(Raster values) {
    return Percentiles.of(1 << 14, Collections.singletonList(values.data)).median();
  }

  private void improve(Raster trust) {
    Raster misfits = Pointwise.add(ratios.copy(), -1, logGain);
    double cutOff = Math.max(LEAST_CUT_OFF, CUT_OFF * median(Pointwise.map(misfits, Math::abs)));
    Raster weights =
        Pointwise.map(
            misfits,
            trust,
            (misfit, w) ->
                Math.abs(misfit) < cutOff ? w * Math.pow(1 - Math.pow(misfit / cutOff, 2), 2) : 0);
    Raster[] targets = {Pointwise.map(ratios, weights, (ratio, w) -> w > 0 ? w * ratio : 0)};
    SmoothFit plate = new SmoothFit(new Raster[][] {{weights}}, targets);
    plate.solve(new Raster[] {logGain}, new double[] {plate.stiffness(0, LENGTH)}, 0.01, 30);
  }

  /** The median of g. */
  public double typical() {
    return Math.exp(median(logGain));
  }

  /**
   * g on traces of this height, in which the matched rows start at {@code top}; constant beyond.
   */
  public Raster gains(int top, int height) {
    Raster within = cells.with(Kernel.LINEAR).expand(Pointwise.map(logGain, Math::exp));
    Raster gains = within.blank(1, height);
    for (int row = 0; row < height * gains.depth; row++) {
      int y = Math.max(0, Math.min(within.height - 1, row % height - top));
      System.arraycopy(
          within.data,
          within.index(0, y, row / height),
          gains.data,
          row * gains.width,
          gains.width);
    }
    return gains;
  }

  /** Zeroes the channels where b has reflections that a lacks, such as those of gas. */
  public void muteNewReflections(Raster[] channels) {
    Raster dimming = Pointwise.map(ratios, logGain, (r, g) -> Double.isNaN(r) ? 0 : r - g);
    for (int i = 0; i < aa.data.length; i++) { // a reflection that has only moved is not new
      int y = i / aa.width % aa.height;
      float above = aa.data[y > 0 ? i - aa.width : i];
      float below = aa.data[y < aa.height - 1 ? i + aa.width : i];
      float most = Math.max(aa.data[i], Math.max(above, below));
      dimming.data[i] += aa.data[i] > 0 ? (float) (0.5 * Math.log(most / (double) aa.data[i])) : 0;
    }
    Raster smooth = cells.with(Kernel.LINEAR).expand(Smoothing.triangle(dimming, 2, 1, 2));
    float limit = (float) -Math.log(NEW_REFLECTIONS);
    int area = smooth.width * smooth.height;
    for (int i = 0; i < smooth.data.length; i++) {
      for (int c = 0; smooth.data[i] < limit && c < channels.length; c++) {
        channels[c].data[channels[c].index(0, 0, i / area) + i % area] = 0;
      }
    }
  }
}
