package org.quatsig.quantize;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.testing.Rasters.img;
import static org.quatsig.testing.Rasters.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.ml.clustering.DoublePoint;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.core.Screening;
import org.quatsig.quantize.LloydSettings.Scope;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.SharedData;

/** How good the default method is. */
class OptimumTest {
  private static final Screening EVERY_SAMPLE = new Screening().withDetection(false);

  private static LloydSettings levels(int count) {
    return new LloydSettings().withLevels(count);
  }

  /** The least error of some runs of the sorted values, by trying every last run: O(kn²). */
  private static double leastError(double[] values, int levels) {
    double[] x = Arrays.stream(values).sorted().toArray();
    double[] best = new double[x.length + 1];
    Arrays.fill(best, 1, best.length, Double.POSITIVE_INFINITY);
    for (int level = 0; level < levels; level++) {
      for (int end = x.length; end > 0; end--) {
        double sum = 0;
        double squares = 0;
        for (int start = end - 1; start >= 0; start--) {
          double offset = x[start] - x[end - 1];
          sum += offset;
          squares += offset * offset;
          best[end] = Math.min(best[end], best[start] + squares - sum * sum / (end - start));
        }
      }
    }
    return best[x.length];
  }

  private static void assertOptimal(Raster line, int levels) {
    double least = leastError(Measures.values(line), levels) / Math.pow(Measures.range(line), 2);
    double error = EVERY_SAMPLE.call(() -> Measures.error(levels(levels), line));
    assertEquals(least, error, 1e-6 * least + 1e-14);
  }

  @Property(seed = "1", tries = 300)
  void scalarsReachTheExactOptimum(
      @ForAll @IntRange(min = 1, max = 120) int size,
      @ForAll @IntRange(min = 1, max = 24) int levels,
      @ForAll @IntRange(max = 3) int kind,
      @ForAll long seed) {
    Random random = new Random(seed);
    Raster line =
        Rasters.of(
            size,
            1,
            (x, y) ->
                switch (kind) {
                  case 0 -> random.nextGaussian();
                  case 1 -> random.nextInt(30); // repeats
                  case 2 -> x; // many numbers of levels tie at one price
                  default -> Math.exp(3 * random.nextGaussian());
                });
    assertOptimal(line, levels);
  }

  @Test
  void manyScalarsReachTheExactOptimum() {
    assertOptimal(noise(3000, 1, 1, new Random(1)), 5);
  }

  @Test
  void aLargeRampIsCutIntoEqualRuns() {
    Raster ramp = Rasters.of(700, 100, (x, y) -> 100 * x + y - 35000);
    float[][] entries = Lloyd.quantize(img(ramp), levels(7)).codebook().entries(0);
    for (int level = 0; level < 7; level++) {
      assertEquals(10000 * level - 30000.5, entries[level][0]);
    }
  }

  @Test
  void aHugeValueTakesOneLevelAndDisturbsNoOther() {
    Raster line = noise(200, 1, 1, new Random(2));
    float[] expected = Measures.quantized(levels(5), line)[0].data;
    for (float nullValue : new float[] {1e30f, -1e30f}) {
      Raster padded = Rasters.of(203, 1, (x, y) -> x < 200 ? line.data[x] : nullValue);
      float[] found = EVERY_SAMPLE.call(() -> Measures.quantized(levels(6), padded))[0].data;
      assertArrayEquals(expected, Arrays.copyOf(found, 200), 1e-6f);
      assertEquals(nullValue, found[202]);
    }
  }

  @Test
  void rowsOfTheOverthrustModelReachTheExactOptimum() {
    Raster model = SharedData.stack("velocity/overthrust_vp.tif").item(0, false)[0];
    for (int y = 20; y < model.height; y += 20) {
      assertOptimal(row(y, model)[0], 6);
    }
  }

