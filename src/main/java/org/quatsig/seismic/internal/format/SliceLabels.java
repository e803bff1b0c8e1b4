package org.quatsig.seismic.internal.format;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quatsig.core.Text;

/** The words of a slice label, such as "Inline=120", by which an export knows a plane. */
public final class SliceLabels {
  private static final Pattern WORD =
      Pattern.compile("(?<!\\S)([^\\s=]+)=(-?\\d+(?:\\.\\d+)?(?:E[-+]?\\d{1,2})?)(?!\\S)");

  private SliceLabels() {}

  /** The word for a line of this name and number. */
  public static String word(String name, double number) {
    return key(name) + "=" + Text.number(number, 10);
  }

  /** The word for a channel, counted from 0. */
  public static String component(int channel) {
    return word(RsfHeader.COMPONENT, channel + 1);
  }

  /** The number that a label gives for a name, in any letter case; or NaN. */
  public static double number(String label, String name) {
    return numbers(label).entrySet().stream()
        .filter(word -> word.getKey().equalsIgnoreCase(key(name)))
        .mapToDouble(Map.Entry::getValue)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** All the names and numbers in the first line of a label, in their order. */
  public static Map<String, Double> numbers(String label) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    Matcher word = WORD.matcher(label.split("\n", 2)[0]);
    while (word.find()) {
      numbers.putIfAbsent(word.group(1), Double.parseDouble(word.group(2)));
    }
    return numbers;
  }

  private static String key(String name) {
    return name.replaceAll("[\\s=]+", "_");
  }
}
