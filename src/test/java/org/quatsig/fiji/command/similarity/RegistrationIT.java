package org.quatsig.fiji.command.similarity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.testing.Launch;

class RegistrationIT {
  private static final String MACRO = "fomel-local-similarity.ijm";

  @TempDir Path folder;

  private void assertFigures(String output, String results) {
    for (String name : List.of("figure-6.png", "figure-7.png", "registration.png")) {
      assertEquals(
          24, IJ.openImage(folder.resolve(results).resolve(name).toString()).getBitDepth());
    }
    String after = output.replaceFirst("(?s).*Similarity after registration: ([\\d.]+).*", "$1");
    assertTrue(Double.parseDouble(after) > 0.8, output);
  }

  @Test
  void theSyntheticPairGivesThePapersFigures() {
    assertFigures(Launch.shipped(folder, MACRO, "").succeeded(), "output/fomel-local-similarity");
  }

  @Test
  void soDoTheUsersOwnSurveys() {
    Path samples = Launch.ROOT.resolve("sample-images");
    String surveys =
        "reference=[%s] moving=[%s] mode=[equal] output=[my figures]"
            .formatted(
                samples.resolve("time-lapse-base.sgy"), samples.resolve("time-lapse-monitor.sgy"));
    assertFigures(Launch.shipped(folder, MACRO, surveys).succeeded(), "my figures");
  }
}
