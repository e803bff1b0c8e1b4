package org.quatsig.disparity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.quatsig.core.Hyperstack;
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
  void aLoneChannelIsVerticalAndSetsTheHeight() {
    Raster image = Rasters.of(5, 64, (x, y) -> x + Math.sin(0.3 * y));
    Raster warped = warp(image, Rasters.of(5, 32, (x, y) -> 0.5 * y + 0.25));
    assertEquals(32, warped.height);
    assertEquals(3 + Math.sin(0.3 * 30.25), warped.get(3, 20), 1e-4);
    assertThrows(Refusal.class, () -> warp(image, new Raster(6, 64)));
  }

  @Test
  void anUnknownShiftGivesNaN() {
    Raster image = Rasters.of(9, 9, (x, y) -> x + 1);
    Raster warped =
        warp(image, Rasters.of(9, 9, (x, y) -> x == 2 && y == 3 ? Float.NaN : 1), image.blank());
    assertEquals(1, Samples.countNotFinite(warped.data));
    assertEquals(Float.NaN, warped.get(2, 3));
    assertEquals(5, warped.get(3, 3), 1e-5);
  }

  @Test
  void aNullMovesAsItIsAndDoesNotRing() {
    Raster image = Rasters.of(40, 40, (x, y) -> x == 20 && y == 10 ? 1e30 : Math.sin(0.2 * x));
    Raster warped = warp(image, Pairs.constant(image, 2.25, 0));
    assertEquals(1e30f, warped.get(18, 10));
    assertEquals(Math.sin(0.2 * 21.25), warped.get(19, 10), 0.01);
  }

  @Test
  void oneSlicesFieldMovesEverySliceAndChannel() {
    Raster ramp = Rasters.of(32, 8, (x, y) -> x + 1);
    Hyperstack image = Hyperstack.assemble(2, 3, false, i -> new Raster[] {ramp, ramp});
    Hyperstack field = Hyperstack.assemble(1, 3, false, frame -> Pairs.constant(ramp, frame, 0));
    Hyperstack warped = Hyperstack.of(Warping.warp(image.toImg(), field.toImg(), false), "warped");
    assertEquals(13, warped.plane(1, 1, 2)[10], 1e-4);
    assertEquals(12, warped.plane(0, 0, 1)[10], 1e-4);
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
