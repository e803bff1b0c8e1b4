package org.quatsig.core;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of a {@link Sheet}, with decimal points or commas and grouped thousands. 1,500
 * can be read two ways: the other cells must show which, or it is refused.
 */
public final class SheetNumbers {
  private static final Pattern WITH_POINT = spelling("\\.", ",");
  private static final Pattern WITH_COMMA = spelling(",", "\\.");

  private final Sheet sheet;

  /** The first cells that can only be read with a decimal point, and with a decimal comma. */
  private @Nullable String pointSeen;

  private @Nullable String commaSeen;

  /** Learns the decimal mark from the columns that will be read. */
  public SheetNumbers(Sheet sheet, List<String> headings) {
    this.sheet = sheet;
    for (String heading : headings) {
      int column = sheet.column(heading);
      for (Sheet.Line line : sheet.lines) {
        String text = plain(line.cell(column));
        boolean point = WITH_POINT.matcher(text).matches();
        boolean comma = WITH_COMMA.matcher(text).matches();
        pointSeen = pointSeen == null && point && !comma ? place(line, text) : pointSeen;
        commaSeen = commaSeen == null && comma && !point ? place(line, text) : commaSeen;
      }
    }
    Refusal.unless(
        pointSeen == null || commaSeen == null,
        "it mixes decimal points (%s) with decimal commas (%s). Use one of them throughout.",
        String.valueOf(pointSeen),
        String.valueOf(commaSeen));
  }

  private static Pattern spelling(String decimal, String thousands) {
    String whole = "(\\d+|[1-9]\\d{0,2}([ '\u2019" + thousands + "]\\d{3})+)";
    return Pattern.compile(
        "[+-]?(" + whole + "(" + decimal + "\\d*)?|" + decimal + "\\d+)([eE][+-]?\\d+)?");
  }

  static boolean isNumber(String cell) {
    return WITH_POINT.matcher(plain(cell)).matches() || WITH_COMMA.matcher(plain(cell)).matches();
  }

  private static String plain(String cell) {
    return cell.replace('\u2212', '-');
  }

  private static String place(Sheet.Line line, String text) {
    return text + " in line " + line.number;
  }

  /** The number in a line under a heading. */
  public double read(Sheet.Line line, String heading) {
    String text = plain(line.cell(sheet.column(heading)));
    Refusal.unless(
        !text.isEmpty(),
        "line %d has nothing under %s. Fill it in; the file may have been cut short.",
        line.number,
        heading);
    boolean point = WITH_POINT.matcher(text).matches();
    boolean comma = WITH_COMMA.matcher(text).matches();
    Refusal.unless(
        point || comma,
        "line %d has \"%.40s\" under %s, which is not a number. Correct or remove it.",
        line.number,
        text.replace('\n', ' '),
        heading);
    if (point && comma && (text.contains(".") || text.contains(","))) {
      boolean asSaved = sheet.separator == ',' && text.contains(".");
      Refusal.unless(
          pointSeen != null || commaSeen != null || asSaved,
          "the mark in %s could be a decimal mark or separate thousands. Save the numbers without"
              + " thousands separators, and with more than three decimals.",
          place(line, text));
      point = commaSeen == null;
    }
    String digits = point ? text.replace(",", "") : text.replace(".", "").replace(',', '.');
    return Double.parseDouble(digits.replaceAll("[ '\u2019]", ""));
  }
}
