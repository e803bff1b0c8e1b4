package org.quatsig.disparity.internal.phase;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.disparity.internal.pyramid.PyramidGrid;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * Adds the phase equations of one octave to {@link ShiftEquations}, each direction with the weight
 * c⁴/2e. With G a Gaussian window, e = G|z| − |Gz| measures the phase noise and c = |Gz|/G|z| is
 * the coherence, so a weight is an inverse variance that fades where the images do not match.
 */
public final class OctaveWeighting {
  /** A cell with less than this share of its window's energy has no signal of its own. */
  private static final float QUIET = 0.003f;

  /** The share of a response's energy that a smooth field cannot explain even without noise. */
  private static final float LEAST_INCOHERENCE = 1e-3f;

  private final PyramidGrid samples;
  private final ShiftEquations total;
  private final int[] axes;
  private final double[] window = new double[Raster.AXES];

  /** The band of images on the grid {@code samples}; {@code sigma} is G's, in those samples. */
  public OctaveWeighting(PyramidGrid samples, ShiftEquations total, int[] axes, double sigma) {
    this.samples = samples;
    this.total = total;
    this.axes = axes;

    Arrays.setAll(window, axis -> sigma * samples.step(axis) / total.cells.step(axis));
  }

  /** Adds all channels; {@code presence} is the share of each cell that has data. */
  public void add(Raster[] reference, Raster[] warped, Raster presence) {
    // Channels share much of their noise, so they count for less than their number.
    float density = (float) (independentResponses() / Math.sqrt(warped.length));
    for (int c = 0; c < warped.length; c++) {
      for (OctaveFilter filter : OctaveFilter.covering(warped[c])) {
        for (PhaseSums half :
            PhaseSums.of(reference[c], warped[c], filter, samples, total.cells, axes)) {
          add(half, presence, density);
        }
      }
    }
  }

  /** How many independent responses a filter gives per pixel. */
  private double independentResponses() {
    double density = 1 / samples.pixelsPerCell();
    for (int axis = 0; axis < Raster.AXES; axis++) {
      density /= samples.length(axis) > 1 ? OctaveFilter.SIGMA * Math.sqrt(2 * Math.PI) : 1;
    }
    return density;
  }

  private void add(PhaseSums half, Raster presence, float density) {
    ShiftEquations sums = half.sums;
    int count = presence.data.length;
    Raster[] local = {sums.energy, sums.agreement, sums.likeness};
    Parallel.ranges(
        count,
        (from, to) -> {
          for (Raster part : local) {
            for (int i = from; i < to; i++) {
              part.data[i] *= presence.data[i];
            }
          }
        });
    Pointwise.forEach(local, i -> local[i] = Smoothing.gaussian(local[i], window));
    float[] weight = sums.energy.data; // weigh() reads each sum before it replaces it
    Parallel.ranges(
        count,
        (from, to) -> {
          weigh(local, half.samplesPerCell(), weight, from, to);
          for (int i = from; i < to; i++) {
            weight[i] *= density * presence.data[i];
          }
          accumulate(sums, weight, from, to);
        });
  }

  /** Works out the weights from G|z|, G Re z and G Im z, and adds those to the total's. */
  private void weigh(Raster[] local, int summed, float[] weight, int from, int to) {
    // Halving each octave's say keeps a photograph's coarse scales from ruling the confidence.
    float say = 1f / (summed * samples.largestStep());
    for (int i = from; i < to; i++) {
      float energy = local[0].data[i];
      float real = local[1].data[i];
      float imaginary = local[2].data[i];
      float likeness = (float) Math.sqrt(real * real + imaginary * imaginary);
      float coherence = likeness / (energy + ShiftEquations.SILENCE);
      float noise = Math.abs(energy - likeness) + LEAST_INCOHERENCE * energy;
      float square = coherence * coherence;
      float heard = Math.min(1, weight[i] / (QUIET * energy + ShiftEquations.SILENCE));
      weight[i] = square * square / (2 * noise + ShiftEquations.SILENCE);
      total.energy.data[i] += say * energy;
      total.agreement.data[i] += say * heard * real;
      total.likeness.data[i] += say * likeness;
    }
  }

  private void accumulate(ShiftEquations sums, float[] weight, int from, int to) {
    for (int c = 0; c < axes.length; c++) {
      float perPixel = 1f / samples.step(axes[c]);
      addWeighted(total.pull[c].data, perPixel, weight, sums.pull[c].data, from, to);
      for (int k = 0; k <= c; k++) {
        float factor = perPixel / samples.step(axes[k]);
        addWeighted(total.weights[c][k].data, factor, weight, sums.weights[c][k].data, from, to);
      }
    }
  }

  private static void addWeighted(
      float[] out, float factor, float[] weight, float[] in, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] += factor * weight[i] * in[i];
    }
  }
}
