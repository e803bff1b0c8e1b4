package org.quatsig.quantize;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.quatsig.core.Raster;
import org.quatsig.testing.Rasters;

/** Errors of a quantised image, taken from its pixels alone. */
final class Measures {
  private Measures() {}

  static Raster[] quantized(LloydSettings settings, Raster... channels) {
    return Rasters.channels(Lloyd.quantize(Rasters.img(channels), settings).quantized());
  }

  static double[] values(Raster channel) {
    return IntStream.range(0, channel.data.length).mapToDouble(i -> channel.data[i]).toArray();
  }

  static double range(Raster channel) {
    DoubleSummaryStatistics values = Arrays.stream(values(channel)).summaryStatistics();
    return values.getMax() > values.getMin() ? values.getMax() - values.getMin() : 1;
  }

  /** The squared error of each row, with each channel scaled to its range. */
  static double[] rowErrors(LloydSettings settings, Raster... channels) {
    Raster[] quantized = quantized(settings, channels);
    double[] errors = new double[channels[0].height];
    for (int c = 0; c < channels.length; c++) {
      double range = range(channels[c]);
      for (int i = 0; i < channels[c].data.length; i++) {
        double error = ((double) quantized[c].data[i] - channels[c].data[i]) / range;
        errors[i / channels[c].width % errors.length] += error * error;
      }
    }
    return errors;
  }

  static double error(LloydSettings settings, Raster... channels) {
    return Arrays.stream(rowErrors(settings, channels)).sum();
  }
}
