package org.quatsig.disparity.internal.pyramid;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Resampling;
import org.quatsig.dsp.internal.rasters.Pointwise;

/** One level of a pyramid: cells of 2ˡᵉᵛᵉˡ pixels, or smaller along axes that are too short. */
public final class PyramidGrid {
  private static final int FEWEST_CELLS = 6;

  private final int[] pixels;
  private final int level;
  private final int[] steps = {1, 1, 1};

  private PyramidGrid(int[] pixels, int level) {
    this.pixels = pixels;
    this.level = level;
    for (int axis = 0; axis < Raster.AXES; axis++) {
      for (int i = 0; i < level && length(axis) >= 2 * FEWEST_CELLS; i++) {
        steps[axis] *= 2;
      }
    }
  }

  /** The pixels of an image. */
  public static PyramidGrid of(Raster image) {
    return new PyramidGrid(new int[] {image.width, image.height, image.depth}, 0);
  }

  public PyramidGrid coarser(int levels) {
    return new PyramidGrid(pixels, level + levels);
  }

  public int level() {
    return level;
  }

  public boolean isCoarsest() {
    return Arrays.equals(steps, coarser(1).steps);
  }

  /** The size of a cell in pixels. */
  public int step(int axis) {
    return steps[axis];
  }

  public float pixelsPerCell() {
    return (float) steps[0] * steps[1] * steps[2];
  }

  public int largestStep() {
    return Math.max(steps[0], Math.max(steps[1], steps[2]));
  }

  public int length(int axis) {
    return Parallel.pieces(pixels[axis], steps[axis]);
  }

  public Raster blank() {
    return new Raster(length(0), length(1), length(2));
  }

  /** A raster on this grid, taken to another. It is the same raster if the grids are equal. */
  public Raster resample(Raster source, PyramidGrid target, Resampling kernel) {
    Raster result = source;
    boolean growing = target.level < level;
    for (int i = 0; i < Raster.AXES; i++) {
      int axis = growing ? i : Raster.AXES - 1 - i; // x is the slow axis: do it on the fewest rows
      if (target.steps[axis] != steps[axis]) {
        double step = (double) target.steps[axis] / steps[axis];
        result = kernel.along(result, axis, target.length(axis), step);
      }
    }
    return result;
  }

  public Raster[] resample(Raster[] sources, PyramidGrid target, Resampling kernel) {
    Raster[] results = new Raster[sources.length];
    Pointwise.forEach(sources, i -> results[i] = resample(sources[i], target, kernel));
    return results;
  }
}
