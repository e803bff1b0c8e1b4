package org.quatsig.fiji.command.quantize;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.util.ArrayList;
import java.util.List;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.fiji.plot.Chart;

/** A joint histogram as Clapp draws it: black for many pixels, and stars for the codebook. */
final class HistogramPicture {
  /** Room around the bins, so that a star on the last one is whole. */
  private static final double MARGIN = 0.03;

  /** The grey of a bin with one pixel, which must not pass for an empty one. */
  private static final float PALEST = 0.85f;

  private static final ColorModel GREYS = greys();
  private static final int MOST_LARGE_STARS = 128;
  private static final Color STAR = new Color(0xe4, 0x1a, 0x1c);

  private HistogramPicture() {}

  static ImagePlus draw(
      ImagePlus counts, List<double[]> marks, boolean logarithmic, int size, String title) {
    Axis across = Axis.horizontal(counts);
    Axis up = Axis.vertical(counts);
    ImageProcessor bins = counts.getProcessor().duplicate();
    double most = Math.max(1, bins.getStats().max);
    Chart chart =
        new Chart(
            size,
            size,
            widened(across.label, across.start, across.end),
            widened(up.label, /* start= */ up.end, /* end= */ up.start),
            true);
    chart.draw(pen -> bins(pen, chart, across, up, bins, most, logarithmic));
    for (double[] mark : marks) {
      double radius = marks.size() > MOST_LARGE_STARS ? 2 : 6;
      chart.draw(pen -> star(pen, chart.x(mark[0]), chart.y(mark[1]), radius));
    }
    chart.colourBar(
        GREYS, ticks(most, logarithmic), n -> 1 - share(n, most, logarithmic), "Count (pixels)");
    return chart.finish(title);
  }

  private static void bins(
      Graphics2D pen,
      Chart chart,
      Axis across,
      Axis up,
      ImageProcessor bins,
      double most,
      boolean logarithmic) {
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    double left = chart.x(across.start);
    double bottom = chart.y(up.start);
    double step = (chart.x(across.end) - left) / bins.getWidth();
    for (int i = 0; i < bins.getPixelCount(); i++) {
      if (bins.getf(i) > 0) {
        int column = i % bins.getWidth();
        int line = i / bins.getWidth();
        int x = (int) Math.round(left + column * step);
        int y = (int) Math.round(bottom - (line + 1) * step);
        int width = Math.max(1, (int) Math.round(left + (column + 1) * step) - x);
        int height = Math.max(1, (int) Math.round(bottom - line * step) - y);
        pen.setColor(new Color(GREYS.getRGB((int) (255 * share(bins.getf(i), most, logarithmic)))));
        pen.fillRect(x, y, width, height);
      }
    }
  }

  private static Axis widened(String label, double start, double end) {
    return new Axis(label, start - MARGIN * (end - start), end + MARGIN * (end - start));
  }

  private static double share(double count, double most, boolean logarithmic) {
    return most <= 1
        ? 1
        : logarithmic ? Math.log(count) / Math.log(most) : (count - 1) / (most - 1);
  }

  private static List<Double> ticks(double most, boolean logarithmic) {
    double step = Math.max(1, Axis.round(most / 5));
    double factor = most < 100 ? 2 : 10;
    List<Double> ticks = new ArrayList<>();
    for (double n = logarithmic ? 1 : step; n <= most; n = logarithmic ? n * factor : n + step) {
      ticks.add(n);
    }
    return ticks;
  }

  private static ColorModel greys() {
    byte[] greys = new byte[256];
    for (int i = 0; i < greys.length; i++) {
      greys[i] = (byte) (PALEST * (255 - i));
    }
    return new IndexColorModel(8, greys.length, greys, greys, greys);
  }

  private static void star(Graphics2D pen, double x, double y, double radius) {
    Path2D star = new Path2D.Double();
    for (int arm = 0; arm < 3; arm++) {
      double dx = radius * Math.sin(arm * Math.PI / 3);
      double dy = radius * Math.cos(arm * Math.PI / 3);
      star.moveTo(x - dx, y - dy);
      star.lineTo(x + dx, y + dy);
    }
    pen.setColor(STAR);
    pen.setStroke(new BasicStroke((float) radius / 4 + 0.2f));
    pen.draw(star);
  }
}
