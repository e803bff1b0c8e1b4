package org.quatsig.dsp;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;

/**
 * Minimises Σ (d − m)ᵀW(d − m) + Σ λ(|∇∇d|² + t|∇d|²): a thin plate under slight tension through
 * measurements m of a field d with any number of components. The plate's edges are free, so slopes
 * survive up to the borders.
 */
public final class SmoothFit {
  /** t·L², where L is the smoothing length. It keeps the plate from overshooting across gaps. */
  private static final double TENSION = 0.02;

  /** Holds d where it is along directions that no measurement constrains. */
  private static final double DAMPING = 1e-5;

  private final Raster[][] weights;
  private final Raster[] targets;
  private final Raster shape;
  private final float[] axisWeights = {1, 1, 1};
  private final float[] eigenvalues;
  private final double[] typicalWeights;
  private final float damping;

  /**
   * A fit to these measurements.
   *
   * @param weights the symmetric matrix W at each sample; {@code {{w}}} for one component
   * @param targets W·m at each sample
   * @param spacing the distance between samples along each axis from x on; 1 where left out
   */
  public SmoothFit(Raster[][] weights, Raster[] targets, double... spacing) {
    this.weights = weights;
    this.targets = targets;
    shape = targets[0];
    for (int axis = 0; axis < spacing.length; axis++) {
      axisWeights[axis] = (float) (1 / (spacing[axis] * spacing[axis]));
    }
    eigenvalues = laplacianEigenvalues();
    double[] typical = new double[targets.length];
    Arrays.setAll(typical, c -> typical(weights[c][c].data));
    damping = (float) Math.max(1e-20, DAMPING * Arrays.stream(typical).sum());
    typicalWeights = Arrays.stream(typical).map(w -> w + damping).toArray();
  }

  /** (mean √w)², because a plate's freedom grows as √w and a plain mean follows the peaks. */
  private static double typical(float[] weight) {
    double sum = 0;
    for (float w : weight) {
      sum += Math.sqrt(Math.max(0, w));
    }
    return Math.pow(sum / weight.length, 2);
  }

  /** λ = w·L⁴: the stiffness that smooths a component over the length L at its typical weight. */
  public double stiffness(int component, double length) {
    return typicalWeights[component] * Math.pow(length, 4);
  }

  /**
   * λ' = γ / dᵀPd: MacKay's step towards the most probable stiffness, if W is an inverse variance.
   * P is the penalty, and γ the degrees of freedom of the fit d that {@code stiffness} gave.
   */
  public double likelierStiffness(int component, Raster fitted, double stiffness) {
    float tension = tension(component, stiffness);
    float ratio = (float) (stiffness / typicalWeights[component]);
    double freedom = -0.5;
    for (float k : eigenvalues) {
      freedom += 1 / (1 + ratio * k * (k + tension));
    }
    Raster bent = fitted.blank();
    penalty(fitted, tension, fitted.blank(), bent);
    return freedom / Math.max(1e-30, Vectors.dot(fitted.data, bent.data));
  }

  /** Improves {@code field} in place, with one λ for each component. */
  public void solve(Raster[] field, double[] stiffness, double tolerance, int limit) {
    Raster[] right = shape.blanks(field.length);
    Raster[] gains = shape.blanks(field.length);
    for (int c = 0; c < field.length; c++) {
      Vectors.combine(
          right[c].data, 1, targets[c].data, damping, field[c].data, eigenvalues.length);
      float tension = tension(c, stiffness[c]);
      float weight = (float) typicalWeights[c];
      float lambda = (float) stiffness[c];
      float[] gain = gains[c].data;
      for (int i = 0; i < gain.length; i++) {
        gain[i] = 1 / (weight + lambda * eigenvalues[i] * (eigenvalues[i] + tension));
      }
    }
    Raster[] work = shape.blanks(field.length);
    ConjugateGradients.solve(
        (in, out) -> Parallel.forEach(in.length, c -> apply(in, c, stiffness[c], work[c], out[c])),
        (in, out) -> Dct.filter(in, gains, out), // exact for even weights and mirrored borders
        right,
        field,
        tolerance,
        limit);
  }

  private float tension(int component, double stiffness) {
    return (float) (TENSION * Math.sqrt(typicalWeights[component] / stiffness));
  }

  private void apply(Raster[] in, int component, double stiffness, Raster work, Raster out) {
    int count = out.data.length;
    penalty(in[component], tension(component, stiffness), work, out);
    Vectors.combine(out.data, (float) stiffness, out.data, damping, in[component].data, count);
    for (int c = 0; c < in.length; c++) {
      Vectors.addProduct(out.data, weights[component][c].data, in[c].data, count);
    }
  }

  /** P·d = K(K + t)d, K being −∇² with mirrored borders, less the bending that the mirror adds. */
  private void penalty(Raster field, float tension, Raster work, Raster out) {
    laplacian(field.data, tension, work.data);
    laplacian(work.data, 0, out.data);
    for (int axis = 0; axis < Raster.AXES; axis++) {
      int length = shape.length(axis);
      int stride = shape.stride(axis);
      float weight = axisWeights[axis] * axisWeights[axis];
      for (int line = 0; length > 1 && line < out.data.length / length; line++) {
        int first = line / stride * stride * length + line % stride;
        freeEnd(field.data, first, stride, weight, out.data);
        freeEnd(field.data, first + (length - 1) * stride, -stride, weight, out.data);
      }
    }
  }

  private static void freeEnd(float[] field, int end, int inwards, float weight, float[] out) {
    float slope = weight * (field[end] - field[end + inwards]);
    out[end] -= slope;
    out[end + inwards] += slope;
  }

  /** out = (K + shift)·in. */
  private void laplacian(float[] in, float shift, float[] out) {
    int width = shape.width;
    float wx = axisWeights[0];
    float wy = axisWeights[1];
    float wz = axisWeights[2];
    for (int row = 0; row < shape.height * shape.depth; row++) {
      int y = row % shape.height;
      int z = row / shape.height;
      int up = y > 0 ? width : 0;
      int down = y < shape.height - 1 ? width : 0;
      int start = row * width;
      int end = start + width;
      float left = 0;
      for (int i = start; i < end; i++) {
        float here = in[i];
        float right = in[Math.min(i + 1, end - 1)] - here;
        out[i] =
            shift * here + wx * (left - right) + wy * ((here - in[i - up]) + (here - in[i + down]));
        left = right;
      }
      int front = z > 0 ? shape.stride(2) : 0;
      int back = z < shape.depth - 1 ? shape.stride(2) : 0;
      for (int i = start; shape.depth > 1 && i < end; i++) {
        out[i] += wz * ((in[i] - in[i - front]) + (in[i] - in[i + back]));
      }
    }
  }

  private float[] laplacianEigenvalues() {
    float[][] along = new float[Raster.AXES][];
    for (int axis = 0; axis < Raster.AXES; axis++) {
      along[axis] = new float[shape.length(axis)];
      for (int k = 0; k < along[axis].length; k++) {
        along[axis][k] =
            axisWeights[axis] * (float) (2 - 2 * Math.cos(Math.PI * k / along[axis].length));
      }
    }
    float[] values = new float[shape.data.length];
    int i = 0;
    for (float z : along[2]) {
      for (float y : along[1]) {
        for (float x : along[0]) {
          values[i++] = x + y + z;
        }
      }
    }
    return values;
  }
}
