package org.quatsig.disparity.internal.dense;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.ConjugateGradients;
import org.quatsig.dsp.Dct;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * Minimises Σ (d − m)ᵀW(d − m) + w̄ Σ (L⁴ ∂⁴d)² + εw̄ Σ (d − d₀)² on cells, with a smoothing length
 * L for each component and axis. w̄ is the component's typical weight, and d₀ the field that stands
 * where nothing is measured.
 */
final class SplineFit {
  /** ε. */
  private static final float DAMPING = 1e-3f;

  /** Longer lengths, in cells, would stall the solver; coarser cells give them instead. */
  private static final double MOST_CELLS = 3;

  /** MacKay's steps fall short, and are lengthened by this power. */
  private static final double HASTE = 1.6;

  private static final int POWER = 2 * BendingPenalty.ORDER;

  /** A solve ends when its error has this share of the noise's variance, or of its first value. */
  private static final double TOLERANCE = 0.0015;

  private static final double REDUCTION = 5e-5;
  private static final int MOST_ITERATIONS = 20;

  private final FieldCells cells;
  private final Raster[][] weights;
  private final Raster[] targets;
  private final BendingPenalty[] penalties = new BendingPenalty[Raster.AXES];
  private final float[] typical;
  private final float[] measured;
  private final float[][][] work;

  /** A fit to equations that were measured about {@code field}, which it takes over. */
  SplineFit(PixelEquations equations, FieldCells cells, Raster[] field, Raster[] fallback) {
    this.cells = cells;
    weights = equations.weights;
    targets = equations.pull;
    work = new float[field.length][BendingPenalty.WORK][field[0].data.length];
    Arrays.setAll(penalties, axis -> new BendingPenalty(cells.links(axis), axis));
    typical = new float[field.length];
    measured = measuredCells();
    double count = Vectors.dot(measured, measured) + 1e-9;
    for (int c = 0; c < field.length; c++) {
      typical[c] = (float) (Vectors.dot(weights[c][c].data, measured) / count) + 1e-9f;
      for (int k = 0; k < field.length; k++) {
        Pointwise.addProduct(targets[c], weights[c][k], field[k]);
      }
      Pointwise.add(targets[c], DAMPING * typical[c], fallback[c]);
    }
  }

  /** 1 for the cells with any weight, so that gaps and walls do not dilute the means. */
  private float[] measuredCells() {
    float[] any = new float[targets[0].data.length];
    for (int c = 0; c < weights.length; c++) {
      for (int i = 0; i < any.length; i++) {
        any[i] = weights[c][c].data[i] > 0 ? 1 : any[i];
      }
    }
    return any;
  }

  /** (L/cell)⁸ along each axis. */
  private double[] ratios(double[] lengths) {
    double[] ratios = new double[Raster.AXES];
    Arrays.setAll(ratios, a -> Math.pow(Math.min(MOST_CELLS, lengths[a] / cells.length(a)), POWER));
    return ratios;
  }

  /** Improves {@code field} in place; the lengths are in pixels, by component and axis. */
  void solve(Raster[] field, double[][] lengths) {
    solve(targets, field, lengths);
  }

  private void solve(Raster[] right, Raster[] field, double[][] lengths) {
    double[][] ratios = Arrays.stream(lengths).map(this::ratios).toArray(double[][]::new);
    Raster[] gains = new Raster[field.length];
    Arrays.setAll(gains, c -> response(ratios[c]));
    double enough =
        TOLERANCE * Arrays.stream(gains).mapToDouble(Samples::mean).sum() * measured.length;
    for (int c = 0; c < field.length; c++) {
      Samples.scale(new Raster[] {gains[c]}, 1 / typical[c]);
    }
    ConjugateGradients.solve(
        (in, out) -> Parallel.forEach(in.length, c -> apply(in, c, ratios[c], out[c].data)),
        (in, out) -> Dct.filter(in, gains, out),
        right,
        field,
        start -> Math.max(REDUCTION * start, enough),
        MOST_ITERATIONS);
  }

  private void apply(Raster[] in, int component, double[] ratios, float[] out) {
    Vectors.scale(out, DAMPING * typical[component], in[component].data, out.length);
    for (int k = 0; k < in.length; k++) {
      Vectors.addProduct(out, weights[component][k].data, in[k].data, out.length);
    }
    for (int axis = 0; axis < Raster.AXES; axis++) {
      float lambda = (float) (typical[component] * ratios[axis]);
      penalties[axis].addForce(in[component].data, lambda, work[component], out);
    }
  }

