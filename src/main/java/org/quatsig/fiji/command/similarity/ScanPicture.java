package org.quatsig.fiji.command.similarity;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.BasicStroke;
import java.awt.geom.Path2D;
import org.quatsig.core.Text;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.fiji.plot.Chart;
import org.quatsig.similarity.ScanPanel;

/** Draws a residual scan with its pick. */
final class ScanPicture {
  private static final int WIDTH = 280;
  private static final int HEIGHT = 440;

  private ScanPicture() {}

  static ImagePlus of(ScanPanel scan, ImagePlus reference) {
    ImageProcessor similarity = Images.toImagePlus(scan.similarity(), "scan").getProcessor();
    similarity.setLut(blueToRed());
    similarity.setMinAndMax(-1, 1);
    String label =
        (scan.isOverStretch() ? "Relative stretch" : "Residual shift (samples)")
            + " at trace "
            + Text.number(reference.getCalibration().getX(scan.trace()), 6);
    Axis trials = new Axis(label, scan.trial(-0.5), scan.trial(similarity.getWidth() - 0.5));
    Chart chart = new Chart(WIDTH, HEIGHT, trials, Axis.vertical(reference), true);
    chart.paint(similarity);
    chart.colourBar(similarity, "Local similarity");
    Path2D pick = new Path2D.Double();
    pick.moveTo(chart.x(scan.pick(0)), 0);
    for (int row = 0; row < similarity.getHeight(); row++) {
      pick.lineTo(chart.x(scan.pick(row)), HEIGHT * (row + 0.5) / similarity.getHeight());
    }
    chart.draw(pen -> pen.fill(new BasicStroke(2).createStrokedShape(pick)));
    return chart.finish(ResultImages.title(reference, "scan"));
  }

  /** Pale over most of the range, so that the best matches stand out from the side lobes. */
  private static LUT blueToRed() {
    byte[][] levels = new byte[3][256];
    for (int i = 0; i < 256; i++) {
      double value = i / 127.5 - 1;
      double depth = value * value;
      levels[0][i] = (byte) (255 - depth * (value > 0 ? 20 : 150));
      levels[1][i] = (byte) (255 - depth * (value > 0 ? 215 : 100));
      levels[2][i] = (byte) (255 - depth * (value > 0 ? 235 : 30));
    }
    return new LUT(levels[0], levels[1], levels[2]);
  }
}
