package org.quatsig.reconstruct.internal.pocs;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.internal.lanes.ComplexRows;

/**
 * {@link SamplePocs} where all components lack the same whole traces. The sampling then commutes
 * with the transform in time, so each frequency slice iterates alone (eq 35), within the cache, and
 * not at all until its peak passes the threshold.
 */
final class TracePocs {
  private static final int MOST_LANES = 128;

  private final Raster[] planes;
  private final boolean[] live;
  private final PocsIterations iterations;
  private final Thresholds thresholds;
  private final int[] grid;
  private final PocsTransform transform;

  /** The first iteration at which anything of ±f passes the threshold. */
  private final int[] awakening;

  private TracePocs(
      Raster[] planes, boolean[] live, PocsTransform transform, PocsIterations iterations) {
    this.planes = planes;
    this.live = live;
    this.transform = transform;
    this.iterations = iterations;
    grid = new int[] {planes[0].width, planes[0].depth};
    Raster[] spectrum = new Raster[planes.length];
    Parallel.forEach(planes.length, p -> spectrum[p] = planes[p].copy());
    PocsTransform.forward(spectrum, 0, 2);
    Raster power = PocsTransform.power(spectrum);
    thresholds = new Thresholds(power, iterations);
    awakening = new int[power.height];
    Parallel.forEach(
        awakening.length,
        f -> awakening[f] = Math.min(awakening(power, f), awakening(power, negative(f))));
  }

  /** As {@link SamplePocs#run}, with one flag for each trace. */
  static Raster[] run(
      Raster[] known,
      boolean[] live,
      PocsTransform transform,
      PocsIterations iterations,
      double[] misfit) {
    Raster[] planes = transform.split(known);
    PocsTransform.forward(planes, 1);
    new TracePocs(planes, live, transform, iterations).iterate(misfit);
    PocsTransform.inverse(planes, 1);
    return transform.join(planes);
  }

  private int awakening(Raster power, int frequency) {
    float peak = 0;
    for (int z = 0; z < power.depth; z++) {
      for (int x = 0, start = power.index(0, frequency, z); x < power.width; x++) {
        peak = power.data[start + x] > peak ? power.data[start + x] : peak;
      }
    }
    int k = 0;
    while (k < iterations.count && peak < thresholds.squared(frequency, k)) {
      k++;
    }
    return k;
  }

  private int top(int trace) {
    return planes[0].index(trace % grid[0], 0, trace / grid[0]);
  }

  private int negative(int frequency) {
    return (awakening.length - frequency) % awakening.length;
  }

  /**
   * Frequencies that awake together share a block. Real planes need only the positive ones; for
   * quaternions each has its negative in the next lane.
   */
  private void iterate(double[] misfit) {
    int[] order =
        IntStream.rangeClosed(0, awakening.length / 2)
            .boxed()
            .sorted(Comparator.comparingInt(f -> awakening[f]))
            .flatMapToInt(
                f ->
                    transform == PocsTransform.COMPLEX
                        ? IntStream.of(f)
                        : IntStream.of(f, negative(f)))
            .toArray();
    int size = 2 * Math.min(MOST_LANES / 2, Math.max(16, order.length / 32));
    double[][] parts = new double[Parallel.pieces(order.length, size)][];
    Parallel.steps(
        parts.length,
        b -> {
          int end = Math.min(order.length, (b + 1) * size);
          parts[b] = new Block(Arrays.copyOfRange(order, b * size, end)).iterate();
        });
    for (double[] part : parts) {
      Arrays.setAll(misfit, k -> misfit[k] + part[k] / awakening.length);
    }
  }

  /** Some frequency slices, one in each lane. */
  private final class Block {
    private final int[] frequencies;
    private final int lanes;
    private final ComplexRows[] known = new ComplexRows[planes.length / 2];
    private final ComplexRows[] estimate = new ComplexRows[known.length];
    private final float[] least;
    private final float[] work;
    private final float[] residual;

    Block(int[] frequencies) {
      this.frequencies = frequencies;
      lanes = frequencies.length;
      least = new float[lanes];
      work = new float[lanes];
      residual = new float[lanes];
      for (int p = 0; p < known.length; p++) {
        known[p] = new ComplexRows(live.length, lanes);
        estimate[p] = new ComplexRows(live.length, lanes);
        for (int trace = 0; trace < live.length; trace++) {
          for (int lane = 0, top = top(trace); lane < lanes; lane++) {
            known[p].re[trace][lane] = planes[2 * p].data[top + frequencies[lane] * grid[0]];
            known[p].im[trace][lane] = planes[2 * p + 1].data[top + frequencies[lane] * grid[0]];
          }
        }
      }
    }

