package org.quatsig.seismic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.core.Raster;
import org.quatsig.core.Text;
import org.quatsig.testing.Launch;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.SharedData;

/**
 * After ImageJ's own commands, exported traces have their true place and time, or plain headers.
 */
class EditsIT {
  /** What an export must amount to. */
  private enum Outcome {
    /** The source's headers, and no warning. */
    KEPT,
    /** Each sample is the source's at the place and time that its header gives; no warning. */
    TRUE,
    /** A warning, and none of the source's coordinates. */
    PLAIN
  }

  private record Edit(Outcome outcome, String macro) {}

  private static final String CROP = "makeRectangle(10, 20, 24, 32); run('Crop');";
  private static final String FLIP = "run('Flip Horizontally', 'stack');";
  private static final String TIFF = "saveAs('Tiff', 't.tif'); close(); open('t.tif');";

  private static final List<Edit> EDITS =
      Stream.of(
              edits(
                  Outcome.KEPT,
                  "run('Multiply...', 'value=-3 stack');",
                  "run('Add...', 'value=1000 stack');",
                  "run('Gaussian Blur...', 'sigma=2 stack');",
                  "run('Median...', 'radius=2 stack');",
                  "run('Square', 'stack');",
                  "run('Sharpen', 'stack');",
                  "run('Smooth', 'slice');",
                  "run('8-bit');",
                  "makeRectangle(0, 0, 20, 15); run('Set...', 'value=0 stack'); run('Select"
                      + " None');",
                  "makeRectangle(5, 9, 20, 30); run('Multiply...', 'value=2 stack'); run('Select"
                      + " None');",
                  "t = getTitle(); imageCalculator('Add create 32-bit stack', t, t);",
                  "run('Local Similarity...', 'reference=[' + getTitle() + '] moving=[' +"
                      + " getTitle() + ']');",
                  FLIP + FLIP),
              edits(
                  Outcome.TRUE,
                  CROP,
                  FLIP,
                  CROP + FLIP,
                  FLIP + CROP + TIFF,
                  "run('Flip Z');",
                  FLIP + "run('Seismic Gain...', 'agc=false');" + TIFF + CROP,
                  "run('Seismic Gain...', 'agc=false');" + FLIP,
                  "makeRectangle(10, 20, 24, 32); run('Make Substack...', 'slices=2-3');",
                  "run('Canvas Size...', 'width=' + (getWidth() + 6) + ' height=' + (getHeight() +"
                      + " 20) + ' position=Center zero');",
                  "run('Translate...', 'x=3 y=-5 interpolation=None stack');",
                  "run('Size...', 'width=' + getWidth() + ' height=' + (getHeight() / 2) + '"
                      + " interpolation=None');"),
              edits(
                  Outcome.PLAIN,
                  "run('Flip Vertically', 'stack');",
                  "run('Flip Vertically', 'stack'); run('Smooth', 'stack');",
                  "run('Flip Horizontally', 'slice');",
                  "makeRectangle(4, 4, 30, 40); run('Flip Horizontally', 'stack'); run('Select"
                      + " None');",
                  "run('Rotate 90 Degrees Right');",
                  "run('Rotate... ', 'angle=180 interpolation=Bilinear stack');",
                  "run('Rotate... ', 'angle=8 interpolation=Bilinear stack');",
                  "run('Translate...', 'x=0 y=2.5 interpolation=Bilinear stack');",
                  "run('Reslice [/]...', 'start=Top avoid');",
                  "run('Size...', 'width=' + (2 * getWidth()) + ' height=' + getHeight() + '"
                      + " interpolation=Bilinear');",
                  "run('Z Project...', 'projection=[Average Intensity]');"))
          .flatMap(List::stream)
          .toList();

  @TempDir Path folder;

  private static List<Edit> edits(Outcome outcome, String... macros) {
    return Arrays.stream(macros).map(macro -> new Edit(outcome, macro)).toList();
  }

