package org.quatsig.fiji.bridge;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import java.util.List;

/** Shows what a command made. */
final class Publisher {
  private Publisher() {}

  static void publish(QuatSigCommand command) {
    List<ImagePlus> images = command.images();
    for (Option output : Option.outputs(command.getClass())) {
      Object value = output.get(command);
      if (value instanceof ResultsTable) {
        // Headless, a macro can read no table but Results.
        if (value.equals(command.numbers()) || GraphicsEnvironment.isHeadless()) {
          appendToResults((ResultsTable) value);
        } else {
          ((ResultsTable) value).show(output.parameter().label());
        }
      }
    }
    for (int i = images.size() - 1; i >= 0; i--) {
      ImagePlus image = images.get(i);
      image.setTitle(Commands.unusedTitle(image.getTitle()));
      image.show();
    }
  }

  private static void appendToResults(ResultsTable rows) {
    ResultsTable results = ResultsTable.getResultsTable();
    results.setNaNEmptyCells(true);
    for (int row = 0; row < rows.size(); row++) {
      results.incrementCounter();
      if (rows.getLabel(row) != null) {
        results.addLabel(rows.getLabel(row));
      }
      for (int column = 0; column <= rows.getLastColumn(); column++) {
        String heading = rows.getColumnHeading(column);
        double value = rows.getValueAsDouble(column, row);
        String text = Double.isNaN(value) ? rows.getStringValue(column, row) : "NaN";
        if (text.equals("NaN")) {
          results.addValue(heading, value);
        } else {
          results.addValue(heading, text);
        }
      }
    }
    results.show("Results");
  }
}
