package org.quatsig.similarity;

import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.SmoothFit;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.delays.CellDelays;
import org.quatsig.dsp.internal.rasters.CellGrid;
import org.quatsig.dsp.internal.rasters.CellGrid.Kernel;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * One Gauss-Newton step on Σ (b(t + δ) − g·a(t))²/σ² + λ|∇∇u|², for the warp's smooth part u. The
 * gain g and the noise σ² are measured around each cell, so zones that do not match weigh little.
 *
 * <p>The plate is fitted twice, the second time to what the first left (Tukey's twicing), so that
 * it does not flatten the bends of the warp. The first fit evens out the weights: otherwise it
 * would bridge a dim zone, such as the one under a gas cloud, and undo what the scan found there.
 */
final class Refinement {
  /** The radius in cells over which the weights are evened out. */
  private static final int WINDOW = 4;

  /** Noise is correlated over a few cells, so its level is measured on blocks of this many. */
  private static final int BLOCK = 3;

  /** Two fits over this many times the length pass about the noise of one. */
  private static final double TWICING = 1.7;

  /** Weights below this share of their mean are not evened out: there is nothing to follow. */
  private static final double LEAST_LEVEL = 0.01;

  private static final double TOLERANCE = 0.03;
  private static final int MOST_ITERATIONS = 15;
  private static final int MOST_ROUNDS = 3;

  private final TimeWarp warp;
  private final CellGrid cells;
  private final double[] spacing;

  /** The inverse variance of each cell's measurement. */
  private final Raster weights;

  private final Raster trend;

  /** u as each cell alone would have it, less the trend. */
  private final Raster measured;

  /**
   * Measures the reference a against the moving image b as a warp has aligned it.
   *
   * @param elongation how many times further to smooth down the traces than across them
   */
  Refinement(TimeWarp warp, Raster[] a, Raster[] b, double period, double elongation) {
    this.warp = warp;
    cells = warp.cells;
    spacing =
        new double[] {elongation * cells.length(0), cells.length(1), elongation * cells.length(2)};
    CellDelays found = new CellDelays(cells, a, b, 0);
    weights = found.weights;
    Raster delays = Pointwise.clamp(found.delays, -period / 4, period / 4);
    measured = Pointwise.add(Pointwise.multiply(delays, warp.slopes()), 1, warp.bend);
    trend = DepthTrend.of(measured, weights);
    Pointwise.add(measured, -1, trend);
  }

  /** The better warp, smoothed over a length in samples. */
  TimeWarp warp(double length) {
    Raster level = Smoothing.triangle(weights, WINDOW, WINDOW, WINDOW);
    double floor = LEAST_LEVEL * Samples.mean(level) + Float.MIN_NORMAL;
    Raster evened = Pointwise.map(weights, level, (w, l) -> w / (l + floor));
    Raster bend = Pointwise.add(warp.bend.copy(), -1, trend);
    solve(plate(evened, measured), bend, TWICING * length);
    Raster rest = cells.blank();
    solve(plate(weights, Pointwise.add(measured.copy(), -1, bend)), rest, TWICING * length);
    return warp.withBend(Pointwise.add(Pointwise.add(bend, 1, rest), 1, trend));
  }

  /** The most probable smoothing length within two bounds, in MacKay's sense. */
  double likeliestLength(double shortest, double longest) {
    SmoothFit plate = plate(weights, measured);
    Raster fitted = Pointwise.add(warp.bend.copy(), -1, trend);
    double length = shortest;
    for (int round = 0; round < MOST_ROUNDS && shortest < longest; round++) {
      double stiffness = solve(plate, fitted, length);
      double growth =
          plate.likelierStiffness(0, fitted, stiffness) / stiffness * noiseLevel(fitted, length);
      if (!(growth > 1.2)) {
        break;
      }
      length = Math.min(longest, length * Math.pow(growth, 0.25));
    }
    return length;
  }

  private SmoothFit plate(Raster trust, Raster values) {
    Raster[] targets = {Pointwise.multiply(values.copy(), trust)};
    return new SmoothFit(new Raster[][] {{trust}}, targets, spacing);
  }

  /** Improves a field in place, and returns the stiffness. */
  private static double solve(SmoothFit plate, Raster field, double length) {
    double[] stiffness = {plate.stiffness(0, length)};
    plate.solve(new Raster[] {field}, stiffness, TOLERANCE, MOST_ITERATIONS);
    return stiffness[0];
  }

  /** The factor by which the noise's variance exceeds what the weights claim. */
  private double noiseLevel(Raster fitted, double length) {
    int[] size = CellGrid.size(fitted);
    CellGrid blocks =
        new CellGrid(size, CellGrid.counts(size, BLOCK, BLOCK, BLOCK), Kernel.NEAREST);
    Raster misfits = Pointwise.multiply(Pointwise.add(measured.copy(), -1, fitted), weights);
    Raster totals = blocks.gather(weights);
    double floor = 0.01 * Samples.mean(totals) + Double.MIN_NORMAL;
    Raster squares = Pointwise.map(blocks.gather(misfits), totals, (s, w) -> s * s / (w + floor));
    double live = Samples.mean(Pointwise.map(totals, w -> w / (w + floor)));
    return Samples.mean(squares) / (live * shareLeft(totals, length));
  }

  /** The share of the blocks' noise that a plate leaves in its misfit. */
  private double shareLeft(Raster blocks, double length) {
    double sum = 0;
    for (int i = 0; i < blocks.data.length; i++) {
      double squared = 0;
      for (int axis = 0; axis < Raster.AXES; axis++) {
        int index = i / blocks.stride(axis) % blocks.length(axis);
        squared += Math.pow(length * Math.PI * index / (cells.count(axis) * spacing[axis]), 2);
      }
      sum += Math.pow(1 - 1 / (1 + squared * squared), 2);
    }
    return sum / blocks.data.length;
  }
}
