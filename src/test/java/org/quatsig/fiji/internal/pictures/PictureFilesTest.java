package org.quatsig.fiji.internal.pictures;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import ij.IJ;
import ij.ImagePlus;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quatsig.core.Refusal;

class PictureFilesTest {
  @ParameterizedTest
  @CsvSource({"a.tif, 1", "a.tif, 3", "a.png, 1"})
  void aFileIsRefusedWhereverItIsCut(String name, int slices, @TempDir Path folder)
      throws IOException {
    ImagePlus image = IJ.createImage("a", "16-bit ramp", 16, 15, slices);
    File file = folder.resolve(name).toFile();
    if (name.endsWith("png")) {
      PictureFiles.savePng(image, file);
    } else {
      PictureFiles.saveTiff(image, file);
    }
    assertEquals(slices, PictureFiles.open(file).getStackSize());
    byte[] whole = Files.readAllBytes(file.toPath());
    for (int length = 0; length < whole.length; length += 7) {
      Files.write(file.toPath(), Arrays.copyOf(whole, length));
      assertEquals(
          name + " is cut short or damaged. Copy or save it again.",
          assertThrows(Refusal.class, () -> PictureFiles.open(file)).getMessage());
    }
  }
}
