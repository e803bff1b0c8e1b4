package org.quatsig.timelapse.internal.matching;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.core.internal.screening.RealSamples;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.internal.delays.TraceWarp;
import org.quatsig.dsp.internal.rasters.Pointwise;
import org.quatsig.dsp.internal.wavelets.WaveletFilter;

/**
 * The channels of a line or cube, with NaN for what is not real, in the forms that a match needs.
 */
public final class SurveyTraces {
  private final Raster[] channels;

  /** Keeps the channels, and never writes to them. */
  public SurveyTraces(Raster... channels) {
    this.channels = channels;
  }

  /** The channels. Do not write to them. */
  public Raster[] channels() {
    return channels;
  }

  /** Multiplied by a number. */
  public SurveyTraces times(float factor) {
    return new SurveyTraces(Samples.scaled(channels, factor));
  }

  /** Each channel multiplied by its own gains. */
  public SurveyTraces times(Raster[] gains) {
    Raster[] gained = new Raster[channels.length];
    Arrays.setAll(gained, c -> Pointwise.multiply(channels[c].copy(), gains[c]));
    return new SurveyTraces(gained);
  }

  /** Filtered down the traces. */
  public SurveyTraces filtered(WaveletFilter filter) {
    return new SurveyTraces(filter.apply(channels));
  }

  /** f(t + shift) on the shift's grid; NaN where the nearest sample is missing or there is none. */
  public SurveyTraces shifted(Raster shift) {
    return new SurveyTraces(each(channel -> shifted(channel, shift)));
  }

  private static Raster shifted(Raster channel, Raster shift) {
    RealSamples real = RealSamples.of(channel);
    Raster moved = TraceWarp.resample(new Raster[] {real.bridged(channel)}, shift)[0];
    Parallel.ranges(
        moved.height * moved.depth,
        moved.width,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            for (int x = 0, i = row * moved.width; x < moved.width; x++, i++) {
              int y = Math.round(row % moved.height + shift.data[i]);
              if (y < 0
                  || y >= channel.height
                  || !real.isReal(channel.index(x, y, row / moved.height))) {
                moved.data[i] = Float.NaN;
              }
            }
          }
        });
    return moved;
  }

  /** The rows from {@code first} up to, but without, {@code end}. */
  public SurveyTraces rows(int first, int end) {
    return end - first == channels[0].height
        ? this
        : new SurveyTraces(
            each(c -> Borders.window(c, 0, first, 0, c.width, end - first, c.depth)));
  }

  /** These channels and those of a survey of the same size, with zeros where either is missing. */
  public Raster[][] sharedWith(SurveyTraces other) {
    Raster[][] pair = new Raster[2][channels.length];
    for (int c = 0; c < channels.length; c++) {
      RealSamples real = RealSamples.of(channels[c], other.channels[c]);
      pair[0][c] = real.zeroed(channels[c]);
      pair[1][c] = real.zeroed(other.channels[c]);
    }
    return pair;
  }

  /** The channels with zeros for what is missing. */
  public Raster[] zeroed() {
    return each(channel -> RealSamples.of(channel).zeroed(channel));
  }

  private Raster[] each(UnaryOperator<Raster> change) {
    return Arrays.stream(channels).map(change).toArray(Raster[]::new);
  }
}
