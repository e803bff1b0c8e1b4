package org.quatsig.denoise;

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
final class FourierShrinkage {
  /** Traces x samples x slices: for faults, steep dips, flat beds and long wave trains. */
  private static final int[][] SECTION_SHAPES = {
    {16, 16, 1}, {16, 64, 1}, {64, 32, 1}, {64, 128, 1}
  };

  private static final int[][] VOLUME_SHAPES = {{16, 16, 8}, {16, 64, 8}, {32, 32, 16}};

  /** Rows of about this length suit the vector unit and the cache. */
  private static final int LANES = 600;

  private static final int FEWEST_WINDOWS = 12;

  private final Raster noisy;
  private final Raster pilot;
  private final Raster sum;
  private final Raster total;

  private FourierShrinkage(Raster noisy, Raster pilot) {
    this.noisy = noisy;
    this.pilot = pilot;
    sum = noisy.blank();
    total = noisy.blank();
  }

  /** Replaces the pilot by a better estimate. */
  static void refine(Raster noisy, Raster pilot) {
    FourierShrinkage pass = new FourierShrinkage(noisy, pilot);
    int[][] shapes = noisy.depth > 1 ? VOLUME_SHAPES : SECTION_SHAPES;
    Job.steps(shapes.length, s -> pass.add(shapes[s]));
    Parallel.ranges(
        pilot.data.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            pilot.data[i] = pass.sum.data[i] / pass.total.data[i];
          }
        });
  }

  private void add(int[] shape) {
    WindowAxis x = new WindowAxis(shape[0], noisy.width);
    WindowAxis y = new WindowAxis(shape[1], noisy.height);
    WindowAxis z = new WindowAxis(shape[2], noisy.depth);
    int runs = Parallel.pieces(x.count, Math.max(FEWEST_WINDOWS, LANES / (y.size / 2 + 1)));
    int each = Parallel.pieces(x.count, runs);
    Queue<WienerGain> idle = new ConcurrentLinkedQueue<>();
    // Strips of one parity along y and z do not overlap, so they can be added at the same time.
    Job.steps(
        z.count > 1 ? 4 : 2,
        parity -> {
          int rows = (y.count + 1 - parity % 2) / 2;
          int layers = (z.count + 1 - parity / 2) / 2;
          Parallel.steps(
              rows * layers,
              strip -> {
                WienerGain spare = idle.poll();
                WienerGain gain = spare == null ? new WienerGain(x, y, z, each + 2) : spare;
                int top = y.start(strip % rows * 2 + parity % 2);
                int front = z.start(strip / rows * 2 + parity / 2);
                for (int first = 0; first < x.count; first += each) {
                  Job.checkCancelled();
                  int left = x.start(first - 1);
                  gain.run.forward(noisy, pilot, left, top, front);
                  gain.run.addInverse(gain.apply(), sum, total, left, top, front);
                }
                idle.add(gain);
              });
        });
  }
}
