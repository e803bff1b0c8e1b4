package org.quatsig.similarity;

import java.util.Arrays;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.ConjugateGradients;
import org.quatsig.dsp.Smoothing;
import org.quatsig.similarity.Cells.Kernel;

/**
 * Solves [λ²I + S(D² − λ²I)]c = S·D·n for the smooth ratio c of n to d, by shaping regularisation.
 * λ² is the mean of d², and S = H·H with H the triangle.
 *
 * <p>Conjugate gradients run on the symmetric form [I + H(D²/λ² − I)H]p = H·D·n/λ², c = H·p.
 */
final class SmoothDivision {
  /** The floats per sample that a division holds, its result and its arguments included. */
  static final int FLOATS = 9;

  /** The misfit that ends the iteration, as a share of the numerator's RMS. */
  private static final double TOLERANCE = 4e-4;

  private static final int MOST_ITERATIONS = 1000;

  private final int[] radii;
  private final float scale;
  private final Raster excess;
  private final Raster work;
  private final Raster smoothed;
  private final LevelPreconditioner preconditioner;
  private int iterations;

  /**
   * Prepares to divide by d.
   *
   * @param squares d², summed over the components; overwritten
   * @param radii the triangle's radius along each of the three axes; 1 for no smoothing
   */
  SmoothDivision(Raster squares, int[] radii) {
    this.radii = radii.clone();
    double mean = Pointwise.mean(squares);
    scale = mean > Float.MIN_NORMAL ? (float) (1 / mean) : 0;
    excess = squares;
    Samples.scale(new Raster[] {excess}, scale);
    preconditioner = new LevelPreconditioner(excess, radii);
    work = squares.blank();
    smoothed = Pointwise.constant(squares, 1);
    Pointwise.add(excess, -1, smoothed);
  }

  /**
   * The smooth ratio.
   *
   * @param products n·d, summed over the components
   * @param numeratorPower the mean of n², against which convergence is judged
   */
  Raster divide(Raster products, double numeratorPower) {
    Raster[] right = {products.blank()};
    Smoothing.triangle(products, radii, work, right[0]);
    Samples.scale(right, scale);
    Raster[] solution = {globalRatio(right[0])};
    double enough = TOLERANCE * TOLERANCE * numeratorPower * scale * products.data.length;
    iterations =
        ConjugateGradients.solve(
            (in, out) -> apply(in[0], out[0]),
            (in, out) -> preconditioner.apply(in[0], out[0]),
            right,
            solution,
            start -> enough,
            MOST_ITERATIONS);
    if (iterations == MOST_ITERATIONS) {
      Job.warn(
          "The local similarity has not converged. Balance the amplitudes or widen the radii.");
    }
    Smoothing.triangle(solution[0], radii, work, right[0]);
    return right[0];
  }

  /** How many iterations the last division took. */
  int iterations() {
    return iterations;
  }

  /** The best constant for each set of samples that smoothing joins: exact if n is d scaled. */
  private Raster globalRatio(Raster right) {
    int[] counts = Cells.size(right);
    Arrays.setAll(counts, axis -> radii[axis] > 1 ? 1 : counts[axis]);
    Cells joined = new Cells(Cells.size(right), counts, Kernel.NEAREST);
    double each = (double) right.data.length / joined.blank().data.length;
    return joined.expand(
        Pointwise.map(
            joined.gather(right),
            joined.gather(excess),
            (top, surplus) -> each + surplus > 1e-6 * each ? top / (each + surplus) : 0));
  }

  private void apply(Raster in, Raster out) {
    Smoothing.triangle(in, radii, work, smoothed);
    Smoothing.triangle(Pointwise.multiply(smoothed, excess), radii, work, out);
    Pointwise.add(out, 1, in);
  }
}
