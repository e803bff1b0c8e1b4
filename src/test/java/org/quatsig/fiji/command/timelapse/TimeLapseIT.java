package org.quatsig.fiji.command.timelapse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.nio.file.Path;
import java.util.List;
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
  void theSamplePairGivesAReportAShiftAndArrows() {
    String output = Launch.shipped(folder, "time-lapse.ijm", "").succeeded();
    Path results = folder.resolve("output/time-lapse");
    assertTrue(misfit(output, "after") < misfit(output, "before"), output);
    for (String picture : List.of("report.png", "vectors.png")) {
      assertEquals(24, IJ.openImage(results.resolve(picture).toString()).getBitDepth());
    }
    ImagePlus shift = IJ.openImage(results.resolve("shift.tif").toString());
    assertEquals(22.6, shift.getProcessor().getf(150, 350), 1);
    ImagePlus field = IJ.openImage(results.resolve("disparity.tif").toString());
    assertEquals(3, field.getNChannels());
    assertEquals(2, field.getCalibration().pixelHeight, 1e-6);
    assertTrue(results.resolve("magnitude.tif").toFile().isFile());
  }

  @Test
  void theUsersOwnSurveysAreMeasured() {
    String surveys =
        "base=[%s] monitor=[%s] interval=2 output=[my results]"
            .formatted(
                SharedData.path("timelapse/sleipner_il120_1994.tif"),
                SharedData.path("timelapse/sleipner_il120_2001.tif"));
    String output = Launch.shipped(folder, "time-lapse.ijm", surveys).succeeded();
    assertEquals(0.61, misfit(output, "before"), 0.005);
    assertTrue(misfit(output, "after") < 0.58, output);
    ImagePlus shift = IJ.openImage(folder.resolve("my results/shift.tif").toString());
    assertEquals("ms", shift.getProp("quatsig.unit"));
    assertEquals(35, shift.getProcessor().getf(175, 570), 3);
    assertTrue(folder.resolve("my results/vectors.png").toFile().isFile());
  }

  @Test
  void oneSurveyAloneIsRefused() {
    Launch.shipped(folder, "time-lapse.ijm", "base=[a.sgy]").refused("Name both surveys");
  }
}
