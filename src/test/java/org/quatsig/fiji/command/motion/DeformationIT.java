package org.quatsig.fiji.command.motion;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.IJ;
import ij.ImagePlus;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.testing.Launch;

class DeformationIT {
  @Test
  void theSpeckledPlateGivesAStrainMapAndAFigure(@TempDir Path folder) {
    Launch.shipped(folder, "deformation.ijm", "measure=strain").succeeded();
    Path results = folder.resolve("output/deformation");
    assertEquals(24, IJ.openImage(results.resolve("strain.png").toString()).getBitDepth());
    ImagePlus strain = IJ.openImage(results.resolve("strain.tif").toString());
    assertEquals(0.01, strain.getProcessor().getf(40, 30), 0.001, "far from the hole");
    assertEquals(Float.NaN, strain.getProcessor().getf(192, 128), "in the hole");
  }
}
