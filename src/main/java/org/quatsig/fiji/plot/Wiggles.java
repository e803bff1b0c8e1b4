package org.quatsig.fiji.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.util.Collections;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.core.internal.statistics.Percentiles;

/** Draws traces as wiggles: each swings about its own column, and its peaks may be filled. */
public final class Wiggles {
  /** Which lobes are filled. */
  public enum Fill {
    /** Those to the right: variable area. */
    POSITIVE,
    /** Those to the left. */
    NEGATIVE,
    /** Peaks in red and troughs in blue. */
    BOTH,
    /** None. */
    NONE
  }

  private static final Color RED = new Color(0xb2182b);
  private static final Color BLUE = new Color(0x2166ac);
  private static final int MOST_SAMPLED = 1 << 16;

  private final Chart chart;
  private final Fill fill;
  private final double clip;
  private final double swing;

  /** A trace of amplitude {@code clip} or more swings by {@code swing} pixels. */
  public Wiggles(Chart chart, Fill fill, double clip, double swing) {
    this.chart = chart;
    this.fill = fill;
    this.clip = clip;
    this.swing = swing;
  }

  /** The magnitude that a share of the samples stay within, zeros and NaN aside; 1 if all are. */
  public static double percentile(Raster section, double percent) {
    Percentiles sizes =
        Percentiles.ofMagnitudes(MOST_SAMPLED, Collections.singletonList(section.data));
    if (sizes.isEmpty() || percent >= 100) {
      float peak = Samples.peak(section);
      return peak == 0 ? 1 : peak;
    }
    return sizes.at(percent);
  }

  /** Draws a column of the section about the line at {@code x} pixels. NaN leaves a gap. */
  public void draw(Raster section, int column, double x) {
    Raster trace = new Raster(1, section.height);
    for (int y = 0; y < trace.height; y++) {
      trace.set(0, y, section.get(column, y));
    }
    chart.draw(pen -> draw(pen, trace, x));
  }

  private void draw(Graphics2D pen, Raster trace, double x) {
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setStroke(new BasicStroke(0.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
    pen.translate(x, 0);
    double rowHeight = (double) chart.height / trace.height;
    int fine = (int) Math.max(1, Math.min(8, rowHeight * pen.getTransform().getScaleY()));
    int start = 0;
    for (int y = 0; y <= trace.height; y++) {
      if (y == trace.height || !Float.isFinite(trace.data[y])) {
        if (y > start) {
          draw(pen, swings(trace.data, start, y, fine), start, y, rowHeight);
        }
        start = y + 1;
      }
    }
  }

  /** The swing at evenly spaced points from the first row to the last: a Catmull-Rom curve. */
  private double[] swings(float[] trace, int from, int to, int fine) {
    double[] swings = new double[Math.max(2, (to - from - 1) * fine + 1)];
    for (int i = 0; i < swings.length; i++) {
      int y = Math.min(to - 1, from + i / fine);
      double t = (double) (i % fine) / fine;
      double a = trace[Math.max(from, y - 1)];
      double b = trace[y];
      double c = trace[Math.min(to - 1, y + 1)];
      double d = trace[Math.min(to - 1, y + 2)];
      double value =
          b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
      swings[i] = swing * Math.max(-1, Math.min(1, value / clip));
    }
    return swings;
  }

  private void draw(Graphics2D pen, double[] swings, int from, int to, double rowHeight) {
    boolean lone = to - from == 1; // a single sample is a bar as tall as its row
    double top = (from + (lone ? 0 : 0.5)) * rowHeight;
    double step = (lone ? 1 : to - from - 1) * rowHeight / (swings.length - 1);
    if (fill == Fill.POSITIVE || fill == Fill.BOTH) {
      pen.setColor(fill == Fill.BOTH ? RED : Color.BLACK);
      pen.fill(lobes(swings, 1, top, step));
    }
    if (fill == Fill.NEGATIVE || fill == Fill.BOTH) {
      pen.setColor(fill == Fill.BOTH ? BLUE : Color.BLACK);
      pen.fill(lobes(swings, -1, top, step));
    }
    Path2D line = new Path2D.Float(Path2D.WIND_NON_ZERO, swings.length);
    line.moveTo(swings[0], top);
    for (int i = 1; i < swings.length; i++) {
      line.lineTo(swings[i], top + i * step);
    }
    pen.setColor(Color.BLACK);
    pen.draw(line);
  }

  /** The area between the trace and its axis on one side, cut at the zero crossings. */
  private static Path2D lobes(double[] swings, int side, double top, double step) {
    Path2D area = new Path2D.Float(Path2D.WIND_NON_ZERO, swings.length);
    area.moveTo(0, top);
    for (int i = 0; i < swings.length; i++) {
      if (i > 0 && (side * swings[i] > 0) != (side * swings[i - 1] > 0)) {
        area.lineTo(0, top + step * (i - swings[i] / (swings[i] - swings[i - 1])));
      }
      if (side * swings[i] > 0) {
        area.lineTo(swings[i], top + i * step);
      }
    }
    area.lineTo(0, top + step * (swings.length - 1));
    area.closePath();
    return area;
  }
}
