package org.quatsig.reconstruct.internal.inpainting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Vectors;
import org.quatsig.reconstruct.internal.blend.Blend;
import org.quatsig.reconstruct.internal.blend.HoldOut;
import org.quatsig.reconstruct.internal.gaps.CellBox;
import org.quatsig.reconstruct.internal.gaps.Gaps;

/**
 * Rebuilds gaps of any shape as a blend of a {@link SmoothFill} and {@link BlockShrinkage} in
 * blocks of several sizes. A trial on hidden pixels gives the weights and the error to expect.
 */
public final class PixelRebuilder {
  private static final int MOST_HIDDEN = 50_000;

  /** The blend takes the hidden pixels in runs of this many. */
  private static final int RUN = 64;

  /** The classes of {@link #exposure}. */
  private static final int CLASSES = 40;

  private final Raster[] data;
  private final boolean[][] live;
  private final CellBox grid;
  private final List<int[]> sizes = new ArrayList<>();
  private final double[][] meanErrors;
  private double[] weights;

  private PixelRebuilder(Raster[] data, boolean[][] live) {
    this.data = data;
    this.live = live;
    Raster shape = data[0];
    grid = new CellBox(shape.width, shape.height, shape.depth);
    int deepest = Arrays.stream(grid.distances(Gaps.inAll(live))).max().orElse(0);
    int largest = deepest > 6 ? 64 : 32;
    for (int side = 16; side <= largest; side *= 2) {
      int across = shape.depth == 1 ? side : side / 2;
      sizes.add(new int[] {across, side, shape.depth == 1 ? 1 : side / 4});
    }
    meanErrors = new double[data.length][CLASSES];
    weights = new double[sizes.size() + 1];
  }

  /**
   * Fills the gaps of data of about unit variance, in place.
   *
   * @param alpha the share of a live sample that is kept
   * @param counted the samples whose errors count, as {@code [component][sample]}
   * @return the error energy to expect, or NaN, as {@code [component][trace]}
   */
  public static double[][] fill(
      Raster[] data, boolean[][] live, double alpha, boolean[][] counted) {
    PixelRebuilder rebuilder = new PixelRebuilder(data, live);
    Job.part(0, 0.5, rebuilder::runTrial);
    Job.part(0.5, 1, () -> rebuilder.rebuild((float) alpha));
    double[][] errors = new double[data.length][];
    Parallel.forEach(data.length, c -> errors[c] = rebuilder.expectedError(c, counted[c]));
    return errors;
  }

  /** Hands each candidate's whole image to {@code use}, if it has any weight. */
  private void predict(boolean[][] known, boolean[] complete, ObjIntConsumer<Raster[]> use) {
    Raster[] smooth = new Raster[data.length];
    Parallel.forEach(data.length, c -> smooth[c] = SmoothFill.of(data[c], known[c]));
    use.accept(smooth, sizes.size());
    Job.steps(
        sizes.size(),
        k -> {
          if (weights[k] > 0) {
            use.accept(new BlockShrinkage(smooth, complete, sizes.get(k)).run(smooth, known), k);
          }
        });
  }

  private void runTrial() {
    boolean[] complete = Gaps.inAll(live);
    boolean[] testable = Gaps.testable(live);
    int enough = Math.min(MOST_HIDDEN, 1000 + 2 * (grid.cells - Gaps.count(complete)));
    // Hiding many would make the trial harder than the task.
    int wanted = Math.min(enough, 1 + Gaps.count(testable) / 16);
    int[] hidden = new HoldOut(grid, testable, complete).next(wanted);
    boolean[][] rest = HoldOut.without(live, hidden);
    float[][][] errors = new float[data.length][weights.length][hidden.length];
    Arrays.fill(weights, 1);
    predict(
        rest,
        Gaps.inAll(rest),
        (guess, k) -> {
          for (int c = 0; c < data.length; c++) {
            for (int i = 0; i < hidden.length; i++) {
              int at = hidden[i];
              errors[c][k][i] =
                  live[c][at] && !rest[c][at] ? guess[c].data[at] - data[c].data[at] : 0;
            }
          }
        });
    Blend blend = new Blend(weights.length);
    for (float[][] component : errors) {
      for (int from = 0; from < hidden.length; from += RUN) {
        blend.add(component, from, Math.min(hidden.length, from + RUN));
      }
    }
    weights = blend.weights();
    Parallel.forEach(
        data.length,
        c -> tabulate(Blend.mix(errors[c], weights), hidden, live[c], rest[c], meanErrors[c]));
  }

  /** The mean squared error in each class; one that was not met takes that of a neighbour. */
  private void tabulate(
      float[] errors, int[] hidden, boolean[] before, boolean[] after, double[] means) {
    int[] distances = grid.distances(after);
    int[] counts = new int[CLASSES];
    for (int i = 0; i < hidden.length; i++) {
      if (before[hidden[i]] && !after[hidden[i]]) {
        int exposure = exposure(distances, hidden[i]);
        means[exposure] += errors[i] * errors[i];
        counts[exposure]++;
      }
    }
    for (int k = 0; k < CLASSES; k++) {
      means[k] = counts[k] > 0 ? means[k] / counts[k] : k > 0 ? means[k - 1] : Double.NaN;
    }
    for (int k = CLASSES - 2; k >= 0; k--) {
      means[k] = Double.isNaN(means[k]) ? means[k + 1] : means[k];
    }
  }

  /** How hard a pixel is: by its missing neighbours, or further in by the octave of its depth. */
  private int exposure(int[] distances, int cell) {
    if (distances[cell] > 1) {
      return CellBox.SIDES + Math.getExponent((float) distances[cell]);
    }
    int missing = 0;
    for (int side = 0; side < CellBox.SIDES; side++) {
      int other = grid.neighbour(cell, side);
      missing += other >= 0 && distances[other] > 0 ? 1 : 0;
    }
    return missing;
  }

  private double[] expectedError(int c, boolean[] counted) {
    int[] distances = grid.distances(live[c]);
    double[] sums = new double[data[c].width * data[c].depth];
    Gaps.forEachSample(
        data[c],
        (at, trace) -> sums[trace] += counted[at] ? meanErrors[c][exposure(distances, at)] : 0);
    return sums;
  }

  private void rebuild(float alpha) {
    Raster[] sum = data[0].blanks(data.length);
    predict(
        live,
        alpha < 1 ? new boolean[grid.cells] : Gaps.inAll(live),
        (guess, k) -> {
          for (int c = 0; c < data.length; c++) {
            Vectors.addScaled(sum[c].data, (float) weights[k], guess[c].data, grid.cells);
          }
        });
    for (int c = 0; c < data.length; c++) {
      for (int i = 0; i < grid.cells; i++) {
        float kept = live[c][i] ? alpha : 0;
        data[c].data[i] = kept * data[c].data[i] + (1 - kept) * sum[c].data[i];
      }
    }
  }
}
