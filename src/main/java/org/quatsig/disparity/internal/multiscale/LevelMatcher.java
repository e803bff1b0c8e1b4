package org.quatsig.disparity.internal.multiscale;

import org.jspecify.annotations.Nullable;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.disparity.internal.phase.OctaveWeighting;
import org.quatsig.disparity.internal.phase.ShiftEquations;
import org.quatsig.disparity.internal.pyramid.ImagePyramid;
import org.quatsig.disparity.internal.pyramid.PyramidGrid;
import org.quatsig.disparity.internal.pyramid.Rasterwise;
import org.quatsig.dsp.Resampling;
import org.quatsig.dsp.Spline;

/** Measures, at one level of two pyramids, what a displacement field has still to explain. */
final class LevelMatcher {
  /** Along axes this long, the outermost samples are spared: the spline errs most there. */
  private static final int LONG_AXIS = 32;

  final PyramidGrid cells;

  private final ImagePyramid reference;
  private final @Nullable Raster movingPresence;
  private final Spline[] moving;
  private final int[] axes;
  private final MotionModel motion;

  LevelMatcher(ImagePyramid reference, ImagePyramid moving, int[] axes, MotionModel motion) {
    this.reference = reference;
    this.axes = axes;
    this.motion = motion;
    cells = reference.grid.coarser(motion.cellLevels());
    movingPresence = moving.presence;
    this.moving = new Spline[moving.channels.length];
    Rasterwise.forEach(moving.channels, c -> this.moving[c] = new Spline(moving.channels[c], axes));
  }

  /** The equations of what remains after {@code field}, which is in pixels and on the cells. */
  ShiftEquations measure(Raster[] field) {
    Raster[] shifts = field.clone();
    for (int c = 0; c < axes.length; c++) {
      shifts[c] = Samples.scaled(new Raster[] {field[c]}, 1f / reference.grid.step(axes[c]))[0];
    }
    shifts = cells.resample(shifts, reference.grid, Resampling.CUBIC);
    Raster[] warped = new Raster[moving.length];
    for (int c = 0; c < warped.length; c++) {
      warped[c] = moving[c].warp(shifts, axes);
    }
    Raster presence = overlap(shifts, warped);
    return bands(
        reference, warped, reference.grid.resample(presence, cells, Resampling.LINEAR), cells, 0);
  }

  /**
   * The equations of one band and all coarser ones. Those come from the image as warped here, so
   * the pyramid's aliasing is the same in both images and cancels.
   */
  private ShiftEquations bands(
      ImagePyramid level, Raster[] warped, Raster presence, PyramidGrid finest, int band) {
    PyramidGrid bandCells =
        band == 0 ? finest : level.grid.coarser(Math.min(1, motion.cellLevels()));
    Raster present = finest.resample(presence, bandCells, Resampling.LINEAR);
    ImagePyramid coarser = level.coarser();
    ShiftEquations equations;
    if (coarser == null || band + 1 == motion.windows().length) {
      equations = new ShiftEquations(bandCells, axes.length);
    } else {
      Raster[] reduced = level.grid.resample(warped, coarser.grid, Resampling.LANCZOS);
      equations = bands(coarser, reduced, present, bandCells, band + 1).on(bandCells);
    }
    new OctaveWeighting(
            level.grid, equations, axes, motion.windows()[band], motion.leastIncoherence())
        .add(level.channels, warped, present);
    return equations;
  }

  /**
   * Where both images have data. Elsewhere the warped image is made equal to the reference, so that
   * the edge of a gap is no evidence of a shift.
   */
  private Raster overlap(Raster[] shifts, Raster[] warped) {
    Raster both =
        movingPresence == null
            ? warped[0].blank()
            : new Spline(movingPresence, axes).warp(shifts, axes);
    Raster own = reference.presence;
    Parallel.ranges(
        both.height * both.depth,
        both.width,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            int first = row * both.width;
            for (int i = first; i < first + both.width; i++) {
              float present = movingPresence == null ? 1 : unit(2 * both.data[i] - 1);
              both.data[i] = own == null ? present : present * own.data[i];
            }
            for (int c = 0; c < axes.length; c++) {
              keepInside(both, row, axes[c], shifts[c].data);
            }
            substitute(both.data, warped, first, first + both.width);
          }
        });
    return both;
  }

  private static void keepInside(Raster presence, int row, int axis, float[] shift) {
    float last = presence.length(axis) - 1;
    float margin = presence.length(axis) >= LONG_AXIS ? 1 : 0;
    int position = axis == 1 ? row % presence.height : row / presence.height;
    for (int x = 0, i = row * presence.width; x < presence.width; x++, i++) {
      float source = (axis == 0 ? x : position) + shift[i];
      if (source < margin || source > last - margin) {
        presence.data[i] *= unit(1 - margin + Math.min(source, last - source));
      }
    }
  }

  private void substitute(float[] presence, Raster[] warped, int from, int to) {
    for (int c = 0; c < warped.length; c++) {
      float[] out = warped[c].data;
      float[] standIn = reference.channels[c].data;
      for (int i = from; i < to; i++) {
        out[i] += (1 - presence[i]) * (standIn[i] - out[i]);
      }
    }
  }

  private static float unit(float value) {
    return Math.max(0, Math.min(1, value));
  }
}
