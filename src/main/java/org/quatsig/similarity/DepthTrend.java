package org.quatsig.similarity;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;

/**
 * The weighted least-squares parabola in y through a field, continued along its tangents where the
 * weights end. A warp bends steadily as the rock compacts; a plate with free edges would straighten
 * that at the top and bottom, and Vp/Vs with it.
 */
final class DepthTrend {
  /** Evenly spread weights end this many standard deviations from their middle. */
  private static final double REACH = Math.sqrt(3);

  private static final double RIDGE = 1e-4;

  private DepthTrend() {}

  /** The trend at every sample; zero without weights. */
  static Raster of(Raster field, Raster weights) {
    double[] shares = new double[field.height];
    double[] sums = new double[field.height];
    double total = Samples.mean(weights) * field.data.length + Float.MIN_NORMAL;
    for (int i = 0; i < field.data.length; i++) {
      int y = i / field.width % field.height;
      shares[y] += weights.data[i] / total;
      sums[y] += weights.data[i] / total * field.data[i];
    }
    RealVector[] bases = bases(shares);
    RealMatrix normal = MatrixUtils.createRealIdentityMatrix(3).scalarMultiply(RIDGE);
    RealVector right = new ArrayRealVector(3);
    for (int y = 0; y < field.height; y++) {
      normal = normal.add(bases[y].outerProduct(bases[y]).scalarMultiply(shares[y]));
      right = right.combine(1, sums[y], bases[y]);
    }
    RealVector coefficients = new LUDecomposition(normal).getSolver().solve(right);
    Raster trend = field.blank();
    for (int row = 0; row < field.height * field.depth; row++) {
      float value = (float) coefficients.dotProduct(bases[row % field.height]);
      Arrays.fill(trend.data, row * field.width, (row + 1) * field.width, value);
    }
    return trend;
  }

  /** 1, t and t² at each row, t being measured in standard deviations of the weights. */
  private static RealVector[] bases(double[] shares) {
    double middle = IntStream.range(0, shares.length).mapToDouble(y -> shares[y] * y).sum();
    double variance =
        IntStream.range(0, shares.length)
            .mapToDouble(y -> shares[y] * (y - middle) * (y - middle))
            .sum();
    RealVector[] bases = new RealVector[shares.length];
    for (int y = 0; y < bases.length; y++) {
      double t = (y - middle) / Math.sqrt(variance + 1);
      double within = Math.max(-REACH, Math.min(REACH, t));
      bases[y] = new ArrayRealVector(new double[] {1, t, within * (2 * t - within)});
    }
    return bases;
  }
}
