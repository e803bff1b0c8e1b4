package org.quatsig.denoise.internal.wiener;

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
import org.quatsig.dsp.Borders;

class FourierShrinkageTest {
  @Test
  void steeringFlattensAnEvent() {
    float[][] re = new float[17][40];
    float[][] im = new float[17][40];
    for (int k = 3; k <= 5; k++) {
      for (int x = 0; x < 40; x++) {
        double phase = 2 * Math.PI * k / 32 * 0.01 * x * x;
        re[k][x] = (float) (10 * Math.cos(phase));
        im[k][x] = (float) (10 * Math.sin(phase));
      }
    }
    Steering steering = new Steering(32, 40);
    steering.fit(re, im);
    steering.apply(re, im);
    for (int x = 0; x < 40; x++) {
      assertEquals(0, Math.atan2(im[4][x], re[4][x]), 0.05); // it reached 12 radians
    }
  }

  @Property(tries = 30, seed = "6")
  void windowsAddUpToOneWhereAllIsKept(
      @ForAll @IntRange(min = 1, max = 700) int width,
      @ForAll @IntRange(min = 1, max = 40) int height,
      @ForAll @IntRange(min = 1, max = 4) int depth) {
    Raster[] loud = Samples.scaled(new Raster[] {noise(width, height, depth, new Random(7))}, 1e5f);
    Raster[] both = {loud[0], Borders.window(loud[0], 1, 1, 0, width, height, depth)};
    Raster[] estimates = Samples.scaled(both, 1);
    FourierShrinkage.refine(both, estimates);
    assertClose(both[0], estimates[0], 1e-4);
    assertClose(both[1], estimates[1], 1e-4);
  }
}
