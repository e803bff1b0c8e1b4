package org.quatsig.seismic;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;

/**
 * Evens out amplitudes along and between traces. In turn, as far as they are asked for:
 *
 * <pre>
 * f ← |t|ᵖ f                     power of time
 * f ← f / √(mean f² about t)     automatic gain control (AGC)
 * f ← sign(f) |f|ᵠ               signed power
 * f ← f / √(mean f² of a trace)  trace balance
 * </pre>
 *
 * <p>The means leave out zeros, so that a mute does not boost the samples beside it, and NaN, which
 * stays where it is.
 */
public final class Gain {
  /** Traces per task: a cache line of each row. */
  private static final int BLOCK = 16;

  /** An automatic window spans this many dominant periods: 500 ms at 20 Hz. */
  private static final int PERIODS = 10;

  private final GainSettings settings;
  private final double[] timeGain;
  private final int radius;
  private final double[][][] traces;
  private final double[] energy;
  private final double[] rising;
  private final double[] falling;
  private final int[] liveBefore;

  /** A workspace for one thread. */
  private Gain(GainSettings settings, double[] timeGain, int window, int channels) {
    int height = timeGain.length;
    this.settings = settings;
    this.timeGain = timeGain;
    this.radius = Math.min(window / 2, height);
    this.traces = new double[BLOCK][channels][height];
    this.energy = new double[height];
    this.rising = new double[height];
    this.falling = new double[height];
    this.liveBefore = new int[height + 1];
  }

  /** The gained image. */
  public static Img<FloatType> apply(
      RandomAccessibleInterval<? extends RealType<?>> image, GainSettings settings) {
    Hyperstack stack = Hyperstack.of(image, "The image");
    stack.requireMemory(stack.channels, 0, false);
    int window = settings.window > 0 || !settings.agc ? settings.window : window(stack);
    double[] timeGain = new double[stack.height];
    Arrays.setAll(
        timeGain,
        y -> {
          double time = Math.abs(settings.firstTime + y * settings.timeStep);
          return time < 1e-9 * Math.abs(settings.timeStep) && settings.timePower != 0
              ? 0
              : Math.pow(time, settings.timePower);
        });
    int group = settings.jointly ? stack.channels : 1;
    int blocks = Parallel.pieces(stack.width, BLOCK);
    return stack
        .map(
            false,
            channels -> {
              Raster[] gained = channels[0].blanks(channels.length);
              Parallel.steps(
                  blocks * (channels.length / group),
                  () -> new Gain(settings, timeGain, window, group),
                  (gain, task) ->
                      gain.apply(
                          channels,
                          gained,
                          task / blocks * group,
                          task % blocks * BLOCK,
                          stack.name()));
              return gained;
            })
        .toImg();
  }

  /** The AGC window that suits an image, in samples: ten of its dominant periods. */
  public static int window(RandomAccessibleInterval<? extends RealType<?>> image) {
    return window(Hyperstack.of(image, "The image"));
  }

  /** Counts zero crossings, which weak late arrivals make as well as strong early ones. */
  private static int window(Hyperstack stack) {
    long pairs = 0;
    long crossings = 0;
    int stride = Math.max(1, stack.width / 64);
    for (int p = 0; p < stack.planeCount(); p += Math.max(1, stack.planeCount() / 16)) {
      float[] plane = stack.plane(p);
      for (int y = 1; y < stack.height; y++) {
        for (int i = y * stack.width; i < (y + 1) * stack.width; i += stride) {
          double product = (double) plane[i] * plane[i - stack.width];
          pairs += Math.abs(product) > 0 ? 1 : 0;
          crossings += product < 0 ? 1 : 0;
        }
      }
    }
    return (int) Math.min(stack.height, Math.round(PERIODS * 2.0 * (pairs + 1) / (crossings + 1)))
        | 1;
  }

  private void apply(Raster[] from, Raster[] into, int firstChannel, int left, String name) {
    int width = from[0].width;
    int count = Math.min(BLOCK, width - left);
    for (int c = 0; c < traces[0].length; c++) {
      float[] pixels = from[firstChannel + c].data;
      for (int y = 0; y < timeGain.length; y++) {
        for (int i = 0; i < count; i++) {
          traces[i][c][y] = timeGain[y] * pixels[y * width + left + i];
        }
      }
    }
    for (int i = 0; i < count; i++) {
      gain(traces[i]);
    }
    for (int c = 0; c < traces[0].length; c++) {
      float[] given = from[firstChannel + c].data;
      float[] pixels = into[firstChannel + c].data;
      for (int y = 0; y < timeGain.length; y++) {
        for (int i = 0, at = y * width + left; i < count; i++, at++) {
          pixels[at] = Float.isFinite(given[at]) ? (float) traces[i][c][y] : given[at];
          if (Float.isFinite(given[at]) && !Float.isFinite(pixels[at])) {
            throw new Refusal(
                "%s grows beyond the range of 32-bit floats at x=%d, y=%d. Give a smaller power.",
                name, left + i, y);
          }
        }
      }
    }
  }

  private void gain(double[][] components) {
    if (settings.agc) {
      divideByRms(components, radius);
    }
    if (settings.power != 1) {
      for (double[] trace : components) {
        for (int y = 0; y < trace.length; y++) {
          trace[y] = Math.copySign(Math.pow(Math.abs(trace[y]), settings.power), trace[y]);
        }
      }
    }
    if (settings.balance) {
      divideByRms(components, energy.length);
    }
  }

  /**
   * A running sum would lose a weak tail in the rounding of a strong arrival. So the trace is cut
   * into pieces as long as the window, and each window is the end of one plus the start of the
   * next.
   */
  private void divideByRms(double[][] components, int reach) {
    int height = energy.length;
    int piece = 2 * reach + 1;
    for (int y = 0; y < height; y++) {
      energy[y] = 0;
      liveBefore[y + 1] = liveBefore[y];
      for (double[] trace : components) {
        if (trace[y] != 0 && Double.isFinite(trace[y])) {
          energy[y] += trace[y] * trace[y];
          liveBefore[y + 1]++;
        }
      }
      rising[y] = energy[y] + (y % piece == 0 ? 0 : rising[y - 1]);
    }
    for (int y = height - 1; y >= 0; y--) {
      falling[y] = energy[y] + (y == height - 1 || (y + 1) % piece == 0 ? 0 : falling[y + 1]);
    }
    for (int y = 0; y < height; y++) {
      int top = Math.max(0, y - reach);
      int bottom = Math.min(height - 1, y + reach);
      double sum =
          top % piece == 0
              ? rising[bottom]
              : falling[top] + (top / piece == bottom / piece ? 0 : rising[bottom]);
      double factor = sum > 0 ? Math.sqrt((liveBefore[bottom + 1] - liveBefore[top]) / sum) : 0;
      for (double[] trace : components) {
        trace[y] *= factor;
      }
    }
  }
}
