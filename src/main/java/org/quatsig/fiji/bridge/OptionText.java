package org.quatsig.fiji.bridge;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quatsig.core.Refusal;

/**
 * Macro options as text: {@code key=value}, {@code key = value}, {@code key=[a b]}, a value in
 * quotes of any kind, or a flag.
 */
public final class OptionText {
  private static final String OPENERS = "['\"“‘„";
  private static final String[] CLOSERS = {"]", "'", "\"", "”", "’", "“”"};

  /** What a value is not: a word with an equals sign after it. */
  private static final Pattern KEY = Pattern.compile("([\\w-]+)(?:([\\h\\v]*=)|[\\h\\v]|$)");

  private OptionText() {}

  /** The values by their keys in lower case. A bare flag has the value "true". */
  public static Map<String, String> parse(String text) {
    return parse(text, word -> false);
  }

  /** As {@link #parse(String)}; in "mask= volume", a word that is a flag leaves mask empty. */
  static Map<String, String> parse(String text, Predicate<String> isFlag) {
    Map<String, String> options = new LinkedHashMap<>();
    for (int at = nextWord(text, 0); at < text.length(); at = nextWord(text, at)) {
      int start = at;
      while (!endsWord(text, at) && text.charAt(at) != '=') {
        at++;
      }
      String key = text.substring(start, at).toLowerCase(Locale.ROOT);
      String value = "true";
      int equals = nextWord(text, at);
      if (text.startsWith("=", equals)) {
        int from = startOfValue(text, equals + 1, equals > at ? word -> false : isFlag);
        int closed = endOfEnclosed(text, from, key);
        at = closed < 0 ? endOfWord(text, from) : closed;
        value = closed < 0 ? text.substring(from, at) : text.substring(from + 1, at - 1);
      }
      Refusal.unless(
          options.put(key, value) == null, "The option \"%s\" is given twice. Keep one.", key);
    }
    return options;
  }

  /** The text that {@link #parse} reads back as {@code value}. */
  public static String quote(String value) {
    if (!value.isEmpty()
        && endOfWord(value, 0) == value.length()
        && (OPENERS + "&").indexOf(value.charAt(0)) < 0) {
      return value;
    }
    String bracketed = "[" + value + "]";
    return closingBracket(bracketed, 0) == bracketed.length() - 1 || value.matches("(?s).*'\\s.*")
        ? bracketed
        : "'" + value + "'";
  }

  /** Spaces include the no-break and invisible ones that come with text pasted from a document. */
  private static boolean endsWord(String text, int at) {
    return at >= text.length()
        || Character.isWhitespace(text.charAt(at))
        || "\u00a0\u202f\u200b\ufeff".indexOf(text.charAt(at)) >= 0;
  }

  private static int endOfWord(String text, int from) {
    int end = from;
    while (!endsWord(text, end)) {
      end++;
    }
    return end;
  }

  private static int nextWord(String text, int from) {
    int at = from;
    while (at < text.length() && endsWord(text, at)) {
      at++;
    }
    return at;
  }

  /** Skips the spaces after an equals sign, unless the next option follows them. */
  private static int startOfValue(String text, int afterEquals, Predicate<String> isFlag) {
    int word = nextWord(text, afterEquals);
    Matcher key = KEY.matcher(text).region(word, text.length());
    boolean option =
        key.lookingAt()
            && (key.group(2) != null || isFlag.test(key.group(1).toLowerCase(Locale.ROOT)));
    return option ? afterEquals : word;
  }

  /** The end of a value in brackets or quotes, or −1 for a bare one. */
  private static int endOfEnclosed(String text, int start, String key) {
    int kind = start < text.length() ? OPENERS.indexOf(text.charAt(start)) : -1;
    if (kind < 0) {
      return -1;
    }
    // Titles such as "scan [2] b.tif" have brackets of their own.
    int matched = kind == 0 ? closingBracket(text, start) : -1;
    if (matched >= 0) {
      return matched + 1;
    }
    for (int i = start + 1; i < text.length(); i++) {
      if (CLOSERS[kind].indexOf(text.charAt(i)) >= 0 && endsWord(text, i + 1)) {
        return i + 1;
      }
    }
    // ImageJ's syntax has only brackets and apostrophes: a lone quotation mark is text.
    Refusal.unless(kind > 1, "The value of \"%s\" has no closing %s. Add one.", key, CLOSERS[kind]);
    return -1;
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
