package org.quatsig.fiji.command.similarity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.PointRoi;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.core.Refusal;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.Run;

class RegisterTracesCommandTest {
  @TempDir Path folder;

  private final ImagePlus pp = section("pp.sgy", 100, 4, "ms");
  private final ImagePlus ps = section("ps.sgy", 400, 0.002, "s");

  private static ImagePlus section(String title, int height, double interval, String unit) {
    ImagePlus image = Rasters.imagePlus(title, Rasters.noise(40, height, 1, new Random(height)));
    image.getCalibration().pixelHeight = interval;
    image.getCalibration().setYUnit(unit);
    return image;
  }

  private RegisterTracesCommand run(String options) {
    return Run.command(new RegisterTracesCommand(), "moving=ps.sgy " + options, pp, ps);
  }

  /** The moving row that the first guess gives to row 50 of the reference. */
  private double guessed(String options) {
    return 50 + run("method=guess " + options).shift.getProcessor().getf(10, 50);
  }

  private String table(String text, Charset charset) throws IOException {
    return "tie_table=[" + Files.writeString(folder.resolve("my ties.csv"), text, charset) + "]";
  }

  private void assertRefused(String options, String cause) {
    String message = String.valueOf(assertThrows(Refusal.class, () -> run(options)).getMessage());
    assertTrue(message.contains(cause), message);
  }

  @Test
  void resultsAreTitledAndReported() {
    RegisterTracesCommand command = run("mode=ps vpvs=2 scan=true vpvs_section=true");
    assertEquals(
        List.of("pp-registered", "pp-shift", "pp-scan", "pp-vpvs"),
        command.images().stream().map(ImagePlus::getTitle).toList());
    assertEquals(100, command.registered.getHeight());
    assertEquals(4, command.registered.getCalibration().pixelHeight);
    assertTrue(Objects.requireNonNull(command.numbers()).columnExists("Similarity before"));
  }

  @Test
  void calibrationsGiveTheTimeAxes() {
    assertEquals(150, guessed("mode=ps vpvs=2"), 1e-3);
    ps.getCalibration().yOrigin = -10; // recording starts at 20 ms
    assertEquals(140, guessed("mode=ps vpvs=2"), 1e-3);
    ps.getCalibration().setYUnit("m");
    assertRefused("", "Give both one unit");
    ps.setCalibration(null);
    assertEquals(100, guessed("mode=ss vpvs=2"), 1e-3);
  }

  @Test
  void pointSelectionsArePairedInOrder() {
    pp.setRoi(new PointRoi(new float[] {10, 30}, new float[] {50, 80}));
    assertRefused("tie_points=true", "\"ps.sgy\" has no point selection");
    ps.setRoi(new PointRoi(new float[] {11, 29}, new float[] {163, 255}));
    assertEquals(163, guessed("mode=ps tie_points=true"), 0.2);
    ps.setRoi(new PointRoi(new float[] {29, 11}, new float[] {255, 163}));
    assertRefused("tie_points=true", "same order");
  }

  @Test
  void tablesAreReadAsSpreadsheetsSaveThem() throws IOException {
    for (String text :
        List.of(
            "Trace,Reference,Moving\n10,200,0.33\n",
            "\ufeff\"Moving (s)\";Well;reference [ms];TRACE\r\n0,33;A 1;200;10\r\n;;;\r\n",
            " \tTrace\tReference\tMoving\r1\t10\t200\t0.33",
            "# picked on the logs\n  Trace  Reference  Moving\n  10  2e2  .33\n\n")) {
      assertEquals(165, guessed(table(text, StandardCharsets.UTF_8)), 1e-3, text);
    }
    String unicode = table("Trace\tReference\tMoving\n10\t200\t0.33", StandardCharsets.UTF_16);
    assertEquals(165, guessed(unicode), 1e-3);
  }

  @Test
  void faultyTablesAreRefusedWithTheLine() throws IOException {
    Charset utf8 = StandardCharsets.UTF_8;
    assertRefused(table("10,200,0.33", utf8), "headings");
    assertRefused(table("Trace,Reference,Moving\n", utf8), "no tie points");
    assertRefused(table("Trace,Reference,Moving\n10,200,0.33\n12,n/a,1", utf8), "line 3");
    assertRefused(table("Trace,Reference,Moving\n10,200,0,33", utf8), "line 2");
    assertRefused(table("Trace,Reference,Moving\n10,200,330", utf8), "Check its units");
  }
}
