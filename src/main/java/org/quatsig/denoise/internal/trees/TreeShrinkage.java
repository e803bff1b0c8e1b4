package org.quatsig.denoise.internal.trees;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.internal.statistics.Percentiles;
import org.quatsig.dsp.Borders;
import org.quatsig.lapped.DyadicTransform;

/**
 * Denoises a plane whose noise has variance 1: transform, train a {@link MarkovTree}, shrink, and
 * transform back, averaged over shifts of the plane.
 *
 * <p>Each square of the transform's period holds three trees, one for each orientation. Its
 * coefficient (u, v) is node v·period + u − 1, so the low-pass coefficient is left as it is.
 */
public final class TreeShrinkage {
  private static final int BATCH = 256;
  private static final int MOST_STEPS = 40;

  private final DyadicTransform transform;
  private final int period;
  private final int nodes;
  private final boolean refined;

  /**
   * The paper's method or, if {@code refined}, the first pass of the best one, in which each
   * channel of the lapped transform has parameters of its own and training takes a sample of the
   * trees.
   */
  public TreeShrinkage(DyadicTransform transform, boolean refined) {
    this.transform = transform;
    this.refined = refined;
    period = transform.period();
    nodes = period * period - 1;
  }

  /** How many floats are held for a plane: the mean, and two padded copies. */
  public double workFloats(int width, int height) {
    return 3 * (width + 2.0 * period) * (height + 2.0 * period);
  }

  /** The mean of the estimates at several shifts. The model is trained at the first. */
  public Raster denoise(Raster noisy, int shifts) {
    MarkovTree model = untrained();
    Raster mean = noisy.blank();
    // Periodic wavelets must not join opposite edges within the image.
    int margin = transform.blockSize() == 1 ? period / 2 : 0;
    Job.steps(
        shifts,
        shift -> {
          // Odd steps visit every phase of a block along both axes, far from the diagonal.
          int left = margin + shift * 5 % period;
          int top = margin + shift * 11 % period;
          int width = Parallel.pieces(left + noisy.width + margin, period) * period;
          int height = Parallel.pieces(top + noisy.height + margin, period) * period;
          Raster bands = transform.forward(Borders.window(noisy, -left, -top, 0, width, height, 1));
          if (shift == 0) {
            model.train(trainingSet(bands), MOST_STEPS, refined ? 1e-3 : 1e-5);
          }
          shrink(bands, model);
          add(mean, 1f / shifts, transform.inverse(bands), left, top);
        });
    return mean;
  }

  private MarkovTree untrained() {
    int[] parent = new int[nodes];
    int[] group = new int[nodes];
    int blocks = period / transform.blockSize();
    for (int node = 0; node < nodes; node++) {
      int u = (node + 1) % period;
      int v = (node + 1) / period;
      int side = DyadicTransform.bandSide(u, v);
      int tied = refined ? Math.max(1, side / blocks) : 1;
      parent[node] = v / 2 * period + u / 2 - 1;
      // A group goes by the number of its first node. In a band, channels repeat block by block.
      group[node] = (v / side * side + v % tied) * period + u / side * side + u % tied - 1;
    }
    return new MarkovTree(parent, group, 1);
  }

  /** Batches of squares from all over the plane. */
  private float[][][] trainingSet(Raster bands) {
    int all = bands.data.length / (period * period);
    int count = Math.min(all, refined ? 2 * BATCH : 16 * BATCH);
    float[][][] batches = new float[batchCount(count)][][];
    Parallel.forEach(
        batches.length,
        b -> {
          int[] batch =
              Arrays.stream(share(count, b))
                  .map(i -> Percentiles.spread(i, count, all))
                  .sorted()
                  .toArray();
          batches[b] = new float[nodes][batch.length];
          copy(bands, batch, batches[b], true);
        });
    return batches;
  }

  private void shrink(Raster bands, MarkovTree model) {
    int count = bands.data.length / (period * period);
    int batches = batchCount(count);
    int most = Parallel.pieces(count, batches);
    Parallel.forEach(
        batches,
        () -> new Batch(model.new Workspace(most), new float[nodes][most]),
        (batch, b) -> {
          int[] squares = share(count, b);
          copy(bands, squares, batch.trees, true);
          model.shrink(batch.trees, squares.length, batch.work);
          copy(bands, squares, batch.trees, false);
        });
  }

  /** An even number where there is enough to share, so that two cores finish together. */
  private static int batchCount(int squares) {
    return squares < BATCH / 2 ? 1 : 2 * Parallel.pieces(squares, 2 * BATCH);
  }

  private static int[] share(int squares, int batch) {
    long batches = batchCount(squares);
    return IntStream.range(
            (int) ((long) batch * squares / batches), (int) ((batch + 1L) * squares / batches))
        .toArray();
  }

  /** Copies the coefficients of some squares out of the bands, or back. */
  private void copy(Raster bands, int[] squares, float[][] trees, boolean out) {
    int columns = bands.width / period;
    int[] offsets =
        Arrays.stream(squares).map(s -> s / columns * bands.width + s % columns).toArray();
    float[] data = bands.data;
    for (int node = 0; node < nodes; node++) {
      int u = (node + 1) % period;
      int v = (node + 1) / period;
      int first = DyadicTransform.bandIndex(bands, period, u, v, 0, 0);
      int side = DyadicTransform.bandSide(u, v);
      float[] row = trees[node];
      if (out) {
        for (int i = 0; i < offsets.length; i++) {
          row[i] = data[first + side * offsets[i]];
        }
      } else {
        for (int i = 0; i < offsets.length; i++) {
          data[first + side * offsets[i]] = row[i];
        }
      }
    }
  }

  private static void add(Raster sum, float weight, Raster padded, int left, int top) {
    Parallel.ranges(
        sum.height,
        sum.width,
        (from, to) -> {
          for (int y = from; y < to; y++) {
            int source = padded.index(left, y + top, 0);
            int target = y * sum.width;
            for (int x = 0; x < sum.width; x++) {
              sum.data[target + x] += weight * padded.data[source + x];
            }
          }
        });
  }

  /** One thread's room for a batch of trees. */
  private static final class Batch {
    final MarkovTree.Workspace work;
    final float[][] trees;

    Batch(MarkovTree.Workspace work, float[][] trees) {
      this.work = work;
      this.trees = trees;
    }
  }
}
