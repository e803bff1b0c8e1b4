package org.quatsig.fiji.command.denoise;

import ij.ImagePlus;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Fft;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.fiji.plot.Chart;
import org.quatsig.lapped.FilterBank;

/** Pictures of a filter bank. A biorthogonal bank's analysis filters are dashed. */
final class BankPlots {
  private static final int WIDTH = 440;
  private static final int HEIGHT = 480;
  private static final int BINS = 2048;
  private static final double FLOOR_DB = -50;
  private static final BasicStroke SOLID = new BasicStroke(1.4f);
  private static final BasicStroke DASHED =
      new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 3}, 0);

  private BankPlots() {}

  /** The basis functions, one under the other. */
  static ImagePlus basis(FilterBank bank, String title) {
    int channels = bank.channels();
    Axis taps = new Axis(label("Tap", bank), -1, bank.length());
    Chart chart = new Chart(WIDTH, HEIGHT, taps, new Axis("Channel", -0.6, channels - 0.4), false);
    chart.draw(pen -> basis(chart, pen, bank));
    return chart.finish(title);
  }

  private static void basis(Chart chart, Graphics2D pen, FilterBank bank) {
    int channels = bank.channels();
    double peak =
        IntStream.range(0, channels)
            .mapToObj(k -> Arrays.asList(bank.analysis(k), bank.synthesis(k)))
            .flatMapToDouble(pair -> pair.stream().flatMapToDouble(Arrays::stream))
            .reduce(0, (most, tap) -> Math.max(most, Math.abs(tap)));
    for (int channel = 0; channel < channels; channel++) {
      int k = channel;
      pen.setStroke(SOLID);
      pen.setColor(new Color(0xdddddd));
      pen.draw(new Line2D.Double(0, chart.y(k), WIDTH, chart.y(k)));
      pen.setColor(colour(k, channels));
      double[] heights = Arrays.stream(bank.synthesis(k)).map(f -> k - 0.48 * f / peak).toArray();
      draw(chart, pen, SOLID, 1, heights);
      for (int n = 0; n < heights.length && heights.length <= WIDTH / 6; n++) {
        pen.fill(new Ellipse2D.Double(chart.x(n) - 2, chart.y(heights[n]) - 2, 4, 4));
      }
      if (!bank.isOrthogonal()) {
        double[] dual = Arrays.stream(bank.analysis(k)).map(h -> k - 0.48 * h / peak).toArray();
        draw(chart, pen, DASHED, 1, dual);
      }
    }
  }

  /** The magnitude responses. An ideal pass band lies at 0 dB. */
  static ImagePlus responses(FilterBank bank, String title) {
    Axis frequency = new Axis(label("Frequency (cycles per sample)", bank), 0, 0.5);
    Chart chart = new Chart(WIDTH, HEIGHT, frequency, new Axis("Gain (dB)", 5, FLOOR_DB), false);
    chart.draw(pen -> responses(chart, pen, bank));
    return chart.finish(title);
  }

  private static void responses(Chart chart, Graphics2D pen, FilterBank bank) {
    for (int k = 0; k < bank.channels(); k++) {
      pen.setColor(colour(k, bank.channels()));
      draw(chart, pen, SOLID, 1.0 / BINS, decibels(bank.synthesis(k), bank.channels()));
      if (!bank.isOrthogonal()) {
        draw(chart, pen, DASHED, 1.0 / BINS, decibels(bank.analysis(k), bank.channels()));
      }
    }
  }

  private static double[] decibels(double[] taps, int channels) {
    Raster re = new Raster(BINS, 1);
    Raster im = re.blank();
    for (int n = 0; n < taps.length; n++) {
      re.set(n, 0, taps[n] / Math.sqrt(channels));
    }
    Fft.forward(re, im);
    return IntStream.rangeClosed(0, BINS / 2)
        .mapToDouble(
            k -> Math.max(2 * FLOOR_DB, 20 * Math.log10(Math.hypot(re.data[k], im.data[k]))))
        .toArray();
  }

  private static String label(String name, FilterBank bank) {
    return bank.isOrthogonal() ? name : name + "; synthesis solid, analysis dashed";
  }

  private static Color colour(int channel, int channels) {
    return Color.getHSBColor(0.62f + 0.9f * channel / channels, 0.85f, 0.68f);
  }

  private static void draw(
      Chart chart, Graphics2D pen, BasicStroke stroke, double step, double[] values) {
    Path2D curve = new Path2D.Double();
    curve.moveTo(chart.x(0), chart.y(values[0]));
    for (int i = 1; i < values.length; i++) {
      curve.lineTo(chart.x(i * step), chart.y(values[i]));
    }
    pen.setStroke(stroke);
    pen.draw(curve);
  }
}
