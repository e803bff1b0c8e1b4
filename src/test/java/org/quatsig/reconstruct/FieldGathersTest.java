package org.quatsig.reconstruct;

import static org.junit.jupiter.api.Assertions.assertEquals;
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
import org.quatsig.reconstruct.DecimationSettings.Pattern;
import org.quatsig.reconstruct.internal.gaps.Gaps;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.Run;
import org.quatsig.testing.SharedData;

/** The default on field data. It prints the manual's figures. */
class FieldGathersTest {
  /** A part of a public record. */
  enum FieldRecord {
    OCEAN("multicomponent/obs_3c.tif", 150, 175, 512),
    SHOT("formats/viking_small.segy", 0, 119, 600),
    ALASKA("sections/npra_alaska_line31-81.sgy", 300, 255, 256),
    PENOBSCOT("sections/penobscot_xl1155.sgy", 200, 255, 256),
    F3("sections/f3_section.tif", 0, 255, 242),
    TEAPOT("sections/teapot/seis.rsf", 0, 255, 256),
    COMPLEX("sections/field_512x512.rsf", 0, 255, 256);

    final String file;
    final int top;
    final int width;
    final int height;

    FieldRecord(String file, int top, int width, int height) {
      this.file = file;
      this.top = top;
      this.width = width;
      this.height = height;
    }
  }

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

  /** Checks the S/N in the gaps and its forecast against the manual's. */
  private static void assertAsQuoted(
      double quoted,
      double foretold,
      Raster[] truth,
      Raster[] damaged,
      ReconstructionSettings settings) {
    Reconstruction result = Trials.run(damaged, settings);
    double found = snrInGaps(truth, damaged, Rasters.channels(result.image()));
    double expected = result.reports().get(0).expectedSnr();
    System.out.println(Text.format("  auto %.1f dB, foretold %.1f", found, expected));
    assertEquals(quoted, found, 0.15);
    assertEquals(foretold, expected, 0.3);
  }

  private static Raster[] damage(Raster[] truth, String gaps) {
    if (!gaps.equals("wide")) {
      return gaps.equals("random") ? remove(truth, 40, 1) : remove(truth, 50, Pattern.REGULAR);
    }
    Raster[] damaged = Trials.copy(truth);
    for (Raster component : damaged) {
      Gaps.forEachSample(component, (at, x) -> component.data[at] *= x % 36 / 6 == 2 ? 0 : 1);
    }
    return damaged;
  }

  @ParameterizedTest
  @CsvSource({
    "OCEAN, random, 0.4, 11.4, 10.8",
    "SHOT, random, -2.1, 13.3, 13.9",
    "ALASKA, random, 14.4, 14.9, 14.0",
    "PENOBSCOT, random, 15.6, 16.6, 16.5",
    "F3, random, 8.8, 10.2, 8.7",
    "TEAPOT, random, 12.8, 13.0, 13.3",
    "COMPLEX, random, 3.8, 4.5, 4.8",
    "OCEAN, regular, 3.0, 9.9, 15.9",
    "SHOT, regular, -1.7, 15.2, 14.6",
    "ALASKA, regular, 14.2, 14.4, 15.9",
    "PENOBSCOT, regular, 19.0, 19.5, 20.1",
    "F3, regular, 12.1, 12.6, 12.4",
    "TEAPOT, regular, 15.8, 15.8, 15.7",
    "COMPLEX, regular, 4.8, 5.1, 5.8",
    "OCEAN, wide, -1.2, 7.5, 8.1",
    "SHOT, wide, -3.1, 4.1, 6.7",
    "ALASKA, wide, 10.8, 11.7, 11.6",
    "PENOBSCOT, wide, 11.8, 12.9, 13.1",
    "F3, wide, 4.0, 6.7, 7.6",
    "TEAPOT, wide, 9.3, 10.0, 9.9",
    "COMPLEX, wide, 2.3, 3.1, 3.2"
  })
  void theManualsFiguresHold(
      FieldRecord record, String gaps, double line, double auto, double foretold) {
    Raster[] truth = read(record.file, 0, record.top, record.width, record.height);
    Raster[] damaged = damage(truth, gaps);
    double found = snrInGaps(truth, damaged, linear(damaged));
    System.out.println(Text.format("%s, %s gaps: linear %.1f dB", record, gaps, found));
    assertAsQuoted(auto, foretold, truth, damaged, AUTO);
    assertEquals(line, found, 0.1);
  }

  @ParameterizedTest
  @CsvSource({
    "OCEAN, -1.6",
    "SHOT, 3.0",
    "ALASKA, 11.4",
    "PENOBSCOT, 12.8",
    "F3, 5.9",
    "TEAPOT, 10.0",
    "COMPLEX, 1.1"
  })
  void thePapersMethodGivesWhatTheManualSays(FieldRecord record, double quoted) {
    Raster[] truth = read(record.file, 0, record.top, record.width, record.height);
    Raster[] damaged = damage(truth, "random");
    double found = snrInGaps(truth, damaged, rebuild(damaged, QPOCS));
    System.out.println(Text.format("%s: QPOCS %.1f dB", record, found));
    assertEquals(quoted, found, 0.1);
  }

  @ParameterizedTest
  @CsvSource({
    "SHOT, 3, -2.8, 10.3, 5.0",
    "SHOT, 4, -2.9, 4.9, 2.0",
    "F3, 3, 9.8, 10.5, 11.1",
    "F3, 4, 8.1, 9.0, 8.9"
  })
  void coarseSurveysAreMadeDense(
      FieldRecord record, int factor, double line, double auto, double foretold) {
    Raster[] truth =
        read(record.file, 0, record.top, (record.width - 1) / 12 * 12 + 1, record.height);
    Raster[] damaged = Trials.copy(truth);
    Gaps.forEachSample(truth[0], (at, x) -> damaged[0].data[at] *= x % factor == 0 ? 1 : 0);
    double found = snrInGaps(truth, damaged, linear(damaged));
    System.out.println(Text.format("%s, one in %d: linear %.1f dB", record, factor, found));
    assertEquals(line, found, 0.1);
    assertAsQuoted(auto, foretold, truth, damaged, AUTO);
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
    assertAsQuoted(11.8, 11.4, truth, damaged, AUTO.withVolume(true));
    assertEquals(7.4, slices, 0.15);
    assertEquals(6.2, plainVolume, 0.1);
    assertEquals(2.9, plainSlices, 0.1);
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
    assertEquals(13.4, line, 0.1);
    assertAsQuoted(21.2, 21.7, truth, damaged, AUTO);
  }
}
