package org.quatsig.timelapse;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.quatsig.core.Refusal;
import org.quatsig.dsp.internal.wavelets.WaveletFilter;

/**
 * The filter that turns a monitor survey's wavelet into the base's, and the period from which all
 * lengths follow. Found on a sample of a survey, it can be {@linkplain
 * TimeLapseSettings#withWavelet handed back} so that every part is matched alike. Immutable.
 */
public final class WaveletMatch {
  final WaveletFilter filter;
  private final double period;

  WaveletMatch(WaveletFilter filter, double period) {
    this.filter = filter;
    this.period = period;
  }

  /** The match that {@link #numbers} gave. */
  public static WaveletMatch of(double... numbers) {
    Refusal.unless(
        numbers.length >= 6
            && numbers.length % 2 == 0
            && numbers[0] >= 2
            && Arrays.stream(numbers).allMatch(Double::isFinite),
        "These %d numbers are not a wavelet match. Give those of WaveletMatch.numbers().",
        numbers.length);
    return new WaveletMatch(
        WaveletFilter.of(Arrays.copyOfRange(numbers, 1, numbers.length)), numbers[0]);
  }

  /** The match as numbers, to send to another process. */
  public double[] numbers() {
    return DoubleStream.concat(DoubleStream.of(period), Arrays.stream(filter.numbers())).toArray();
  }

  /** θ in degrees: the monitor has cos(ωt + θ) where the base has cos ωt. */
  public double phase() {
    return Math.toDegrees(filter.phase());
  }

  /** The dominant period of the base, in samples. */
  public double period() {
    return period;
  }
}
