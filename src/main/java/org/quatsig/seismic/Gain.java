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
import org.quatsig.core.internal.screening.RealSamples;
import org.quatsig.core.internal.screening.Screen;
import org.quatsig.dsp.internal.balance.DominantPeriod;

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
 * <p>The means leave out zeros, so that a mute does not boost the samples beside it, and spikes.
 * Missing samples count for nothing, and stay as they are.
 */
public final class Gain {
  /** Traces per task: a cache line of each row. */
  private static final int BLOCK = 16;

  /** An automatic window spans this many dominant periods: 500 ms at 20 Hz. */
  private static final int PERIODS = 10;

  private static final int PLANES_SAMPLED = 16;

  private final GainSettings settings;
  private final double[] timeGain;
  private final int radius;
  private final double[][][] traces;

  /** Which samples of the traces are spikes. */
  private final boolean[][][] outlying;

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
    this.outlying = new boolean[BLOCK][channels][height];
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
    Hyperstack[] screened = Screen.missingThenOutlying(stack);
    int window = settings.window > 0 || !settings.agc ? settings.window : window(screened[1]);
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

    float[][] gained = new float[stack.planeCount()][];
    Parallel.forEach(gained.length, p -> gained[p] = new float[stack.width * stack.height]);
    Parallel.steps(
        blocks * (gained.length / group),
        () -> new Gain(settings, timeGain, window, group),
        (gain, task) ->
            gain.apply(
                screened[0], screened[1], gained, task / blocks * group, task % blocks * BLOCK));
    Hyperstack result =
        new Hyperstack(stack.width, stack.height, stack.channels, stack.slices, gained);
    return Screen.restore(result, stack, screened[0]).toImg();
  }

  /** The AGC window that suits an image, in samples: ten of its dominant periods. */
  public static int window(RandomAccessibleInterval<? extends RealType<?>> image) {
    Hyperstack stack = Hyperstack.of(image, "The image");
    stack.requireMemory(stack.channels, 0, false);
    return window(Screen.missingAndOutlying(stack));
  }

  private static int window(Hyperstack real) {
    int count = Math.min(PLANES_SAMPLED, real.planeCount());
    Raster[] planes = new Raster[count];
    Arrays.setAll(
        planes,
        i -> {
          Raster plane =
              new Raster(
                  real.width,
                  real.height,
                  1,
                  real.plane((int) ((i + 0.5) * real.planeCount() / count)));
          return RealSamples.of(plane).zeroed(plane);
        });
    return (int) Math.min(real.height, Math.round(PERIODS * DominantPeriod.of(planes))) | 1;
  }

  /** Gains a block of traces, in the planes from {@code first} that share one gain. */
  private void apply(
      Hyperstack from, Hyperstack withoutSpikes, float[][] into, int first, int left) {
    int width = from.width;
    int count = Math.min(BLOCK, width - left);
    for (int c = 0; c < traces[0].length; c++) {
      float[] pixels = from.plane(first + c);
      float[] usual = withoutSpikes.plane(first + c);
      for (int y = 0; y < timeGain.length; y++) {
        for (int i = 0; i < count; i++) {
          traces[i][c][y] = timeGain[y] * pixels[y * width + left + i];
          outlying[i][c][y] = Float.isNaN(usual[y * width + left + i]);
        }
      }
    }
    for (int i = 0; i < count; i++) {
      gain(traces[i], outlying[i]);
    }
    for (int c = 0; c < traces[0].length; c++) {
      float[] given = from.plane(first + c);
      float[] pixels = into[first + c];
      for (int y = 0; y < timeGain.length; y++) {
        for (int i = 0, at = y * width + left; i < count; i++, at++) {
          pixels[at] = Float.isFinite(given[at]) ? (float) traces[i][c][y] : given[at];
          if (Float.isFinite(given[at]) && !Float.isFinite(pixels[at])) {
            throw new Refusal(
                "%s grows beyond the range of 32-bit floats at x=%d, y=%d. Give a smaller power.",
                from.name(), left + i, y);
          }
        }
      }
    }
  }

  private void gain(double[][] components, boolean[][] spikes) {
    if (settings.agc) {
      divideByRms(components, spikes, radius);
    }
    if (settings.power != 1) {
      for (double[] trace : components) {
        for (int y = 0; y < trace.length; y++) {
          trace[y] = Math.copySign(Math.pow(Math.abs(trace[y]), settings.power), trace[y]);
        }
      }
    }
    if (settings.balance) {
      divideByRms(components, spikes, energy.length);
    }
  }

  /**
   * A running sum would lose a weak tail in the rounding of a strong arrival. So the trace is cut
   * into pieces as long as the window, and each window is the end of one plus the start of the
   * next.
   */
  private void divideByRms(double[][] components, boolean[][] spikes, int reach) {
    int height = energy.length;
    int piece = 2 * reach + 1;
    for (int y = 0; y < height; y++) {
      energy[y] = 0;
      liveBefore[y + 1] = liveBefore[y];
      for (int c = 0; c < components.length; c++) {
        double[] trace = components[c];
        if (trace[y] != 0 && !spikes[c][y]) {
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
        trace[y] = sum > 0 ? factor * trace[y] : Math.signum(trace[y]); // a spike amid silence
      }
    }
  }
}
