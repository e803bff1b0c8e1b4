package org.quatsig.synthetic;

import java.util.Random;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Spline;
import org.quatsig.synthetic.Fields.Field;

/** The seismic image of a layered earth, which can be read at any position. Not thread-safe. */
final class Reflections implements Field {
  private static final int OVERSAMPLING = 2;

  private final Field structure;
  private final Field facies;
  private final int height;
  private final Spline.Reader layers;

  /** Random beds along {@code structure}, seen with a Ricker wavelet of this period in samples. */
  Reflections(Random random, Field structure, int height, double period) {
    this.structure = structure;
    this.height = height;
    facies = Fields.waves(random, 45, 18, 45);
    // Two logs, which blend into each other sideways as the rock changes.
    Raster logs = new Raster(3 * height * OVERSAMPLING, 2);
    for (double top = 0; top < 3 * height; top += 0.7 - 2.5 * Math.log(1 - random.nextDouble())) {
      double contrast = random.nextGaussian() * (random.nextDouble() < 0.15 ? 2.2 : 0.7);
      double change = 0.35 * random.nextGaussian();
      double stretched = period * (0.7 + 0.2 * top / height); // high frequencies are absorbed
      int from = Math.max(0, (int) ((top - 2 * stretched) * OVERSAMPLING));
      int to = Math.min(logs.width, (int) ((top + 2 * stretched) * OVERSAMPLING));
      for (int i = from; i < to; i++) {
        double wavelet = Fields.ricker(((double) i / OVERSAMPLING - top) / stretched);
        logs.set(i, 0, logs.get(i, 0) + contrast * wavelet);
        logs.set(i, 1, logs.get(i, 1) + change * wavelet);
      }
    }
    layers = new Spline(logs, 0).reader();
  }

  @Override
  public double at(double x, double y, double z) {
    double depth = structure.at(x, y, z);
    double place = (depth + height) * OVERSAMPLING;
    return layers.at(place, 0, 0) + facies.at(x, depth, z) * layers.at(place, 1, 0);
  }
}
