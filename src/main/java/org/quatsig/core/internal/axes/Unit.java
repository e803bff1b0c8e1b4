package org.quatsig.core.internal.axes;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The one table of units, however users and programs spell them. */
public enum Unit {
  SECOND(Kind.TIME, 1, "s", "s|secs?|seconds?"),
  MILLISECOND(Kind.TIME, 1e-3, "ms", "(m|milli)(s|secs?|seconds?)"),
  MICROSECOND(Kind.TIME, 1e-6, "µs", "(u|µ|μ|micro)(s|secs?|seconds?)"),
  NANOSECOND(Kind.TIME, 1e-9, "ns", "(n|nano)(s|secs?|seconds?)"),
  MINUTE(Kind.TIME, 60, "min", "mins?|minutes?"),
  HOUR(Kind.TIME, 3600, "h", "h|hrs?|hours?"),
  KILOMETRE(Kind.LENGTH, 1e3, "km", "km|kilomet(re|er)s?"),
  METRE(Kind.LENGTH, 1, "m", "m|met(re|er)s?"),
  CENTIMETRE(Kind.LENGTH, 1e-2, "cm", "cm|centimet(re|er)s?"),
  MILLIMETRE(Kind.LENGTH, 1e-3, "mm", "mm|millimet(re|er)s?"),
  MICROMETRE(Kind.LENGTH, 1e-6, "µm", "(u|µ|μ)m|microns?|micromet(re|er)s?"),
  NANOMETRE(Kind.LENGTH, 1e-9, "nm", "nm|nanomet(re|er)s?"),
  KILOFOOT(Kind.LENGTH, 304.8, "kft", "kft|kilof(oo|ee)t"),
  FOOT(Kind.LENGTH, 0.3048, "ft", "ft|f(oo|ee)t"),
  INCH(Kind.LENGTH, 0.0254, "inch", "in|inch(es)?"),
  /** No unit: the axis counts its own samples. */
  SAMPLE(Kind.COUNT, 1, "sample", "px|pixels?|samples?|");

  /** What a unit measures. */
  public enum Kind {
    TIME,
    LENGTH,
    COUNT
  }

  private final Kind kind;
  private final double size;
  private final String symbol;
  private final String spellings;

  Unit(Kind kind, double size, String symbol, String spellings) {
    this.kind = kind;
    this.size = size;
    this.symbol = symbol;
    this.spellings = spellings;
  }

  /** The unit with this name or symbol, in any letter case; null for others, such as "inline". */
  public static @Nullable Unit parse(String text) {
    String word = text.trim().toLowerCase(Locale.ROOT);
    for (Unit unit : values()) {
      if (word.matches(unit.spellings)) {
        return unit;
      }
    }
    return null;
  }

  /** Whether the text names a unit of this kind. */
  public static boolean is(Kind kind, String text) {
    Unit unit = parse(text);
    return unit != null && unit.kind == kind;
  }

  /** How many of unit {@code to} make one of {@code from}; NaN if they measure different things. */
  public static double factor(String from, String to) {
    Unit first = parse(from);
    Unit second = parse(to);
    if (first == null || second == null) {
      return from.trim().equalsIgnoreCase(to.trim()) ? 1 : Double.NaN;
    }
    // Decimal division, so that a second is exactly 1000 ms.
    return first.kind == second.kind
        ? BigDecimal.valueOf(first.size)
            .divide(BigDecimal.valueOf(second.size), MathContext.DECIMAL64)
            .doubleValue()
        : Double.NaN;
  }

  /** What it measures. */
  public Kind kind() {
    return kind;
  }

  /** Its usual short form. */
  public String symbol() {
    return symbol;
  }
}
