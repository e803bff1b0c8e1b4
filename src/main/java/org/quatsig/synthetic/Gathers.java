package org.quatsig.synthetic;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.quatsig.core.Raster;
import org.quatsig.synthetic.SampleImage.Domain;

/** Three-component gathers. Each event has its own wavelet and polarisation. */
final class Gathers {
  private static final int TRACES = 64;
  private static final int SAMPLES = 256;
  private static final double SECONDS = 0.004;

  private Gathers() {}

  static List<SampleImage> linearEvents(Random random) {
    return gather(random, x -> 0.15 + 0.003 * x, x -> 0.52, x -> 0.88 - 0.0035 * x);
  }

  static List<SampleImage> curvedEvents(Random random) {
    return gather(
        random,
        x -> Math.hypot(0.2, 0.0055 * x),
        x -> Math.hypot(0.45, 0.006 * x),
        x -> Math.hypot(0.7, 0.007 * x));
  }

  private static List<SampleImage> gather(Random random, DoubleUnaryOperator... arrivals) {
    Raster[] components = new Raster[3];
    for (int c = 0; c < components.length; c++) {
      double[] strengths =
          random.doubles(arrivals.length, -1, 1).map(s -> s + 0.3 * Math.signum(s)).toArray();
      components[c] =
          Fields.sample(
              TRACES,
              SAMPLES,
              1,
              (x, y, z) -> {
                double sum = 0;
                for (int e = 0; e < arrivals.length; e++) {
                  sum +=
                      strengths[e]
                          * Fields.ricker(
                              (y * SECONDS - arrivals[e].applyAsDouble(x)) * (30 - 5 * e));
                }
                return sum;
              });
    }
    return Arrays.asList(
        new SampleImage("", Domain.TIME, 1000 * SECONDS, components, "X", "Y", "Z"));
  }
}
