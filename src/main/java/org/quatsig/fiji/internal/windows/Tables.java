package org.quatsig.fiji.internal.windows;

import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.frame.PlugInFrame;
import java.awt.Font;
import java.awt.TextArea;
import java.util.Arrays;

/** Windows of numbers and of text. */
public final class Tables {
  private static final String RESULTS = "Results";

  /** More rows from one run are a list, which is of no use joined to another. */
  private static final int MOST_ROWS_TO_JOIN = 50;

  private static final int TEXT_ROWS = 32;

  /** A card of a SEG-Y text header has 80. */
  private static final int TEXT_COLUMNS = 84;

  private Tables() {}

  /** Adds rows to the Results table, whatever columns that has. */
  public static void appendToResults(ResultsTable rows) {
    append(rows, ResultsTable.getResultsTable(), RESULTS);
  }

  /** Adds rows to the first table that is empty or holds their like: Results, or one so titled. */
  public static void addWhereItFits(ResultsTable rows, String title) {
    if (fit(rows, ResultsTable.getResultsTable())) {
      appendToResults(rows);
      return;
    }
    ResultsTable own = ResultsTable.getResultsTable(title);
    if (own != null && fit(rows, own)) {
      append(rows, own, title);
    } else {
      rows.show(unusedTitle(title));
    }
  }

  private static boolean fit(ResultsTable rows, ResultsTable table) {
    return table.size() == 0
        || (rows.size() <= MOST_ROWS_TO_JOIN
            && Arrays.equals(rows.getHeadings(), table.getHeadings()));
  }

  /** A title that no window has. */
  public static String unusedTitle(String title) {
    String unused = title;
    for (int copy = 2; WindowManager.getWindow(unused) != null; copy++) {
      unused = title + " (" + copy + ")";
    }
    return unused;
  }

  private static void append(ResultsTable rows, ResultsTable table, String title) {
    table.setNaNEmptyCells(true);
    for (int row = 0; row < rows.size(); row++) {
      table.incrementCounter();
      if (rows.getLabel(row) != null) {
        table.addLabel(rows.getLabel(row));
      }
      for (int column = 0; column <= rows.getLastColumn(); column++) {
        String heading = rows.getColumnHeading(column);
        double value = rows.getValueAsDouble(column, row);
        String text = Double.isNaN(value) ? rows.getStringValue(column, row) : "NaN";
        if (text.equals("NaN")) {
          table.addValue(heading, value);
        } else {
          table.addValue(heading, text);
        }
      }
    }
    table.show(title);
  }

  /** Opens text whose columns line up, for reading and copying. */
  public static void showText(String title, String text) {
    TextArea page = new TextArea(text, TEXT_ROWS, TEXT_COLUMNS, TextArea.SCROLLBARS_VERTICAL_ONLY);
    page.setFont(new Font(Font.MONOSPACED, Font.PLAIN, 12));
    page.setEditable(false);
    PlugInFrame window = new PlugInFrame(unusedTitle(title));
    window.add(page);
    window.pack();
    WindowManager.addWindow(window);
    window.setVisible(true);
  }
}
