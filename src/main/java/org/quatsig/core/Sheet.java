package org.quatsig.core;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.quatsig.core.internal.typing.TypedText;

/**
 * A table in a text file, as spreadsheets and editors save it: in any Unicode form or a code page,
 * with any usual separator, quotes, titles above the headings, blank lines and # comments.
 */
public final class Sheet {
  private static final char[] SEPARATORS = {',', ';', '\t', '|', ' '};
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("##+|#\\W?\\p{Lu}[\\p{Lu}/0]*[!?]?");
  private static final int MOST_TITLE_LINES = 200;

  final char separator;

  /** The lines under the headings. */
  public final List<Line> lines;

  private final List<String> headings;
  private final Map<String, Integer> columns = new HashMap<>();

  /** The cells of one line, and its number in the file. */
  public static final class Line {
    public final int number;
    final List<String> cells = new ArrayList<>();

    Line(int number) {
      this.number = number;
    }

    /** The text in a column; empty beyond the end of the line. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  private Sheet(char separator, Line header, List<Line> lines) {
    this.separator = separator;
    this.lines = lines;
    headings = keys(header);
    for (Line line : lines) {
      Refusal.unless(
          line.cells.size() <= header.cells.size(),
          "line %d has %d cells under %d headings. Give every column a heading; if numbers have"
              + " commas in them, save it with semicolons.",
          line.number,
          line.cells.size(),
          header.cells.size());
    }
  }

  /**
   * Reads the table under the first line that has several cells and one of these headings. A
   * refusal's message is a clause that goes after the file's name.
   */
  public static Sheet parse(byte[] bytes, String... knownHeadings) {
    String text = decode(bytes);
    Refusal.unless(!text.trim().isEmpty(), "it is empty. Save it again.");
    for (String known : knownHeadings) {
      Predicate<Line> isHeader = line -> line.cells.size() > 1 && keys(line).contains(key(known));
      for (char separator : SEPARATORS) {
        List<Line> top = split(text, separator, MOST_TITLE_LINES);
        for (int i = 0; i < top.size(); i++) {
          if (isHeader.test(top.get(i))) {
            List<Line> all = split(text, separator, Integer.MAX_VALUE);
            return new Sheet(separator, all.get(i), withNumbers(all.subList(i + 1, all.size())));
          }
        }
      }
    }
    throw new Refusal(
        "it has no line of headings with %s among them. Add them, or put them back as they were.",
        String.join(" and ", knownHeadings));
  }

  /** A line without any number, such as one of units or a remark, can be no entry. */
  private static List<Line> withNumbers(List<Line> lines) {
    return lines.stream()
        .filter(line -> line.cells.stream().anyMatch(SheetNumbers::isNumber))
        .collect(Collectors.toList());
  }

  /**
   * The place of a column, or −1. Case, spaces, punctuation and a unit in brackets do not count.
   */
  public int column(String heading) {
    return columns.computeIfAbsent(heading, this::find);
  }

  private int find(String heading) {
    Refusal.unless(
        Collections.frequency(headings, key(heading)) <= 1,
        "it has two columns named %s. Remove or rename one.",
        heading);
    return headings.indexOf(key(heading));
  }

  private static List<String> keys(Line line) {
    return line.cells.stream().map(Sheet::key).collect(Collectors.toList());
  }

  private static String key(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("(?<=.)[(\\[].*|[^\\p{L}\\p{N}]", "");
  }

  private static String decode(byte[] bytes) {
    String start = new String(Arrays.copyOf(bytes, 4), StandardCharsets.ISO_8859_1);
    Refusal.unless(
        !start.equals("PK\3\4") && !start.equals("\u00d0\u00cf\u0011\u00e0"),
        "it is a workbook or an archive, not text. Save it as CSV.");
    String text = TypedText.decode(bytes);
    Refusal.unless(text.indexOf(0) < 0, "it is not text, or is damaged. Save it again as CSV.");
    return text;
  }

  /** The lines that hold something, each without its trailing empty cells. */
  private static List<Line> split(String text, char separator, int most) {
    List<Line> lines = new ArrayList<>();
    int number = 1;
    Line line = new Line(number);
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i <= text.length() && lines.size() < most; i++) {
      char c = i < text.length() ? text.charAt(i) : '\n';
      number += c == '\n' ? 1 : 0;
      if (c == '"' && quoted && text.startsWith("\"", i + 1)) {
        cell.append(text.charAt(i++));
      } else if (c == '"' && (quoted || cell.toString().trim().isEmpty())) {
        quoted = !quoted;
      } else if (quoted || (c != separator && c != '\n')) {
        cell.append(c);
      } else {
        if (separator != ' ' || cell.length() > 0) {
          line.cells.add(cell.toString().trim());
        }
        cell.setLength(0);
        if (c == '\n') {
          keep(line, lines);
          line = new Line(number);
        }
      }
    }
    Refusal.unless(
        !quoted || most < Integer.MAX_VALUE,
        "a quotation mark in line %d is never closed. Remove it.",
        line.number);
    return lines;
  }

  /** A spreadsheet's #REF! or ### in the first cell is damage, and must not hide an entry. */
  private static boolean isComment(Line line) {
    String first = line.cell(0);
    return first.startsWith("#") && !SPREADSHEET_ERROR.matcher(first).matches();
  }

  private static void keep(Line line, List<Line> lines) {
    while (!line.cells.isEmpty() && line.cell(line.cells.size() - 1).isEmpty()) {
      line.cells.remove(line.cells.size() - 1);
    }
    if (!line.cells.isEmpty() && !isComment(line)) {
      lines.add(line);
    }
  }
}
