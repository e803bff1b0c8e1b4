package org.quatsig.disparity.internal.piecewise;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * Minimises Σ √(misfit + ε²) + λ Σ g·ψ(√(|∇d − s|² + η²)) at one level. g is smaller across the
 * reference's edges, s is the field's local slope, so that a ramp does not turn into stairs, and
 * ψ(t) = J·ln(1 + t/J) is lenient to jumps. The terms are reweighted as squares, and those relaxed
 * in red-black order.
 */
final class VariationFit {
  /** λ. */
  private static final float ROUGHNESS = 1.2f;

  /** η, J and ε, in samples. */
  private static final float SOFTNESS = 0.0015f;

  private static final float JUMP = 0.5f;
  private static final float LEAST_MISFIT = 0.05f;

  /** s is a mean within this radius, of the steps that are not much larger than {@link #STEEP}. */
  private static final int SLOPE_RADIUS = 16;

  private static final float STEEP = 0.15f;

  /** Holds the field where nothing is measured. */
  private static final float DAMPING = 1e-3f;

  private static final float OVER_RELAXATION = 1.85f;
  private static final int REWEIGHTINGS = 2;
  private static final int SWEEPS = 10;

  private final Raster shape;
  private final float[][] leniency;
  private final float[][] links;
  private final float[][][] weights;
  private final float[][] pulls;
  private final float[][] gains;
  private final float[] work;
  private final Raster[][] slopes;

  /** A fit whose links join only pixels that are 1 in {@code open}. */
  VariationFit(Raster[] guide, Raster open, int components) {
    shape = guide[0];
    int count = shape.data.length;
    leniency = new float[shape.depth > 1 ? 3 : 2][count];
    links = new float[leniency.length][count];
    weights = new float[components][components][];
    for (int c = 0; c < components; c++) {
      for (int k = 0; k <= c; k++) {
        weights[c][k] = new float[count];
        weights[k][c] = weights[c][k];
      }
    }
    pulls = new float[components][count];
    gains = new float[components][count];
    work = new float[count];
    slopes = new Raster[leniency.length][components];
    Parallel.forEach(leniency.length, axis -> findEdges(guide, open.data, axis));
  }

  /** λg between each sample and the next along an axis; 0 at the end of a line. */
  private void findEdges(Raster[] guide, float[] open, int axis) {
    int stride = shape.stride(axis);
    int span = stride * shape.length(axis);
    for (int first = 0; first < work.length; first += span) {
      for (int i = first; i < first + span - stride; i++) {
        float edge = WeightedMedian.squaredDistance(guide, i, i + stride) / guide.length;
        leniency[axis][i] = open[i] * open[i + stride] * ROUGHNESS / (1 + (float) Math.sqrt(edge));
      }
    }
  }

  /** Improves in place the field about which the misfits were measured, and returns the step. */
  Raster[] improve(Raster[] field, MisfitTensor[] misfits, Raster overlap) {
    Raster[] start = Arrays.stream(field).map(Raster::copy).toArray(Raster[]::new);
    Raster[] step = shape.blanks(field.length);
    findSlopes(field);
    for (int pass = 0; pass < REWEIGHTINGS; pass++) {
      Parallel.ranges(
          work.length,
          (from, to) -> {
            weighData(misfits, overlap.data, step, start, from, to);
            weighLinks(field, from, to);
          });
      Parallel.ranges(work.length, this::complete);
      for (int sweep = 0; sweep < 2 * SWEEPS; sweep++) {
        sweep(field, sweep % 2);
      }
      Parallel.forEach(field.length, c -> limit(field[c].data, start[c].data, step[c].data));
    }
    return step;
  }

  /** The misfits are linear only within a sample of where they were measured. */
  private static void limit(float[] field, float[] start, float[] step) {
    for (int i = 0; i < field.length; i++) {
      float wanted = field[i] - start[i];
      step[i] = wanted > 1 ? 1 : wanted < -1 ? -1 : wanted;
      field[i] = start[i] + step[i];
    }
  }

