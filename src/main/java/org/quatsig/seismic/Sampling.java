package org.quatsig.seismic;

import java.util.Locale;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;

/** A regular axis: sample i lies at first + i · step. */
public final class Sampling {
  private final String name;
  private final String unit;
  private final double first;
  private final double step;

  /** An axis such as ("Time", "ms", 0, 4). */
  public Sampling(String name, String unit, double first, double step) {
    Refusal.unless(
        Double.isFinite(first) && Double.isFinite(step) && step != 0,
        "The axis \"%s\" starts at %s with a step of %s. Give it a finite step other than 0.",
        name,
        first,
        step);
    this.name = name;
    this.unit = unit;
    this.first = first;
    this.step = step;
  }

  /** An axis of numbered things, whose unit is the thing itself. */
  static Sampling numbered(String name, double first, double step) {
    return new Sampling(name, name.toLowerCase(Locale.ROOT), first, step);
  }

  /** What the axis measures. */
  public String name() {
    return name;
  }

  /** The unit of {@link #first} and {@link #step}. */
  public String unit() {
    return unit;
  }

  /** The value of sample 0. */
  public double first() {
    return first;
  }

  /** The interval between samples. */
  public double step() {
    return step;
  }

  /** The value of a sample. */
  public double at(double index) {
    return first + index * step;
  }

  /** The same axis, starting at another sample. */
  public Sampling from(int index) {
    return new Sampling(name, unit, at(index), step);
  }

  /** The sample that lies at {@code value}, or −1 if it falls between samples or before them. */
  int indexOf(double value) {
    double index = (value - first) / step;
    return Math.abs(index - Math.rint(index)) < 0.01 && index > -1 ? (int) Math.rint(index) : -1;
  }

  /** The axis in the units that SEG-Y counts in: times in ms, and km as m. */
  Sampling inSegyUnits() {
    switch (unit.toLowerCase(Locale.ROOT)) {
      case "s":
      case "sec":
      case "second":
      case "seconds":
        return scaled("ms", 1000);
      case "msec":
        return scaled("ms", 1);
      case "us":
      case "µs":
        return scaled("ms", 0.001);
      case "km":
        return scaled("m", 1000);
      default:
        return this;
    }
  }

  Sampling scaled(String newUnit, double factor) {
    return new Sampling(name, newUnit, first * factor, step * factor);
  }

  String describe(int count) {
    return Text.format(
        "%s %s to %s, step %s%s",
        name,
        Text.number(first, 9),
        Text.number(at(count - 1), 9),
        Text.number(step, 9),
        unit.equalsIgnoreCase(name) ? "" : " " + unit);
  }
}
