package org.quatsig.dsp.internal.wavelets;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.quatsig.core.Raster;
import org.quatsig.dsp.internal.rasters.Pointwise;
import org.quatsig.dsp.internal.traces.TraceFilter;

/**
 * H(f) = g(f)·exp(−i(θ + ψ(f))): the filter that turns one survey's wavelet into another's. The
 * gain g and the bend ψ are tabulated evenly from zero to the Nyquist frequency. Immutable.
 */
public final class WaveletFilter {
  /** The filter that changes nothing. */
  public static final WaveletFilter NONE = turning(0);

  private final double phase;
  private final double[] gains;
  private final double[] bends;

  /** The tables have one length, of at least 2. Angles are in radians. */
  public WaveletFilter(double phase, double[] gains, double[] bends) {
    this.phase = phase;
    this.gains = gains.clone();
    this.bends = bends.clone();
  }

  /** The filter that only takes out a turn of θ radians. */
  public static WaveletFilter turning(double phase) {
    return new WaveletFilter(phase, new double[] {1, 1}, new double[2]);
  }

  /** The filter that {@link #numbers} describes. */
  public static WaveletFilter of(double[] numbers) {
    int bins = numbers.length / 2;
    return new WaveletFilter(
        numbers[0],
        Arrays.copyOfRange(numbers, 1, 1 + bins),
        Arrays.copyOfRange(numbers, 1 + bins, numbers.length));
  }

  /** θ, then g, then ψ. */
  public double[] numbers() {
    return Stream.of(new double[] {phase}, gains, bends).flatMapToDouble(Arrays::stream).toArray();
  }

  /** θ in radians: the survey has cos(ωt + θ) where the other has cos ωt. */
  public double phase() {
    return phase;
  }

  /** The same gain with another θ, and no bend. */
  public WaveletFilter withPhase(double other) {
    return new WaveletFilter(other, gains, new double[gains.length]);
  }

  /** The filtered channels; the channels themselves if the filter changes nothing. */
  public Raster[] apply(Raster[] channels) {
    if (Arrays.equals(numbers(), NONE.numbers())) {
      return channels;
    }
    return Arrays.stream(channels)
        .map(channel -> TraceFilter.apply(channel, this::response))
        .toArray(Raster[]::new);
  }

  /** The same, with zeros wherever the channels have them. */
  public Raster[] applyKeepingMutes(Raster[] channels) {
    Raster[] filtered = apply(channels);
    Pointwise.muteLike(filtered, channels, 0);
    return filtered;
  }

  private Complex response(double frequency) {
    // A trace's mean has no phase to turn, but a change of polarity takes it along.
    double turn =
        frequency == 0 ? Math.PI * Math.rint(phase / Math.PI) : phase + at(bends, frequency);
    return ComplexUtils.polar2Complex(at(gains, frequency), -turn);
  }

  private static double at(double[] table, double frequency) {
    double place = 2 * frequency * (table.length - 1);
    int below = Math.min(table.length - 2, (int) place);
    return table[below] + (place - below) * (table[below + 1] - table[below]);
  }
}