    /** Runs all iterations, and returns the misfit of each. */
    double[] iterate() {
      double[] misfit = new double[iterations.count];
      // Until a frequency awakes it is α·d, which passes the threshold no sooner than d does.
      int first = awakening[frequencies[0]];
      Arrays.fill(misfit, 0, first, reinsert(first == 0 ? 1 : iterations.alpha));
      for (int k = first; k < misfit.length; k++) {
        Job.checkCancelled();
        threshold(k);
        if (transform == PocsTransform.PURE_QUATERNION) {
          purify(estimate[0]);
        }
        misfit[k] = reinsert(iterations.alpha);
      }
      store();
      return misfit;
    }

    private void threshold(int iteration) {
      for (int lane = 0; lane < lanes; lane++) {
        least[lane] = thresholds.squared(frequencies[lane], iteration);
      }
      for (ComplexRows plane : estimate) {
        plane.transform(grid, true);
      }
      float scale = 1f / live.length;
      for (int k = 0; k < live.length; k++) {
        Arrays.fill(work, 0);
        for (ComplexRows plane : estimate) {
          plane.addPower(k, work);
        }
        for (int lane = 0; lane < lanes; lane++) {
          work[lane] = work[lane] >= least[lane] ? scale : 0;
        }
        for (ComplexRows plane : estimate) {
          plane.multiply(k, work);
        }
      }
      for (ComplexRows plane : estimate) {
        plane.transform(grid, false);
      }
    }

    /** Removes the real part in time of the first half, which is the quaternion's real part. */
    private void purify(ComplexRows half) {
      for (int trace = 0; trace < live.length; trace++) {
        float[] re = half.re[trace];
        float[] im = half.im[trace];
        for (int lane = 0; lane < lanes; lane += 2) {
          re[lane] = 0.5f * (re[lane] - re[lane + 1]);
          im[lane] = 0.5f * (im[lane] + im[lane + 1]);
          re[lane + 1] = -re[lane];
          im[lane + 1] = im[lane];
        }
      }
    }

    private double reinsert(float alpha) {
      Arrays.fill(residual, 0);
      for (int p = 0; p < known.length; p++) {
        for (int trace = 0; trace < live.length; trace++) {
          if (live[trace]) {
            reinsert(known[p].re[trace], alpha, estimate[p].re[trace]);
            reinsert(known[p].im[trace], alpha, estimate[p].im[trace]);
          }
        }
      }
      double sum = 0;
      for (int lane = 0; lane < lanes; lane++) {
        sum += (negative(frequencies[lane]) == frequencies[lane] ? 1 : 2) * residual[lane];
      }
      return transform == PocsTransform.COMPLEX ? sum : sum / 2;
    }

    private void reinsert(float[] observed, float alpha, float[] guess) {
      for (int lane = 0; lane < guess.length; lane++) {
        float difference = observed[lane] - guess[lane];
        guess[lane] += alpha * difference;
        residual[lane] += difference * difference;
      }
    }

    /** The frequency that is the conjugate of a lane's, or else the lane's own. */
    private int mirror(int lane) {
      return transform == PocsTransform.COMPLEX ? negative(frequencies[lane]) : frequencies[lane];
    }

    private void store() {
      for (int p = 0; p < known.length; p++) {
        for (int lane = 0; lane < lanes; lane++) {
          if (mirror(lane) != frequencies[lane]) {
            store(estimate[p].re, lane, mirror(lane), 1, planes[2 * p]);
            store(estimate[p].im, lane, mirror(lane), -1, planes[2 * p + 1]);
          }
          store(estimate[p].re, lane, frequencies[lane], 1, planes[2 * p]);
          store(estimate[p].im, lane, frequencies[lane], 1, planes[2 * p + 1]);
        }
      }
    }

    /** Along the plane's rows, for writes across them would fight for one set of the cache. */
    private void store(float[][] rows, int lane, int frequency, float sign, Raster plane) {
      for (int z = 0, trace = 0; z < plane.depth; z++) {
        for (int x = 0, at = plane.index(0, frequency, z); x < plane.width; x++) {
          plane.data[at + x] = sign * rows[trace++][lane];
        }
      }
    }
  }
}
