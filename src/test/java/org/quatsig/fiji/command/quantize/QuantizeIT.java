package org.quatsig.fiji.command.quantize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.quantize.Codebook;
import org.quatsig.testing.Launch;
import org.quatsig.testing.Rasters;

class QuantizeIT {
  private static void assertFigures(Path folder, int rows) {
    for (int figure = 1; figure <= 8; figure++) {
      ImagePlus picture = IJ.openImage(folder.resolve("figure-" + figure + ".png").toString());
      assertTrue(picture.getStatistics().stdDev > 10, "figure " + figure + " is blank");
    }
    assertEquals(rows, Codebook.load(folder.resolve("codebook.csv").toString()).groups());
  }

  @Test
  void aMacroSavesACodebookAndAppliesItToAnotherModel(@TempDir Path folder) {
    String output =
        Launch.macro(
                folder,
                """
                run("Synthetic Sample...", "name=salt-model");
                run("Lloyd Quantize...", "levels=5 save=[my book.csv]");
                salt = getResult("value_1", 4) > 4000;
                print("entries", nResults, "salt", salt, getTitle());
                run("Synthetic Sample...", "name=salt-model seed=2");
                rename("other");
                run("Lloyd Quantize...", "codebook=[my book.csv]");
                selectImage("other-labels");
                print("labels", getValue("Min"), getValue("Max"));
                selectImage("other");
                run("Joint Histogram...", "codebook=[my book.csv]");
                print(getTitle(), bitDepth());
                """)
            .succeeded();
    assertTrue(output.contains("entries 5 salt 1 salt-model-quantized"), output);
    assertTrue(output.contains("labels 1 5"), output);
    assertTrue(output.contains("other-histogram 24"), output);
  }

  @Test
  void theFiguresAreMadeFromSamples(@TempDir Path folder) {
    Launch.shipped(folder, "clapp-lloyd.ijm", "").succeeded();
    assertFigures(folder.resolve("output/clapp-lloyd"), 240);
  }

  @Test
  void theFiguresAreMadeFromAUsersModel(@TempDir Path folder) {
    ImagePlus model =
        Rasters.imagePlus(
            "model",
            Rasters.of(50, 30, (x, y) -> x == 3 ? Double.NaN : 1500 + 40 * y + x * x),
            Rasters.of(50, 30, (x, y) -> 0.1 * (x % 3)));
    IJ.saveAsTiff(model, folder.resolve("my model.tif").toString());
    Launch.shipped(folder, "clapp-lloyd.ijm", "model=[my model.tif] levels=3 output=[my figures]")
        .succeeded();
    assertFigures(folder.resolve("my figures"), 30);
  }
}
