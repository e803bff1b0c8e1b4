package org.quatsig.seismic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.fiji.command.seismic.WigglePlotCommand;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.Run;

/** Measures the ink of wiggle plots. */
class WigglePlotTest {
  /**
   * The dark pixels in row 50 of the plotting area, as runs: "from-to". Thin lines are left out.
   */
  private static String inked(Raster section, String options) {
    ImagePlus picture =
        Run.command(
                new WigglePlotCommand(),
                "width=200 height=100 " + options,
                Rasters.imagePlus("a.sgy", section))
            .images()
            .get(0);
    assertEquals("a-wiggle", picture.getTitle());
    String row =
        IntStream.range(0, 200)
            .mapToObj(x -> (picture.getProcessor().get(66 + x, 60) & 0xff) < 100 ? "#" : " ")
            .collect(Collectors.joining());
    return Pattern.compile("#{3,}")
        .matcher(row)
        .results()
        .map(run -> run.start() + "-" + run.end())
        .collect(Collectors.joining(" "));
  }

  @Test
  void lobesAreFilledAsFarAsTheTraceSwings() {
    // With an excursion of 1/2 the four traces lie at 25, 75, 125 and 175 pixels.
    Raster section = Rasters.of(4, 10, (x, y) -> new double[] {5, -5, 2, Double.NaN}[x]);
    assertEquals("25-50 125-135", inked(section, "excursion=0.5"));
    assertEquals("50-75", inked(section, "excursion=0.5 fill=negative"));
    assertEquals("", inked(section, "excursion=0.5 fill=none"));
    assertEquals("25-50 125-150", inked(section, "excursion=0.5 clip=1"));
    assertEquals("50-100 150-170", inked(section, "excursion=0.5 step=2"));
  }

  @Test
  void blankAndTinyImagesAreDrawn() {
    assertEquals("", inked(new Raster(3, 3), ""));
    assertEquals("100-200", inked(Rasters.of(1, 1, (x, y) -> 1e-15), ""));
  }
}
