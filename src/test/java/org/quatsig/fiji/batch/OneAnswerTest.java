package org.quatsig.fiji.batch;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quatsig.core.Raster;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.internal.pictures.PictureFiles;
import org.quatsig.testing.Cubes;
import org.quatsig.testing.Rasters;

/** A volume method in chunks, beside the same on the whole cube. */
class OneAnswerTest extends BatchDesk {
  private static final int JOINT = 32;

  @ParameterizedTest
  @CsvSource({
    "Local Similarity, '', similarity, ''",
    "Register Traces, '', shift, ''",
    // The overlaps of these two would take in all of so small a cube.
    "Time-Lapse Analysis, '', shift, overlap=24",
    "Phase Disparity, direction=vertical, magnitude, overlap=24"
  })
  void chunksAreWithin30DecibelsOfTheWholeAndJoinWithoutAStep(
      String command, String options, String result, String overlap) {
    Cubes.write(at("a.sgy"), 2 * JOINT, 60, 2 * JOINT, 0);
    Cubes.write(at("b.sgy"), 2 * JOINT, 60, 2 * JOINT, 2);
    String job =
        "command=[%s] options=[moving=@/b.sgy volume %s] input=@/a.sgy result=%s"
            .formatted(command, options, result);
    batch(job + " output=@/whole.tif");
    batch(job + " output=@/cut.rsf chunk=" + JOINT + " chunk_traces=" + JOINT + " " + overlap);
    Raster whole = Rasters.channels(Images.toImg(PictureFiles.open(at("whole.tif").toFile())))[0];
    Raster cut = Cubes.read(at("cut.rsf"))[0];
    double energy = 0;
    double error = 0;
    for (int i = 0; i < whole.data.length; i++) {
      energy += Math.pow(whole.data[i], 2);
      error += Math.pow(whole.data[i] - cut.data[i], 2);
    }
    assertTrue(error > 0 && error < 1e-3 * energy, 10 * Math.log10(energy / error) + " dB");
    for (int axis : new int[] {0, 2}) {
      double ratio = stepAtJoint(cut, axis) / stepAtJoint(whole, axis);
      assertTrue(ratio < 1.25, "The step is " + ratio + " times that of the whole.");
    }
  }

  private static double stepAtJoint(Raster cube, int axis) {
    int stride = cube.stride(axis);
    double sum = 0;
    for (int i = 0; i < cube.data.length; i++) {
      if (i / stride % cube.length(axis) == JOINT) {
        sum += Math.pow(cube.data[i] - cube.data[i - stride], 2);
      }
    }
    return Math.sqrt(sum);
  }
}
