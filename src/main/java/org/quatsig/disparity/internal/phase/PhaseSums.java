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

  private void addRow(Responses responses, int part, int y, int z) {
    FilterTile tile = responses.tile;
    float[] re = responses.sum[part];
    float[] im = responses.sum[part + 1];
    float[] gapRe = responses.difference[part];
    float[] gapIm = responses.difference[part + 1];
    float[] gradient = responses.gradient;
    int row = sums.energy.index(0, y / cell[1], z / cell[2]);
    int origin = tile.index(0, y, z);
    int shift = Integer.numberOfTrailingZeros(cell[0]);
    int skip = Math.min(2, cell[0]);
    for (int x = tile.start(0), end = tile.end(0); x < end; x += skip) {
      int i = origin + x;
      // 4z from s = r₁ + r₂ and g = r₁ − r₂, which keeps small differences exact.
      float real = (re[i] * re[i] + im[i] * im[i]) - (gapRe[i] * gapRe[i] + gapIm[i] * gapIm[i]);
      float imaginary = 2 * (gapIm[i] * re[i] - gapRe[i] * im[i]);
      float modulus = modulus(real, imaginary);
      for (int c = 0; c < axes.length; c++) {
        gradient[c] = phaseGradient(re, im, i, tile.stride(axes[c]), c);
      }
      float difference = angle(real, imaginary, modulus);
      int at = row + (x >> shift);
      sums.energy.data[at] += modulus;
      sums.agreement.data[at] += real;
      sums.likeness.data[at] += imaginary;
      for (int c = 0; c < axes.length; c++) {
        float weighted = modulus * gradient[c];
        sums.pull[c].data[at] += weighted * difference;
        for (int k = 0; k <= c; k++) {
          sums.weights[c][k].data[at] += weighted * gradient[k];
        }
      }
    }
  }

  /** arg(s₊s̄ + s·s̄₋), taken relative to the tuning so that the angle is small. */
  private float phaseGradient(float[] re, float[] im, int i, int stride, int component) {
    float real =
        re[i] * (re[i + stride] + re[i - stride]) + im[i] * (im[i + stride] + im[i - stride]);
    float imaginary =
        re[i] * (im[i + stride] - im[i - stride]) - im[i] * (re[i + stride] - re[i - stride]);
    float x = cosines[component] * real + sines[component] * imaginary;
    float y = cosines[component] * imaginary - sines[component] * real;
    return tuning[component] + angle(x, y, modulus(x, y));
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
    final float[] gradient = new float[Raster.AXES];

    Responses(Raster shape) {
      tile = new FilterTile(shape);
      sum = tile.buffers(4);
      difference = tile.buffers(4);
    }
  }
}
