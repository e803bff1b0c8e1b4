package org.quatsig.fiji.command.motion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.testing.Launch;
import org.quatsig.testing.SharedData;

class TimeLapseIT {
  @TempDir Path folder;

  private static double misfit(String output, String when) {
    return Double.parseDouble(
        output.replaceFirst("(?s).*NRMS " + when + " warping: ([\\d.]+).*", "$1"));
  }

  @Test
  void theSamplePairGivesAFieldAPictureAndALowerMisfit() {
    String output = Launch.shipped(folder, "time-lapse.ijm", "").succeeded();
    Path results = folder.resolve("output/time-lapse");
    assertTrue(misfit(output, "after") < misfit(output, "before") / 4, output);
    assertTrue(output.contains("vectors.png"), output);
    assertEquals(24, IJ.openImage(results.resolve("vectors.png").toString()).getBitDepth());
    ImagePlus field = IJ.openImage(results.resolve("disparity.tif").toString());
    assertEquals(3, field.getNChannels());
    assertEquals(4, field.getCalibration().pixelHeight, 1e-6);
    ImagePlus magnitude = IJ.openImage(results.resolve("magnitude.tif").toString());
    assertEquals(3.5, magnitude.getProcessor().getf(250, 330), 0.15);
  }

  @Test
  void theUsersOwnSurveysAreMeasured() {
    String surveys =
        "base=[%s] monitor=[%s] output=[my results]"
            .formatted(
                SharedData.path("timelapse/sleipner_il120_1994.tif"),
                SharedData.path("timelapse/sleipner_il120_2001.tif"));
    String output = Launch.shipped(folder, "time-lapse.ijm", surveys).succeeded();
    assertEquals(0.61, misfit(output, "before"), 0.005);
    assertTrue(misfit(output, "after") < 0.58, output);
    assertTrue(folder.resolve("my results/vectors.png").toFile().isFile());
  }

  @Test
  void oneSurveyAloneIsRefused() {
    Launch.shipped(folder, "time-lapse.ijm", "base=[a.sgy]").refused("Name both surveys");
  }
}
