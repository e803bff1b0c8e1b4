package org.quatsig.disparity.internal.phase;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.disparity.internal.pyramid.PyramidGrid;
import org.quatsig.dsp.Vectors;

/**
 * The equations ∇α·δ = Δα of one complex response, summed over each cell with the weight |z|. Here
 * z = r₁r̄₂ is the product of the two images' responses, Δα its argument, and α their mean phase.
 */
final class PhaseSums {
  /** Σ |z|∇α∇αᵀ, Σ |z|∇αΔα, Σ |z|, Σ Re z and Σ Im z, laid out as in {@link ShiftEquations}. */
  final ShiftEquations sums;

  private final int[] axes;
  private final int[] cell = new int[Raster.AXES];
  private final float[] tuning = new float[Raster.AXES];
  private final float[] cosines = new float[Raster.AXES];
  private final float[] sines = new float[Raster.AXES];

  private PhaseSums(
      OctaveFilter filter, int half, PyramidGrid samples, PyramidGrid cells, int[] axes) {
    this.axes = axes;
    sums = new ShiftEquations(cells, axes.length);
    Arrays.setAll(cell, axis -> cells.step(axis) / samples.step(axis));
    for (int c = 0; c < axes.length; c++) {
      // Spectra fall with frequency, so the local frequency lies below the filter's.
      tuning[c] = (float) (0.8 * filter.frequency(half, axes[c]));
      cosines[c] = (float) Math.cos(tuning[c]);
      sines[c] = (float) Math.sin(tuning[c]);
    }
  }

  /** The sums for each half of a filter, with ∇α in radians per sample along {@code axes}. */
  static PhaseSums[] of(
      Raster reference,
      Raster warped,
      OctaveFilter filter,
      PyramidGrid samples,
      PyramidGrid cells,
      int[] axes) {
    PhaseSums[] halves = new PhaseSums[filter.halves()];
    Arrays.setAll(halves, half -> new PhaseSums(filter, half, samples, cells, axes));
    Parallel.forEach(
        FilterTile.count(reference),
        () -> new Responses(reference),
        (responses, number) -> {
          FilterTile tile = responses.tile;
          tile.moveTo(number);
          tile.respond(reference, filter, responses.sum);
          tile.respond(warped, filter, responses.difference);
          for (int part = 0; part < 2 * halves.length; part++) {
            float[] sum = responses.sum[part];
            Vectors.sumAndDifference(sum, responses.difference[part], sum.length);
          }
          for (int half = 0; half < halves.length; half++) {
            halves[half].add(responses, 2 * half);
          }
        });
    return halves;
  }

  /** How many samples are summed in a whole cell. */
  int samplesPerCell() {
    return Math.max(1, cell[0] / 2) * Math.max(1, cell[1] / 2) * Math.max(1, cell[2] / 2);
  }

  /** Every second sample is enough: the responses change little from one to the next. */
  private void add(Responses responses, int part) {
    FilterTile tile = responses.tile;
    for (int z = tile.start(2); z < tile.end(2); z += Math.min(2, cell[2])) {
      for (int y = tile.start(1); y < tile.end(1); y += Math.min(2, cell[1])) {
        addRow(responses, part, y, z);
      }
    }
  }

  /** In several short loops, which run and compile faster than one long one. */
  private void addRow(Responses responses, int part, int y, int z) {
    FilterTile tile = responses.tile;
    int skip = Math.min(2, cell[0]);
    int first = tile.index(tile.start(0), y, z);
    int count = Parallel.pieces(tile.end(0) - tile.start(0), skip);
    int at = sums.energy.index(tile.start(0) / cell[0], y / cell[1], z / cell[2]);
    int shift = Integer.numberOfTrailingZeros(cell[0] / skip);
    float[] re = responses.sum[part];
    float[] im = responses.sum[part + 1];
    float[] gapRe = responses.difference[part];
    float[] gapIm = responses.difference[part + 1];
    float[] moduli = responses.moduli;
    float[] angles = responses.angles;
    float[] energy = sums.energy.data;
    float[] agreement = sums.agreement.data;
    float[] likeness = sums.likeness.data;
    for (int n = 0, i = first; n < count; n++, i += skip) {
      // 4z from s = r₁ + r₂ and g = r₁ − r₂, which keeps small differences exact.
      float real = (re[i] * re[i] + im[i] * im[i]) - (gapRe[i] * gapRe[i] + gapIm[i] * gapIm[i]);
      float imaginary = 2 * (gapIm[i] * re[i] - gapRe[i] * im[i]);
      moduli[n] = modulus(real, imaginary);
      angles[n] = angle(real, imaginary, moduli[n]);
      energy[at + (n >> shift)] += moduli[n];
      agreement[at + (n >> shift)] += real;
      likeness[at + (n >> shift)] += imaginary;
    }
    float[][] gradients = responses.gradients;
    for (int c = 0; c < axes.length; c++) {
      phaseGradients(re, im, first, skip, count, tile.stride(axes[c]), c, gradients[c]);
      Vectors.multiply(responses.weighted, moduli, gradients[c], count);
      addByCell(sums.pull[c].data, at, shift, responses.weighted, angles, count);
      for (int k = 0; k <= c; k++) {
        addByCell(sums.weights[c][k].data, at, shift, responses.weighted, gradients[k], count);
      }
    }
  }

  private static void addByCell(float[] sums, int at, int shift, float[] a, float[] b, int count) {
    for (int n = 0; n < count; n++) {
      sums[at + (n >> shift)] += a[n] * b[n];
    }
  }

  /** arg(s₊s̄ + s·s̄₋), taken relative to the tuning so that the angle is small. */
  private void phaseGradients(
      float[] re, float[] im, int first, int skip, int count, int stride, int c, float[] out) {
    float cosine = cosines[c];
    float sine = sines[c];
    float tuned = tuning[c];
    for (int n = 0, i = first; n < count; n++, i += skip) {
      float real =
          re[i] * (re[i + stride] + re[i - stride]) + im[i] * (im[i + stride] + im[i - stride]);
      float imaginary =
          re[i] * (im[i + stride] - im[i - stride]) - im[i] * (re[i + stride] - re[i - stride]);
      float x = cosine * real + sine * imaginary;
      float y = cosine * imaginary - sine * real;
      out[n] = tuned + angle(x, y, modulus(x, y));
    }
  }

  private static float modulus(float x, float y) {
    return (float) Math.sqrt(x * x + y * y);
  }

  /**
   * 3 sin a / (2 + cos a): within 1 % of a up to 1.1 radians, and fading to 0 at the doubtful π.
   */
  private static float angle(float x, float y, float modulus) {
    return 3 * y / (2 * modulus + x + 1e-18f);
  }

  /** One thread's workspace. */
  private static final class Responses {
    final FilterTile tile;
    final float[][] sum;
    final float[][] difference;
    final float[] moduli = new float[FilterTile.WIDEST];
    final float[] angles = new float[FilterTile.WIDEST];
    final float[] weighted = new float[FilterTile.WIDEST];
    final float[][] gradients = new float[Raster.AXES][FilterTile.WIDEST];

    Responses(Raster shape) {
      tile = new FilterTile(shape);
      sum = tile.buffers(4);
      difference = tile.buffers(4);
    }
  }
}
