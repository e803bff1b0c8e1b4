package org.quatsig.fiji.internal.source;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.internal.axes.RegularAxis;
import org.quatsig.core.internal.axes.Unit;
import org.quatsig.seismic.internal.matching.AxisMap;

/**
 * An axis of an image when it was stamped: what its calibration said, and what was true. They
 * differ once an edit has left the calibration wrong and a command has passed that on.
 */
final class StampedAxis {
  final int length;
  final RegularAxis calibrated;
  final RegularAxis actual;

  StampedAxis(int length, RegularAxis calibrated, RegularAxis actual) {
    this.length = length;
    this.calibrated = calibrated;
    this.actual = actual;
  }

  /**
   * The maps by which ImageJ's commands could have led to this calibration, the likeliest first.
   */
  List<AxisMap> suggest(RegularAxis now, int newLength) {
    double before = calibrated.indexOf(0);
    double after = now.indexOf(0);
    double ratio = ratio(now);
    List<AxisMap> maps = new ArrayList<>();
    if (ratio != 1
        && (newLength != length || Math.rint(before - after) != 0)
        && ratio > 0
        && now.unit.equals(calibrated.unit)) {
      // Scale moves the origin and Size does not; a crop may have come before or after.
      DoubleStream.of(before - after * ratio, before - after, (before - after) * ratio)
          .filter(start -> start > -0.5 && start + newLength * ratio < length + 1 + ratio)
          .flatMap(
              start ->
                  DoubleStream.of((ratio - 1) / 2, 0, -0.25)
                      .map(centre -> Math.rint(1000 * (start + centre)) / 1000))
          .distinct()
          .forEach(
              offset ->
                  maps.add(
                      new AxisMap(
                          offset,
                          Math.abs(ratio - Math.rint(ratio)) < 1e-6 ? Math.rint(ratio) : ratio)));
    }
    AxisMap crop = new AxisMap(Math.rint(before - after), 1);
    AxisMap flip = new AxisMap(Math.rint(before + after), -1); // a flip mirrors the origin
    boolean reset = newLength == length && crop.offset != 0;
    Stream.of(crop, flip).filter(map -> fits(map, newLength)).forEach(maps::add);
    if (reset) {
      maps.add(AxisMap.SAME);
    }
    if (fits(crop, newLength)) {
      maps.add(crop.flipped(newLength)); // as a script flips
    } else {
      maps.add(crop);
    }
    return maps;
  }

  private boolean fits(AxisMap map, int newLength) {
    return DoubleStream.of(map.before(0), map.before(newLength - 1))
        .allMatch(at -> at >= 0 && at < length);
  }

  /** Whether the length has changed although the calibration shows no edit. */
  boolean isUnexplained(RegularAxis now, int newLength) {
    return newLength != length
        && ratio(now) == 1
        && Math.rint(calibrated.indexOf(0) - now.indexOf(0)) == 0;
  }

  /**
   * The new step over the old, but 1 where only a TIFF has rounded it, or spoilt a negative one.
   */
  private double ratio(RegularAxis now) {
    double factor = Unit.factor(now.unit, calibrated.unit);
    double step = Double.isNaN(factor) ? now.step : factor * now.step;
    boolean same =
        Math.abs(step / calibrated.step - 1) < 1e-4
            || (step > 100 && Math.abs(1e6 / step - 1e6 / calibrated.step) <= 1)
            || (calibrated.step < 0 && step > 0 && step < 1e-2);
    return same ? 1 : step / calibrated.step;
  }

  /** The true axis of an image that has this calibration and lies where the map says. */
  RegularAxis resolve(RegularAxis now, AxisMap map) {
    RegularAxis known = actual.in(now.unit);
    boolean newOrigin =
        map.equals(AxisMap.SAME) && Math.abs(calibrated.indexOf(0) - now.indexOf(0)) > 0.01;
    if (known == null || newOrigin) {
      return now;
    }
    // What the map does not explain of a new step, the user has set; the first sample stays.
    double set = ratio(now) / Math.abs(map.scale);
    double step =
        Math.abs(set - 1) < 1e-4
            ? known.step
            : Math.copySign(now.step / map.scale, known.step * set);
    double first = known.first + map.offset * step;
    if (!map.isWhole()) { // resampling leaves it uncertain by a fraction of a sample
      double round = Math.pow(10, Math.floor(Math.log10(Math.abs(step) / 2)));
      first = Math.rint(first / round) * round;
    }
    return new RegularAxis(first, step * map.scale, now.unit);
  }

  /**
   * The map that a calibration states, if it can be trusted and measures the same thing; or null.
   */
  @Nullable AxisMap stated(RegularAxis now) {
    RegularAxis same = now.in(calibrated.unit);
    return same == null
        ? null
        : new AxisMap(calibrated.indexOf(same.first), same.step / calibrated.step);
  }

  static RegularAxis through(RegularAxis axis, AxisMap map) {
    return new RegularAxis(axis.at(map.offset), axis.step * map.scale, axis.unit);
  }
}
