package org.quatsig.disparity.internal.multiscale;

import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.disparity.internal.phase.OctaveWeighting;
import org.quatsig.disparity.internal.phase.ShiftEquations;
import org.quatsig.disparity.internal.pyramid.ImagePyramid;
import org.quatsig.disparity.internal.pyramid.LevelWarp;
import org.quatsig.disparity.internal.pyramid.PyramidGrid;
import org.quatsig.dsp.Resampling;

/** Measures, at one level of two pyramids, what a displacement field has still to explain. */
final class LevelMatcher {
  /** The field has one value for each 2² samples along an axis. */
  private static final int CELL_LEVELS = 2;

  /** For each octave from the level's own down: σ, in its samples, of the window that judges it. */
  private static final double[] WINDOWS = {6, 4, 3.2, 3.2};

  final PyramidGrid cells;

  private final ImagePyramid reference;
  private final LevelWarp images;
  private final int[] axes;

  LevelMatcher(LevelWarp images) {
    this.images = images;
    reference = images.reference;
    axes = images.axes;

    cells = reference.grid.coarser(CELL_LEVELS);
  }

  /** The equations of what remains after {@code field}, which is in pixels and on the cells. */
  ShiftEquations measure(Raster[] field) {
    Raster[] shifts = field.clone();
    for (int c = 0; c < axes.length; c++) {
      shifts[c] = Samples.scaled(new Raster[] {field[c]}, 1f / reference.grid.step(axes[c]))[0];
    }
    shifts = cells.resample(shifts, reference.grid, Resampling.CUBIC);
    Raster[] warped = images.warp(shifts);
    Raster presence = images.overlap(shifts);
    for (int c = 0; c < warped.length; c++) {
      LevelWarp.substitute(warped[c], reference.channels[c], presence);
    }
    return bands(
        reference, warped, reference.grid.resample(presence, cells, Resampling.LINEAR), cells, 0);
  }

  /**
   * The equations of one band and all coarser ones. Those come from the image as warped here, so
   * the pyramid's aliasing is the same in both images and cancels.
   */
  private ShiftEquations bands(
      ImagePyramid level, Raster[] warped, Raster presence, PyramidGrid finest, int band) {
    PyramidGrid bandCells = band == 0 ? finest : level.grid.coarser(1);
    Raster present = finest.resample(presence, bandCells, Resampling.LINEAR);
    ImagePyramid coarser = level.coarser();
    ShiftEquations equations;
    if (coarser == null || band + 1 == WINDOWS.length) {
      equations = new ShiftEquations(bandCells, axes.length);
    } else {
      Raster[] reduced = level.grid.resample(warped, coarser.grid, Resampling.LANCZOS);
      equations = bands(coarser, reduced, present, bandCells, band + 1).on(bandCells);
    }
    new OctaveWeighting(level.grid, equations, axes, WINDOWS[band])
        .add(level.channels, warped, present);
    return equations;
  }
}
