package org.quatsig.similarity;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.testing.Rasters.assertClose;
import static org.quatsig.testing.Rasters.channels;
import static org.quatsig.testing.Rasters.img;
import static org.quatsig.testing.Rasters.noise;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.division.SmoothDivision;
import org.quatsig.dsp.internal.rasters.Pointwise;
import org.quatsig.similarity.SimilaritySettings.Measure;
import org.quatsig.similarity.SimilaritySettings.Method;
import org.quatsig.testing.Rasters;

class LocalSimilarityTest {
  private static final SimilaritySettings DEFAULTS = new SimilaritySettings();

  private final Random random = new Random(1);
  private final Raster first = noise(40, 90, 1, random);
  private final Raster second = Pointwise.add(noise(40, 90, 1, random), 1, first);

  private static Raster measure(Raster a, Raster b, SimilaritySettings settings) {
    return channels(LocalSimilarity.measure(img(a), img(b), settings))[0];
  }

  private static Raster times(Raster raster, float factor) {
    return Samples.scaled(new Raster[] {raster}, factor)[0];
  }

  @Property(seed = "1", tries = 40)
  void identicalImagesGiveOneAndOppositeOnesMinusOne(
      @ForAll @IntRange(min = 1, max = 30) int width,
      @ForAll @IntRange(min = 1, max = 50) int height,
      @ForAll @IntRange(min = 1, max = 4) int depth,
      @ForAll @IntRange(min = 1, max = 12) int radius,
      @ForAll Method method) {
    Raster a = noise(width, height, depth, new Random(width));
    SimilaritySettings settings =
        DEFAULTS.withRadii(radius, radius + 1, 2).withVolume(true).withMethod(method);
    assertClose(Pointwise.add(a.blank(), 1), measure(a, a, settings), 1e-3);
    assertClose(Pointwise.add(a.blank(), -1), measure(a, times(a, -3), settings), 1e-3);
  }

  @Test
  void aVeryWideRadiusGivesTheGlobalCorrelationCoefficient() {
    double coefficient =
        Vectors.dot(first.data, second.data)
            / Math.sqrt(
                Vectors.dot(first.data, first.data) * Vectors.dot(second.data, second.data));
    for (Method method : Method.values()) {
      for (int radius : new int[] {5003, Integer.MAX_VALUE}) {
        assertClose(
            Pointwise.add(first.blank(), (float) coefficient),
            measure(first, second, DEFAULTS.withRadii(radius, radius, 1).withMethod(method)),
            1e-5);
      }
    }
  }

  @Property(seed = "2", tries = 25)
  void smallCasesAgreeWithADenseSolve(
      @ForAll @IntRange(min = 1, max = 5) int width,
      @ForAll @IntRange(min = 4, max = 12) int height,
      @ForAll @IntRange(min = 1, max = 3) int depth,
      @ForAll @IntRange(min = 1, max = 3) int components,
      @ForAll @IntRange(min = 2, max = 6) int radius) {
    Random seeded = new Random(height);
    Raster[] a = new Raster[components];
    Raster[] b = new Raster[components];
    Arrays.setAll(a, c -> noise(width, height, depth, seeded));
    Arrays.setAll(b, c -> Pointwise.add(noise(width, height, depth, seeded), 1, a[c]));
    int[] radii = {radius - 1, radius, 2};
    SimilaritySettings settings =
        DEFAULTS.withRadii(radii[0], radii[1], 2).withVolume(true).withMeasure(Measure.PRODUCT);
    assertClose(
        Pointwise.multiply(denseRatio(a, b, radii), denseRatio(b, a, radii)),
        channels(LocalSimilarity.measure(img(a), img(b), settings))[0],
        5e-3);
  }

  @Test
  void itConvergesWhereTheAmplitudeFallsBy40Decibels() {
    Raster fade = Rasters.of(2, 150, (x, y) -> Math.pow(0.01, y / 149.0));
    Raster[] a = {Pointwise.multiply(noise(2, 150, 1, random), fade)};
    Raster[] b = {Pointwise.add(Pointwise.multiply(noise(2, 150, 1, random), fade), 1, a[0])};
    int[] radii = {2, 5, 1};
    assertClose(
        Pointwise.multiply(denseRatio(a, b, radii), denseRatio(b, a, radii)),
        measure(a[0], b[0], DEFAULTS.withRadii(2, 5, 1).withMeasure(Measure.PRODUCT)),
        5e-3);
  }

  @Test
  void aLongWeakZoneTakesFewIterations() {
    Raster fade = Rasters.of(60, 1500, (x, y) -> Math.pow(1e-4, y / 1499.0));
    Raster[] d = {Pointwise.multiply(noise(60, 1500, 1, random), fade)};
    Raster[] n = {Pointwise.multiply(noise(60, 1500, 1, random), fade)};
    double power = Samples.mean(Pointwise.product(n, n));
    SmoothDivision division =
        new SmoothDivision(
            Pointwise.product(n, d), Pointwise.product(d, d), power, new int[] {5, 10, 1});
    assertTrue(division.iterations() < 25, division.iterations() + " iterations");
  }

