package org.quatsig.denoise.internal.wiener;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;

/**
 * The second pass: a {@link WienerGain} in overlapping Fourier windows of several shapes, whose
 * results are averaged. Unlike a separable real transform, a Fourier window tells a dip from its
 * mirror image, so a reflector needs half as many coefficients. The noise has variance 1.
 */
public final class FourierShrinkage {
  /** Traces x samples x slices: for faults, steep dips, flat beds and long wave trains. */
  private static final int[][] SECTION_SHAPES = {
    {16, 16, 1}, {16, 64, 1}, {64, 32, 1}, {64, 128, 1}
  };

  private static final int[][] VOLUME_SHAPES = {{16, 16, 8}, {16, 64, 8}, {32, 32, 16}};

  /** Rows of about this length suit the vector unit and the cache. */
  private static final int LANES = 600;

  private static final int FEWEST_WINDOWS = 12;

  private final Raster[] noisy;
  private final Raster[] pilots;
  private final Raster[] sums;
  private final Raster total;

  private FourierShrinkage(Raster[] noisy, Raster[] pilots) {
    this.noisy = noisy;
    this.pilots = pilots;
    sums = noisy[0].blanks(noisy.length);
    total = noisy[0].blank();
  }

  /** Replaces the pilots of a few channels by better estimates. */
  public static void refine(Raster[] noisy, Raster[] pilots) {
    FourierShrinkage pass = new FourierShrinkage(noisy, pilots);
    int[][] shapes = noisy[0].depth > 1 ? VOLUME_SHAPES : SECTION_SHAPES;
    Job.steps(shapes.length, s -> pass.add(shapes[s]));
    Parallel.ranges(pass.total.data.length, pass::divide);
  }

  private void divide(int from, int to) {
    for (int c = 0; c < pilots.length; c++) {
      for (int i = from; i < to; i++) {
        pilots[c].data[i] = sums[c].data[i] / total.data[i];
      }
    }
  }

  private void add(int[] shape) {
    WindowAxis x = new WindowAxis(shape[0], total.width);
    WindowAxis y = new WindowAxis(shape[1], total.height);
    WindowAxis z = new WindowAxis(shape[2], total.depth);
    int runs = Parallel.pieces(x.count, Math.max(FEWEST_WINDOWS, LANES / (y.size / 2 + 1)));
    int each = Parallel.pieces(x.count, runs);
    Queue<Worker> idle = new ConcurrentLinkedQueue<>();
    // Strips of one parity along y and z do not overlap, so they can be added at the same time.
    Job.steps(
        z.count > 1 ? 4 : 2,
        parity -> {
          int rows = (y.count + 1 - parity % 2) / 2;
          int layers = (z.count + 1 - parity / 2) / 2;
          Parallel.steps(
              rows * layers,
              strip -> {
                Worker spare = idle.poll();
                Worker worker = spare == null ? new Worker(x, y, z, each + 2) : spare;
                int top = y.start(strip % rows * 2 + parity % 2);
                int front = z.start(strip / rows * 2 + parity / 2);
                for (int first = 0; first < x.count; first += each) {
                  Job.checkCancelled();
                  worker.filter(x.start(first - 1), top, front);
                }
                idle.add(worker);
              });
        });
  }

  /** One thread's room for a run of windows in all channels. */
  private final class Worker {
    private final WindowRun[] runs = new WindowRun[noisy.length];
    private final Polarisation polarisation;
    private final WienerGain gain;

    Worker(WindowAxis x, WindowAxis y, WindowAxis z, int windows) {
      // Steering each slice of a volume by itself would tear the slices apart.
      Steering steering = z.size == 1 && y.size > 1 ? new Steering(y.size, x.span(windows)) : null;
      Arrays.setAll(runs, c -> new WindowRun(x, y, z, windows, steering));
      polarisation = new Polarisation(runs);
      gain = new WienerGain(x, y, z, windows);
    }

    void filter(int left, int top, int front) {
      for (int c = 0; c < runs.length; c++) {
        runs[c].forward(noisy[c], pilots[c], left, top, front, c == 0);
      }
      polarisation.align();
      float[] weights = gain.apply(runs);
      polarisation.restore();
      for (int c = 0; c < runs.length; c++) {
        runs[c].addInverse(weights, sums[c], left, top, front);
      }
      runs[0].addWeights(weights, total, left, top, front);
    }
  }
}
