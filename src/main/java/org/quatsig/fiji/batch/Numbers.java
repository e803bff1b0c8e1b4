package org.quatsig.fiji.batch;

import ij.measure.ResultsTable;
import java.io.File;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.quatsig.core.AtomicFile;
import org.quatsig.core.Job;
import org.quatsig.core.Text;
import org.quatsig.seismic.SeismicFile;

/** The rows that a command reports for one file, saved as CSV. */
final class Numbers {
  private final Source source;

  /** By the first slice of each run, so that a repeated run replaces its rows. */
  private final Map<Integer, List<Map<String, String>>> runs = new TreeMap<>();

  Numbers(Source source) {
    this.source = source;
  }

  void clear() {
    runs.clear();
  }

  /** Takes the rows of a run on the slices from {@code from} up to, but without, {@code to}. */
  void put(int from, int to, ResultsTable table) {
    List<Map<String, String>> rows = new ArrayList<>();
    for (int r = 0; r < table.size(); r++) {
      Map<String, String> row = new LinkedHashMap<>();
      row.put("File", text(source.file.getName()));
      SeismicFile seismic = source.seismic();
      if (seismic != null && seismic.slices() > 1) {
        row.put("First line", Text.number(seismic.lineNumber(from), 10));
        row.put("Last line", Text.number(seismic.lineNumber(to - 1), 10));
      }
      for (int c = 0; c <= table.getLastColumn(); c++) {
        if (table.columnExists(c)) {
          double value = table.getValueAsDouble(c, r);
          row.put(
              table.getColumnHeading(c),
              Double.isNaN(value) ? text(table.getStringValue(c, r)) : Text.number(value, 9));
        }
      }
      rows.add(row);
    }
    runs.put(from, rows);
  }

  /** A quoted cell that no spreadsheet takes for a formula. */
  private static String text(String value) {
    return "\"" + value.replaceFirst("^(?=\\s*[=+\\-@])", "'").replace("\"", "\"\"") + "\"";
  }

  /** Saves the rows beside a result, if there are any. */
  void save(File result) {
    List<Map<String, String>> rows =
        runs.values().stream().flatMap(List::stream).collect(Collectors.toList());
    if (rows.isEmpty()) {
      return;
    }
    Set<String> headings = new LinkedHashSet<>();
    rows.forEach(row -> headings.addAll(row.keySet()));
    List<String> lines = new ArrayList<>();
    lines.add(headings.stream().map(Numbers::text).collect(Collectors.joining(",")));
    rows.forEach(
        row ->
            lines.add(
                headings.stream()
                    .map(h -> row.getOrDefault(h, ""))
                    .collect(Collectors.joining(","))));
    File file = new File(result.getAbsoluteFile().getParentFile(), Folders.stem(result) + ".csv");
    AtomicFile.write(file, path -> Files.write(path, lines));
    Job.note("Saved %s", file);
  }
}
