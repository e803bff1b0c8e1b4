package org.quatsig.fiji.command.denoise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import ij.process.ColorProcessor;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Job;
import org.quatsig.core.Monitor;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.dsp.Smoothing;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.Run;

class DenoiseCommandsTest {
  private final Random random = new Random(1);

  @Test
  void reportsTheNoiseOfEachSliceOrOfTheVolume() {
    Raster cube = Rasters.noise(96, 96, 2, random);
    for (int i = 96 * 96; i < cube.data.length; i++) {
      cube.data[i] *= 5;
    }
    ImagePlus image = Rasters.imagePlus("cube.tif", cube);
    ResultsTable rows = numbers("", image);
    assertEquals(2, rows.getValue("Slice", 1));
    assertEquals(1, rows.getValue("Sigma", 0), 0.05);
    assertEquals(5, rows.getValue("Sigma", 1), 0.25);
    assertEquals(1, numbers("volume=true", image).size());
  }

  private static ResultsTable numbers(String options, ImagePlus image) {
    return Objects.requireNonNull(Run.command(new HmtDenoiseCommand(), options, image).numbers());
  }

  @Test
  void aPhotographIsShownInItsColours() {
    ColorProcessor pixels = new ColorProcessor(48, 48);
    for (int i = 0; i < 48 * 48; i++) {
      pixels.set(i, new Color(190 + random.nextInt(21), 90 + random.nextInt(21), 30).getRGB());
    }
    ImagePlus result =
        Run.command(new HmtDenoiseCommand(), "", new ImagePlus("a", pixels)).denoised;
    Color shown = new Color(new ColorProcessor(result.getImage()).get(20, 20));
    assertEquals(200, shown.getRed(), 2);
    assertEquals(100, shown.getGreen(), 2);
    assertEquals(30, shown.getBlue(), 1);
  }

  @Test
  void saysWhatItFoundAndWhyItRemovesNothing() {
    Raster white = Rasters.noise(96, 96, 1, random);
    assertTrue(notes("", white).matches("Noise: white, sigma (1|0.9).*"));
    Raster filtered = Smoothing.gaussian(white, 0, 2);
    assertTrue(notes("", filtered).startsWith("Noise: in the signal's band"));
    assertTrue(notes("method=lapped", filtered).contains("noise=band-limited"));
    white.set(7, 40, 1e6);
    assertTrue(notes("", white).contains("; 1 spike."), notes("", white));
  }

  private static String notes(String options, Raster image) {
    List<String> notes = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void message(String text) {
            notes.add(text);
          }
        };
    Job.run(monitor, () -> numbers(options, Rasters.imagePlus("a", image)));
    return String.join("\n", notes);
  }

  @Test
  void mapsComeOnRequest() {
    ImagePlus image = Rasters.imagePlus("a.tif", Rasters.noise(48, 48, 1, random));
    List<ImagePlus> results =
        Run.command(new HmtDenoiseCommand(), "level_map leakage_map", image).images();
    assertEquals(
        List.of("a-denoised", "a-removed", "a-level", "a-leakage"),
        results.stream().map(ImagePlus::getTitle).toList());
    assertEquals(1, results.get(2).getProcessor().getf(9, 9), 0.1);
  }

  @Test
  void theInverseRefusesAnOrdinaryImage() {
    ImagePlus image = Rasters.imagePlus("plain", new Raster(8, 8));
    Refusal refusal =
        assertThrows(
            Refusal.class, () -> Run.command(new InverseLappedTransformCommand(), "", image));
    assertTrue(String.valueOf(refusal.getMessage()).contains("\"plain\" is no result"));
  }
}
