package org.quatsig.quantize;

import org.quatsig.quantize.LloydSettings.ErrorMeasure;

/** The per cent errors of some pixels, summed up for each channel. */
final class ErrorTally {
  private final double[] squares;
  private final double[] largest;
  long pixels;

  ErrorTally(int channels) {
    squares = new double[channels];
    largest = new double[channels];
  }

  void add(int channel, double percent) {
    squares[channel] += percent * percent;
    if (percent > largest[channel]) {
      largest[channel] = percent;
    }
  }

  void add(ErrorTally other) {
    pixels += other.pixels;
    for (int c = 0; c < squares.length; c++) {
      squares[c] += other.squares[c];
      largest[c] = Math.max(largest[c], other.largest[c]);
    }
  }

  double error(ErrorMeasure measure, int channel) {
    return measure == ErrorMeasure.LARGEST
        ? largest[channel]
        : Math.sqrt(squares[channel] / (double) Math.max(1, pixels));
  }

  /** The error of the worst channel. */
  double worst(ErrorMeasure measure) {
    double worst = 0;
    for (int c = 0; c < squares.length; c++) {
      worst = Math.max(worst, error(measure, c));
    }
    return worst;
  }
}
