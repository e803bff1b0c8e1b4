package org.quatsig.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Formatter;
import java.util.Locale;

/** Text that reads the same in every locale. */
public final class Text {
  private Text() {}

  /** {@link String#format} in the root locale. */
  public static String format(String format, Object... values) {
    return new Formatter(Locale.ROOT).format(format, values).toString();
  }

  /** The name by which users choose a constant: TWO_SIDED is "two-sided". */
  public static String choice(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A short text that parses back to exactly {@code value}. */
  public static String number(double value) {
    return Double.isFinite(value) ? plain(BigDecimal.valueOf(value)) : Double.toString(value);
  }

  /** A number rounded to some significant digits, without trailing zeros. */
  public static String number(double value, int digits) {
    return Double.isFinite(value)
        ? plain(BigDecimal.valueOf(value).round(new MathContext(digits)))
        : Double.toString(value);
  }

  private static String plain(BigDecimal value) {
    BigDecimal stripped = value.stripTrailingZeros();
    int exponent = stripped.precision() - stripped.scale();
    return exponent > -5 && exponent < 11 ? stripped.toPlainString() : stripped.toString();
  }
}
