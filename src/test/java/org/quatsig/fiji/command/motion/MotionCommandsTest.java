package org.quatsig.fiji.command.motion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.List;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.disparity.Warping;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.command.sample.SyntheticSampleCommand;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.Run;

class MotionCommandsTest {
  private static boolean isInk(ImagePlus picture, int x, int y) {
    int[] rgb = picture.getPixel(x, y);
    return rgb[0] > 200 && rgb[2] < 60;
  }

  @Test
  void arrowsPointAlongTheFieldWhereItIsSure() {
    ImagePlus image = Rasters.imagePlus("scene.tif", new Raster(200, 100));
    image.getCalibration().pixelHeight = 4;
    ImagePlus field =
        Rasters.imagePlus(
            "field",
            Rasters.of(200, 100, (x, y) -> 3),
            Rasters.of(200, 100, (x, y) -> -2),
            Rasters.of(200, 100, (x, y) -> x < 100 ? 0.9 : 0.1));
    VectorOverlayCommand overlay =
        Run.command(
            new VectorOverlayCommand(),
            "field=field step_x=100 step_y=100 scale=10 zoom=2 table",
            image,
            field);
    assertEquals("scene-vectors", overlay.vectors.getTitle());
    assertEquals(2, overlay.vectors.getCalibration().pixelHeight);
    assertTrue(isInk(overlay.vectors, 2 * 65, 2 * 40 + 1), "halfway along the sure arrow");
    assertTrue(!isInk(overlay.vectors, 2 * 35, 2 * 60 + 1), "behind it");
    assertTrue(!isInk(overlay.vectors, 2 * 165, 2 * 40 + 1), "along the unsure arrow");
    ResultsTable table = overlay.numbers();
    assertArrayEquals(new double[] {50}, table.getColumn("x"));
    assertArrayEquals(new double[] {-2}, table.getColumn("dy"));
  }

  @Test
  void aShiftInMillisecondsIsAppliedInSamples() {
    ImagePlus image = Rasters.imagePlus("monitor", Rasters.of(4, 40, (x, y) -> y + 1));
    ImagePlus shift = Rasters.imagePlus("shift", new Raster(4, 40).filled(6));
    shift.setProp("quatsig.unit", "ms");
    String options = "image=monitor field=shift";
    assertThrows(
        Refusal.class, () -> Run.command(new WarpByDisplacementCommand(), options, image, shift));
    image.getCalibration().pixelHeight = 0.004;
    image.getCalibration().setYUnit("s");
    ImagePlus warped = Run.command(new WarpByDisplacementCommand(), options, image, shift).warped;
    assertEquals(22.5, warped.getProcessor().getf(2, 20), 1e-4);
  }

  @Test
  void speedIsInCalibratedUnitsPerSecond() {
    Raster shape = new Raster(4, 4);
    ImagePlus field = Rasters.imagePlus("flow.tif", shape.filled(3), shape.filled(4));
    field.getCalibration().setUnit("mm");
    field.getCalibration().pixelWidth = 0.1;
    field.getCalibration().pixelHeight = 0.1;
    field.getCalibration().frameInterval = 20;
    field.getCalibration().setTimeUnit("ms");
    ImagePlus speed = Run.command(new DeformationMeasuresCommand(), "measure=speed", field).result;
    assertEquals("flow-speed", speed.getTitle());
    assertEquals("mm/s", speed.getProp("quatsig.unit"));
    assertEquals(25, speed.getProcessor().getf(1, 1), 1e-4);
  }

  @Test
  void streamlinesCircleAVortexOnceItsDriftIsTakenAway() {
    Raster[] field = {
      Rasters.of(81, 81, (x, y) -> 5 - 0.1 * (y - 40)), Rasters.of(81, 81, (x, y) -> 0.1 * (x - 40))
    };
    FieldSlice slice = new FieldSlice(field, false, 0, true);
    assertArrayEquals(new double[] {5, 0, 1}, slice.drift(), 1e-5);
    List<List<double[]>> lines = Streamlines.trace(slice, slice.arrows(8, 8), 8);
    assertTrue(lines.size() >= 4);
    for (List<double[]> line : lines) {
      for (double[] point : line) {
        assertEquals(10 * line.get(0)[2], Math.hypot(point[0] - 40, point[1] - 40), 0.05);
      }
    }
  }

  @Test
  void aFieldWithDzWarpsAcrossSlicesByItself() {
    ImagePlus[] cube =
        Run.command(new SyntheticSampleCommand(), "name=cube").images().toArray(ImagePlus[]::new);
    WarpByDisplacementCommand warp =
        Run.command(
            new WarpByDisplacementCommand(),
            "image=cube-monitor field=cube-truth reference=cube-base",
            cube);
    Img<FloatType> inVolume = Warping.warp(Images.toImg(cube[1]), Images.toImg(cube[2]), true);
    Rasters.assertClose(Rasters.channels(inVolume)[0], Rasters.channels(warp.warped)[0], 0);
    assertEquals(
        Warping.nrms(Images.toImg(cube[0]), inVolume), warp.numbers().getValue("NRMS after", 0));
  }
}
