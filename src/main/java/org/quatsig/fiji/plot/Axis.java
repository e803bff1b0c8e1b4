package org.quatsig.fiji.plot;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quatsig.core.internal.axes.RegularAxis;
import org.quatsig.fiji.internal.images.ImageAxes;

/** A labelled linear axis, by its values at the left and right, or the top and bottom, edge. */
public final class Axis {
  /** The image properties that name the axes, such as "Trace" and "Time". Results inherit them. */
  public static final String X_NAME = "quatsig.source.x-name";

  /** See {@link #X_NAME}. */
  public static final String Y_NAME = "quatsig.source.y-name";

  private static final String Z_NAME = "quatsig.source.z-name";

  public final String label;
  public final double start;
  public final double end;

  /** Ticks come no closer than this, so that traces and samples keep whole numbers. */
  private final double leastStep;

  /** An axis from {@code start} at the left or top to {@code end} at the right or bottom. */
  public Axis(String label, double start, double end) {
    this(label, start, end, 0);
  }

  private Axis(String label, double start, double end, double leastStep) {
    this.leastStep = leastStep;
    this.label = label;
    this.start = start == end ? start - 0.5 : start;
    this.end = start == end ? end + 0.5 : end;
  }

  /** The calibrated x axis of an image, whose values stand at the centres of the pixels. */
  public static Axis horizontal(ImagePlus image) {
    String unit = image.getCalibration().getXUnit();
    String name = label(image.getProp(X_NAME), unit.equals("trace") ? "Trace" : "x", unit);
    return over(name, ImageAxes.x(image), image.getWidth());
  }

  /** The calibrated y axis of an image. */
  public static Axis vertical(ImagePlus image) {
    // ImageJ's own commands keep the units, but drop the names.
    String usual = ImageAxes.y(image).isTime() ? "Time" : "y";
    String name = label(image.getProp(Y_NAME), usual, image.getCalibration().getYUnit());
    return over(name, ImageAxes.y(image), image.getHeight());
  }

  /** The axis of an image's slices. Without a name or a length, they count from 1. */
  public static Axis slices(ImagePlus image) {
    if (image.getProp(Z_NAME) == null && !ImageAxes.z(image).isLength()) {
      return over("Slice", new RegularAxis(1, 1, ""), image.getNSlices());
    }
    String name = label(image.getProp(Z_NAME), "z", image.getCalibration().getZUnit());
    // ImageJ does not move the z origin when it takes some slices, but it keeps their labels.
    int last = image.getNSlices();
    double first = labelled(image, 1);
    double step = (labelled(image, last) - first) / (last - 1);
    boolean known = Double.isFinite(step) && step != 0;
    return over(name, known ? new RegularAxis(first, step, "") : ImageAxes.z(image), last);
  }

  /** The number in a slice's label, such as "Inline=120", or NaN. */
  private static double labelled(ImagePlus image, int slice) {
    String label = image.getStack().getSliceLabel(image.getStackIndex(1, slice, 1));
    Matcher word =
        Pattern.compile("(?<!\\S)" + Pattern.quote(image.getProp(Z_NAME) + "=") + "(-?\\d+)(?!\\S)")
            .matcher(String.valueOf(label));
    return word.find() ? Double.parseDouble(word.group(1)) : Double.NaN;
  }

  private static Axis over(String label, RegularAxis samples, int count) {
    double start = samples.first - samples.step / 2;
    return new Axis(
        label, start, start + count * samples.step, Math.abs(samples.step) >= 1 ? 1 : 0);
  }

  /** A part of this axis, by fractions of its length, which may lie beyond 0 to 1. */
  public Axis part(double from, double to) {
    return new Axis(label, at(from), at(to), leastStep);
  }

  /** The value at a fraction of the axis's length. */
  public double at(double fraction) {
    return start + fraction * (end - start);
  }

  private static String label(String name, String fallback, String unit) {
    String known = name == null ? fallback : name;
    return known.equalsIgnoreCase(unit) || unit.trim().isEmpty()
        ? known
        : known + " (" + unit + ")";
  }

  /** How far along the axis a value lies, from 0 to 1. */
  public double fraction(double value) {
    return (value - start) / (end - start);
  }

  /** Round values within the axis, about {@code wanted} of them, and three if there are. */
  List<Double> ticks(int wanted) {
    double step = round(Math.abs(end - start) / Math.max(2, wanted));
    List<Double> ticks = ticks(Math.max(leastStep, step), wanted);
    return ticks.size() >= 3 ? ticks : ticks(Math.max(leastStep, round(step / 2)), wanted);
  }

  private List<Double> ticks(double step, int wanted) {
    double high = Math.max(start, end);
    List<Double> ticks = new ArrayList<>();
    double first = Math.ceil(Math.min(start, end) / step - 1e-6);
    for (int i = 0; i <= 4 * wanted + 8 && (first + i) * step <= high + 1e-6 * step; i++) {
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
