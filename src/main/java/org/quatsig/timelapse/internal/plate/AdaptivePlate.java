package org.quatsig.timelapse.internal.plate;

import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.ConjugateGradients;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.rasters.CellGrid;
import org.quatsig.dsp.internal.rasters.CellGrid.Kernel;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * Minimises Σ w(u − m)² + Σ λ(Du)² over slopes and bends D, learning each λ at each place from the
 * data. So one plate is stiff over a quiet overburden, and at a plume's edge bends sharply across
 * the traces while it stays stiff down them. {@code SmoothFit} cannot: its solver needs one λ
 * throughout.
 */
public final class AdaptivePlate {
  private static final double TOLERANCE = 0.05;
  private static final int MOST_ITERATIONS = 25;

  /** Noise is correlated over a few cells, so it is judged on blocks of this many. */
  private static final double[] BLOCK = {3, 2, 2};

  /** The share of the typical weight that a chance match reaches, so that the field is unseen. */
  private static final double UNSEEN = 0.04;

  /** The share of the typical weight below which a block says nothing of the noise. */
  private static final double FAINT = 0.01;

  /** By how many cells down the traces an unseen change may be misplaced. */
  private static final float MISPLACED = 1.5f;

  private final Raster field;
  private final double scale;
  private final Roughness[] kinds;
  private final CellGrid blocks;
  private final StiffnessMap stiffness;

  /** The factor by which the noise's variance exceeds what the given weights claim. */
  private Raster excess;

  private Raster weights;
  private boolean started;

  /**
   * A plate that starts as {@code start}, and first takes its stiffness from it.
   *
   * @param scale the size of a large change in the field, such as a period
   */
  public AdaptivePlate(Raster start, double scale) {
    field = start.copy();
    this.scale = scale;
    int[] size = CellGrid.size(field);
    kinds = Roughness.allOf(field);
    blocks = new CellGrid(size, CellGrid.counts(size, BLOCK), Kernel.NEAREST);
    stiffness = new StiffnessMap(kinds, size, blocks, scale / 2);
    excess = field.filled(2);
    weights = field.blank();
  }

  /** (mean √w)², because a plain mean follows the peaks. */
  static double typical(Raster weights) {
    return Math.pow(Samples.mean(Pointwise.map(weights, w -> Math.sqrt(Math.max(0, w)))), 2);
  }

  /** The field, which {@link #fit} changes in place. */
  public Raster field() {
    return field;
  }

  /**
   * Moves the field towards m = field + steps, learning and fitting in turn.
   *
   * @param claimed the inverse variance of each step, were the noise white
   */
  public void fit(Raster steps, Raster claimed, int rounds) {
    Raster misfits = steps.copy();
    for (int round = 0; round < rounds; round++) {
      weights = Pointwise.quotient(claimed, excess);
      for (int pass = started ? 0 : 2; pass > 0; pass--) {
        stiffness.learn(field, weights, false);
      }
      Raster freedom = stiffness.learn(field, weights, true);
      started = true;
      Raster change = solve(misfits);
      Pointwise.add(field, 1, change);
      Pointwise.add(misfits, -1, change);
      excess = excess(misfits, claimed, freedom);
    }
  }

  /** The weights, with so little added that a field without data is unknown by twice the scale. */
  private Raster anchored() {
    double least = Math.max(1 / (4 * scale * scale * field.data.length), 1e-7 * typical(weights));
    return Pointwise.add(weights.copy(), (float) least);
  }

  private Raster solve(Raster misfits) {
    Raster anchored = anchored();
    OctaveInverse inverse = new OctaveInverse(anchored, kinds);
    Raster[] work = field.blanks(2);
    Raster force = field.blank();
    addForces(field, work, force);
    Raster right = Pointwise.add(Pointwise.multiply(misfits.copy(), weights), -1, force);
    Raster change = field.blank();
    ConjugateGradients.solve(
        (in, out) -> {
          Vectors.multiply(out[0].data, in[0].data, anchored.data, anchored.data.length);
          addForces(in[0], work, out[0]);
        },
        (in, out) -> inverse.apply(in[0], out[0]),
        new Raster[] {right},
        new Raster[] {change},
        TOLERANCE,
        MOST_ITERATIONS);
    return change;
  }

  private void addForces(Raster in, Raster[] work, Raster out) {
    for (Roughness kind : kinds) {
      kind.addForce(in, work, out);
    }
  }

  /**
   * The mean square of the blocks' misfits round each cell, in units of what the weights claim. A
   * limp plate takes up noise, so the freedom that it used is counted back in.
   */
  private Raster excess(Raster misfits, Raster claimed, Raster freedom) {
    Raster totals = blocks.gather(claimed);
    double floor = FAINT * typical(totals) + Float.MIN_NORMAL;
    Raster pulls = blocks.gather(Pointwise.multiply(misfits.copy(), claimed));
    Raster squares = Pointwise.map(pulls, totals, (pull, total) -> pull * pull / (total + floor));
    Raster live =
        Pointwise.map(totals, freedom, (total, used) -> total / (total + floor) / (1 + 1.5 * used));
    Raster levels =
        Pointwise.map(
            Smoothing.triangle(squares, 4, 4, 3),
            Smoothing.triangle(live, 4, 4, 3),
            (square, share) -> Math.max(1, square / (share + 1e-3)));
    return blocks.with(Kernel.LINEAR).expand(levels);
  }

  /** The standard deviation of the field, given the data and the stiffness that they support. */
  public Raster standardErrors() {
    // The learnt stiffness says nothing of places without data, so there the field may wander.
    Raster levels = blocks.gather(weights);
    double faint = UNSEEN * typical(levels) + Float.MIN_NORMAL;
    Raster unseen = Pointwise.map(levels, w -> faint / (faint + w));
    stiffness.setStiffness(Pointwise.map(unseen, share -> Math.pow(share, 4)));
    Raster variances = new OctaveInverse(anchored(), kinds).variances();
    if (field.height > 1) { // nor is it known at what depth an unseen change takes place
      Raster slopes = Smoothing.triangle(kinds[0].squares(field), 1, 2);
      Pointwise.multiply(slopes, blocks.with(Kernel.LINEAR).expand(unseen));
      Pointwise.add(variances, MISPLACED * MISPLACED, slopes);
    }
    return Pointwise.map(variances, v -> Math.sqrt(v > 0 ? Math.min(v, 4 * scale * scale) : 0));
  }
}
