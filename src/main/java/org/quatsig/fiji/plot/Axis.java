package org.quatsig.fiji.plot;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.List;

/** A labelled linear axis, by its values at the left and right, or the top and bottom, edge. */
public final class Axis {
  /** The image properties that name the axes, such as "Trace" and "Time". Results inherit them. */
  public static final String X_NAME = "quatsig.source.x-name";

  /** See {@link #X_NAME}. */
  public static final String Y_NAME = "quatsig.source.y-name";

  public final String label;
  public final double start;
  public final double end;

  /** An axis from {@code start} at the left or top to {@code end} at the right or bottom. */
  public Axis(String label, double start, double end) {
    this.label = label;
    this.start = start == end ? start - 0.5 : start;
    this.end = start == end ? end + 0.5 : end;
  }

  /** The calibrated x axis of an image, whose values stand at the centres of the pixels. */
  public static Axis horizontal(ImagePlus image) {
    Calibration scale = image.getCalibration();
    return new Axis(
        label(image.getProp(X_NAME), "x", scale.getXUnit()),
        scale.getX(-0.5),
        scale.getX(image.getWidth() - 0.5));
  }

  /** The calibrated y axis of an image. */
  public static Axis vertical(ImagePlus image) {
    Calibration scale = image.getCalibration();
    return new Axis(
        label(image.getProp(Y_NAME), "y", scale.getYUnit()),
        scale.getY(-0.5),
        scale.getY(image.getHeight() - 0.5));
  }

  private static String label(String name, String fallback, String unit) {
    String known = name == null ? fallback : name;
    return known.equalsIgnoreCase(unit) || unit.trim().isEmpty()
        ? known
        : known + " (" + unit + ")";
  }

  /** How far along the axis a value lies, from 0 to 1. */
  double fraction(double value) {
    return (value - start) / (end - start);
  }

  /** Round values within the axis, about {@code wanted} of them. */
  List<Double> ticks(int wanted) {
    double low = Math.min(start, end);
    double high = Math.max(start, end);
    double step = round((high - low) / Math.max(2, wanted));
    List<Double> ticks = new ArrayList<>();
    double first = Math.ceil(low / step - 1e-6);
    for (int i = 0; i <= 4 * wanted + 4 && (first + i) * step <= high + 1e-6 * step; i++) {
      ticks.add((first + i) * step);
    }
    return ticks;
  }

  /** The nearest of 1, 2 and 5 times a power of ten. */
  public static double round(double value) {
    double power = Math.pow(10, Math.floor(Math.log10(value)));
    double leading = value / power;
    return power * (leading < 1.5 ? 1 : leading < 3.2 ? 2 : leading < 7 ? 5 : 10);
  }
}
