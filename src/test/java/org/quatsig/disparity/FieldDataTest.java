package org.quatsig.disparity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.disparity.Pairs.DEFAULTS;
import static org.quatsig.disparity.Pairs.box;
import static org.quatsig.disparity.Pairs.errors;
import static org.quatsig.disparity.Pairs.expectBelow;
import static org.quatsig.disparity.Pairs.inside;
import static org.quatsig.disparity.Pairs.mean;
import static org.quatsig.disparity.Pairs.measure;
import static org.quatsig.disparity.Pairs.moved;
import static org.quatsig.disparity.Pairs.noisy;
import static org.quatsig.disparity.Pairs.quantile;

import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quatsig.core.Raster;
import org.quatsig.disparity.DisparitySettings.Motion;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.SharedData;

/** Disparity on real data. It prints the figures that the manual quotes. */
class FieldDataTest {
  private static Raster[] read(String name) {
    return SharedData.stack(name).item(0, true);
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
      expectBelow(0.008, mean(errors(truth, field), inside(photo, 80)), "Photograph, error");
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
      expectBelow(0.0145, mean(errors(truth, field), inside(section, 16)), "F3, error");
      expectBelow(0.1, quantile(errors(truth, field), inside(section, 16), 1), "F3, largest error");
    }
  }

  @Test
  void aSmoothShiftOfAFieldCubeIsRecoveredToAFiftiethOfASample() {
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
      expectBelow(c == 2 ? 0.018 : 0.0095, error, "Cube, error in d" + "xyz".charAt(c));
    }
  }

  @ParameterizedTest
  @CsvSource({"rubberwhale, 0.08", "venus, 0.27"})
  void piecewiseMotionFollowsARealScene(String name, double bound) {
    Raster[] truth = read("motion/" + name + "_flow.tif");
    Raster[] field =
        measure(
            read("motion/" + name + "_frame10.png"),
            read("motion/" + name + "_frame11.png"),
            DEFAULTS.withMotion(Motion.PIECEWISE));
    expectBelow(bound, mean(errors(truth, field), i -> Float.isFinite(truth[0].data[i])), name);
  }

  @Test
  void sleipnerIsQuietAboveThePlumeAndPushedDownBeneathIt() {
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
    expectBelow(0.1, quantile(field[2], plume, 0.5), "Sleipner, median confidence in the plume");
    double pushDown = quantile(field[1], box(base, 130, 220, 550, 590), 0.98);
    expectBelow(19, pushDown, "Sleipner, push-down");
    assertTrue(pushDown > 15, "push-down: " + pushDown);
    expectBelow(
        0.15,
        quantile(field[2], box(base, 0, base.width, 0, 25), 0.9),
        "Sleipner, confidence in the water");
    expectBelow(0.65, 1 - quantile(field[2], above, 0.5), "Sleipner, doubt above the plume");
  }
}
