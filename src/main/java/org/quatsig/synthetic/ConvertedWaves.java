package org.quatsig.synthetic;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.wavelets.WaveletFilter;
import org.quatsig.synthetic.Fields.Field;
import org.quatsig.synthetic.SampleImage.Domain;

/**
 * PP and PS images of an anticline whose Vp/Vs falls with burial, and further in the sands under
 * its crest. PS time is w(t) = ∫ (1 + Vp/Vs)/2 dt. The PS image has a duller wavelet, amplitudes of
 * its own, some reflections that the PP image lacks, and more noise.
 */
final class ConvertedWaves {
  private static final int TRACES = 256;
  private static final int SAMPLES = 400;
  private static final int PS_SAMPLES = 640;
  private static final double PERIOD = 8;

  private ConvertedWaves() {}

  /**
   * PP, PS and Vp/Vs.
   *
   * @param shearOnly the strength of the contrasts that only shear waves see, beside the others
   * @param degrees how far the PS wavelet is turned in phase
   */
  static List<SampleImage> pair(Random random, double shearOnly, double degrees) {
    Field structure = new Structure(random, TRACES, SAMPLES, 0.05, 0);
    Field earth = new Reflections(random, structure, SAMPLES, PERIOD);
    Field shear = new Reflections(random, structure, SAMPLES, PERIOD);
    Field strength = Fields.waves(random, 60, 50, 60);
    Raster times = ppTimes();
    Field converted =
        (x, w, z) -> {
          double t = times.get((int) x, (int) w);
          return 0.6
              * Math.exp(0.25 * strength.at(x, t, z))
              * (earth.at(x, t, z) + shearOnly * shear.at(x, t, z));
        };
    Raster duller = Smoothing.gaussian(Fields.sample(TRACES, PS_SAMPLES, 1, converted), 0, 2);
    if (degrees != 0) {
      duller = WaveletFilter.turning(Math.toRadians(-degrees)).apply(new Raster[] {duller})[0];
    }
    return Arrays.asList(
        image("pp", Fields.addNoise(Fields.sample(TRACES, SAMPLES, 1, earth), 0.1, random)),
        image("ps", Fields.addNoise(duller, 0.2, random)),
        image("vpvs", Fields.sample(TRACES, SAMPLES, 1, (x, t, z) -> vpvs(x, t))));
  }

  private static double vpvs(double x, double t) {
    double crest = Fields.bell((x - 0.5 * TRACES) / (0.2 * TRACES));
    return 2.25 - 0.35 * t / SAMPLES - 0.18 * crest * Fields.bell((t - 0.55 * SAMPLES) / 50);
  }

  /** The PP time of each PS sample, by the midpoint rule for dt/dw = 2/(1 + Vp/Vs). */
  private static Raster ppTimes() {
    Raster times = new Raster(TRACES, PS_SAMPLES);
    for (int x = 0; x < TRACES; x++) {
      double t = 0;
      for (int w = 0; w < PS_SAMPLES; w++) {
        times.set(x, w, t);
        t += 2 / (1 + vpvs(x, t + 1 / (1 + vpvs(x, t))));
      }
    }
    return times;
  }

  private static SampleImage image(String name, Raster pixels) {
    return new SampleImage(name, Domain.TIME, 4, new Raster[] {pixels});
  }
}
