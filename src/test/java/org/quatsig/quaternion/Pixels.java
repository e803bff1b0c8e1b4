package org.quatsig.quaternion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.testing.Rasters;

/** Quaternion test images, and comparisons between them. */
final class Pixels {
  private Pixels() {}

  static Quaternion random(Random random) {
    return new Quaternion(
        random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
  }

  static Raster[] noise(int width, int height, Random random) {
    Raster[] q = new Raster[4];
    Arrays.setAll(q, c -> Rasters.noise(width, height, 1, random));
    return q;
  }

  static Raster[] of(int width, int height, BiFunction<Integer, Integer, Quaternion> pixel) {
    return Channels.fill(new Raster(width, height), i -> pixel.apply(i % width, i / width));
  }

  /** The pixel at (x, y) of the periodic image. */
  static Quaternion at(Raster[] q, int x, int y) {
    return Channels.get(
        q, q[0].index(Math.floorMod(x, q[0].width), Math.floorMod(y, q[0].height), 0));
  }

  static void assertClose(Quaternion expected, Quaternion actual, double tolerance) {
    assertTrue(expected.minus(actual).modulus() <= tolerance, expected + " is not " + actual);
  }

  static void assertClose(Raster[] expected, Raster[] actual, double share) {
    assertEquals(expected.length, actual.length, "channels");
    assertEquals(expected[0].width, actual[0].width, "width");
    assertEquals(expected[0].data.length, actual[0].data.length, "samples");
    double tolerance = share * Samples.peak(expected);
    for (int c = 0; c < expected.length; c++) {
      for (int i = 0; i < expected[c].data.length; i++) {
        assertEquals(expected[c].data[i], actual[c].data[i], tolerance);
      }
    }
  }
}
