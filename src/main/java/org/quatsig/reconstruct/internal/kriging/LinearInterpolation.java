package org.quatsig.reconstruct.internal.kriging;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.internal.kriging.PredictedTraces;

/**
 * The mean of the nearest live traces on each side, weighted by 1/distance: linear interpolation on
 * a line, and its like in a volume. It reaches every trace.
 */
final class LinearInterpolation {
  private static final int[][] DIRECTIONS = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};

  /** Over so many traces from the nearest live one, the guess fades to zero. */
  private static final double REACH = 64;

  private LinearInterpolation() {}

  /** Predicts the wanted traces from the live ones. */
  static PredictedTraces predict(Raster[] data, boolean[][] live, int[] wanted) {
    PredictedTraces estimate = new PredictedTraces(data.length, wanted.length, data[0].height);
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
    float nearest = Float.POSITIVE_INFINITY;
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
      nearest = Math.min(nearest, 1 / weights[d]);
    }
    double fade = Math.exp(-Math.pow(nearest / REACH, 2));
    for (int d = 0; sum > 0 && d < DIRECTIONS.length; d++) {
      weights[d] *= (float) (fade / sum);
    }
  }
}
