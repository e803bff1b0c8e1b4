package org.quatsig.filters;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The root mean square over traces of their amplitude at each frequency, in cycles per sample. A
 * sinusoid peaks at its own amplitude.
 */
public final class AmplitudeSpectrum {
  private final double[] amplitudes;

  AmplitudeSpectrum(double[] amplitudes) {
    this.amplitudes = amplitudes;
  }

  /** Even steps from 0 to ½. */
  public double[] frequencies() {
    return IntStream.range(0, amplitudes.length).mapToDouble(this::frequency).toArray();
  }

  /** The amplitude at each of the {@link #frequencies}. */
  public double[] amplitudes() {
    return amplitudes.clone();
  }

  /** The greatest amplitude. */
  public double peak() {
    return Arrays.stream(amplitudes).max().orElse(0);
  }

  /** The frequency of the greatest amplitude. */
  public double peakFrequency() {
    return band(0).low();
  }

  /** The mean frequency, weighted by power; 0 for blank traces. */
  public double meanFrequency() {
    double moment = 0;
    double power = 0;
    for (int k = 0; k < amplitudes.length; k++) {
      moment += frequency(k) * amplitudes[k] * amplitudes[k];
      power += amplitudes[k] * amplitudes[k];
    }
    return power > 0 ? moment / power : 0;
  }

  /** From the first to the last frequency that comes within so many decibels of the peak. */
  public PassBand band(double decibels) {
    double least = peak() * Math.pow(10, -Math.abs(decibels) / 20);
    int[] strong =
        IntStream.range(0, amplitudes.length).filter(k -> amplitudes[k] >= least).toArray();
    return strong.length == 0
        ? new PassBand(0, 0.5)
        : new PassBand(frequency(strong[0]), frequency(strong[strong.length - 1]));
  }

  private double frequency(int bin) {
    return 0.5 * bin / (amplitudes.length - 1);
  }
}
