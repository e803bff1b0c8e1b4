package org.quatsig.reconstruct.internal.pocs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.reconstruct.internal.gaps.Gaps;
import org.quatsig.testing.Rasters;

class TracePocsTest {
  private static float[] schedule(float[] power) {
    float peak = Samples.peak(new Raster(power.length, 1, 1, power));
    return new float[] {0.81f * peak, 0.49f * peak, 0.25f * peak, 0.09f * peak};
  }

  @Property(tries = 40, seed = "1")
  void frequencySlicesGiveWhatTheWholeTransformGives(
      @ForAll @IntRange(min = 3, max = 12) int width,
      @ForAll @IntRange(min = 1, max = 70) int height,
      @ForAll @IntRange(min = 1, max = 3) int depth,
      @ForAll @IntRange(min = 1, max = 4) int count,
      @ForAll PocsTransform transform) {
    Random random = new Random(width);
    Raster[] data = new Raster[transform == PocsTransform.COMPLEX ? count : 4];
    Arrays.setAll(data, c -> Rasters.noise(width, height, depth, random));
    data[0] = transform == PocsTransform.PURE_QUATERNION ? data[0].blank() : data[0];
    for (Raster component : data) {
      Gaps.forEachSample(
          component,
          (at, trace) -> component.data[at] *= (7 * trace + height) % 5 < 2 ? Float.NaN : 1);
    }
    Gaps gaps = Gaps.in(data);
    Raster[] known = gaps.zeroed(data);
    PocsIterations iterations = new PocsIterations(4, 0.65, TracePocsTest::schedule);
    double[] expected = new double[4];
    double[] found = new double[4];
    Raster[] slow = SamplePocs.run(known, gaps.live, transform, iterations, expected);
    Raster[] fast = TracePocs.run(known, gaps.liveTraces[0], transform, iterations, found);
    assertTrue(Rasters.snr(slow, fast) > 90);
    assertArrayEquals(expected, found, 1e-4 * expected[0] + 1e-9);
  }
}
