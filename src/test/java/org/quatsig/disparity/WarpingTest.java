package org.quatsig.disparity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Samples;
import org.quatsig.testing.Rasters;

class WarpingTest {
  private static Raster warp(Raster image, Raster... field) {
    return Rasters.channels(Warping.warp(Rasters.img(image), Rasters.img(field), false))[0];
  }

  @Test
  void aSinusoidIsReadAtXPlusD() {
    Raster image = Rasters.of(48, 48, (x, y) -> Math.sin(0.5 * x + 0.3 * y));
    Raster warped = warp(image, Pairs.constant(image, 1.25, -0.5));
    assertEquals(Math.sin(0.5 * 21.25 + 0.3 * 29.5), warped.get(20, 30), 1e-4);
  }

  @Test
  void aGapMovesWithTheImageAndDoesNotSpread() {
    Raster image = Rasters.of(20, 20, (x, y) -> x == 10 && y == 10 ? Float.NaN : x);
    Raster warped = warp(image, Pairs.constant(image, 2.25, 0));
    assertEquals(1, Samples.countNotFinite(warped.data));
    assertEquals(Float.NaN, warped.get(8, 10));
    assertEquals(9.25, warped.get(7, 10), 1e-3);
  }

  @Test
  void aFieldNeedsTwoFiniteChannels() {
    Raster image = new Raster(4, 4);
    assertThrows(Refusal.class, () -> warp(image, image));
    assertThrows(Refusal.class, () -> warp(image, Pairs.constant(image, 0, Double.NaN)));
  }

  @Test
  void nrmsHasItsClosedForms() {
    Raster sine = Rasters.of(64, 1, (x, y) -> Math.sin(Math.PI * x / 8));
    Raster cosine = Rasters.of(64, 1, (x, y) -> Math.cos(Math.PI * x / 8));
    Raster opposite = Rasters.of(64, 1, (x, y) -> x == 3 ? Float.NaN : -sine.get(x, y));
    assertEquals(0, Warping.nrms(Rasters.img(sine), Rasters.img(sine)));
    assertEquals(Math.sqrt(2), Warping.nrms(Rasters.img(sine), Rasters.img(cosine)), 1e-6);
    assertEquals(2, Warping.nrms(Rasters.img(sine), Rasters.img(opposite)), 1e-6);
    assertEquals(0, Warping.nrms(Rasters.img(sine.blank()), Rasters.img(sine.blank())));
  }
}
