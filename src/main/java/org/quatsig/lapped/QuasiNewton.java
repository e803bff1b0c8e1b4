package org.quatsig.lapped;

import static org.quatsig.lapped.DesignCost.dot;

import java.util.function.ToDoubleBiFunction;
import org.quatsig.core.Job;

/** Limited-memory BFGS with a backtracking line search, which commons-math lacks. */
final class QuasiNewton {
  private static final int MEMORY = 12;
  private static final double LONGEST_STEP = 0.5;

  private QuasiNewton() {}

  /**
   * Moves {@code x} to a local minimum and returns the value there.
   *
   * @param function takes a point and an array for the gradient
   */
  static double minimise(
      ToDoubleBiFunction<double[], double[]> function, double[] x, int iterations) {
    double[] gradient = new double[x.length];
    double value = function.applyAsDouble(x, gradient);
    double[][] moves = new double[MEMORY][];
    double[][] changes = new double[MEMORY][];
    int known = 0;
    for (int i = 0; i < iterations && dot(gradient, gradient) > 1e-12; i++) {
      Job.checkCancelled();
      double[] direction = direction(gradient, moves, changes, known);
      double step = Math.min(1, LONGEST_STEP / Math.sqrt(dot(direction, direction)));
      double[] nextGradient = new double[x.length];
      double[] next = sum(x, -step, direction);
      double nextValue = function.applyAsDouble(next, nextGradient);
      while (!(nextValue <= value - 1e-4 * step * dot(gradient, direction))) {
        step /= 3;
        if (!(step > 1e-12)) {
          return value;
        }
        next = sum(x, -step, direction);
        nextValue = function.applyAsDouble(next, nextGradient);
      }
      double[] move = sum(next, -1, x);
      double[] change = sum(nextGradient, -1, gradient);
      if (dot(move, change) > 0) {
        moves[known % MEMORY] = move;
        changes[known++ % MEMORY] = change;
      }
      System.arraycopy(next, 0, x, 0, x.length);
      gradient = nextGradient;
      value = nextValue;
    }
    return value;
  }

  /** The estimated inverse Hessian times the gradient, by the two-loop recursion. */
  private static double[] direction(
      double[] gradient, double[][] moves, double[][] changes, int known) {
    if (known == 0) {
      return gradient;
    }
    double[] direction = gradient;
    double[] shares = new double[MEMORY];
    int oldest = Math.max(0, known - MEMORY);
    for (int i = known - 1; i >= oldest; i--) {
      int at = i % MEMORY;
      shares[at] = dot(moves[at], direction) / dot(moves[at], changes[at]);
      direction = sum(direction, -shares[at], changes[at]);
    }
    int last = (known - 1) % MEMORY;
    double scale = dot(moves[last], changes[last]) / dot(changes[last], changes[last]);
    direction = sum(direction, scale - 1, direction);
    for (int i = oldest; i < known; i++) {
      int at = i % MEMORY;
      double back = dot(changes[at], direction) / dot(moves[at], changes[at]);
      direction = sum(direction, shares[at] - back, moves[at]);
    }
    return direction;
  }

  /** a + s·b. */
  private static double[] sum(double[] a, double s, double[] b) {
    double[] sum = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      sum[i] = a[i] + s * b[i];
    }
    return sum;
  }
}
