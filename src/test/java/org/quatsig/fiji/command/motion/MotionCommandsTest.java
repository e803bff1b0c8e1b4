package org.quatsig.fiji.command.motion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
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
