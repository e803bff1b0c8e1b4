package org.quatsig.dsp.internal.division;

import java.util.Arrays;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.ConjugateGradients;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.CellGrid;
import org.quatsig.dsp.internal.rasters.CellGrid.Kernel;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * Solves [λ²I + S(D² − λ²I)]c = S·D·n for the smooth ratio c of n to d, by shaping regularisation.
 * λ² is the mean of d², and S = H·H with H the triangle.
 *
 * <p>Conjugate gradients run on the symmetric form [I + H(D²/λ² − I)H]p = H·D·n/λ², c = H·p.
 */
public final class SmoothDivision {
  /** The floats per sample that a division holds, its result and its arguments included. */
  public static final int FLOATS = 10;

  /** The misfit that ends the iteration, as a share of the numerator's RMS. */
  private static final double TOLERANCE = 4e-4;

  private static final int MOST_ITERATIONS = 1000;

  private final int[] radii;
  private final Raster excess;
  private final Raster work;
  private final Raster smoothed;
  private final Raster ratio;
  private final int iterations;

  /**
   * Divides n by d.
   *
   * @param products n·d, summed over the components
   * @param squares d², likewise; overwritten
   * @param numeratorPower the mean of n², against which convergence is judged
   * @param radii the triangle's radius along each of the three axes; 1 for no smoothing
   */
  public SmoothDivision(Raster products, Raster squares, double numeratorPower, int[] radii) {
    this.radii = radii.clone();
    Raster[] buffers = squares.blanks(4);
    work = buffers[0];
    smoothed = buffers[1];
    Raster[] right = {buffers[2]};
    Raster[] solution = {buffers[3]};

    // Only the departure from the global ratio is iterated on, which keeps its precision.
    CellGrid joined = joinedSamples(squares);
    Raster global = Pointwise.quotient(joined.gather(products), joined.gather(squares));
    Pointwise.add(Pointwise.multiply(joined.expand(global, smoothed), squares), -1, products);
    Smoothing.triangle(smoothed, radii, work, right[0]);
    double mean = Samples.mean(squares);
    float scale = mean > Float.MIN_NORMAL ? (float) (1 / mean) : 0;
    Samples.scale(right, -scale);
    Samples.scale(new Raster[] {squares}, scale);
    LevelPreconditioner preconditioner = new LevelPreconditioner(squares, radii);
    excess = Pointwise.add(squares, -1);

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
      Job.warn("The smoothing has not converged. Balance the amplitudes or widen the radii.");
    }
    Smoothing.triangle(solution[0], radii, work, right[0]);
    ratio = Pointwise.add(right[0], 1, joined.expand(global, smoothed));
  }

  /** c; 0 along a line that has no data, and that smoothing joins to no other. */
  public Raster ratio() {
    return ratio;
  }

  /** How many iterations it took. */
  public int iterations() {
    return iterations;
  }

  /** One cell for each set of samples that smoothing joins. */
  private CellGrid joinedSamples(Raster shape) {
    int[] counts = CellGrid.size(shape);
    Arrays.setAll(counts, axis -> radii[axis] > 1 ? 1 : counts[axis]);
    return new CellGrid(CellGrid.size(shape), counts, Kernel.NEAREST);
  }

  private void apply(Raster in, Raster out) {
    Smoothing.triangle(in, radii, work, smoothed);
    Smoothing.triangle(Pointwise.multiply(smoothed, excess), radii, work, out);
    Pointwise.add(out, 1, in);
  }
}
