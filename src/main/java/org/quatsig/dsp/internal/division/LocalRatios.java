package org.quatsig.dsp.internal.division;

import java.util.Arrays;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.Pointwise;

/** c₁ and c₂: the smooth ratios of b to a and of a to b, whose product is a local similarity. */
public final class LocalRatios {
  private final Raster[] ratios = new Raster[2];

  /**
   * From a·b and from {a², b²}, which are overwritten.
   *
   * @param converged Fomel's smooth division; otherwise Hale's ratio of smoothed products
   */
  public LocalRatios(Raster products, Raster[] squares, int[] radii, boolean converged) {
    if (converged) {
      double[] powers = {Samples.mean(squares[0]), Samples.mean(squares[1])};
      Job.steps(
          2,
          i -> ratios[i] = new SmoothDivision(products, squares[i], powers[1 - i], radii).ratio());
    } else {
      Raster top = shape(products, radii);
      Arrays.setAll(ratios, i -> Pointwise.quotient(top, shape(squares[i], radii)));
    }
  }

  /** S·f. */
  private static Raster shape(Raster raster, int[] radii) {
    return Smoothing.triangle(Smoothing.triangle(raster, radii), radii);
  }

  /** c₁c₂. */
  public Raster product() {
    return Pointwise.multiply(ratios[0].copy(), ratios[1]);
  }

  /** √|c₁c₂|, negative if either ratio is. */
  public Raster signedRoot() {
    return Pointwise.map(ratios[0], ratios[1], LocalRatios::signedRoot);
  }

  private static double signedRoot(double first, double second) {
    double root = Math.sqrt(Math.abs(first * second));
    return first < 0 || second < 0 ? -root : root;
  }
}
