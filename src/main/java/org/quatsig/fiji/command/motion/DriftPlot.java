package org.quatsig.fiji.command.motion;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.fiji.plot.Chart;
import org.quatsig.fiji.plot.internal.panels.CurvePanel;
import org.quatsig.fiji.plot.internal.panels.PlotCurve;

/** Plots each component of the mean shift against the number of the image. */
final class DriftPlot {
  private DriftPlot() {}

  static ImagePlus of(double[][] shifts, String[] names, String title) {
    double[] numbers = IntStream.rangeClosed(1, shifts[0].length).asDoubleStream().toArray();
    List<PlotCurve> curves = new ArrayList<>();
    for (int c = 0; c < shifts.length; c++) {
      curves.add(
          new PlotCurve(names[c], numbers, shifts[c], PlotCurve.Mark.BOTH, PlotCurve.colour(c)));
    }
    Axis across = CurvePanel.spanning("Image", curves, true);
    Axis up = CurvePanel.spanning("Mean shift (pixels)", curves, false).part(1, 0);
    Chart chart = new Chart(480, 280, across, up, false);
    return CurvePanel.draw(chart, curves, CurvePanel.Corner.TOP_LEFT).finish(title);
  }
}
