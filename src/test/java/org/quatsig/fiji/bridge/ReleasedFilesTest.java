package org.quatsig.fiji.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.testing.Launch;
import org.quatsig.testing.MenuEntry;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.Run;

/** A file of each stored format, as release 1 wrote it, opens whole. */
class ReleasedFilesTest {
  private static final Path FILES = Launch.ROOT.resolve("src/test/resources/releases/release-1");

  private static ImagePlus open(String name) {
    return IJ.openImage(FILES.resolve(name).toString());
  }

  private static QuatSigCommand run(String command, String options, ImagePlus image) {
    return Run.command(MenuEntry.named(command).create(), options, image);
  }

  private static void assertSame(String expectedFile, QuatSigCommand command) {
    ImagePlus expected = open(expectedFile);
    ImagePlus actual = command.images().get(0);
    Rasters.assertClose(Rasters.channels(expected)[0], Rasters.channels(actual)[0], 1e-5);
    assertEquals(expected.getCalibration().pixelHeight, actual.getCalibration().pixelHeight, 1e-5);
    assertEquals(expected.getCalibration().getYUnit(), actual.getCalibration().getYUnit());
  }

  @Test
  void aSpectrumRemembersItsSideAndAxis() {
    assertSame("original.tif", run("Inverse Quaternion FFT", "", open("spectrum.tif")));
  }

  @Test
  void lappedCoefficientsRememberTheirBanksAndSize() {
    assertSame("original.tif", run("Inverse Lapped Transform", "", open("lapped.tif")));
  }

  @Test
  void aFilterBankGivesTheCoefficientsThatItGave() {
    String options = "levels=3 bank_x=[%1$s] bank_y=[%1$s]".formatted(FILES.resolve("bank.txt"));
    assertSame("lapped.tif", run("Lapped Transform", options, open("original.tif")));
  }

  @Test
  void aCodebookGivesTheLevelsThatItGave() {
    String options = "codebook=[" + FILES.resolve("codebook.csv") + "]";
    assertSame("quantized.tif", run("Lloyd Quantize", options, open("original.tif")));
  }

  @Test
  void aTiffExportsTheHeadersOfItsSource(@TempDir Path folder) throws IOException {
    Path alone = Files.copy(FILES.resolve("imported.tif"), folder.resolve("imported.tif"));
    Path exported = folder.resolve("exported.sgy");
    run("Export Seismic", "file=[" + exported + "]", IJ.openImage(alone.toString()));
    assertArrayEquals(
        Files.readAllBytes(FILES.resolve("source.sgy")), Files.readAllBytes(exported));
  }
}
