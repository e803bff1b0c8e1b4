package org.quatsig.seismic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.core.Hyperstack;
import org.quatsig.testing.SharedData;

/** Other people's files, against values that were decoded straight from their bytes. */
class FieldFilesTest {
  private static final ImportSettings IN_ORDER =
      new ImportSettings().withLayout(ImportSettings.Layout.TRACES);

  @TempDir Path folder;

  private static File file(String name) {
    return SharedData.path(name).toFile();
  }

  @TestFactory
  Stream<DynamicTest> everyFileReadsAsExpectedAndSavesAsItWas() throws IOException {
    List<String> lines = Files.readAllLines(SharedData.path("formats/expected.tsv"));
    String[] keys = lines.get(0).split("\t", -1);
    return lines.stream()
        .skip(1)
        .map(
            line -> {
              String[] values = line.split("\t", -1);
              Map<String, String> row =
                  IntStream.range(0, keys.length)
                      .boxed()
                      .collect(Collectors.toMap(i -> keys[i], i -> values[i]));
              return DynamicTest.dynamicTest(row.get("file"), () -> check(row));
            });
  }

  private void check(Map<String, String> row) throws IOException {
    File file = file(row.get("file"));
    if (row.get("sum").isEmpty()) {
      Log.assertRefused(
          () -> SeismicFile.open(file),
          file.getName(),
          file.getName().endsWith(".su") ? "damaged" : "no traces");
      return;
    }
    Encoding format = row.get("note").contains("read as labelled") ? Encoding.IBM : Encoding.AUTO;
    SeismicFile traces = SeismicFile.open(file, IN_ORDER.withFormat(format));
    assertEquals(
        row.get("traces") + " x " + row.get("samples"), traces.width() + " x " + traces.height());
    float[] pixels = traces.plane(0, 0, 0);
    DoubleSummaryStatistics found =
        IntStream.range(0, pixels.length).mapToDouble(i -> pixels[i]).summaryStatistics();
    assertEquals(
        Double.parseDouble(row.get("sum")),
        found.getSum(),
        1e-6 * Double.parseDouble(row.get("sum_abs")));
    assertEquals(Float.parseFloat(row.get("min")), (float) found.getMin());
    assertEquals(Float.parseFloat(row.get("max")), (float) found.getMax());
    if (row.get("dt_us").matches("[1-9]\\d*")) {
      assertEquals(
          Double.parseDouble(row.get("dt_us")),
          1000 * traces.geometry().y().axis.inSegyUnits().step,
          1e-6);
    }
    SeismicFile arranged = SeismicFile.open(file, new ImportSettings().withFormat(format));
    Matcher grid = Pattern.compile("(\\d+) il x (\\d+) xl").matcher(row.get("grid"));
    if (grid.find()) {
      assertEquals(grid.group(), arranged.slices() + " il x " + arranged.width() + " xl");
    }
    if (!row.get("container").equals("RSF")) {
      Path copy = folder.resolve(row.get("container").equals("SU") ? "copy.su" : "copy.sgy");
      for (SeismicFile opened : List.of(traces, arranged)) {
        Geometry stored = opened.geometry().withSource(opened.geometry().source());
        SeismicWriter.write(copy.toFile(), opened.read(), stored);
        assertEquals(-1, Files.mismatch(file.toPath(), copy));
      }
    }
  }

  @Test
  void axesAreThoseOfTheSurveys() {
    Map.of(
            "formats/f3.sgy",
                "Crossline 875 to 892, step 1; Time 4 to 300, step 4 ms; Inline 111 to 133, step 1",
            "formats/delay-scalar.sgy", "Time 1000 to 2000, step 4 ms",
            "formats/field-le.su", "Time -100 to 1899.75, step 0.25 ms",
            "formats/small.su", "Crossline 20 to 24, step 1; Sample 0 to 49, step 1; Inline 1 to 5",
            "formats/small-ps.sgy", "Inline 1 to 4, step 1; Offset 1 to 2",
            "formats/viking_small.segy",
                "Channel 1 to 120, step 1; Time 0 to 2396, step 4 ms; Shot 3 to 6",
            "formats/elfgath-xdr.rsf",
                "Half offset 50 to 1637.5, step 12.5; Time 0 to 3.196, step 0.004 s",
            "sections/npra_alaska_line31-81.sgy",
                "CDP 101 to 634, step 1; Time 0 to 6000, step 4 ms\n",
            "sections/penobscot_xl1155.sgy",
                "Inline 1000 to 1600, step 1; Time 0 to 6000, step 4 ms\n",
            "sections/teapot/seis.rsf",
                "Lateral 0 to 8.9, step 0.025 km; Depth 0.6 to 2.2, step 0.004 km")
        .forEach(
            (name, axes) -> {
              String info = SeismicFile.open(file(name)).info();
              assertTrue(info.contains(axes), info);
            });
  }

  @Test
  void mislabelledSamplesAreReportedAndSoundFilesAreNot() {
    assertTrue(
        Log.of(() -> SeismicFile.open(file("formats/aram-ieee-labelled-ibm.sgy")))
            .contains("format=ibm"));
    assertTrue(Log.of(() -> SeismicFile.open(file("formats/f3.sgy"))).contains("header 462"));
    for (String name :
        List.of(
            "cubes/f3_11x11.sgy",
            "sections/penobscot_xl1155.sgy",
            "multicomponent/obs_Z.segy",
            "sections/npra_alaska_line31-81.sgy",
            "formats/image2d.rsf")) {
      assertEquals("", Log.of(() -> SeismicFile.open(file(name))));
    }
  }

  @Test
  void threeFilesAreTheChannelsOfOneGatherAlsoWhenInterleaved() {
    SeismicFile gather =
        SeismicFile.open(
            Stream.of("Z", "H1", "H2").map(c -> file("multicomponent/obs_" + c + ".segy")).toList(),
            new ImportSettings().withTimes("0-5115"));
    File joined = folder.resolve("joined.sgy").toFile();
    SeismicWriter.write(joined, gather.read(), gather.geometry());
    Hyperstack expected = SharedData.stack("multicomponent/obs_3c.tif");
    for (int c = 0; c < 3; c++) {
      assertArrayEquals(expected.plane(c), gather.plane(c, 0, 0));
      assertArrayEquals(expected.plane(c), SeismicFile.open(joined).plane(c, 0, 0));
    }
  }

  @Test
  void filledHolesGetTheNumbersAndCoordinatesOfTheWholeSurvey() {
    SeismicFile whole = SeismicFile.open(file("formats/f3.sgy"));
    File filled = folder.resolve("filled.sgy").toFile();
    SeismicWriter.write(
        filled, whole.read(), SeismicFile.open(file("formats/f3-withdead.sgy")).geometry());
    Map<String, int[]> expected = whole.traceHeaders();
    Map<String, int[]> found = SeismicFile.open(filled, IN_ORDER).traceHeaders();
    assertArrayEquals(expected.get("iline_189"), found.get("iline_189"));
    assertArrayEquals(expected.get("xline_193"), found.get("xline_193"));
    for (String key : List.of("cdpx_181", "cdpy_185")) {
      for (int i = 0; i < 414; i++) {
        assertEquals(expected.get(key)[i], found.get(key)[i], 20.0, "within 2 m, in bins of 25 m");
      }
    }
  }
}
