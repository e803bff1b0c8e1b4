package org.quatsig.disparity.internal.multiscale;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.disparity.internal.phase.ShiftEquations;
import org.quatsig.disparity.internal.pyramid.ImagePyramid;
import org.quatsig.dsp.ConjugateGradients;
import org.quatsig.dsp.Vectors;

/**
 * Minimises ½ Σ (d − m)ᵀW(d − m) + λ Σ g|∇d| by reweighted least squares, g being small across the
 * reference's edges, and then takes a {@link WeightedMedian}. Both let the field jump at an edge.
 */
public final class PiecewiseMotion implements MotionModel {
  /** λ, for a field in samples of its level. */
  private static final float ROUGHNESS = 0.4f;

  /** Steps of the field below this, in samples, are penalised as a smooth slope. */
  private static final float SOFTNESS = 0.02f;

  /** The step of the reference, in standard deviations, at which g is ½. */
  private static final float CONTRAST = 0.3f;

  /** Holds the field where nothing is measured. */
  private static final float DAMPING = 1e-4f;

  private static final int REWEIGHTINGS = 3;
  private static final double TOLERANCE = 0.05;
  private static final int MOST_ITERATIONS = 20;

  @Override
  public int cellLevels() {
    return 0;
  }

  @Override
  public double[] windows() {
    return new double[] {2, 2};
  }

  @Override
  public float leastIncoherence() {
    return 1e-2f;
  }

  @Override
  public int rounds(int level) {
    return 3;
  }

  @Override
  public void fit(ShiftEquations equations, Raster[] field, ImagePyramid reference) {
    int count = field[0].data.length;
    float step = equations.cells.largestStep();
    float damping = DAMPING / (step * step * equations.cells.pixelsPerCell());
    for (int c = 0; c < field.length; c++) {
      float[] diagonal = equations.weights[c][c].data;
      for (int i = 0; i < count; i++) {
        diagonal[i] += damping;
      }
    }
    Raster coherence = equations.share(equations.agreement);
    equations.integrate(field, 1);
    for (int pass = 0; pass < REWEIGHTINGS; pass++) {
      Raster[] links = links(field, step, reference.channels);
      Raster[] gains = inverseDiagonal(equations.weights, links);
      ConjugateGradients.solve(
          (in, out) ->
              Parallel.forEach(
                  in.length, c -> apply(equations.weights[c], links, in, in[c].data, out[c].data)),
          (in, out) ->
              Parallel.forEach(
                  in.length, c -> Vectors.multiply(out[c].data, in[c].data, gains[c].data, count)),
          equations.pull,
          field,
          TOLERANCE,
          MOST_ITERATIONS);
    }
    WeightedMedian.apply(field, reference.channels, coherence);
  }

  /** λg/|∇d| between each sample and the next along each axis; 0 at the end of a line. */
  private static Raster[] links(Raster[] field, float step, Raster[] guide) {
    Raster shape = field[0];
    Raster[] links = shape.blanks(shape.depth > 1 ? 3 : 2);
    float softness = SOFTNESS * step;
    Parallel.forEach(
        links.length,
        axis -> {
          int stride = shape.stride(axis);
          int span = stride * shape.length(axis);
          for (int first = 0; first < shape.data.length; first += span) {
            for (int i = first; i < first + span - stride; i++) {
              float jump = WeightedMedian.squaredDistance(field, i, i + stride);
              float edge = WeightedMedian.squaredDistance(guide, i, i + stride) / guide.length;
              float length = (float) Math.sqrt(jump + softness * softness);
              links[axis].data[i] =
                  ROUGHNESS / (step * length * (1 + (float) Math.sqrt(edge) / CONTRAST));
            }
          }
        });
    return links;
  }

  private static Raster[] inverseDiagonal(Raster[][] weights, Raster[] links) {
    Raster[] gains = links[0].blanks(weights.length);
    Parallel.forEach(
        gains.length,
        c -> {
          for (int i = 0; i < gains[c].data.length; i++) {
            float sum = weights[c][c].data[i];
            for (int axis = 0; axis < links.length; axis++) {
              int before = i - links[0].stride(axis);
              sum += links[axis].data[i] + (before < 0 ? 0 : links[axis].data[before]);
            }
            gains[c].data[i] = 1 / sum;
          }
        });
    return gains;
  }

  /** One row of W·in, plus the pull of the links on that row's component {@code d}. */
  private static void apply(Raster[] weights, Raster[] links, Raster[] in, float[] d, float[] out) {
    Arrays.fill(out, 0);
    for (int k = 0; k < in.length; k++) {
      Vectors.addProduct(out, weights[k].data, in[k].data, out.length);
    }
    for (int axis = 0; axis < links.length; axis++) {
      int stride = links[0].stride(axis);
      float[] link = links[axis].data;
      for (int i = 0; i < out.length - stride; i++) {
        float force = link[i] * (d[i] - d[i + stride]);
        out[i] += force;
        out[i + stride] -= force;
      }
    }
  }
}