  @Test
  void mutedZonesAndDeadTracesGiveFiniteValues() {
    Raster mute = Rasters.of(40, 90, (x, y) -> y < 20 + x || x == 7 ? 0 : 1);
    Raster a = Pointwise.multiply(first.copy(), mute);
    for (Method method : Method.values()) {
      for (int radius : new int[] {1, 5}) {
        SimilaritySettings settings = DEFAULTS.withMethod(method).withRadii(radius, 10, 1);
        Raster similarity = measure(a, second, settings);
        assertEquals(0, Samples.countNotFinite(similarity.data));
        assertTrue(Samples.peak(similarity) < 1.2);
        assertClose(a.blank(), measure(a.blank(), second, settings), 0);
      }
    }
  }

  @Test
  void unsmoothedAxesKeepWeakSamplesAndTracesToThemselves() {
    Raster gains = Rasters.of(40, 90, (x, y) -> x == 3 ? 0 : Math.pow(10, -x / 4.0));
    Raster weak = Pointwise.multiply(first.copy(), gains);
    assertClose(
        Pointwise.map(weak, second, (a, b) -> Math.signum(a * b)),
        measure(weak, second, DEFAULTS.withRadii(1, 1, 1)),
        1e-4);
    assertClose(
        Pointwise.map(gains, Math::signum),
        measure(weak, first, DEFAULTS.withRadii(1, 10, 1)),
        1e-3);
  }

  @Test
  void halesCorrelationIsTheSmoothedProductOverTheSmoothedSquares() {
    Raster[] sums = new Raster[3];
    Raster[][] pairs = {{first, second}, {first, first}, {second, second}};
    for (int i = 0; i < 3; i++) {
      Raster product = Pointwise.multiply(pairs[i][0].copy(), pairs[i][1]);
      sums[i] = Smoothing.triangle(Smoothing.triangle(product, 5, 10), 5, 10);
    }
    assertClose(
        Pointwise.map(sums[0], Pointwise.multiply(sums[1], sums[2]), (p, e) -> p / Math.sqrt(e)),
        measure(first, second, DEFAULTS.withMethod(Method.HALE)),
        1e-5);
  }

  @Test
  void scaleAndOrderDoNotMatter() {
    assertClose(
        measure(first, second, DEFAULTS),
        measure(times(second, 1e15f), times(first, 1e-15f), DEFAULTS),
        1e-3);
  }

  @Test
  void aNanIsMissingFromBothImages() {
    Raster holed = first.copy();
    Arrays.fill(holed.data, 400, 800, Float.NaN);
    assertClose(Pointwise.add(first.blank(), 1), measure(holed, first, DEFAULTS), 1e-3);
    assertTrue(Float.isNaN(holed.data[400]), "the input is unchanged");
  }

  @Test
  void interleavingTakesBandsInTurn() {
    Raster a = Rasters.of(5, 1, (x, y) -> 1);
    Raster b = Rasters.of(5, 1, (x, y) -> -4);
    assertArrayEquals(
        new float[] {1, -4, 1, -4, 1},
        channels(Interleaving.interleave(img(a), img(b), 1, false))[0].data);
    assertArrayEquals(
        new float[] {1, 1, -1, -1, 1},
        channels(Interleaving.interleave(img(a), img(b), 2, true))[0].data);
    assertThrows(Refusal.class, () -> Interleaving.interleave(img(a), img(first), 1, true));
  }

  /** Equation 12 of the paper, by LU decomposition. */
  private static Raster denseRatio(Raster[] n, Raster[] d, int[] radii) {
    Raster squares = Pointwise.product(d, d);
    Raster products = Pointwise.product(n, d);
    int size = squares.data.length;
    RealMatrix shaper = MatrixUtils.createRealIdentityMatrix(size);
    for (int axis = 0; axis < Raster.AXES; axis++) {
      shaper = shaper.multiply(triangle(squares, axis, radii[axis]).power(2));
    }
    double scale = Samples.mean(squares);
    double[] excess = new double[size];
    double[] right = new double[size];
    Arrays.setAll(excess, i -> squares.data[i] - scale);
    Arrays.setAll(right, i -> products.data[i]);
    RealMatrix matrix =
        MatrixUtils.createRealIdentityMatrix(size)
            .scalarMultiply(scale)
            .add(shaper.multiply(MatrixUtils.createRealDiagonalMatrix(excess)));
    double[] solution =
        new LUDecomposition(matrix)
            .getSolver()
            .solve(MatrixUtils.createRealVector(shaper.operate(right)))
            .toArray();
    Raster ratio = squares.blank();
    for (int i = 0; i < size; i++) {
      ratio.data[i] = (float) solution[i];
    }
    return ratio;
  }

  private static RealMatrix triangle(Raster shape, int axis, int radius) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(shape.data.length, shape.data.length);
    for (int i = 0; i < shape.data.length; i++) {
      int place = i / shape.stride(axis) % shape.length(axis);
      for (int k = 1 - radius; k < radius; k++) {
        int steps = Borders.mirror(place + k, shape.length(axis)) - place;
        matrix.addToEntry(
            i, i + steps * shape.stride(axis), (radius - Math.abs(k)) / Math.pow(radius, 2));
      }
    }
    return matrix;
  }
}
