package org.quatsig.synthetic;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.Spline;
import org.quatsig.dsp.Vectors;
import org.quatsig.synthetic.Fields.Field;
import org.quatsig.synthetic.SampleImage.Domain;

/** Pairs with base(x) = monitor(x + d) for a known d, apart from their noise. */
final class MotionPairs {
  private static final Field STILL = (x, y, z) -> 0;

  private MotionPairs() {}

  static List<SampleImage> block() {
    int size = 128;
    Field block = (x, y, z) -> x >= 52 && x < 84 && y >= 52 && y < 84 ? 1 : 0;
    Field four = (x, y, z) -> 4;
    return images(Domain.PIXELS, pair(size, size, 1, block, four, four, STILL), 2);
  }

  /** The reservoir under the crest compacts: what lies above sags towards it, and times grow. */
  static List<SampleImage> timeLapse(Random random) {
    int width = 480;
    int height = 360;
    Field layers =
        new Reflections(random, new Structure(random, width, height, 0.12, 3), height, 10);
    Field earth = mottled(layers, width, height, 1, random);
    Field dy = (x, y, z) -> 3.5 * Fields.bell((x - 250) / 70) * Fields.step((y - 170) / 55);
    Field dx =
        (x, y, z) ->
            -2 * (x - 250) / 80 * Fields.bell((x - 250) / 80) * Fields.bell((y - 190) / 70);
    return noisy(pair(width, height, 1, earth, dx, dy, STILL), 2, 0.1, random);
  }

  static List<SampleImage> cube(Random random) {
    int size = 64;
    int height = 128;
    Field layers = new Reflections(random, new Structure(random, size, height, 0.06, 1), height, 8);
    Field earth = mottled(layers, size, height, size / 2, random);
    Field bowl = (x, y, z) -> Fields.bell((x - 32) / 22) * Fields.bell((z - 16) / 18);
    Field dy = (x, y, z) -> 2 * bowl.at(x, y, z) * Fields.step((y - 60) / 35);
    Field dx = (x, y, z) -> 0.8 * bowl.at(x, y, z);
    Field dz = (x, y, z) -> -0.5 * bowl.at(x, y, z);
    return noisy(pair(size, height, size / 2, earth, dx, dy, dz), 3, 0.05, random);
  }

  /** Real reflectors vary from trace to trace, and only that shows a shift along them. */
  private static Field mottled(Field layers, int width, int height, int depth, Random random) {
    Raster white = Fields.sample(width, height, depth, (x, y, z) -> random.nextGaussian());
    Raster patches = Smoothing.gaussian(white, 2.5, 3, 2.5);
    double gain = 0.25 * Math.sqrt(patches.data.length / Vectors.dot(patches.data, patches.data));
    Spline.Reader reader = Spline.of(patches).reader();
    return (x, y, z) -> layers.at(x, y, z) * (1 + gain * reader.at(x, y, z));
  }

  /** Base, monitor, dx, dy and dz. */
  private static Raster[] pair(
      int width, int height, int depth, Field scene, Field dx, Field dy, Field dz) {
    Field base = (x, y, z) -> scene.at(x + dx.at(x, y, z), y + dy.at(x, y, z), z + dz.at(x, y, z));
    return Arrays.asList(base, scene, dx, dy, dz).stream()
        .map(field -> Fields.sample(width, height, depth, field))
        .toArray(Raster[]::new);
  }

  private static List<SampleImage> noisy(Raster[] pair, int axes, double noise, Random random) {
    Fields.addNoise(pair[0], noise, random);
    Fields.addNoise(pair[1], noise, random);
    return images(Domain.TIME, pair, axes);
  }

  private static List<SampleImage> images(Domain domain, Raster[] pair, int axes) {
    double interval = domain == Domain.TIME ? 4 : 1;
    String[] names = Arrays.copyOf(new String[] {"dx", "dy", "dz"}, axes);
    return Arrays.asList(
        new SampleImage("base", domain, interval, new Raster[] {pair[0]}),
        new SampleImage("monitor", domain, interval, new Raster[] {pair[1]}),
        new SampleImage("truth", domain, interval, Arrays.copyOfRange(pair, 2, 2 + axes), names));
  }
}
