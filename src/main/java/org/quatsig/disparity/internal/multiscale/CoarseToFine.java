package org.quatsig.disparity.internal.multiscale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.disparity.internal.phase.ShiftEquations;
import org.quatsig.disparity.internal.pyramid.ImagePyramid;
import org.quatsig.disparity.internal.pyramid.LevelWarp;
import org.quatsig.disparity.internal.pyramid.PyramidGrid;
import org.quatsig.dsp.Resampling;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * Finds d with reference(x) = moving(x + d) by Gauss-Newton steps on the phase equations ∇α·δ = Δα
 * of Gabor filters in all directions, from the top of a pyramid down.
 */
public final class CoarseToFine {
  /** A step that is nowhere longer, in a level's samples, leaves little for another to find. */
  private static final double SETTLED = 0.3;

  private final int[] axes;
  private final PlateFit plate;
  private final ImagePyramid finestReference;
  private final ImagePyramid finestMoving;

  /** No shift and the overall shift, with which the field must compete at each level. */
  private final List<float[]> guesses = new ArrayList<>();

  private PyramidGrid cells;
  private Raster[] field;

  /** A search for shifts along {@code axes} that ends at the two levels given. */
  public CoarseToFine(ImagePyramid reference, ImagePyramid moving, int[] axes) {
    this.axes = axes;
    plate = new PlateFit(axes.length);
    finestReference = reference;
    finestMoving = moving;
    guesses.add(new float[axes.length]);
    float[] overall = OverallShift.of(reference, moving, axes);
    if (!Arrays.equals(overall, guesses.get(0))) {
      guesses.add(overall);
    }
    cells = reference.grid.coarser(Integer.SIZE);
    field = constant(overall);
  }

  /** Runs the search. */
  public void run() {
    descend(finestReference, finestMoving);
  }

  /** The shifts in pixels, on any grid. */
  public Raster[] field(PyramidGrid grid) {
    return cells.resample(field, grid, Resampling.CUBIC);
  }

  /** The length in pixels over which each component was smoothed. */
  public double[] lengths() {
    double[] lengths = new double[axes.length];
    Arrays.setAll(lengths, c -> plate.length(c) * cells.largestStep());
    return lengths;
  }

  private void descend(ImagePyramid reference, ImagePyramid moving) {
    ImagePyramid coarserReference = reference.coarser();
    ImagePyramid coarserMoving = moving.coarser();
    if (coarserReference != null && coarserMoving != null) {
      Job.part(0, 0.3, () -> descend(coarserReference, coarserMoving));
    }
    LevelMatcher level = new LevelMatcher(new LevelWarp(reference, moving, axes));
    field = cells.resample(field, level.cells, Resampling.CUBIC);
    cells = level.cells;
    int rounds = PlateFit.rounds(reference.grid.level());
    for (int round = 0; round < rounds; round++) {
      Job.progress(0.3 + 0.7 * round / rounds);
      ShiftEquations equations = level.measure(field);
      if (round == 0 && (reference.grid.level() > 0 || coarserReference == null)) {
        for (float[] guess : guesses) {
          challenge(level, equations, constant(guess));
        }
      }
      Raster[] steps = Samples.scaled(field, -1);
      plate.fit(equations, field, reference);
      Arrays.setAll(steps, c -> Pointwise.add(steps[c], 1, field[c]));
      if (Samples.peak(steps) < SETTLED * reference.grid.largestStep()) {
        break;
      }
    }
  }

  private Raster[] constant(float[] shift) {
    Raster[] constant = new Raster[shift.length];
    Arrays.setAll(constant, c -> cells.blank().filled(shift[c]));
    return constant;
  }

  /**
   * Takes the rival field, and its equations, wherever it makes the images more alike. Levels that
   * hold only noise let the field wander, and this is its way back.
   */
  private void challenge(LevelMatcher level, ShiftEquations equations, Raster[] rival) {
    ShiftEquations other = level.measure(rival);
    Raster lead = other.share(other.likeness);
    Raster own = equations.share(equations.likeness);
    for (int i = 0; i < lead.data.length; i++) {
      lead.data[i] -= own.data[i];
    }
    float[] smoothLead = Smoothing.gaussian(lead, 1, 1, 1).data;
    for (int i = 0; i < smoothLead.length; i++) {
      if (smoothLead[i] > 0) {
        copy(rival, field, i);
        copy(other.parts(), equations.parts(), i);
      }
    }
  }

  private static void copy(Raster[] from, Raster[] to, int index) {
    for (int r = 0; r < from.length; r++) {
      to[r].data[index] = from[r].data[index];
    }
  }
}
