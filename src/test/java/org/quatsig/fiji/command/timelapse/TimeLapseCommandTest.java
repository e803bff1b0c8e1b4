package org.quatsig.fiji.command.timelapse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.testing.FormulaEarth;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.Run;

class TimeLapseCommandTest {
  private static final FormulaEarth EARTH = new FormulaEarth(2, 0.1);

  /** CDP 100 to 147, at 4 ms. */
  private final ImagePlus base = survey("1994.sgy", 100, 48, 160, 4, "ms", 0, 0);

  /** CDP 110 to 159, at 2 ms given in seconds, 3 ms late, turned by 30 degrees. */
  private final ImagePlus monitor = survey("2001.sgy", 110, 50, 340, 2, "s", 3, 30);

  private static ImagePlus survey(
      String title,
      int cdp,
      int width,
      int height,
      double ms,
      String unit,
      double late,
      double turn) {
    ImagePlus image =
        Rasters.imagePlus(
            title,
            Rasters.of(width, height, (x, y) -> EARTH.at(cdp + x, (y * ms - late) / 4, 0, turn)));
    image.getCalibration().xOrigin = -cdp;
    image.getCalibration().setXUnit("CDP");
    image.getCalibration().pixelHeight = unit.equals("s") ? ms / 1000 : ms;
    image.getCalibration().setYUnit(unit);
    return image;
  }

  private TimeLapseCommand run(String options) {
    return Run.command(new TimeLapseCommand(), "moving=2001.sgy " + options, base, monitor);
  }

  private double reported(String options, String column) {
    return Objects.requireNonNull(run(options).numbers()).getValue(column, 0);
  }

  @Test
  void resultsAreOnTheBaseGridInItsUnit() {
    TimeLapseCommand command = run("step_maps=true");
    assertEquals(
        "shift uncertainty matched difference strain nrms repeatability",
        String.join(" ", command.images().stream().map(i -> i.getTitle().substring(5)).toList()));
    assertEquals(48, command.shift.getWidth());
    assertEquals("ms", ImageAxes.valueUnit(command.shift));
    assertEquals(3, command.shift.getProcessor().getf(30, 80), 0.1);
    assertEquals(6, Objects.requireNonNull(command.repeatability).getNChannels());
    assertEquals(30, Objects.requireNonNull(command.numbers()).getValue("Phase (degrees)", 0), 1);
  }

  @Test
  void aKnownPhaseIsUsedAsGiven() {
    assertEquals(12, reported("find_phase=false phase=12", "Phase (degrees)"), 1e-9);
    assertEquals(0, reported("match=none", "Phase (degrees)"));
  }

  @Test
  void aWindowIsReadAsUsersWriteIt() {
    double plain = reported("window=200-500", "NRMS raw (%)");
    assertTrue(plain != reported("", "NRMS raw (%)"));
    for (String typed :
        List.of("200 \u2013 500 ms", "0.2-0.5s", "200 to 500", "2e2:500", "200ms 500ms")) {
      assertEquals(plain, reported("window=[" + typed + "]", "NRMS raw (%)"), typed);
    }
    for (String wrong : List.of("500-200", "200", "200-500 m", "900-1200", "0,2-0,5")) {
      String message =
          assertThrows(Refusal.class, () -> run("window=[" + wrong + "]")).getMessage();
      assertTrue(String.valueOf(message).startsWith("window"), message);
    }
  }
}
