package org.quatsig.synthetic;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.quatsig.core.Raster;
import org.quatsig.synthetic.Fields.Field;
import org.quatsig.synthetic.SampleImage.Domain;

/** Layered models in depth, whose parameters are correlated. */
final class EarthModels {
  private static final int WIDTH = 480;
  private static final int HEIGHT = 240;
  private static final double METRES = 15;

  private EarthModels() {}

  static List<SampleImage> salt(Random random) {
    Field sediments = sediments(random);
    Field salt = (x, y, z) -> Math.hypot((x - 240) / (25 + 0.2 * y), (y - 200) / 120) < 1 ? 1 : 0;
    Field velocity = (x, y, z) -> salt.at(x, y, z) > 0 ? 4500 : sediments.at(x, y, z);
    Field epsilon = (x, y, z) -> (1 - salt.at(x, y, z)) * 8e-5 * (sediments.at(x, y, z) - 1400);
    return model(new String[] {"velocity", "epsilon"}, velocity, epsilon);
  }

  static List<SampleImage> stretchedGrid(Random random) {
    Field topography = Fields.waves(random, 50, 1e9, 1);
    Field stretch = (x, y, z) -> 1 + 0.12 * topography.at(x, y, z) * Math.exp(-y / 120);
    return model(new String[] {"velocity", "stretch"}, sediments(random), stretch);
  }

  private static Field sediments(Random random) {
    Field structure = new Structure(random, WIDTH, HEIGHT, 0.25, 2);
    double[] beds = random.doubles(32, -200, 200).toArray();
    return (x, y, z) -> {
      int bed = (int) Math.max(0, structure.at(x, y, z) / 16);
      return 1800 + 110 * bed + beds[bed] + 1.5 * y;
    };
  }

  private static List<SampleImage> model(String[] names, Field... parameters) {
    Raster[] channels =
        Arrays.stream(parameters)
            .map(p -> Fields.sample(WIDTH, HEIGHT, 1, p))
            .toArray(Raster[]::new);
    return Arrays.asList(new SampleImage("", Domain.DEPTH, METRES, channels, names));
  }
}
