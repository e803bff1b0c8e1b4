package org.quatsig.fiji.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import org.junit.jupiter.api.Test;

class SideBySideTest {
  @Test
  void theResidualStandsToTheRightAboutTheMiddleOfTheScale() {
    ImagePlus result = new ImagePlus("a", new FloatProcessor(2, 1, new float[] {110, 190}));
    result.setDisplayRange(100, 200);
    ImagePlus residual = new ImagePlus("b", new FloatProcessor(2, 1, new float[] {-3, 4}));
    ImagePlus pair = SideBySide.of(result, residual);
    assertArrayEquals(new float[] {110, 190, 147, 154}, (float[]) pair.getProcessor().getPixels());
    assertEquals(100, pair.getDisplayRangeMin());
    assertEquals(200, pair.getDisplayRangeMax());
  }
}
