package org.quatsig.fiji.bridge;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.quatsig.core.Refusal;

/** Macro options as text: {@code key=value}, {@code key=[a b]}, {@code key='a b'} or a flag. */
public final class OptionText {
  private OptionText() {}

  /** The values by their keys in lower case. A bare flag has the value "true". */
  public static Map<String, String> parse(String text) {
    Map<String, String> options = new LinkedHashMap<>();
    int at = 0;
    while (at < text.length()) {
      if (endsWord(text, at)) {
        at++;
        continue;
      }
      int start = at;
      while (!endsWord(text, at) && text.charAt(at) != '=') {
        at++;
      }
      String key = text.substring(start, at).toLowerCase(Locale.ROOT);
      String value = "true";
      if (!endsWord(text, at)) {
        int end = endOfValue(text, ++at, key);
        boolean enclosed = end > at && "['".indexOf(text.charAt(at)) >= 0;
        value = enclosed ? text.substring(at + 1, end - 1) : text.substring(at, end);
        at = end;
      }
      Refusal.unless(
          options.put(key, value) == null, "The option \"%s\" is given twice. Keep one.", key);
    }
    return options;
  }

  /** The text that {@link #parse} reads back as {@code value}. */
  public static String quote(String value) {
    if (value.matches("[^\\s\\u00a0\\['&][^\\s\\u00a0]*")) {
      return value;
    }
    String bracketed = "[" + value + "]";
    return closingBracket(bracketed, 0) == bracketed.length() - 1 || value.matches("(?s).*'\\s.*")
        ? bracketed
        : "'" + value + "'";
  }

  private static boolean endsWord(String text, int at) {
    return at >= text.length()
        || Character.isWhitespace(text.charAt(at))
        || text.charAt(at) == 0xa0;
  }

  private static int endOfValue(String text, int start, String key) {
    char opener = start < text.length() ? text.charAt(start) : ' ';
    if (opener != '[' && opener != '\'') {
      int end = start;
      while (!endsWord(text, end)) {
        end++;
      }
      return end;
    }
    // Titles such as "scan [2] b.tif" have brackets of their own.
    int matched = opener == '[' ? closingBracket(text, start) : -1;
    if (matched >= 0) {
      return matched + 1;
    }
    char closer = opener == '[' ? ']' : opener;
    for (int i = start + 1; i < text.length(); i++) {
      if (text.charAt(i) == closer && endsWord(text, i + 1)) {
        return i + 1;
      }
    }
    throw new Refusal("The value of \"%s\" has no closing %c. Add one.", key, closer);
  }

  /** The place of the bracket that matches the one at {@code start} and ends a word, or −1. */
  private static int closingBracket(String text, int start) {
    int depth = 0;
    for (int i = start; i < text.length(); i++) {
      depth += text.charAt(i) == '[' ? 1 : text.charAt(i) == ']' ? -1 : 0;
      if (depth == 0) {
        return endsWord(text, i + 1) ? i : -1;
      }
    }
    return -1;
  }
}
