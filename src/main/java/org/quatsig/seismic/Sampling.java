package org.quatsig.seismic;

import org.quatsig.seismic.internal.format.NamedAxis;

/** A regular axis: sample i lies at first + i · step. */
public final class Sampling {
  final NamedAxis axis;

  /** An axis such as ("Time", "ms", 0, 4). */
  public Sampling(String name, String unit, double first, double step) {
    this(new NamedAxis(name, unit, first, step));
  }

  Sampling(NamedAxis axis) {
    this.axis = axis;
  }

  /** What the axis measures. */
  public String name() {
    return axis.name;
  }

  /** The unit of {@link #first} and {@link #step}. */
  public String unit() {
    return axis.unit;
  }

  /** The value of sample 0. */
  public double first() {
    return axis.first;
  }

  /** The interval between samples. */
  public double step() {
    return axis.step;
  }

  /** The value of a sample. */
  public double at(double index) {
    return axis.at(index);
  }

  /** The same axis, starting at another sample. */
  public Sampling from(int index) {
    return new Sampling(axis.from(index));
  }
}
