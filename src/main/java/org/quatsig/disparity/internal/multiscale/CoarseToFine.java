package org.quatsig.disparity.internal.multiscale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.disparity.internal.phase.ShiftEquations;
import org.quatsig.disparity.internal.pyramid.ImagePyramid;
import org.quatsig.disparity.internal.pyramid.PyramidGrid;
import org.quatsig.dsp.Resampling;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.Vectors;

/**
 * Finds d with reference(x) = moving(x + d) by Gauss-Newton steps on the phase equations ∇α·δ = Δα
 * of Gabor filters in all directions, from the top of a pyramid down.
 */
public final class CoarseToFine {
  private final int[] axes;
  private final MotionModel motion;

  /** No shift and the overall shift, with which the field must compete at each level. */
  private final List<float[]> guesses = new ArrayList<>();

  private PyramidGrid cells;
  private Raster[] field;
  private Raster coherence;

  private CoarseToFine(
      ImagePyramid reference, ImagePyramid moving, int[] axes, MotionModel motion) {
    this.axes = axes;
    this.motion = motion;
    guesses.add(new float[axes.length]);
    float[] overall = OverallShift.of(reference, moving, axes);
    if (!Arrays.equals(overall, guesses.get(0))) {
      guesses.add(overall);
    }
    cells = reference.grid.coarser(Integer.SIZE);
    field = constant(overall);
    coherence = cells.blank();
  }

  /** The shifts along {@code axes} in pixels, and then the confidence. */
  public static Raster[] measure(
      ImagePyramid reference, ImagePyramid moving, int[] axes, MotionModel motion) {
    CoarseToFine search = new CoarseToFine(reference, moving, axes, motion);
    search.descend(reference, moving);
    Raster[] result =
        Arrays.copyOf(
            search.cells.resample(search.field, reference.grid, Resampling.CUBIC), axes.length + 1);
    float[] confidence = search.coherence.data;
    for (int i = 0; i < confidence.length; i++) {
      confidence[i] = Math.min(1, Math.max(0, confidence[i]) * confidence[i]);
    }
    result[axes.length] =
        search.cells.resample(search.coherence, reference.grid, Resampling.LINEAR);
    if (reference.presence != null) {
      float[] fine = result[axes.length].data;
      Vectors.multiply(fine, fine, reference.presence.data, fine.length);
    }
    return result;
  }

  private void descend(ImagePyramid reference, ImagePyramid moving) {
    ImagePyramid coarserReference = reference.coarser();
    ImagePyramid coarserMoving = moving.coarser();
    if (coarserReference != null && coarserMoving != null) {
      Job.part(0, 0.3, () -> descend(coarserReference, coarserMoving));
    }
    LevelMatcher level = new LevelMatcher(reference, moving, axes, motion);
    field = cells.resample(field, level.cells, Resampling.CUBIC);
    cells = level.cells;
    int rounds = motion.rounds(reference.grid.level());
    for (int round = 0; round < rounds; round++) {
      Job.progress(0.3 + 0.7 * round / rounds);
      ShiftEquations equations = level.measure(field);
      if (round == 0 && (reference.grid.level() > 0 || coarserReference == null)) {
        for (float[] guess : guesses) {
          challenge(level, equations, constant(guess));
        }
      }
      coherence = equations.share(equations.agreement);
      motion.fit(equations, field, reference);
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
