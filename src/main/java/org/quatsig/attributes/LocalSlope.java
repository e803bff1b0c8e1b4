package org.quatsig.attributes;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Spline;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * Finds the smooth p for which c(x + 1, y + p) has the phase of c(x, y). Each pass divides the
 * phase that is left by the local frequency. Noise that differs from trace to trace makes a pass
 * fall short, but does not move the point where they end.
 */
final class LocalSlope {
  private static final int PASSES = 4;

  /** In radians per sample; it bounds a step where the phase stands still. */
  private static final double LEAST_FREQUENCY = 0.03;

  private final ComplexTraces[] channels;
  private final Spline[][] splines;
  private final LocalMean mean;

  /** Products are averaged over these radii before their phase is taken. */
  private final int[] patch;

  private final Raster frequency;

  LocalSlope(ComplexTraces[] channels, LocalMean mean) {
    this.channels = channels;
    this.mean = mean;
    patch = Arrays.stream(mean.radii).map(radius -> (radius + 1) / 2).toArray();
    splines = new Spline[channels.length][];
    ComplexTraces turns = new ComplexTraces(channels[0].re.blanks(2));
    for (int c = 0; c < channels.length; c++) {
      splines[c] = new Spline[] {new Spline(channels[c].re, 1), new Spline(channels[c].im, 1)};
      turns.add(channels[c].turnPerSample());
    }
    frequency =
        Pointwise.map(
            turns.smoothed(patch).argument(), w -> Math.max(LEAST_FREQUENCY, Math.abs(w)));
  }

  /** The slope along x (0) or z (2), in samples per step. */
  Raster along(int axis) {
    Raster slope = frequency.blank();
    for (int pass = 0; pass < PASSES && slope.length(axis) > 1; pass++) {
      ComplexTraces misfit = misfit(slope, axis).smoothed(patch);
      Raster step = misfit.argument();
      Pointwise.divide(step, frequency);
      slope = mean.of(Pointwise.add(slope, -1, step), misfit.modulus());
    }
    return slope;
  }

  /** c(x + 1, y + p)·c*(x, y) + c(x, y)·c*(x − 1, y − p), summed over the channels. */
  private ComplexTraces misfit(Raster slope, int axis) {
    ComplexTraces sum = new ComplexTraces(slope.blanks(2));
    for (int c = 0; c < channels.length; c++) {
      int channel = c;
      Parallel.ranges(
          slope.height * slope.depth,
          slope.width,
          (from, to) -> addRows(channel, slope, axis, from, to, sum));
    }
    return sum;
  }

  private void addRows(int channel, Raster slope, int axis, int from, int to, ComplexTraces sum) {
    float[] re = channels[channel].re.data;
    float[] im = channels[channel].im.data;
    Spline.Reader real = splines[channel][0].reader();
    Spline.Reader imaginary = splines[channel][1].reader();
    for (int at = from * slope.width; at < to * slope.width; at++) {
      int row = at / slope.width;
      for (int side = -1; side <= 1; side += 2) {
        int x = at % slope.width + (axis == 0 ? side : 0);
        int z = row / slope.height + (axis == 2 ? side : 0);
        double y = row % slope.height + (double) side * slope.data[at];
        if (x >= 0 && x < slope.width && z >= 0 && z < slope.depth && y > -1 && y < slope.height) {
          // Conjugating both factors of the earlier neighbour's product reverses their order.
          float other = side * imaginary.inColumn(x, y, z);
          sum.addProduct(at, real.inColumn(x, y, z), other, re[at], side * im[at]);
        }
      }
    }
  }
}
