package org.quatsig.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.quatsig.testing.Rasters.assertClose;
import static org.quatsig.testing.Rasters.noise;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.testing.Rasters;

class FilterTest {
  /** (r − |k|)/r² for |k| &lt; r. */
  private static float[] triangleKernel(int radius) {
    float[] kernel = new float[2 * radius - 1];
    for (int i = 0; i < kernel.length; i++) {
      kernel[i] = (radius - Math.abs(i + 1 - radius)) / ((float) radius * radius);
    }
    return kernel;
  }

  @Property(seed = "1")
  void convolutionIsItsDefiningSum(
      @ForAll @IntRange(min = 1, max = 40) int size,
      @ForAll @IntRange(max = 12) int radius,
      @ForAll @IntRange(max = 2) int axis) {
    Random random = new Random(size);
    Raster source = noise(size, size + 1, size + 2, random);
    float[] kernel = noise(2 * radius + 1, 1, 1, random).data;
    Raster expected = source.blank();
    int stride = source.stride(axis);
    for (int i = 0; i < source.data.length; i++) {
      int n = i / stride % source.length(axis);
      for (int k = -radius; k <= radius; k++) {
        int from = Borders.mirror(n - k, source.length(axis));
        expected.data[i] += kernel[radius + k] * source.data[i + (from - n) * stride];
      }
    }
    assertClose(expected, Smoothing.convolve(source, axis, kernel), 1e-5);
  }

  @Property(seed = "3", tries = 60)
  void triangleIsTheConvolutionWithItsKernel(
      @ForAll @IntRange(min = 1, max = 300) int width,
      @ForAll @IntRange(min = 1, max = 90) int height,
      @ForAll @IntRange(min = 1, max = 3) int depth,
      @ForAll @IntRange(min = 1, max = 25) int radius) {
    Raster source = noise(width, height, depth, new Random(width));
    source.data[0] = 1e3f; // or the peak could be all rounding error
    Raster expected = source;
    for (int axis = 0; axis < Raster.AXES; axis++) {
      expected = Smoothing.convolve(expected, axis, triangleKernel(radius + axis));
    }
    assertClose(expected, Smoothing.triangle(source, radius, radius + 1, radius + 2), 1e-5);
  }

  @Property(seed = "2")
  void splinePassesThroughItsSamples(
      @ForAll @IntRange(min = 1, max = 40) int width,
      @ForAll @IntRange(min = 1, max = 9) int height,
      @ForAll @IntRange(min = 1, max = 4) int depth) {
    Raster samples = noise(width, height, depth, new Random(width));
    assertClose(samples, Spline.of(samples).warp(samples.blanks(3), 0, 1, 2), 2e-5);
  }

  @Property(seed = "4")
  void aWarpOfAPlaneReadsTheSplineAtEachShiftedPlace(
      @ForAll @IntRange(min = 2, max = 150) int width,
      @ForAll @IntRange(min = 2, max = 60) int height,
      @ForAll @IntRange(max = 20) int reach) {
    Random random = new Random(width);
    Spline spline = Spline.of(noise(width, height, 1, random));
    Raster[] shifts = {noise(width, height, 1, random), noise(width, height, 1, random)};
    Samples.scale(shifts, reach);
    Spline.Reader reader = spline.reader();
    Raster expected =
        Rasters.of(
            width,
            height,
            (x, y) ->
                reader.at(
                    (double) x + shifts[0].get((int) x, (int) y),
                    (double) y + shifts[1].get((int) x, (int) y),
                    0));
    assertClose(expected, spline.warp(shifts, 0, 1), 1e-5);
  }

  @Test
  void aWeakSampleBelowAStrongOneKeepsItsPrecisionUnderATriangle() {
    Raster source = new Raster(200, 600).filled(1e-9f);
    source.set(7, 100, 1e9);
    Raster smooth = Smoothing.triangle(source, 1, 10);
    for (int y = 110; y < source.height; y++) {
      assertEquals(1e-9, smooth.get(7, y), 1e-15);
    }
  }

  @Test
  void splineFollowsAWaveBetweenSamples() {
    Spline.Reader wave =
        Spline.of(Rasters.of(64, 64, (x, y) -> Math.sin(0.7 * x - 0.4 * y))).reader();
    assertEquals(Math.sin(0.7 * 30.3 - 0.4 * 28.8), wave.at(30.3, 28.8, 0), 2e-5);
  }
}