  /** The penalty's eigenvalue for each cosine along an axis. */
  private float[] eigenvalues(int axis, double ratio) {
    int length = targets[0].length(axis);
    float[] values = new float[length];
    for (int k = 0; length > BendingPenalty.ORDER && k < length; k++) {
      values[k] = (float) (ratio * Math.pow(2 * Math.sin(Math.PI * k / (2 * length)), POWER));
    }
    return values;
  }

  /** How much of each cosine the fit would pass, under even weights. */
  private Raster response(double[] ratios) {
    Raster response = cells.blank();
    float[] across = eigenvalues(0, ratios[0]);
    float[] down = eigenvalues(1, ratios[1]);
    int i = 0;
    for (float z : eigenvalues(2, ratios[2])) {
      for (float y : down) {
        for (float x : across) {
          response.data[i++] = 1 / (1 + x + y + z);
        }
      }
    }
    return response;
  }

  /**
   * MacKay's step towards the most probable lengths of one component: the penalty along an axis
   * should come to the degrees of freedom that it governs.
   */
  double[] likelierLengths(int component, Raster fitted, double[] lengths) {
    double[] ratios = ratios(lengths);
    Raster response = response(ratios);
    double[] likelier = lengths.clone();
    for (int axis = 0; axis < Raster.AXES; axis++) {
      if (fitted.length(axis) > BendingPenalty.ORDER) {
        double energy =
            typical[component]
                * ratios[axis]
                * penalties[axis].roughness(fitted.data, measured, work[component]);
        double step = freedom(response, axis, ratios[axis]) / (energy + 1e-30);
        likelier[axis] =
            cells.length(axis)
                * Math.pow(ratios[axis], 1.0 / POWER)
                * Math.pow(step, HASTE / POWER);
      }
    }
    return likelier;
  }

  /** The mean over all cosines of the response, times the axis's share of the penalty. */
  private double freedom(Raster response, int axis, double ratio) {
    float[] own = eigenvalues(axis, ratio);
    double sum = 0;
    for (int row = 0, i = 0; row < response.height * response.depth; row++) {
      int place = axis == 1 ? row % response.height : row / response.height;
      for (int x = 0; x < response.width; x++, i++) {
        float passed = response.data[i];
        sum += passed * own[axis == 0 ? x : place] / (1 / passed - 1 + DAMPING);
      }
    }
    return sum / response.data.length;
  }

  /** A step's mean square, over that of the noise in the fitted component. */
  double significance(int component, Raster step, double[] lengths) {
    Raster weighted = Pointwise.multiply(step.copy(), weights[component][component]);
    double freedom = Samples.mean(response(ratios(lengths))) * Vectors.dot(measured, measured);
    return Vectors.dot(weighted.data, step.data) / (freedom + 1);
  }

  /** One draw of the fit's error: its answer to noise as W predicts, and to detail as L does. */
  Raster[] randomError(double[][] lengths, SplittableRandom random) {
    int count = work.length;
    Raster[] force = cells.blank().blanks(count);
    double[][] root = new double[count][count];
    for (int i = 0; i < measured.length; i++) {
      for (int c = 0; c < count; c++) {
        // Column c of W's Cholesky factor.
        double sign = BendingPenalty.sign(random);
        for (int r = c; r < count; r++) {
          double rest = weights[r][c].data[i] + (r == c ? DAMPING * typical[c] : 0);
          for (int k = 0; k < c; k++) {
            rest -= root[r][k] * root[c][k];
          }
          root[r][c] = r == c ? Math.sqrt(Math.max(1e-30, rest)) : rest / root[c][c];
          force[r].data[i] += (float) (sign * root[r][c]);
        }
      }
    }
    for (int c = 0; c < count; c++) {
      double[] ratios = ratios(lengths[c]);
      for (int axis = 0; axis < Raster.AXES; axis++) {
        float lambda = (float) (typical[c] * ratios[axis]);
        penalties[axis].addRandomForce(random, lambda, work[c], force[c].data);
      }
    }
    Raster[] error = cells.blank().blanks(count);
    solve(force, error, lengths);
    return error;
  }
}
