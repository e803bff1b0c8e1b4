package org.quatsig.synthetic;

import java.util.Random;
import org.quatsig.core.Raster;
import org.quatsig.synthetic.Fields.Field;
import org.quatsig.synthetic.SampleImage.Domain;

/** Single stacked sections. */
final class Sections {
  private Sections() {}

  static SampleImage faulted(Random random) {
    int size = 512;
    Field earth = new Reflections(random, new Structure(random, size, size, 0.1, 4), size, 9);
    return section(Fields.sample(size, size, 1, earth));
  }

  static SampleImage fading(Random random) {
    int size = 384;
    Field earth = new Reflections(random, new Structure(random, size, size, 0.3, 2), size, 16);
    return section(
        Fields.sample(
            size, size, 1, (x, y, z) -> earth.at(x, y, z) * Math.pow(0.01, y / (size - 1))));
  }

  private static SampleImage section(Raster pixels) {
    return new SampleImage("", Domain.TIME, 4, new Raster[] {pixels});
  }
}
