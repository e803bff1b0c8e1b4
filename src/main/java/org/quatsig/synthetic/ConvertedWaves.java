package org.quatsig.synthetic;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Smoothing;
import org.quatsig.synthetic.Fields.Field;
import org.quatsig.synthetic.SampleImage.Domain;

/** PP and PS images of an earth whose Vp/Vs falls linearly with PP time. */
final class ConvertedWaves {
  private static final int TRACES = 256;
  private static final int SAMPLES = 400;
  private static final double SURFACE_RATIO = 2.3;
  private static final double FALL = 0.5 / SAMPLES;

  private ConvertedWaves() {}

  static List<SampleImage> pair(Random random) {
    Field earth =
        new Reflections(random, new Structure(random, TRACES, SAMPLES, 0.05, 0), SAMPLES, 8);
    // PS time is w(t) = ∫ (1 + Vp/Vs)/2 dt = slope·t − FALL·t²/4.
    double slope = (1 + SURFACE_RATIO) / 2;
    Field ps =
        (x, w, z) -> earth.at(x, 2 * (slope - Math.sqrt(slope * slope - FALL * w)) / FALL, z);
    Raster duller = Smoothing.gaussian(Fields.sample(TRACES, 640, 1, ps), 0, 2);
    return Arrays.asList(
        image("pp", Fields.addNoise(Fields.sample(TRACES, SAMPLES, 1, earth), 0.1, random)),
        image("ps", Fields.addNoise(duller, 0.2, random)),
        image("vpvs", Fields.sample(TRACES, SAMPLES, 1, (x, t, z) -> SURFACE_RATIO - FALL * t)));
  }

  private static SampleImage image(String name, Raster pixels) {
    return new SampleImage(name, Domain.TIME, 4, new Raster[] {pixels});
  }
}
