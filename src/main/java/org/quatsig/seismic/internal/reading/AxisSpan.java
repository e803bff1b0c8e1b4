package org.quatsig.seismic.internal.reading;

import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;

/** The part of an axis that a user asked for. */
public final class AxisSpan {
  private static final String NUMBER = "(-?(?:\\d+\\.?\\d*|\\.\\d+))";
  private static final Pattern RANGE =
      Pattern.compile(NUMBER + "?(?:\\s*(-|–|:|to)\\s*" + NUMBER + "?)?");

  public final int from;
  public final int count;

  private AxisSpan(int from, int count) {
    this.from = from;
    this.count = count;
  }

  /** The samples of this span from {@code start} up to, but without, {@code end}. */
  public AxisSpan part(int start, int end) {
    return new AxisSpan(from + start, end - start);
  }

  /** The samples of a monotonic axis whose values lie in {@code range}, the option {@code key}. */
  public static AxisSpan of(
      String key, String range, int length, IntToDoubleFunction value, String file) {
    if (range.trim().isEmpty()) {
      return new AxisSpan(0, length);
    }
    Matcher parts = RANGE.matcher(range.trim());
    Refusal.unless(
        parts.matches(), "%s cannot be \"%s\". Write a range such as %s=100-200.", key, range, key);
    double start = bound(parts.group(1), Double.NEGATIVE_INFINITY);
    double end = parts.group(2) == null ? start : bound(parts.group(3), Double.POSITIVE_INFINITY);
    double slack =
        1e-6 * Math.abs(value.applyAsDouble(length - 1) - value.applyAsDouble(0)) / length;
    int from = 0;
    int count = 0;
    for (int i = length - 1; i >= 0; i--) {
      double at = value.applyAsDouble(i);
      if (at >= Math.min(start, end) - slack && at <= Math.max(start, end) + slack) {
        from = i;
        count++;
      }
    }
    Refusal.unless(
        count > 0,
        "%s has nothing in %s=%s: its %s run from %s to %s. Give a range within that.",
        file,
        key,
        range,
        key,
        Text.number(value.applyAsDouble(0), 9),
        Text.number(value.applyAsDouble(length - 1), 9));
    return new AxisSpan(from, count);
  }

  private static double bound(@Nullable String text, double open) {
    return text == null ? open : Double.parseDouble(text);
  }
}