  private void sweep(Raster[] field, int colour) {
    Parallel.ranges(
        shape.height * shape.depth,
        shape.width,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            for (int c = 0; c < field.length; c++) {
              relax(field, c, row, colour);
            }
          }
        });
  }

  /** s: the mean step of the field round each link, without its jumps. */
  private void findSlopes(Raster[] field) {
    int r = SLOPE_RADIUS;
    Parallel.forEach(
        slopes.length,
        axis -> {
          int stride = shape.stride(axis);
          Raster say = shape.blank();
          Raster[] steps = shape.blanks(field.length);
          for (int i = 0; i < work.length - stride; i++) {
            float jump = 1 + WeightedMedian.squaredDistance(field, i, i + stride) / (STEEP * STEEP);
            say.data[i] = leniency[axis][i] / (jump * jump);
          }
          Raster total = Pointwise.add(Smoothing.triangle(say, r, r, r), 1e-6f);
          for (int c = 0; c < field.length; c++) {
            float[] d = field[c].data;
            for (int i = 0; i < work.length - stride; i++) {
              steps[c].data[i] = say.data[i] * (d[i + stride] - d[i]);
            }
            slopes[axis][c] = Smoothing.triangle(steps[c], r, r, r);
            Pointwise.divide(slopes[axis][c], total);
          }
        });
  }

  private void weighData(
      MisfitTensor[] misfits, float[] overlap, Raster[] step, Raster[] start, int from, int to) {
    for (int c = 0; c < pulls.length; c++) {
      Arrays.fill(pulls[c], from, to, 0);
      for (int k = 0; k <= c; k++) {
        Arrays.fill(weights[c][k], from, to, k == c ? DAMPING : 0);
      }
    }
    float floor = LEAST_MISFIT * LEAST_MISFIT;
    for (MisfitTensor misfit : misfits) {

      misfit.evaluate(step, work, from, to);
      for (int i = from; i < to; i++) {
        work[i] = misfit.say * overlap[i] / (float) Math.sqrt(Math.abs(work[i]) + floor);
      }
      misfit.addEquations(work, weights, pulls, from, to);
    }
    for (int c = 0; c < pulls.length; c++) {
      for (int k = 0; k < pulls.length; k++) {
        MisfitTensor.addProduct(pulls[c], weights[c][k], start[k].data, from, to);
      }
    }
  }

  private void weighLinks(Raster[] field, int from, int to) {

    for (int axis = 0; axis < links.length; axis++) {
      int stride = shape.stride(axis);
      int end = Math.min(to, work.length - stride);
      float[] link = links[axis];
      Arrays.fill(link, from, to, SOFTNESS * SOFTNESS);
      for (int c = 0; c < field.length; c++) {
        float[] d = field[c].data;
        float[] slope = slopes[axis][c].data;
        for (int i = from; i < end; i++) {
          float bend = d[i + stride] - d[i] - slope[i];
          link[i] += bend * bend;
        }
      }
      for (int i = from; i < to; i++) {
        float jump = (float) Math.sqrt(link[i]);
        link[i] = leniency[axis][i] / (jump * (1 + jump / JUMP));
      }
    }
  }

  /** Adds the slopes' pull, and inverts the diagonal. */
  private void complete(int from, int to) {
    Arrays.fill(work, from, to, 0);
    for (int axis = 0; axis < links.length; axis++) {
      int stride = shape.stride(axis);
      for (int i = from; i < to; i++) {
        work[i] += links[axis][i] + (i < stride ? 0 : links[axis][i - stride]);
      }
      for (int c = 0; c < pulls.length; c++) {
        float[] slope = slopes[axis][c].data;
        float[] link = links[axis];
        float[] pull = pulls[c];
        for (int i = from; i < to; i++) {
          pull[i] += (i < stride ? 0 : link[i - stride] * slope[i - stride]) - link[i] * slope[i];
        }
      }
    }
    for (int c = 0; c < gains.length; c++) {
      for (int i = from; i < to; i++) {
        gains[c][i] = OVER_RELAXATION / (work[i] + weights[c][c][i]);
      }
    }
  }

  /** Where a neighbour is lacking, the pixel stands in for it and so adds no force. */
  private void relax(Raster[] field, int component, int row, int colour) {
    int y = row % shape.height;
    int z = row / shape.height;
    int start = row * shape.width;
    int last = start + shape.width - 1;
    int first = start + ((y + z + colour) & 1);
    int up = y > 0 ? shape.width : 0;
    int down = y < shape.height - 1 ? shape.width : 0;
    float[] d = field[component].data;
    float[] across = links[0];
    float[] along = links[1];
    float[] pull = pulls[component];
    float[] gain = gains[component];
    float[] own = weights[component][component];
    int next = (component + 1) % field.length;
    float[] coupling = weights[component][next];
    float[] other = field[next].data;
    boolean coupled = next != component;
    boolean deep = links.length == Raster.AXES;
    for (int i = first; i <= last; i += 2) {
      int left = i > start ? i - 1 : i;
      int right = i < last ? i + 1 : i;
      float here = d[i];
      float force =
          (pull[i] - own[i] * here)
              + (across[left] * (d[left] - here) + across[i] * (d[right] - here))
              + (along[i - up] * (d[i - up] - here) + along[i] * (d[i + down] - here));
      if (coupled) {
        force -= coupling[i] * other[i];
      }
      if (deep) {
        force += forceInDepth(field, component, i, z);
      }
      d[i] = here + gain[i] * force;
    }
  }

  /** What a volume adds: the neighbours in z, and the third component. */
  private float forceInDepth(Raster[] field, int component, int i, int z) {
    float[] d = field[component].data;
    int front = z > 0 ? i - shape.stride(2) : i;
    int back = z < shape.depth - 1 ? i + shape.stride(2) : i;
    float force = links[2][front] * (d[front] - d[i]) + links[2][i] * (d[back] - d[i]);
    int third = (component + 2) % Raster.AXES;
    return field.length == Raster.AXES
        ? force - weights[component][third][i] * field[third].data[i]
        : force;
  }
}
