package org.quatsig.reconstruct;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.reconstruct.Trials.AUTO;
import static org.quatsig.reconstruct.Trials.QPOCS;
import static org.quatsig.reconstruct.Trials.linear;
import static org.quatsig.reconstruct.Trials.rebuild;
import static org.quatsig.reconstruct.Trials.remove;
import static org.quatsig.reconstruct.Trials.snrInGaps;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quatsig.core.Raster;
import org.quatsig.core.Text;
import org.quatsig.dsp.Borders;
import org.quatsig.fiji.command.seismic.ImportSeismicCommand;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.Run;
import org.quatsig.testing.SharedData;

/** The default on field data, with 40 % of the traces removed. It prints the manual's figures. */
class FieldGathersTest {
  private static Raster[] read(String name, int x, int y, int width, int height) {
    String options = "file=[" + SharedData.path(name) + "] layout=traces";
    Raster[] whole =
        Rasters.channels(
            name.matches(".*\\.(tif|png)")
                ? SharedData.image(name)
                : Run.command(new ImportSeismicCommand(), options).images().get(0));
    return Arrays.stream(whole)
        .map(channel -> Borders.window(channel, x, y, 0, width, height, channel.depth))
        .toArray(Raster[]::new);
  }

  /** Returns the S/N in the gaps, having checked that it was foretold to within 2 dB. */
  private static double measure(
      String name, Raster[] truth, Raster[] damaged, ReconstructionSettings settings) {
    Reconstruction result = Trials.run(damaged, settings);
    double found = snrInGaps(truth, damaged, Rasters.channels(result.image()));
    double expected = result.reports().get(0).expectedSnr();
    System.out.println(Text.format("%s: auto %.1f dB, foretold %.1f", name, found, expected));
    assertEquals(found, expected, 2, name);
    return found;
  }

  @ParameterizedTest
  @CsvSource({
    "multicomponent/obs_3c.tif, 150, 176, 512, 5",
    "formats/viking_small.segy, 0, 120, 600, 5",
    "sections/npra_alaska_line31-81.sgy, 300, 256, 256, 0.2",
    "sections/penobscot_xl1155.sgy, 200, 256, 256, 0.2",
    "sections/f3_section.tif, 0, 256, 242, 0.2",
    "sections/teapot/seis.rsf, 0, 256, 256, 0.2",
    "sections/field_512x512.rsf, 0, 256, 256, 0.2"
  })
  void leadsInterpolationAndPlainQpocsAndForetellsItsError(
      String name, int top, int width, int height, double margin) {
    Raster[] truth = read(name, 0, top, width, height);
    Raster[] damaged = remove(truth, 40, 1);
    double line = snrInGaps(truth, damaged, linear(damaged));
    double plain = snrInGaps(truth, damaged, rebuild(damaged, QPOCS));
    System.out.println(Text.format("%s: linear %.1f dB, QPOCS %.1f", name, line, plain));
    assertTrue(measure(name, truth, damaged, AUTO) > Math.max(line, plain) + margin);
  }

  @Test
  void aVolumeBeatsItsSlices() {
    Raster[] truth = read("cubes/field_100x300x10.tif", 30, 100, 32, 96);
    Raster[] damaged = remove(truth, 40, 1);
    double slices = snrInGaps(truth, damaged, rebuild(damaged, AUTO));
    double plainSlices = snrInGaps(truth, damaged, rebuild(damaged, QPOCS));
    double plainVolume = snrInGaps(truth, damaged, rebuild(damaged, QPOCS.withVolume(true)));
    System.out.println(
        Text.format(
            "cube: by slice %.1f dB; QPOCS %.1f, by slice %.1f", slices, plainVolume, plainSlices));
    assertTrue(measure("cube", truth, damaged, AUTO.withVolume(true)) > slices + 2);
    assertTrue(plainVolume > plainSlices);
  }

  @Test
  void aPhotographIsRepaired() {
    Raster[] truth = read("colour/kodim05.png", 300, 200, 160, 160);
    Raster[] damaged = Trials.copy(truth);
    Random random = new Random(1);
    for (int i = 0; i < truth[0].data.length; i++) {
      if (random.nextDouble() < 0.3) {
        for (Raster channel : damaged) {
          channel.data[i] = Float.NaN;
        }
      }
    }
    double line = snrInGaps(truth, damaged, linear(damaged));
    System.out.println(Text.format("photograph: linear %.1f dB", line));
    assertTrue(measure("photograph", truth, damaged, AUTO) > line + 3);
  }
}
