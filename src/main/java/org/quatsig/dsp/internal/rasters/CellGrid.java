package org.quatsig.dsp.internal.rasters;

import java.util.Arrays;
import org.quatsig.core.Raster;

/**
 * Two grids over one extent, with the interpolation P from the cells to the samples and its exact
 * transpose, which sums the samples of each cell.
 */
public final class CellGrid {
  /** How P interpolates. */
  public enum Kernel {
    /** Each sample takes its own cell's value. */
    NEAREST,
    /** Between cell centres, and constant beyond them. */
    LINEAR,
    /** Keys' cubic, continued in a straight line, so that slopes survive at the borders. */
    CUBIC
  }

  /** Time goes first, as whole rows are then added while the data are largest. */
  private static final int[] GATHERING_ORDER = {1, 2, 0};

  private final int[] samples;
  private final int[] counts;
  private final int[][] starts = new int[Raster.AXES][];
  private final AxisMatrix[] expanding = new AxisMatrix[Raster.AXES];
  private final AxisMatrix[] gathering = new AxisMatrix[Raster.AXES];

  /** {@code counts} cells along each axis over a grid of this many {@code samples}. */
  public CellGrid(int[] samples, int[] counts, Kernel kernel) {
    this.samples = samples.clone();
    this.counts = counts.clone();
    for (int axis = 0; axis < Raster.AXES; axis++) {
      expanding[axis] = interpolation(samples[axis], counts[axis], kernel);
      gathering[axis] = expanding[axis].transposed(counts[axis]);
      starts[axis] = new int[counts[axis] + 1];
      for (int i = 0; i < samples[axis]; i++) {
        starts[axis][cell(axis, i) + 1] = i + 1;
      }
    }
  }

  /** The lengths of a raster's axes. */
  public static int[] size(Raster raster) {
    return new int[] {raster.width, raster.height, raster.depth};
  }

  /** How many cells of about these lengths, and of at least one sample, cover a grid. */
  public static int[] counts(int[] samples, double... lengths) {
    int[] counts = new int[Raster.AXES];
    Arrays.setAll(counts, a -> (int) Math.ceil(samples[a] / Math.max(1, lengths[a])));
    return counts;
  }

  /** The same grids under another kernel. */
  public CellGrid with(Kernel kernel) {
    return new CellGrid(samples, counts, kernel);
  }

  /** Zeros, one for each cell. */
  public Raster blank() {
    return new Raster(counts[0], counts[1], counts[2]);
  }

  /** The length of a cell in samples. */
  public double length(int axis) {
    return (double) samples[axis] / counts[axis];
  }

  /** The sample at the centre of a cell. */
  public double centre(int axis, int cell) {
    return (cell + 0.5) * length(axis) - 0.5;
  }

  /** The cell in which a sample lies. */
  public int cell(int axis, int sample) {
    return (int) ((sample + 0.5) / length(axis));
  }

  /** The number of cells along an axis. */
  public int count(int axis) {
    return counts[axis];
  }

  /** The first sample of a cell; for the cell after the last, the number of samples. */
  public int start(int axis, int cell) {
    return starts[axis][cell];
  }

  /** Pᵀ1: the number of samples that each cell stands for. */
  public Raster volumes() {
    float[][] extents = new float[Raster.AXES][];
    Arrays.setAll(extents, axis -> gathering[axis].rowSums());
    Raster volumes = blank();
    int i = 0;
    for (float z : extents[2]) {
      for (float y : extents[1]) {
        for (float x : extents[0]) {
          volumes.data[i++] = x * y * z;
        }
      }
    }
    return volumes;
  }

  /** Sums a row of samples by cell into a row of {@code out}, and clears it for the next sums. */
  public void drain(float[] row, Raster out, int outRow) {
    int[] ends = starts[0];
    for (int cell = 0, x = 0; cell < out.width; cell++) {
      float sum = 0;
      for (int end = ends[cell + 1]; x < end; x++) {
        sum += row[x];
      }
      out.data[outRow * out.width + cell] = sum;
    }
    Arrays.fill(row, 0);
  }

  /** Pᵀf. */
  public Raster gather(Raster fine) {
    Raster result = fine;
    for (int axis : GATHERING_ORDER) {
      if (axis == 1 || counts[axis] != samples[axis]) {
        result = gathering[axis].apply(result, axis, result.blank(axis, counts[axis]));
      }
    }
    return result;
  }

  /** P·c. */
  public Raster expand(Raster coarse) {
    return expand(coarse, new Raster(samples[0], samples[1], samples[2]));
  }

  /** Overwrites {@code fine} with P·c, and returns it. */
  public Raster expand(Raster coarse, Raster fine) {
    Raster partial = coarse;
    for (int axis = 0; axis < Raster.AXES; axis += 2) {
      if (counts[axis] != samples[axis]) {
        partial = expanding[axis].apply(partial, axis, partial.blank(axis, samples[axis]));
      }
    }
    return expanding[1].apply(partial, 1, fine);
  }

  private static AxisMatrix interpolation(int length, int count, Kernel kernel) {
    AxisMatrix matrix = new AxisMatrix(length);
    for (int i = 0; i < length; i++) {
      double place = (i + 0.5) * count / length - 0.5;
      if (kernel == Kernel.NEAREST || count == 1 || count == length) {
        matrix.add(i, (int) ((i + 0.5) / ((double) length / count)), 1);
      } else if (kernel == Kernel.LINEAR) {
        addLinear(matrix, i, Math.max(0, Math.min(count - 1, place)), count, 1);
      } else {
        int below = (int) Math.floor(place);
        double t = place - below;
        double s = 1 - t;
        addLinear(matrix, i, below - 1, count, -0.5 * t * s * s);
        addLinear(matrix, i, below, count, 1 + t * t * (1.5 * t - 2.5));
        addLinear(matrix, i, below + 1, count, 1 + s * s * (1.5 * s - 2.5));
        addLinear(matrix, i, below + 2, count, -0.5 * s * t * t);
      }
    }
    return matrix;
  }

  /** Adds the value at {@code place} of the line through the two nearest cells. */
  private static void addLinear(
      AxisMatrix matrix, int row, double place, int count, double weight) {
    int below = Math.max(0, Math.min(count - 2, (int) Math.floor(place)));
    matrix.add(row, below, weight * (below + 1 - place));
    matrix.add(row, below + 1, weight * (place - below));
  }
}
