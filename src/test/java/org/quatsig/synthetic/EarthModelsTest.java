package org.quatsig.synthetic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quatsig.core.Raster;
import org.quatsig.testing.Rasters;

class EarthModelsTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void onlySedimentsAreAnisotropic(long seed) {
    Raster[] model = Rasters.channels(Sample.SALT_MODEL.make(seed).get(0).pixels());
    int salt = 0;
    for (int i = 0; i < model[0].data.length; i++) {
      float velocity = model[0].data[i];
      float epsilon = model[1].data[i];
      assertTrue(velocity >= 1500 && velocity <= 4500);
      assertEquals(velocity == 1500 || velocity == 4500, epsilon == 0);
      assertTrue(model[2].data[i] >= 0 && model[2].data[i] <= epsilon && epsilon < 0.3);
      salt += velocity == 4500 ? 1 : 0;
    }
    assertEquals(0.15, (double) salt / model[0].data.length, 0.05);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void theGridRelaxesWithDepth(long seed) {
    Raster stretch = Rasters.channels(Sample.STRETCHED_GRID.make(seed).get(0).pixels())[1];
    assertTrue(largestStrain(stretch, 0) > 0.15);
    assertTrue(largestStrain(stretch, stretch.height - 1) < 0.01);
  }

  private static double largestStrain(Raster stretch, int y) {
    return IntStream.range(0, stretch.width)
        .mapToDouble(x -> Math.abs(stretch.get(x, y) - 1))
        .max()
        .orElseThrow();
  }
}
