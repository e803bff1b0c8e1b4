package org.quatsig.seismic.internal.format;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Text;
import org.quatsig.core.internal.axes.Unit;

/**
 * What a SEG-Y text header says of the vertical axis. The binary fields were made for times, so
 * this is where programs and people state a depth, its unit, and how the interval counts it.
 */
public final class AxisText {
  /** Matches the two cards that we write. */
  static final String OUR_CARDS =
      "VERTICAL AXIS: .* IN UNITS OF .+|THE SAMPLE INTERVAL IS IN .*THAT UNIT";

  private static final String WHOLE = "THE SAMPLE INTERVAL IS IN THAT UNIT";
  private static final Pattern OUR_AXIS =
      Pattern.compile("(?m)^C[ \\d]\\d VERTICAL AXIS: (.*) IN UNITS OF (.+)$");
  private static final String GAP = "[ .:=_(\\[)\\]-]*+";
  private static final String LENGTH =
      "(M|MM|CM|KM|FT|FEET|(?:MILLI|CENTI|KILO)?MET(?:RE|ER)S?)\\b(?!/)";
  private static final String VERTICAL =
      "\\b(?:DOMAIN|(?:VERTICAL|Z|SAMPLE)[ _-]?(?:AXIS|UNITS?|TYPE))" + GAP + "(?:IS |IN )?";
  private static final Pattern SAYS_DEPTH =
      Pattern.compile(VERTICAL + "(?:DEPTH|TVD|" + LENGTH + ")|\\bDEPTH[ -]DOMAIN");
  private static final Pattern SAYS_TIME =
      Pattern.compile(VERTICAL + "(?:TIME|TWT|MS\\b)|\\bTO TIME\\b");
  private static final Pattern UNIT =
      Pattern.compile(
          "(?:" + VERTICAL + "(?:DEPTH)?|\\bDEPTHS?(?: UNITS?)?)" + GAP + "(?:IN )?" + LENGTH);

  /** Such as "SAMPLE INTERVAL: 5 M" or "DZ (FT) = 20". */
  private static final Pattern STEP =
      Pattern.compile(
          "\\b(?:(?:SAMPLE|SAMPLING|DEPTH|VERTICAL|Z)["
              + " _-]?(?:INTERVAL|INT|RATE|STEP|INCREMENT|INC|SAMPLING)|DZ)\\b"
              + GAP
              + "(?:IN |IS |OF )?([A-Z]++)?"
              + GAP
              + "(\\d{1,9}(?:\\.\\d{1,9})?) *+([A-Z]++)?");

  private final String text;
  private final String capitals;

  /** The statements of a text header. */
  public AxisText(String text) {
    this.text = text;
    this.capitals = text.toUpperCase(Locale.ROOT);
  }

  static String axisCard(NamedAxis axis) {
    return Text.format("VERTICAL AXIS: %.24s IN UNITS OF %.20s", axis.name, axis.unit);
  }

  static String intervalCard(double perUnit) {
    return perUnit == 1
        ? WHOLE + ", THE DELAY IN THAT UNIT"
        : "THE SAMPLE INTERVAL IS IN THOUSANDTHS OF THAT UNIT, THE DELAY IN THAT UNIT";
  }

  /** The axis that our own cards state for these values of the header fields, or null. */
  public @Nullable NamedAxis ours(double delay, double interval) {
    Matcher card = OUR_AXIS.matcher(text);
    return card.find()
        ? new NamedAxis(
            card.group(1), card.group(2), delay, text.contains(WHOLE) ? interval : interval / 1000)
        : null;
  }

  /** Whether the samples lie in depth. A step in metres must fit the interval to show that. */
  public boolean saysDepth(double interval) {
    boolean depth = SAYS_DEPTH.matcher(capitals).find();
    boolean time = SAYS_TIME.matcher(capitals).find() || step(Unit.Kind.TIME, interval) != null;
    return !time && (depth || step(Unit.Kind.LENGTH, interval) != null);
  }

  /** The depth axis; {@code usualUnit} serves where the text names none. */
  public NamedAxis depth(double delay, double interval, String usualUnit) {
    NamedAxis stated = step(Unit.Kind.LENGTH, interval);
    Matcher named = UNIT.matcher(capitals);
    String unit = named.find() ? named.group(named.group(1) == null ? 2 : 1) : usualUnit;
    unit = unit.isEmpty() && capitals.matches("(?s).*\\b(FEET|FT)\\b.*") ? "ft" : unit;
    boolean thousandths =
        interval >= 1000
            || capitals.matches("(?s).*INTERVAL[^\n]*(THOUSANDTHS|\\bMM\\b|MILLIMET).*");
    return stated != null
        ? new NamedAxis("Depth", stated.unit, delay, stated.step)
        : new NamedAxis(
            "Depth",
            Unit.parse(unit) == Unit.FOOT ? "ft" : "m",
            delay,
            thousandths ? interval / 1000 : interval);
  }

  /** Whether it states a step in metres or feet, and none that fits the interval. */
  public boolean contradicts(double interval) {
    return step(Unit.Kind.LENGTH, interval) == null && step(Unit.Kind.LENGTH, 0) != null;
  }

  /** A stated step of which the interval is 1, 10, 100 or 1000 times; any, for an interval of 0. */
  private @Nullable NamedAxis step(Unit.Kind kind, double interval) {
    Matcher step = STEP.matcher(capitals);
    while (step.find()) {
      String unit =
          Stream.of(step.group(1), step.group(3))
              .filter(word -> word != null && Unit.is(kind, word))
              .findFirst()
              .orElse(null);
      double value = Double.parseDouble(step.group(2));
      if (unit != null && value > 0) {
        NamedAxis axis = new NamedAxis("", unit, 0, value).inSegyUnits();
        if (interval == 0
            || IntStream.of(1, 10, 100, 1000)
                .anyMatch(n -> Math.abs(n * axis.step / interval - 1) < 1e-3)) {
          return axis;
        }
      }
    }
    return null;
  }
}
