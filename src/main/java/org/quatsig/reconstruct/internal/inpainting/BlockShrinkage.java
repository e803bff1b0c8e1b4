package org.quatsig.reconstruct.internal.inpainting;

import java.util.Arrays;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.Tapers;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.lanes.ComplexRows;
import org.quatsig.reconstruct.internal.gaps.CellBox;

/**
 * dᵏ = S·d + (1 − S) Σ W F⁻¹ Tᵏ F W dᵏ⁻¹: POCS in small, half-overlapping, tapered blocks W, which
 * move at each iteration. Tᵏ multiplies a coefficient c by max(0, 1 − τᵏ²/|c|²), and acts on the
 * principal components. It fills gaps of any shape.
 */
final class BlockShrinkage {
  private static final int BLOCKS_AT_ONCE = 128;
  private static final int ITERATIONS = 36;

  /** The last iterations are averaged, which hides where their blocks lay. */
  private static final int AVERAGED = 4;

  /** The first and last τ, over the RMS of a block's coefficients. */
  private static final double FIRST = 3;

  private static final double LAST = 0.03;
  private static final float OVER_RELAXATION = 1.8f;

  private final Raster shape;
  private final int[] size;
  private final int cells;
  private final float[] taper;
  private final boolean[] holdsMean;
  private final boolean[] complete;
  private final DetailAxes components;
  private final int lanes;
  private final Queue<Batch> idle = new ConcurrentLinkedQueue<>();

  /**
   * Blocks of this size along x, y and z; only those with a pixel that is not complete are used.
   */
  BlockShrinkage(Raster[] guess, boolean[] complete, int[] size) {
    shape = guess[0];
    this.size = size;
    this.complete = complete;
    components = new DetailAxes(guess);
    // An even number of batches keeps two threads equally busy.
    int most = corners(Arrays.stream(size).map(side -> side - 1).toArray(), 0).length + 2;
    lanes = Parallel.pieces(most, 2 * Parallel.pieces(most, 2 * BLOCKS_AT_ONCE));
    cells = size[0] * size[1] * size[2];
    taper = new float[cells];
    holdsMean = new boolean[cells];
    float[][] tapers = Arrays.stream(size).mapToObj(n -> Tapers.sine(n, 1)).toArray(float[][]::new);
    CellBox block = new CellBox(size[0], size[1], size[2]);
    for (int i = 0; i < cells; i++) {
      taper[i] = 1;
      holdsMean[i] = true;
      for (int axis = 0; axis < Raster.AXES; axis++) {
        holdsMean[i] &= (block.position(i, axis) + 1) % size[axis] <= 2;
        taper[i] *= tapers[axis][block.position(i, axis)];
      }
    }
  }

  /** Improves a first guess at the gaps. Returns the smoothed data, live samples included. */
  Raster[] run(Raster[] guess, boolean[][] live) {
    Raster[] estimate = Samples.scaled(guess, 1);
    Raster[] smooth = shape.blanks(guess.length);
    Raster[] mean = shape.blanks(guess.length);
    Random random = new Random(1);
    for (int k = 0; k < ITERATIONS; k++) {
      Job.progress((double) k / ITERATIONS);
      double threshold = FIRST * Math.pow(LAST / FIRST, k / (ITERATIONS - 1.0));
      int[] shift = Arrays.stream(size).map(random::nextInt).toArray();
      shrink(estimate, shift, (float) threshold, smooth);
      for (int c = 0; c < guess.length; c++) {
        relax(smooth[c].data, live[c], estimate[c].data);
        if (k >= ITERATIONS - AVERAGED) {
          Vectors.addScaled(mean[c].data, 1f / AVERAGED, smooth[c].data, complete.length);
        }
      }
    }
    return mean;
  }

