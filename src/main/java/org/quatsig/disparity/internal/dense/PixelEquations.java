package org.quatsig.disparity.internal.dense;

import java.util.Arrays;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * W·δ = b in each cell: the normal equations of ∇f·δ = f₁ − f₂ at its pixels, f being the mean of
 * the two images. A pixel's weight is ρ/(e + 3ē), where e is the squared misfit close by, ē its
 * typical value and ρ the local correlation. W is scaled to be the inverse variance of δ.
 */
final class PixelEquations {
  /** With less, a patch that starts far off would have too little weight to come back. */
  private static final float LENIENCY = 3;

  private static final int MISFIT_RADIUS = 5;
  private static final double CORRELATION_WINDOW = 6;

  /** A fit that follows the noise hides some of it, so b is never taken to vary less than this. */
  private static final double LEAST_SCATTER = 0.2;

  /** The two halves of the matrix share their rasters. */
  final Raster[][] weights;

  final Raster[] pull;

  PixelEquations(MatchedPair pair, FieldCells cells) {
    int count = pair.axes.length;
    pull = cells.blank().blanks(count);
    weights = new Raster[count][count];
    for (int a = 0; a < count; a++) {
      for (int k = 0; k <= a; k++) {
        weights[a][k] = cells.blank();
        weights[k][a] = weights[a][k];
      }
    }
    Raster[] nearPull = new Raster[count];
    for (int c = 0; c < pair.sums.length; c++) {
      Raster weight = weight(pair, c);
      cells.keepServed(weight);
      Raster[] slopes = pair.slopes(pair.sums[c]);
      Raster weighted = weight.blank();
      for (int a = 0; a < count; a++) {
        Vectors.multiply(weighted.data, weight.data, slopes[a].data, weight.data.length);
        Pointwise.add(pull[a], 1, cells.sums(weighted, pair.differences[c]));
        Raster near = pair.means.sums(weighted, pair.differences[c]);
        nearPull[a] = c == 0 ? near : Pointwise.add(nearPull[a], 1, near);
        for (int k = 0; k <= a; k++) {
          Pointwise.add(weights[a][k], 1, cells.sums(weighted, slopes[k]));
        }
      }
    }
    calibrate(nearPull);
  }

  /**
   * Neighbouring pixels and channels share noise. How much shows in the scatter of b, summed over a
   * few pixels, which would be W if they shared none.
   */
  private void calibrate(Raster[] nearPull) {
    double scatter = 0;
    double expected = 1e-30;
    for (int a = 0; a < pull.length; a++) {
      scatter += Vectors.dot(nearPull[a].data, nearPull[a].data);
      expected += Samples.mean(weights[a][a]) * pull[a].data.length;
    }
    float factor = (float) (1 / Math.max(LEAST_SCATTER, scatter / expected));

    Samples.scale(pull, factor);
    for (int a = 0; a < pull.length; a++) {
      Samples.scale(Arrays.copyOf(weights[a], a + 1), factor);
    }
  }

  private static Raster weight(MatchedPair pair, int channel) {
    Raster[] difference = {pair.differences[channel]};
    Raster misfit =
        Smoothing.triangle(
            Pointwise.product(difference, difference), MISFIT_RADIUS, MISFIT_RADIUS, MISFIT_RADIUS);
    Raster weight = pair.means.expand(pair.correlation(channel, CORRELATION_WINDOW));
    float typical = LENIENCY * typical(misfit.data, pair.sums[channel].data, pair.overlap.data);
    Pointwise.divide(Pointwise.multiply(weight, pair.overlap), Pointwise.add(misfit, typical));
    return weight;
  }

  /** (mean √e)² where there is signal: like a median, but an empty background has no say. */
  private static float typical(float[] misfit, float[] sum, float[] overlap) {
    double total = 0;
    double count = 1e-20;
    for (int i = 0; i < misfit.length; i += 7) {
      float say = overlap[i] * Math.abs(sum[i]);
      total += say * Math.sqrt(misfit[i]);
      count += say;
    }
    return (float) Math.pow(total / count, 2) + 1e-6f;
  }
}