  @Property(seed = "2", tries = 40)
  void vectorsOnALineComeCloseToTheScalarOptimum(
      @ForAll @IntRange(min = 2, max = 10) int levels, @ForAll long seed) {
    Raster line = noise(150, 1, 1, new Random(seed));
    double least = 2 * Measures.error(levels(levels), line);
    assertEquals(least, Measures.error(levels(levels), line, line), 0.002 * least);
  }

  @Test
  void everyOneOfManyClustersIsFoundEvenASinglePixel() {
    Random random = new Random(3);
    Raster a = Rasters.of(300, 300, (x, y) -> x % 6 + 0.03 * random.nextGaussian());
    Raster b = Rasters.of(300, 300, (x, y) -> y % 6 + 0.03 * random.nextGaussian());
    a.set(7, 7, 40);
    b.set(7, 7, 40);
    float[][] entries = Lloyd.quantize(img(a, b), levels(37)).codebook().entries(0);
    assertArrayEquals(new float[] {40, 40}, entries[36]);
    for (float[] entry : entries) {
      assertEquals(Math.rint(entry[0]), entry[0], 0.005);
      assertEquals(Math.rint(entry[1]), entry[1], 0.005);
    }
  }

  @Test
  void aSquareTooLargeToHoldIsCutIntoQuarters() {
    Raster[] square = {Rasters.of(1450, 1450, (x, y) -> x), Rasters.of(1450, 1450, (x, y) -> y)};
    double quarters = 2 * 1450.0 * 1450 * (725 * 725 - 1) / 12 / (1449 * 1449);
    assertEquals(quarters, Measures.error(levels(4), square), 1e-4 * quarters);
  }

  @Test
  void rowsOfMarmousiAreNoWorseThanTenStartsOfKMeans() {
    Raster[] model = SharedData.stack("velocity/marmousi_vti_vz_vx_eta.tif").item(0, false);
    double ours = 0;
    double theirs = 0;
    for (int y = 10; y < model[0].height; y += 15) {
      ours += Measures.error(levels(8).withScope(Scope.ROWS), row(y, model));
      theirs += bestOfTenStarts(row(y, model), 8);
    }
    assertTrue(ours <= theirs, ours + " against " + theirs);
  }

  @Test
  void aPhotographIsNoWorseThanTenStartsOfKMeans() {
    Raster[] photo =
        Arrays.stream(SharedData.stack("colour/kodim23.png").item(0, false))
            .map(channel -> Rasters.of(64, 42, (x, y) -> channel.get(12 * x, 12 * y)))
            .toArray(Raster[]::new);
    assertTrue(Measures.error(levels(32), photo) <= bestOfTenStarts(photo, 32));
  }

  private static Raster[] row(int y, Raster... model) {
    return Arrays.stream(model)
        .map(channel -> Rasters.of(channel.width, 1, (x, unused) -> channel.get(x, y)))
        .toArray(Raster[]::new);
  }

  private static double bestOfTenStarts(Raster[] channels, int levels) {
    double[] ranges = Arrays.stream(channels).mapToDouble(Measures::range).toArray();
    List<DoublePoint> points = new ArrayList<>();
    for (int i = 0; i < channels[0].data.length; i++) {
      double[] point = new double[channels.length];
      for (int c = 0; c < point.length; c++) {
        point[c] = channels[c].data[i] / ranges[c];
      }
      points.add(new DoublePoint(point));
    }
    var distance = new EuclideanDistance();
    var peer = new KMeansPlusPlusClusterer<DoublePoint>(levels, 300, distance, new Well19937c(1));
    double least = Double.POSITIVE_INFINITY;
    for (int start = 0; start < 10; start++) {
      double error = 0;
      for (var cluster : peer.cluster(points)) {
        for (DoublePoint point : cluster.getPoints()) {
          error += Math.pow(distance.compute(point.getPoint(), cluster.getCenter().getPoint()), 2);
        }
      }
      least = Math.min(least, error);
    }
    return least;
  }
}
