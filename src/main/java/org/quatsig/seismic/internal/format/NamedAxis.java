package org.quatsig.seismic.internal.format;

import java.util.Locale;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.core.internal.axes.Unit;

/** A regular axis of a file, with what it measures. */
public final class NamedAxis {
  public final String name;
  public final String unit;
  public final double first;
  public final double step;

  /** An axis such as ("Time", "ms", 0, 4). */
  public NamedAxis(String name, String unit, double first, double step) {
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
  public static NamedAxis numbered(String name, double first, double step) {
    return new NamedAxis(name, name.toLowerCase(Locale.ROOT), first, step);
  }

  /** first + index · step. */
  public double at(double index) {
    return first + index * step;
  }

  /** The same axis, starting at another sample. */
  public NamedAxis from(int index) {
    return new NamedAxis(name, unit, at(index), step);
  }

  /** Where a value lies, in samples. */
  public double position(double value) {
    return (value - first) / step;
  }

  /** The sample that lies at {@code value}, or −1 if it falls between samples or before them. */
  public int indexOf(double value) {
    double index = position(value);
    return Math.abs(index - Math.rint(index)) < 0.01 && index > -1 ? (int) Math.rint(index) : -1;
  }

  /**
   * The axis in the units that SEG-Y counts in: times in ms, and lengths in m or ft. Units far
   * finer than those, such as ns, stay.
   */
  public NamedAxis inSegyUnits() {
    Unit known = Unit.parse(unit);
    NamedAxis usual = in(known == Unit.FOOT || known == Unit.KILOFOOT ? "ft" : "m").in("ms");
    return usual.step / step < 1e-4 ? this : usual;
  }

  /** The axis in another unit, or as it is if that measures something else. */
  public NamedAxis in(String otherUnit) {
    double factor = Unit.factor(unit, otherUnit);
    return Double.isNaN(factor)
        ? this
        : new NamedAxis(name, otherUnit, first * factor, step * factor);
  }

  /** Such as "Time 0 to 3000, step 4 ms". */
  public String describe(int count) {
    return Text.format(
        "%s %s to %s, step %s%s",
        name,
        Text.number(first, 9),
        Text.number(at(count - 1), 9),
        Text.number(step, 9),
        unit.equalsIgnoreCase(name) ? "" : " " + unit);
  }

  /** Whether it only counts samples, so that their interval is not known. */
  public boolean isBare() {
    return step == 1 && Unit.is(Unit.Kind.COUNT, unit);
  }
}
