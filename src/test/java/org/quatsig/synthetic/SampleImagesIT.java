package org.quatsig.synthetic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.core.Raster;
import org.quatsig.fiji.command.seismic.ImportSeismicCommand;
import org.quatsig.testing.Launch;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.Run;

class SampleImagesIT {
  private static final Path KEPT = Launch.ROOT.resolve("sample-images");

  private static List<String> images(Path folder) {
    return Arrays.stream(folder.toFile().list())
        .filter(name -> name.matches(".*\\.(sgy|tif)"))
        .sorted()
        .toList();
  }

  private static Raster[] read(Path file) {
    ImagePlus image =
        file.toString().endsWith(".tif")
            ? IJ.openImage(file.toString())
            : Run.command(new ImportSeismicCommand(), "file=[" + file + "]").images().get(0);
    return Rasters.channels(image);
  }

  @Test
  void theGeneratorReproducesEveryFile(@TempDir Path folder) {
    Launch.withJava(folder, "", KEPT.resolve("generate.ijm").toString(), "output=.").succeeded();
    assertEquals(images(KEPT), images(folder));
    for (String name : images(KEPT)) {
      Raster[] kept = read(KEPT.resolve(name));
      Raster[] made = read(folder.resolve(name));
      assertEquals(kept.length, made.length, name);
      for (int c = 0; c < kept.length; c++) {
        // Not byte for byte: Java's sine and exponential may differ in the last bit between
        // machines.
        Rasters.assertClose(kept[c], made[c], 1e-6);
      }
    }
    assertTrue(Arrays.stream(KEPT.toFile().listFiles()).mapToLong(File::length).sum() < 5_000_000);
  }
}
