package org.quatsig.fiji.command.quantize;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.testing.Rasters.channels;

import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.process.ColorProcessor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.quantize.Codebook;
import org.quatsig.quantize.HistogramSettings;
import org.quatsig.quantize.JointHistogram;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.Run;

class QuantizeCommandsTest {
  private static ImagePlus model() {
    ImagePlus model =
        Rasters.imagePlus(
            "model.tif",
            Rasters.of(8, 6, (x, y) -> 1500 + 100 * x),
            Rasters.of(8, 6, (x, y) -> 0.1 * y));
    model.getCalibration().pixelHeight = 25;
    return model;
  }

  private static LloydQuantizeCommand quantize(String options, ImagePlus image) {
    return Run.command(new LloydQuantizeCommand(), options, image);
  }

  private static JointHistogramCommand histogram(String options, ImagePlus image) {
    return Run.command(new JointHistogramCommand(), options, image);
  }

  @Test
  void resultsAreTitledCalibratedAndTabulated() {
    LloydQuantizeCommand done = quantize("levels=2 scope=rows", model());
    assertEquals(
        List.of("model-quantized", "model-error", "model-labels"),
        done.images().stream().map(ImagePlus::getTitle).toList());
    assertEquals(25, done.quantized.getCalibration().pixelHeight);
    assertEquals(12, done.table.size());
    assertEquals(125, done.table.getValue("depth", 11));
    assertEquals(2050, done.table.getValue("value_1", 11));
    assertEquals(4, done.table.getValue("pixels", 11));
  }

  @Test
  void theTableAsImageJSavesItIsACodebookToo(@TempDir Path folder) {
    LloydQuantizeCommand done = quantize("levels=2 scope=rows", model());
    for (String name : List.of("table.csv", "table.txt")) {
      assertTrue(done.table.save(folder.resolve(name).toString()));
      ImagePlus again = quantize("codebook=[" + folder.resolve(name) + "]", model()).quantized;
      assertArrayEquals(channels(done.quantized)[1].data, channels(again)[1].data, 1e-6f);
    }
  }

  @Test
  void rgbComesBackAsAPicture() {
    int[] colours = {0xfa0000, 0xfc0200, 0x0000ff, 0x0000ff};
    ImagePlus picture = new ImagePlus("rgb", new ColorProcessor(4, 1, colours));
    LloydQuantizeCommand done = quantize("levels=2", picture);
    int[] result = (int[]) done.quantized.getProcessor().getPixels();
    assertArrayEquals(
        new int[] {0xfb0100, 0xfb0100, 0xff, 0xff},
        Arrays.stream(result).map(rgb -> rgb & 0xffffff).toArray());
    assertEquals(3, done.error.getNChannels());
  }

  @Test
  void onlyTheSelectedAreaCounts() {
    ImagePlus model = model();
    Roi oval = new OvalRoi(-2, 1, 8, 5);
    model.setRoi(oval);
    ImagePlus labels = quantize("", model).labels;
    for (int i = 0; i < 48; i++) {
      assertEquals(oval.contains(i % 8, i / 8), labels.getProcessor().getf(i) > 0);
    }
    model.setRoi(new Line(0, 0, 3, 3));
    assertEquals(1, quantize("", model).labels.getProcessor().getStats().min);
  }

  @Test
  void weightsAreNumbers() {
    ImagePlus error = quantize("levels=6 weights=[0.001, 1]", model()).error;
    assertArrayEquals(new float[48], channels(error)[1].data);
    assertThrows(Refusal.class, () -> quantize("weights=heavy", model()));
    assertThrows(Refusal.class, () -> quantize("weights=[0,5 1,5]", model()));
  }

  @Test
  void theHistogramCountsPairsOnCalibratedAxes() {
    ImagePlus counts = histogram("bins=2", model()).counts;
    assertArrayEquals(new float[] {12, 12, 12, 12}, channels(counts)[0].data);
    assertEquals(1675, counts.getCalibration().getX(0), 1e-6);
    assertEquals(0.375, counts.getCalibration().getY(1), 1e-6);
    ImagePlus row = histogram("bins=2 row=5 channel_x=2 channel_y=1 common_axes", model()).counts;
    assertArrayEquals(new float[] {0, 4, 0, 4}, channels(row)[0].data);
    assertEquals(0.5, histogram("bins=1 row=5", model()).counts.getCalibration().getY(0), 1e-6);
  }

  @Test
  void theHistogramMarksItsRowsEntries(@TempDir Path folder) {
    String file = folder.resolve("book.csv").toString();
    quantize("levels=2 scope=rows save=[" + file + "]", model());
    JointHistogram row =
        JointHistogram.of(
            Images.toImg(model()), new HistogramSettings().withChannels(1, 0).withRow(5));
    assertArrayEquals(
        new double[][] {{0.5, 1650}, {0.5, 2050}}, row.marks(Codebook.load(file)).toArray());
    assertEquals(0, redPixels(histogram("row=5", model()).histogram));
    assertTrue(redPixels(histogram("row=5 codebook=[" + file + "]", model()).histogram) > 20);
  }

  private static long redPixels(ImagePlus picture) {
    return Arrays.stream((int[]) picture.getProcessor().getPixels())
        .filter(rgb -> (rgb >> 16 & 255) > (rgb & 255) + 100)
        .count();
  }

  @Test
  void theHistogramRefusesWhatTheImageLacks() {
    ImagePlus grey = Rasters.imagePlus("grey", Rasters.of(2, 2, (x, y) -> x));
    assertThrows(Refusal.class, () -> histogram("", grey));
    assertThrows(Refusal.class, () -> histogram("channel_y=3", model()));
    assertThrows(Refusal.class, () -> histogram("row=6", model()));
  }
}
