package org.quatsig.core.internal.axes;

import org.jspecify.annotations.Nullable;

/** An axis on which sample i lies at first + i · step, in some unit. */
public final class RegularAxis {
  /** The axis of an uncalibrated image. */
  public static final RegularAxis SAMPLES = new RegularAxis(0, 1, Unit.SAMPLE.symbol());

  public final double first;
  public final double step;

  /** As its source spelled it. */
  public final String unit;

  /** An axis such as (0, 4, "ms"). */
  public RegularAxis(double first, double step, String unit) {
    this.first = first;
    this.step = step;
    this.unit = unit;
  }

  /** first + index · step. */
  public double at(double index) {
    return first + index * step;
  }

  /** (value − first) / step. */
  public double indexOf(double value) {
    return (value - first) / step;
  }

  /** The same axis, starting at another sample. */
  public RegularAxis from(double index) {
    return new RegularAxis(at(index), step, unit);
  }

  /** Whether its unit is a time. */
  public boolean isTime() {
    return Unit.is(Unit.Kind.TIME, unit);
  }

  /** Whether its unit is a length. */
  public boolean isLength() {
    return Unit.is(Unit.Kind.LENGTH, unit);
  }

  /** Whether it only counts samples, one by one. */
  public boolean isBare() {
    return step == 1 && Unit.is(Unit.Kind.COUNT, unit);
  }

  /** The same axis in another unit; null if that measures something else. */
  public @Nullable RegularAxis in(String otherUnit) {
    double factor = Unit.factor(unit, otherUnit);
    return Double.isNaN(factor) ? null : new RegularAxis(factor * first, factor * step, otherUnit);
  }

  /** The unit of {@link #frequency}: Hz for a time, else the reciprocal of this axis's unit. */
  public String frequencyUnit() {
    return isTime() ? "Hz" : "1/" + unit;
  }

  /** A frequency in cycles per sample, in the {@link #frequencyUnit}. */
  public double frequency(double cyclesPerSample) {
    return cyclesPerSample * (isTime() ? Unit.factor("s", unit) : 1) / step;
  }
}
