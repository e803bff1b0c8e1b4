package org.quatsig.fiji.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.process.ColorSpaceConverter;
import ij.process.LUT;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quatsig.fiji.bridge.Images;

class ColourMapTest {
  private static double lightness(LUT lut, int level) {
    return new ColorSpaceConverter().RGBtoLAB(lut.getRGB(level))[0];
  }

  @Test
  void mapsOfMagnitudesRiseSteadilyInLightness() {
    for (ColourMap map : List.of(ColourMap.VIRIDIS, ColourMap.MAGMA)) {
      LUT lut = map.lut();
      for (int level = 16; level < 256; level++) {
        assertTrue(lightness(lut, level) > lightness(lut, level - 16) + 3, map + " at " + level);
      }
    }
  }

  @Test
  void theDivergingMapIsEquallyDarkAtEqualMagnitudes() {
    LUT lut = ColourMap.DIVERGING.lut();
    assertTrue(lightness(lut, 128) > 95);
    for (int level = 0; level < 128; level++) {
      assertEquals(lightness(lut, level), lightness(lut, 255 - level), 5);
    }
  }

  @Test
  void eachChannelKeepsItsMapAndRangeThroughATiff() {
    ImagePlus image = Images.arranged("field", ImageStack.create(4, 3, 3, 32), 3, 1, 1);
    ColourMap.DIVERGING.apply(image, 0, -2, 2);
    ColourMap.VIRIDIS.apply(image, 2, 0, 1);
    assertEquals(0x053061, image.getProcessor().getLut().getRGB(0) & 0xffffff);
    assertEquals(-2, image.getDisplayRangeMin());
    LUT[] saved = new Opener().deserialize(new FileSaver(image).serialize()).getLuts();
    assertEquals(0x053061, saved[0].getRGB(0) & 0xffffff);
    assertEquals(0xffffff, saved[1].getRGB(255) & 0xffffff);
    assertEquals(0xfde725, saved[2].getRGB(255) & 0xffffff);
    assertEquals(List.of(-2.0, 1.0), List.of(saved[0].min, saved[2].max));
  }
}
