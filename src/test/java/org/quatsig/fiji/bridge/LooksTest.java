package org.quatsig.fiji.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.Roi;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.fiji.plot.ColourMap;
import org.quatsig.fiji.plot.internal.drawing.Quantity;
import org.quatsig.testing.MenuEntry;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.Run;

class LooksTest {
  private static ImagePlus noise(String title) {
    return Rasters.imagePlus(title, Rasters.noise(24, 32, 1, new Random(title.hashCode())));
  }

  private static List<ImagePlus> results(String name, String options, ImagePlus... open) {
    QuatSigCommand command = Run.command(MenuEntry.named(name).create(), options, open);
    Looks.give(command);
    return command.images();
  }

  private static void assertShownIn(ColourMap map, ImagePlus image) {
    assertArrayEquals(map.lut().getBytes(), image.getProcessor().getLut().getBytes(), "" + image);
  }

  private static ImagePlus made(String name, Raster... channels) {
    ImagePlus result = Rasters.imagePlus("a-" + name, channels);
    result.setProp(QuatSigCommand.MADE_BY, "run(\"A...\");");
    return result;
  }

  @Test
  void aFieldDivergesAboutZeroInPixelsAndItsConfidenceHasNoUnit() {
    ImagePlus field = results("Phase Disparity", "moving=b", noise("a"), noise("b")).get(0);
    for (int c = 1; c <= 2; c++) {
      field.setC(c);
      field.updateAndDraw();
      assertShownIn(ColourMap.DIVERGING, field);
      assertEquals(-field.getDisplayRangeMax(), field.getDisplayRangeMin());
      assertTrue(Quantity.of(field).unit.startsWith("p"), Quantity.of(field).unit);
    }
    field.setC(3);
    assertEquals("", Quantity.of(field).unit);
    assertArrayEquals(new double[] {0, 1}, DisplayRanges.of(field, 2));
  }

  @Test
  void tracesKeepTheColoursAndContrastOfTheirSource() {
    ImagePlus line = noise("a");
    ColourMap.RED_BLACK.apply(line, 0, -7, 7);
    ImagePlus rotated = results("Rotate Phase", "", line).get(0);
    assertShownIn(ColourMap.RED_BLACK, rotated);
    assertArrayEquals(new double[] {-7, 7}, DisplayRanges.of(rotated, 0));
  }

  @Test
  void aVeilCoversLowConfidenceButNotTheConfidenceItself() {
    Raster confidence = Rasters.of(8, 6, (x, y) -> x < 3 ? 0.1 : 0.9);
    ImagePlus field = made("disparity", confidence.blank(), confidence.blank(), confidence);
    ResultImages.nameChannels(field, "dx", "dy", "confidence");
    ImagePlus magnitude = made("magnitude", confidence.blank());
    Veil.coverUncertain(List.of(field, magnitude));
    assertEquals(
        List.of(1, 2), Stream.of(field.getOverlay().toArray()).map(Roi::getCPosition).toList());
    assertTrue(magnitude.getOverlay().get(0).contains(2, 4));
    assertFalse(magnitude.getOverlay().get(0).contains(3, 4));
  }

  @Test
  void aVeilCoversAShiftWhoseErrorWouldChangeItsColour() {
    Raster errors = Rasters.of(8, 6, (x, y) -> y < 2 ? 1.5 : 0.5);
    ImagePlus shift = made("shift", errors.blank());
    shift.setDisplayRange(-4, 4);
    ImagePlus uncertainty = made("uncertainty", errors);
    Veil.coverUncertain(List.of(shift, uncertainty));
    assertEquals(2, shift.getOverlay().get(0).getBounds().height);
    assertNull(uncertainty.getOverlay());
  }
}