  private static void relax(float[] smooth, boolean[] live, float[] estimate) {
    Parallel.ranges(
        live.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            estimate[i] += live[i] ? 0 : OVER_RELAXATION * (smooth[i] - estimate[i]);
          }
        });
  }

  /** Blocks of one phase do not overlap, so they can add to the result side by side. */
  private void shrink(Raster[] data, int[] shift, float threshold, Raster[] result) {
    Parallel.forEach(result.length, c -> Arrays.fill(result[c].data, 0));
    int phases = size[2] == 1 ? 4 : 8;
    for (int phase = 0; phase < phases; phase++) {
      int[][] corners = corners(shift, phase);
      int batches = Parallel.pieces(corners.length, lanes);
      Parallel.forEach(
          batches,
          b -> {
            Batch kept = idle.poll();
            Batch batch = kept == null ? new Batch(data.length) : kept;
            int from = (int) ((long) b * corners.length / batches);
            int to = (int) ((b + 1L) * corners.length / batches);
            batch.shrink(data, Arrays.copyOfRange(corners, from, to), threshold, result);
            idle.add(batch);
          });
    }
  }

  /** The corners of a phase's blocks that have a gap in them. */
  private int[][] corners(int[] shift, int phase) {
    int[] first = new int[Raster.AXES];
    int[] counts = new int[Raster.AXES];
    for (int axis = 0; axis < Raster.AXES; axis++) {
      first[axis] = -((shift[axis] + (phase >> axis & 1) * size[axis] / 2) % size[axis]);
      counts[axis] = Parallel.pieces(shape.length(axis) - first[axis], size[axis]);
    }
    CellBox blocks = new CellBox(counts[0], counts[1], counts[2]);
    return IntStream.range(0, blocks.cells)
        .mapToObj(
            b ->
                new int[] {
                  first[0] + blocks.position(b, 0) * size[0],
                  first[1] + blocks.position(b, 1) * size[1],
                  first[2] + blocks.position(b, 2) * size[2]
                })
        .filter(this::hasGap)
        .toArray(int[][]::new);
  }

  private boolean hasGap(int[] corner) {
    int left = Math.max(0, corner[0]);
    int right = Math.min(shape.width, corner[0] + size[0]);
    for (int row = 0; row < size[1] * size[2]; row++) {
      int start = rowInside(corner, row);
      for (int x = left; start >= 0 && x < right; x++) {
        if (!complete[start + x]) {
          return true;
        }
      }
    }
    return false;
  }

  /** Where the image's row starts that a block's row lies in; −1 outside the image. */
  private int rowInside(int[] corner, int row) {
    int y = corner[1] + row % size[1];
    int z = corner[2] + row / size[1];
    return y < 0 || y >= shape.height || z < 0 || z >= shape.depth ? -1 : shape.index(0, y, z);
  }

  /** Blocks side by side, one in each lane. */
  private final class Batch {
    private final ComplexRows[] blocks;
    private final float[][] spare;
    private final float[] floors;
    private final float[] gain;
    private final float[] line = new float[size[0]];

    Batch(int count) {
      blocks = new ComplexRows[count];
      Arrays.setAll(blocks, c -> new ComplexRows(cells, lanes));
      spare = new float[count][lanes];
      floors = new float[lanes];
      gain = new float[lanes];
    }

    void shrink(Raster[] data, int[][] corners, float threshold, Raster[] result) {
      for (int c = 0; c < data.length; c++) {
        read(data[c], corners, blocks[c]);
      }
      components.rotate(blocks, true, spare);
      for (ComplexRows block : blocks) {
        block.transform(size, true);
      }
      setFloors(threshold);
      for (ComplexRows block : blocks) {
        for (int k = 0; k < cells; k++) {
          garrote(block.re[k], block.im[k]);
          block.multiply(k, gain);
        }
        block.transform(size, false);
      }
      components.rotate(blocks, false, spare);
      for (int c = 0; c < data.length; c++) {
        add(blocks[c], corners, result[c]);
      }
    }

    /**
     * Each block's threshold follows its own amplitude, so that quiet parts fare as well as loud.
     */
    private void setFloors(float threshold) {
      Arrays.fill(floors, 0);
      for (ComplexRows block : blocks) {
        for (int k = 0; k < cells; k++) {
          if (!holdsMean[k]) {
            block.addPower(k, floors);
          }
        }
      }
      Vectors.scale(floors, threshold * threshold / (cells * blocks.length), floors, floors.length);
    }

    private void garrote(float[] re, float[] im) {
      float half = 0.5f / cells;
      for (int lane = 0; lane < gain.length; lane++) {
        float kept = 1 - floors[lane] / (re[lane] * re[lane] + im[lane] * im[lane] + 1e-20f);
        gain[lane] = half * (kept + Math.abs(kept));
      }
    }

    private void read(Raster data, int[][] corners, ComplexRows block) {
      block.clear();
      for (int row = 0; row < size[1] * size[2]; row++) {
        for (int lane = 0; lane < corners.length; lane++) {
          int[] corner = corners[lane];
          int y = Borders.mirror(corner[1] + row % size[1], shape.height);
          int z = Borders.mirror(corner[2] + row / size[1], shape.depth);
          Borders.copyRow(
              data.data, shape.index(0, y, z), shape.width, corner[0], line, 0, size[0]);
          for (int x = 0, cell = row * size[0]; x < size[0]; x++, cell++) {
            block.re[cell][lane] = taper[cell] * line[x];
          }
        }
      }
    }

    private void add(ComplexRows block, int[][] corners, Raster result) {
      for (int row = 0; row < size[1] * size[2]; row++) {
        for (int lane = 0; lane < corners.length; lane++) {
          int left = corners[lane][0];
          int start = rowInside(corners[lane], row);
          int end = start < 0 ? 0 : Math.min(size[0], shape.width - left);
          for (int x = Math.max(0, -left); x < end; x++) {
            int cell = row * size[0] + x;
            result.data[start + left + x] += taper[cell] * block.re[cell][lane];
          }
        }
      }
    }
  }
}
