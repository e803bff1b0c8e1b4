package org.quatsig.synthetic;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.quatsig.core.Raster;
import org.quatsig.synthetic.Fields.Field;
import org.quatsig.synthetic.SampleImage.Domain;

/**
 * Particle and speckle images, drawn from formulas, with first(x) = second(x + d) for a known d.
 */
final class LaboratoryPairs {
  private static final int WIDTH = 384;
  private static final int HEIGHT = 256;
  private static final double CAMERA_NOISE = 2;
  private static final double HOLE_RADIUS = 36;

  private LaboratoryPairs() {}

  /** A street of Gaussian vortices in a stream. */
  static List<SampleImage> particles(Random random) {
    Field dots = dots(random, 4, 0.8);
    Field dx = (x, y, z) -> 2 + stream(x, y + 0.5) - stream(x, y - 0.5);
    Field dy = (x, y, z) -> stream(x - 0.5, y) - stream(x + 0.5, y);
    Field second = (x, y, z) -> 10 + 160 * dots.at(x, y, z);
    Field first = (x, y, z) -> second.at(x + dx.at(x, y, z), y + dy.at(x, y, z), z);
    return Arrays.asList(
        photograph("first", first, random), photograph("second", second, random), truth(dx, dy));
  }

  private static double stream(double x, double y) {
    double sum = 0;
    for (int n = 0; n < 6; n++) {
      int sign = n % 2 == 0 ? 1 : -1;
      double core = 10 + 2.5 * n;
      double distance = Math.hypot(x - 40 - 60 * n, y - HEIGHT / 2.0 - sign * (16 + 5 * n));
      sum += sign * 3.5 * core * Fields.bell(distance / core);
    }
    return sum;
  }

  /** A plate with a hole, stretched along x by 1 %. */
  static List<SampleImage> speckle(Random random) {
    Field dots = dots(random, 5, 1.4);
    Field dx = (x, y, z) -> kirsch(x, y)[0];
    Field dy = (x, y, z) -> kirsch(x, y)[1];
    Field plate = (x, y, z) -> Fields.step(2 * (radius(x, y) - HOLE_RADIUS));
    Field paint = (x, y, z) -> 220 * Math.exp(-1.5 * dots.at(x, y, z));
    Field first =
        (x, y, z) -> 10 + plate.at(x, y, z) * paint.at(x + dx.at(x, y, z), y + dy.at(x, y, z), z);
    Field second =
        (x, y, z) -> 10 + plate.at(x - dx.at(x, y, z), y - dy.at(x, y, z), z) * paint.at(x, y, z);
    return Arrays.asList(
        photograph("first", first, random),
        photograph("second", second, random),
        image("region", sample((x, y, z) -> radius(x, y) > HOLE_RADIUS + 2 ? 1 : 0)),
        truth(dx, dy));
  }

  private static double radius(double x, double y) {
    return Math.hypot(x - WIDTH / 2.0, y - HEIGHT / 2.0);
  }

  /** Kirsch's displacement round a hole under tension, in plane stress. */
  private static double[] kirsch(double x, double y) {
    double poisson = 0.3;
    double kappa = (3 - poisson) / (1 + poisson);
    double size = 0.01 * (1 + poisson) * HOLE_RADIUS / 4;
    double r = Math.max(1, radius(x, y) / HOLE_RADIUS);
    double angle = Math.atan2(y - HEIGHT / 2.0, x - WIDTH / 2.0);
    double triple = 2 / r - 2 / (r * r * r);
    return new double[] {
      size * ((kappa + 1) * (r + 2 / r) * Math.cos(angle) + triple * Math.cos(3 * angle)),
      size
          * (((kappa - 3) * r + 2 * (1 - kappa) / r) * Math.sin(angle)
              + triple * Math.sin(3 * angle))
    };
  }

  /** One Gaussian dot, of a random brightness, somewhere in each square of a grid. */
  private static Field dots(Random random, int side, double sigma) {
    int margin = 4;
    int columns = WIDTH / side + 2 * margin;
    double[] draws = random.doubles(3L * columns * (HEIGHT / side + 2 * margin)).toArray();
    return (x, y, z) -> {
      double u = x / side + margin;
      double v = y / side + margin;
      double sum = 0;
      for (int n = 0; n < 9; n++) {
        int column = (int) u - 1 + n % 3;
        int row = (int) v - 1 + n / 3;
        int dot = 3 * (row * columns + column);
        double across = (u - column - draws[dot]) * side / sigma;
        double down = (v - row - draws[dot + 1]) * side / sigma;
        sum += (0.3 + 0.7 * draws[dot + 2]) * Math.exp(-0.5 * (across * across + down * down));
      }
      return sum;
    };
  }

  private static Raster sample(Field field) {
    return Fields.sample(WIDTH, HEIGHT, 1, field);
  }

  private static SampleImage photograph(String name, Field scene, Random random) {
    return image(
        name,
        sample((x, y, z) -> Math.rint(scene.at(x, y, z) + CAMERA_NOISE * random.nextGaussian())));
  }

  private static SampleImage image(String name, Raster pixels) {
    return new SampleImage(name, Domain.PIXELS, 1, new Raster[] {pixels});
  }

  private static SampleImage truth(Field dx, Field dy) {
    return new SampleImage(
        "truth", Domain.PIXELS, 1, new Raster[] {sample(dx), sample(dy)}, "dx", "dy");
  }
}
