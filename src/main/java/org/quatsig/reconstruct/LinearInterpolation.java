package org.quatsig.reconstruct;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;

/**
 * The mean of the nearest live traces on each side, weighted by 1/distance: linear interpolation on
 * a line, and its like in a volume. It reaches every trace.
 */
final class LinearInterpolation {
  private static final int[][] DIRECTIONS = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};

  private LinearInterpolation() {}

  /** Predicts the wanted traces from the live ones, of which each component has at least one. */
  static Estimate predict(Raster[] data, boolean[][] live, int[] wanted) {
    Estimate estimate = new Estimate(data.length, wanted.length, data[0].height);
    for (int c = 0; c < data.length; c++) {
      interpolate(data[c], live[c], wanted, estimate.traces[c]);
      Arrays.fill(estimate.reached[c], true);
    }
    return estimate;
  }

  private static void interpolate(Raster data, boolean[] live, int[] wanted, Raster result) {
    int[][] sources = new int[wanted.length][DIRECTIONS.length];
    float[][] weights = new float[wanted.length][DIRECTIONS.length];
    Parallel.forEach(wanted.length, i -> choose(data, live, wanted[i], sources[i], weights[i]));
    Parallel.ranges(
        data.height,
        wanted.length,
        (from, to) -> {
          for (int y = from; y < to; y++) {
            for (int i = 0; i < wanted.length; i++) {
              float sum = 0;
              for (int d = 0; d < DIRECTIONS.length; d++) {
                sum += weights[i][d] * data.data[sources[i][d] + y * data.width];
              }
              result.set(i, y, sum);
            }
          }
        });
  }

  private static void choose(
      Raster shape, boolean[] live, int trace, int[] sources, float[] weights) {
    float sum = 0;
    for (int d = 0; d < DIRECTIONS.length; d++) {
      int x = trace % shape.width;
      int z = trace / shape.width;
      for (int distance = 1; weights[d] == 0; distance++) {
        x += DIRECTIONS[d][0];
        z += DIRECTIONS[d][1];
        if (x < 0 || x >= shape.width || z < 0 || z >= shape.depth) {
          break;
        }
        sources[d] = shape.index(x, 0, z);
        weights[d] = live[z * shape.width + x] ? 1f / distance : 0;
      }
      sum += weights[d];
    }
    if (sum == 0) {
      sources[0] = nearest(shape, live, trace);
      weights[0] = 1;
    }
    for (int d = 0; sum > 0 && d < DIRECTIONS.length; d++) {
      weights[d] /= sum;
    }
  }

  /** For a trace with no live one in its line or its crossline. */
  private static int nearest(Raster shape, boolean[] live, int trace) {
    int best = 0;
    int least = Integer.MAX_VALUE;
    for (int other = 0; other < live.length; other++) {
      int distance =
          Math.abs(other % shape.width - trace % shape.width)
              + Math.abs(other / shape.width - trace / shape.width);
      if (live[other] && distance < least) {
        least = distance;
        best = other;
      }
    }
    return shape.index(best % shape.width, 0, best / shape.width);
  }
}
