package org.quatsig.synthetic;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.complex.ComplexUtils;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.rasters.Pointwise;
import org.quatsig.dsp.internal.traces.TraceFilter;
import org.quatsig.synthetic.Fields.Field;
import org.quatsig.synthetic.SampleImage.Domain;

/**
 * Marine surveys before and after gas is injected, as hard as a field pair. The gas has bright
 * reflections of its own; what lies beneath is dimmed, scattered and delayed by up to two periods.
 * The monitor has another gain, spectrum and wavelet phase, and both have noise in the signal's
 * band.
 */
final class GasPlume {
  private static final int TRACES = 360;
  private static final int SAMPLES = 440;
  private static final double INTERVAL = 2;
  private static final double PERIOD = 12;
  private static final double SEA_FLOOR = 40;
  private static final double GAS = 235;
  private static final double PUSH_DOWN = 19;
  private static final double PHASE = Math.toRadians(35);

  private GasPlume() {}

  static List<SampleImage> pair(Random random) {
    Field structure = new Structure(random, TRACES, SAMPLES, 0.06, 1);
    Field layers = new Reflections(random, structure, SAMPLES, PERIOD);
    Field earth =
        (x, t, z) ->
            layers.at(x, t, z) * Fields.step((t - SEA_FLOOR - 6) / 3)
                + 3 * Fields.ricker((t - SEA_FLOOR - x / 90) / (0.8 * PERIOD));
    Field gas = new Reflections(random, structure, SAMPLES, 1.2 * PERIOD);
    Raster scattered = inBand(random, 2);
    Field changed =
        (x, t, z) -> {
          double shadow = delay(x, t) / PUSH_DOWN;
          double inside =
              Math.exp(-Math.pow((t - GAS) / 32, 4)) * Fields.step((width(x) - 0.2) / 0.1);
          return (1 - 0.6 * shadow) * earth.at(x, t, z)
              + 0.7 * shadow * scattered.get((int) x, (int) t)
              + 3 * inside * gas.at(x, t, z);
        };
    Field gain = Fields.waves(random, 120, 250, 120);
    Raster monitor =
        Fields.sample(
            TRACES,
            SAMPLES,
            1,
            (x, t, z) -> 1.4 * Math.exp(0.1 * gain.at(x, t, z)) * changed.at(x, baseTime(x, t), z));
    monitor =
        TraceFilter.apply(
            monitor, f -> ComplexUtils.polar2Complex(Math.exp(0.35 * (1 - f * PERIOD)), PHASE));
    Raster base = Fields.sample(TRACES, SAMPLES, 1, earth);
    return Arrays.asList(
        image("base", Pointwise.add(base, 0.35f, inBand(random, 0.7))),
        image("monitor", Pointwise.add(monitor, 0.5f, inBand(random, 0.7))),
        image("truth", Fields.sample(TRACES, SAMPLES, 1, (x, t, z) -> INTERVAL * delay(x, t))));
  }

  /** The gas column, from 0 to 1: a broad plume with a narrow chimney. */
  private static double width(double x) {
    return 0.65 * Fields.bell((x - 170) / 42) + 0.35 * Fields.bell((x - 178) / 11);
  }

  private static double delay(double x, double t) {
    return PUSH_DOWN * width(x) * Fields.step((t - GAS) / 22);
  }

  /** Solves t + delay(t) = the monitor's time. Each step at least halves the error. */
  private static double baseTime(double x, double monitorTime) {
    double t = monitorTime;
    double change = 1;
    while (Math.abs(change) > 1e-4) {
      change = monitorTime - delay(x, t) - t;
      t += change;
    }
    return Math.max(0, t);
  }

  /** Noise of unit variance with the wavelet's spectrum, correlated over some traces. */
  private static Raster inBand(Random random, double traces) {
    Raster white = Fields.sample(TRACES, SAMPLES, 1, (x, t, z) -> random.nextGaussian());
    float[] wavelet =
        Fields.sample(41, 1, 1, (k, y, z) -> Fields.ricker((k - 20) / (0.85 * PERIOD))).data;
    Raster noise = Smoothing.gaussian(Smoothing.convolve(white, 1, wavelet), traces);
    double rms = Math.sqrt(Vectors.dot(noise.data, noise.data) / noise.data.length);
    return Pointwise.map(noise, value -> value / rms);
  }

  private static SampleImage image(String name, Raster pixels) {
    return new SampleImage(name, Domain.TIME, INTERVAL, new Raster[] {pixels});
  }
}
