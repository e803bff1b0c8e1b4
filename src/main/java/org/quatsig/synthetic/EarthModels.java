package org.quatsig.synthetic;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.quatsig.core.Raster;
import org.quatsig.synthetic.Fields.Field;
import org.quatsig.synthetic.SampleImage.Domain;

/** Layered models in depth, whose parameters are correlated. Lengths are in samples. */
final class EarthModels {
  private static final int WIDTH = 480;
  private static final int HEIGHT = 240;
  private static final double METRES = 15;
  private static final double WATER_VELOCITY = 1500;
  private static final double SALT_VELOCITY = 4500;

  private EarthModels() {}

  /** A salt dome under the sea. Shales are slow and anisotropic; water and salt are isotropic. */
  static List<SampleImage> salt(Random random) {
    Beds beds = new Beds(random, new Structure(random, WIDTH, HEIGHT, 0.3, 2));
    Field seabed = Fields.waves(random, 110, 1e9, 1);
    Field rugged = Fields.waves(random, 22, 22, 1);
    Field burial = (x, y, z) -> y - 16 - 0.02 * x - 2 * seabed.at(x, y, z);
    Field salt =
        (x, y, z) -> {
          double canopy = Math.hypot((x - 252) / 84, (y - 96) / 30) + 0.07 * rugged.at(x, y, z);
          double stem = 22 + 150 * Math.exp((y - HEIGHT) / 24) + 3 * rugged.at(x, y, z);
          return canopy < 1 || (y > 96 && Math.abs(x - 262 + 0.12 * y) < stem) ? 1 : 0;
        };
    Field sediment = (x, y, z) -> burial.at(x, y, z) < 0 ? 0 : 1 - salt.at(x, y, z);
    Field velocity =
        (x, y, z) ->
            sediment.at(x, y, z) > 0
                ? beds.velocity(x, y, burial.at(x, y, z))
                : salt.at(x, y, z) > 0 ? SALT_VELOCITY : WATER_VELOCITY;
    // Compaction aligns the clay, so anisotropy grows with burial.
    Field epsilon =
        (x, y, z) ->
            sediment.at(x, y, z) > 0
                ? (0.04 + 0.2 * beds.clay(x, y)) * (1 - 0.7 * Math.exp(-burial.at(x, y, z) / 90))
                : 0;
    Field delta = (x, y, z) -> epsilon.at(x, y, z) * (0.65 - 0.25 * beds.clay(x, y));
    return model(new String[] {"velocity", "epsilon", "delta"}, velocity, epsilon, delta);
  }

  /**
   * Foothills on a grid that follows the surface. The grid is the conformal map w + Σ a·exp(i(kw +
   * φ)) of w = x + iy, whose waves die away with depth; its stretch is the derivative's modulus.
   */
  static List<SampleImage> stretchedGrid(Random random) {
    Beds beds = new Beds(random, new Structure(random, WIDTH, HEIGHT, 0.45, 3));
    double[] phases = random.doubles(4, 0, 2 * Math.PI).toArray();
    Field velocity =
        (x, y, z) -> {
          double[] shift = mapWaves(phases, x, y, false);
          return 700 + beds.velocity(x + shift[0], y + shift[1], y);
        };
    Field stretch =
        (x, y, z) -> {
          double[] slope = mapWaves(phases, x, y, true);
          return Math.hypot(1 - slope[1], slope[0]);
        };
    return model(new String[] {"velocity", "stretch"}, velocity, stretch);
  }

  /** The real and imaginary parts of Σ a·exp(i(kw + φ)), or of that with each term times k. */
  private static double[] mapWaves(double[] phases, double x, double y, boolean timesWavenumber) {
    double[] sum = new double[2];
    for (int n = 0; n < phases.length; n++) {
      double k = 2 * Math.PI / WIDTH * Math.pow(2.1, n);
      double size = 0.16 * Math.pow(0.6, n) * Math.exp(-k * y) / (timesWavenumber ? 1 : k);
      sum[0] += size * Math.cos(k * x + phases[n]);
      sum[1] += size * Math.sin(k * x + phases[n]);
    }
    return sum;
  }

  private static List<SampleImage> model(String[] names, Field... parameters) {
    Raster[] channels =
        Arrays.stream(parameters)
            .map(p -> Fields.sample(WIDTH, HEIGHT, 1, p))
            .toArray(Raster[]::new);
    return Arrays.asList(new SampleImage("", Domain.DEPTH, METRES, channels, names));
  }

  /** Sands and shales in turn, of uneven thickness, that change slowly along each bed. */
  private static final class Beds {
    private final Field structure;
    private final Field facies;
    private final double[] bases = new double[40];
    private final double[] clays = new double[bases.length + 1];

    Beds(Random random, Field structure) {
      this.structure = structure;
      facies = Fields.waves(random, 70, 60, 1);
      Arrays.setAll(bases, b -> (b == 0 ? -40 : bases[b - 1]) + 7 + 16 * random.nextDouble());
      Arrays.setAll(clays, b -> 0.1 + 0.4 * (b % 2) + 0.4 * random.nextDouble());
    }

    private int bed(double x, double y) {
      int found = Arrays.binarySearch(bases, structure.at(x, y, 0));
      return found < 0 ? -found - 1 : found;
    }

    /** The share of clay, from 0 to 1. */
    double clay(double x, double y) {
      return clays[bed(x, y)] + 0.025 * facies.at(x, y, 0);
    }

    /** In m/s: rock is faster the older it is, the deeper it lies and the less clay it has. */
    double velocity(double x, double y, double burial) {
      double compaction = 1 - Math.exp(-burial / 110);
      return 1600 + 55 * bed(x, y) + compaction * (1500 - 800 * clay(x, y));
    }
  }
}
