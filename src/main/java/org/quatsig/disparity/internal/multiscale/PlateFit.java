package org.quatsig.disparity.internal.multiscale;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quatsig.core.Raster;
import org.quatsig.disparity.internal.phase.ShiftEquations;
import org.quatsig.disparity.internal.pyramid.ImagePyramid;
import org.quatsig.disparity.internal.pyramid.PyramidGrid;
import org.quatsig.dsp.SmoothFit;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * A field like a thin plate: {@link SmoothFit} through the measured shifts. At the fine levels each
 * component is as stiff as the data make most likely.
 */
final class PlateFit {
  /** The bounds of the smoothing length, in cells. */
  private static final double SHORTEST = 0.6;

  private static final double LONGEST = 10;

  /** From this level on the plate is supple, so that it can reach a distant shift. */
  private static final int COARSE_LEVEL = 2;

  /** Neighbouring filters and octaves see the same noise, so W overstates what is known. */
  private static final float INDEPENDENT_SHARE = 0.3f;

  /** The penalty would be too unequal along an axis that has stopped halving. */
  private static final double LEAST_SPACING = 0.25;

  private static final double TOLERANCE = 0.05;
  private static final int MOST_ITERATIONS = 15;

  /** Each component's smoothing length, carried from one fit to the next. */
  private final double[] lengths;

  /** The level of the last fit that adapted the lengths. */
  private int level = -1;

  PlateFit(int components) {
    lengths = new double[components];
    Arrays.fill(lengths, SHORTEST);
  }

  /** The smoothing length of a component, in cells. */
  double length(int component) {
    return Math.max(SHORTEST, lengths[component]);
  }

  /** The most times that a level is measured and fitted. */
  static int rounds(int level) {
    return level < COARSE_LEVEL ? 2 : 4;
  }

  /** Improves {@code field}, about which the equations were measured. It uses the equations up. */
  void fit(ShiftEquations equations, Raster[] field, ImagePyramid reference) {
    PyramidGrid cells = equations.cells;
    double[] spacing = new double[Raster.AXES];
    Arrays.setAll(
        spacing, axis -> Math.max(LEAST_SPACING, (double) cells.step(axis) / cells.largestStep()));
    equations.integrate(field, INDEPENDENT_SHARE);
    SmoothFit fit = new SmoothFit(equations.weights, equations.pull, spacing);
    // One stiffness for all, or the component that the layers leave free would slide along them.
    double least =
        IntStream.range(0, field.length)
            .mapToDouble(c -> fit.stiffness(c, SHORTEST))
            .max()
            .orElse(1);
    double[] stiffness = new double[field.length];
    if (reference.grid.level() >= COARSE_LEVEL) {
      Arrays.fill(stiffness, least);
      fit.solve(field, stiffness, TOLERANCE, MOST_ITERATIONS);
      return;
    }
    // The first fit of a level starts from another level's lengths, and needs more goes.
    int passes = level == reference.grid.level() ? 1 : 3;
    level = reference.grid.level();
    for (int pass = 0; pass < passes; pass++) {
      Arrays.setAll(stiffness, c -> Math.max(least, fit.stiffness(c, lengths[c])));
      fit.solve(field, stiffness, TOLERANCE, MOST_ITERATIONS);
      Pointwise.forEach(
          field,
          c -> {
            double likelier = Math.max(0, fit.likelierStiffness(c, field[c], stiffness[c]));
            lengths[c] = Math.min(LONGEST, Math.pow(likelier / fit.stiffness(c, 1), 0.25));
          });
    }
  }
}
