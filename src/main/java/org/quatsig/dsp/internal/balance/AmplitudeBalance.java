package org.quatsig.dsp.internal.balance;

import java.util.Arrays;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.core.internal.screening.RealSamples;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.CellGrid;
import org.quatsig.dsp.internal.rasters.CellGrid.Kernel;
import org.quatsig.dsp.internal.rasters.Pointwise;

/** Evens out the amplitudes of an image, so that weak and strong reflections count alike. */
public final class AmplitudeBalance {
  /** The gain stops at 80 dB over the mean level, so that a mute's residue stays small. */
  private static final double LEAST_POWER = 1e-8;

  private AmplitudeBalance() {}

  /** Copies without their slow trend in time, and with a local power of 1. Zeros and NaN give 0. */
  public static Raster[] of(Raster[] channels, double period) {
    Raster[] whole = new Raster[channels.length];
    Arrays.setAll(whole, c -> RealSamples.of(channels[c]).bridged(channels[c]));
    Raster[] wiggles = Pointwise.atUnitScale(whole);
    Arrays.setAll(wiggles, c -> withoutTrend(wiggles[c], (int) Math.round(3 * period)));
    Pointwise.muteLike(wiggles, channels, 0);
    evened(wiggles, period);
    Arrays.setAll(wiggles, c -> RealSamples.of(channels[c]).fill(wiggles[c], 0));
    return wiggles;
  }

  /** In place. The first sample goes first, so that a constant trace leaves no rounding error. */
  static Raster withoutTrend(Raster channel, int radius) {
    int area = channel.width * channel.height;
    for (int start = 0; start < channel.data.length; start += area) {
      for (int row = start + area - channel.width; row >= start; row -= channel.width) {
        for (int x = 0; x < channel.width; x++) {
          channel.data[row + x] -= channel.data[start + x];
        }
      }
    }
    return Pointwise.add(channel, -1, Smoothing.triangle(channel, 1, radius));
  }

  /** Automatic gain control over a few periods and some tens of traces, in place. */
  static Raster[] evened(Raster[] channels, double period) {
    int[] size = CellGrid.size(channels[0]);
    CellGrid cells = new CellGrid(size, CellGrid.counts(size, 8, period, 4), Kernel.NEAREST);
    Raster sums = Smoothing.triangle(cells.gather(Pointwise.product(channels, channels)), 2, 3, 2);
    Raster counts = Smoothing.triangle(cells.volumes(), 2, 3, 2);
    Raster power = Pointwise.quotient(sums, counts);
    double floor = LEAST_POWER * Samples.mean(power) + Float.MIN_NORMAL;
    // The level is interpolated, not the gain, which a mute next door would blow up.
    Raster level = Pointwise.map(power, p -> Math.sqrt(p + floor));
    Raster levels = cells.with(Kernel.LINEAR).expand(level);
    for (Raster channel : channels) {
      Pointwise.divide(channel, levels);
    }
    return channels;
  }
}