  /** On a ramp a shift looks like an added constant, and a flip like a change of sign. */
  @Test
  void onARampAndOnNoise() {
    Raster ramp = new Raster(40, 64, 3);
    IntStream.range(0, ramp.data.length)
        .forEach(i -> ramp.data[i] = 1000 * (101 + i % 40) + 4 * (i / 40 % 64));
    check(EDITS, ramp, Rasters.noise(40, 64, 3, new Random(1)));
  }

  @Test
  void onFieldData() {
    float[] line =
        SeismicFile.open(SharedData.path("sections/npra_alaska_line31-81.sgy").toFile())
            .plane(0, 0, 0);
    Raster cube = new Raster(160, 240, 3);
    IntStream.range(0, cube.data.length)
        .forEach(
            i ->
                cube.data[i] = line[(300 + i / 160 % 240) * 534 + i % 160 + 170 * (i / 160 / 240)]);
    // On a ramp a zoom is only another slope.
    List<Edit> zoom =
        edits(Outcome.PLAIN, "run('Scale...', 'x=1.3 y=1.3 z=1 interpolation=Bilinear process');");
    check(Stream.concat(EDITS.stream(), zoom.stream()).toList(), cube);
  }

  private void check(List<Edit> edits, Raster... cubes) {
    StringBuilder macro = new StringBuilder();
    for (int n = 0; n < cubes.length; n++) {
      Segy.save(folder, n + ".sgy", Segy.of(cubes[n]).bytes());
      for (int e = 0; e < edits.size(); e++) {
        macro.append(
            Text.format(
                "print('#'); run('Import Seismic...', 'file=%d.sgy'); %s run('Export Seismic...',"
                    + " 'file=%d-%d.sgy'); close('*');\n",
                n, edits.get(e).macro(), n, e));
      }
    }
    String[] logs = Launch.macro(folder, macro.toString()).succeeded().split("(?m)^#$", -1);
    List<String> wrong = new ArrayList<>();
    for (int i = 0; i < cubes.length * edits.size(); i++) {
      int n = i / edits.size();
      Edit edit = edits.get(i % edits.size());
      SeismicFile out =
          SeismicFile.open(
              folder.resolve(n + "-" + i % edits.size() + ".sgy").toFile(),
              new ImportSettings().withLayout(ImportSettings.Layout.TRACES));
      if (logs[i + 1].contains("Warning") != (edit.outcome() == Outcome.PLAIN)
          || !holds(edit.outcome(), cubes[n], out)) {
        wrong.add(Text.format("cube %d, %s: %s", n, edit, logs[i + 1].trim()));
      }
    }
    wrong.forEach(System.out::println);
    assertEquals(List.of(), wrong);
  }

  private static boolean holds(Outcome outcome, Raster source, SeismicFile out) {
    Map<String, int[]> headers = out.traceHeaders();
    int[] east = headers.get("cdpx_181");
    if (outcome == Outcome.PLAIN) {
      return Arrays.stream(east).allMatch(x -> x < 500_000);
    }
    float[] samples = out.plane(0, 0, 0);
    Sampling time = out.geometry().y();
    boolean holds =
        outcome == Outcome.TRUE
            || (out.width() == source.width * source.depth
                && time.first() == 100
                && time.step() == 4);
    for (int trace = 0; trace < out.width(); trace++) {
      int x = headers.get("xline_193")[trace] - 101;
      int z = headers.get("iline_189")[trace] - 11;
      holds &=
          east[trace] == 500_000 + 25 * x
              && (outcome == Outcome.TRUE || trace == z * source.width + x);
      for (int row = 0; row < out.height() && outcome == Outcome.TRUE && holds; row++) {
        float value = samples[row * out.width() + trace];
        holds =
            value == 0 || value == source.data[source.index(x, (int) (time.at(row) - 100) / 4, z)];
      }
    }
    return holds;
  }
}
