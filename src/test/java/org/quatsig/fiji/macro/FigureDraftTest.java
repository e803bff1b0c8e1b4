package org.quatsig.fiji.macro;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.process.ColorProcessor;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.fiji.plot.Chart;
import org.quatsig.fiji.plot.Figure;
import org.quatsig.fiji.plot.internal.drawing.PrintSize;
import org.quatsig.testing.Rasters;

class FigureDraftTest {
  private final FigureDraft figure = new FigureDraft();
  private final ImagePlus blank = Rasters.imagePlus("a", Rasters.of(10, 10, (x, y) -> 0));

  /** The box round all pixels of one colour. */
  private Rectangle inked(double scale, Color colour) {
    BufferedImage page = figure.layOut(1, "").render(scale);
    Rectangle box = new Rectangle(-1, -1);
    for (int y = 0; y < page.getHeight(); y++) {
      for (int x = 0; x < page.getWidth(); x++) {
        if (page.getRGB(x, y) == colour.getRGB()) {
          box.add(new Rectangle(x, y, 1, 1));
        }
      }
    }
    return box;
  }

  @Test
  void aCurveLiesWhereItsAxesSay() {
    figure.addPlot("", "x", "y", 200, 100, "left=0 right=10 bottom=0 top=4");
    figure.addCurve("", new double[] {2.5, 3.5}, new double[] {1, 3}, "as=bars colour=red");
    assertEquals(new Rectangle(76 + 40, 20 + 25, 40, 75), inked(1, Color.RED));
  }

  @Test
  void anArrowIsItsShiftTimesTheScale() {
    ImagePlus field =
        Rasters.imagePlus(
            "field", Rasters.of(10, 10, (x, y) -> -1), Rasters.of(10, 10, (x, y) -> -0.5));
    figure.addPanel(field, "", 400, 400, "as=arrows step_x=10 step_y=10 scale=3 colour=red");
    Rectangle ink = inked(4, Color.RED);
    assertEquals(76 + 220 - 120, ink.x / 4.0, 1);
    assertEquals(20 + 220 - 60, ink.y / 4.0, 1);
  }

  @Test
  void aFinishedChartIsDrawnAgainForPrintUnlessItWasEdited() {
    Chart chart = new Chart(100, 100, new Axis("x", 0, 1), new Axis("y", 0, 1), false);
    chart.draw(
        pen -> {
          pen.setColor(Color.RED);
          pen.fill(new Rectangle.Double(10.25, 10, 0.25, 50));
        });
    ImagePlus picture = chart.finish("chart");
    figure.addPanel(picture, "", 1, 1, null);
    assertEquals(new Rectangle(4 * 86 + 1, 4 * 30, 1, 200), inked(4, Color.RED));
    picture.getProcessor().set(3, 3, 0x00ff00);
    figure.addPanel(picture, "", 1, 1, null);
    assertEquals(1, inked(1, Color.GREEN).width);
  }

  @Test
  void aFigureFitsThePrintedWidthWithLegibleLettering() {
    figure.addPanel(blank, "one", 380, 320, null);
    figure.addPanel(blank, "two", 380, 320, null);
    BufferedImage page = new PrintSize(50, 177.8).render(figure.layOut(2, ""));
    assertEquals(350, page.getWidth());
    // At 7 points the page is 864 units wide, which leaves 260 for each panel.
    assertEquals((10 + 17 + 52 + 320 * 260.0 / 380 + 14) * 350 / 864, page.getHeight(), 2);
  }

  @Test
  void aScriptsFigureDrawsAnImageAsAMacrosDoes() {
    ImagePlus image = Rasters.imagePlus("a", Rasters.of(30, 20, (x, y) -> Math.sin(x + 2.0 * y)));
    Figure script = new Figure();
    script.add(image, "one", 100, 90);
    figure.addPanel(image, "one", 100, 90, null);
    assertArrayEquals(
        (int[]) new ColorProcessor(figure.layOut(1, "Why.").render(1)).getPixels(),
        (int[]) script.compose("page", 1, "Why.").getProcessor().getPixels());
  }

  @Test
  void mistakesInAStyleAreNamed() {
    for (String style :
        new String[] {"mpa=grey", "map=jet", "max=high", "min=2 max=1", "opacity=2"}) {
      Refusal refusal = assertThrows(Refusal.class, () -> figure.addPanel(blank, "", 9, 9, style));
      assertTrue(refusal.getMessage().contains(style.substring(0, 3)), refusal.getMessage());
    }
    assertThrows(Refusal.class, () -> figure.overlay(blank, ""));
  }
}
