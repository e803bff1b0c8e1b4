package org.quatsig.disparity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.disparity.Pairs.DEFAULTS;
import static org.quatsig.disparity.Pairs.box;
import static org.quatsig.disparity.Pairs.errors;
import static org.quatsig.disparity.Pairs.inside;
import static org.quatsig.disparity.Pairs.mean;
import static org.quatsig.disparity.Pairs.measure;
import static org.quatsig.disparity.Pairs.moved;
import static org.quatsig.disparity.Pairs.noisy;
import static org.quatsig.disparity.Pairs.quantile;

import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.core.Text;
import org.quatsig.disparity.DisparitySettings.Motion;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.SharedData;

/** Disparity on real data. It prints the figures that the manual quotes. */
class FieldDataTest {
  private static Raster[] read(String name) {
    return SharedData.stack(name).item(0, true);
  }

  private static void expectBelow(double bound, double value, String what) {
    System.out.println(Text.format("%s: %.3f", what, value));
    assertTrue(value < bound, what + ": " + value);
  }

  @Test
  void aTenthOfAPhotographIsWithinReach() {
    Raster photo = read("colour/kodim05.png")[1];
    int width = photo.width;
    int height = photo.height;
    Raster[] turn = {
      Rasters.of(width, height, (x, y) -> 0.13 * (y - height / 2.0)),
      Rasters.of(width, height, (x, y) -> -0.13 * (x - width / 2.0))
    };
    for (Raster[] truth : new Raster[][] {Pairs.constant(photo, 76.8, -51.2), turn}) {
      Raster[] field =
          measure(noisy(moved(photo, truth), 0.02, 1), noisy(photo, 0.02, 2), DEFAULTS);
      expectBelow(0.1, mean(errors(truth, field), inside(photo, 80)), "Photograph, error");
    }
  }

  @Test
  void twoWavelengthsOnASectionSkipNoCycle() {
    Raster section = read("sections/f3_section.tif")[0];
    double wavelength = 7;
    Raster[] bulge = {
      section.blank(),
      Rasters.of(
          section.width,
          section.height,
          (x, y) ->
              wavelength
                  * Math.exp(-Math.pow((x - 480) / 150.0, 2))
                  * (1 + Math.tanh((y - 100) / 60.0)))
    };
    for (Raster[] truth : new Raster[][] {Pairs.constant(section, 0, 2 * wavelength), bulge}) {
      Raster[] field =
          measure(noisy(moved(section, truth), 0.2, 1), noisy(section, 0.2, 2), DEFAULTS);
      expectBelow(0.1, mean(errors(truth, field), inside(section, 16)), "F3, error");
      expectBelow(1, quantile(errors(truth, field), inside(section, 16), 1), "F3, largest error");
    }
  }

  @Test
  void aSmoothShiftOfAFieldCubeIsRecoveredToATenthOfASample() {
    Raster cube = read("cubes/field_100x300x10.tif")[0];
    Raster[] truth = cube.blanks(3);
    for (int i = 0; i < cube.data.length; i++) {
      int x = i % cube.width;
      int y = i / cube.width % cube.height;
      int z = i / (cube.width * cube.height);
      truth[0].data[i] = (float) Math.sin(y / 70.0);
      truth[1].data[i] = (float) (2.5 * Math.sin(x / 30.0 + y / 50.0) + 0.1 * z);
      truth[2].data[i] = (float) (0.5 * Math.cos(x / 40.0));
    }
    Raster[] field =
        measure(noisy(moved(cube, truth), 0.1, 1), noisy(cube, 0.1, 2), DEFAULTS.withVolume(true));
    for (int c = 0; c < 3; c++) {
      double error = mean(errors(new Raster[] {truth[c]}, field[c]), i -> true);
      expectBelow(c == 1 ? 0.1 : 0.2, error, "Cube, error in d" + "xyz".charAt(c));
    }
  }

  @Test
  void piecewiseMotionFollowsARealScene() {
    Raster[] truth = read("motion/rubberwhale_flow.tif");
    Raster[] field =
        measure(
            read("motion/rubberwhale_frame10.png"),
            read("motion/rubberwhale_frame11.png"),
            DEFAULTS.withMotion(Motion.PIECEWISE));
    double error = mean(errors(truth, field), i -> Float.isFinite(truth[0].data[i]));
    expectBelow(0.11, error, "RubberWhale, error");
  }

  @Test
  void sleipnerIsQuietAboveThePlumeAndUnsureWithinIt() {
    Raster base = read("timelapse/sleipner_il120_1994.tif")[0];
    Raster monitor = read("timelapse/sleipner_il120_2001.tif")[0];
    Raster[] field = measure(base, monitor, DEFAULTS);
    Raster warped = moved(monitor, field[0], field[1]);
    assertEquals(0.61, Warping.nrms(Rasters.img(base), Rasters.img(monitor)), 0.005);
    expectBelow(0.58, Warping.nrms(Rasters.img(base), Rasters.img(warped)), "Sleipner, NRMS after");
    Raster length = Rasters.channels(PhaseDisparity.magnitude(Rasters.img(field)))[0];
    IntPredicate above = box(base, 0, base.width, 120, 400);
    IntPredicate plume = box(base, 100, 240, 450, 540);
    expectBelow(0.4, quantile(length, above, 0.5), "Sleipner, median shift above the plume");
    expectBelow(0.3, quantile(field[2], plume, 0.5), "Sleipner, median confidence in the plume");
    expectBelow(4, quantile(length, plume, 1), "Sleipner, largest shift in the plume");
    assertTrue(quantile(field[2], above, 0.5) > 0.45);
  }
}
