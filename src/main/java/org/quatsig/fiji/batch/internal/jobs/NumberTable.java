package org.quatsig.fiji.batch.internal.jobs;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.quatsig.core.AtomicFile;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.text.Csv;

/** The CSV file of a job's numbers. A row maps headings to finished cells. */
final class NumberTable {
  /** A comma with an even number of quotation marks after it. */
  private static final String BETWEEN_CELLS = ",(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)";

  private NumberTable() {}

  static void write(File file, List<Map<String, String>> rows) {
    Set<String> headings = new LinkedHashSet<>();
    rows.forEach(row -> headings.addAll(row.keySet()));
    List<List<String>> lines = new ArrayList<>();
    lines.add(headings.stream().map(Csv::text).collect(Collectors.toList()));
    for (Map<String, String> row : rows) {
      lines.add(headings.stream().map(h -> row.getOrDefault(h, "")).collect(Collectors.toList()));
    }
    Csv.write(file, lines);
  }

  /** The rows that {@link #write} wrote. */
  static List<Map<String, String>> read(File file) {
    String[] lines;
    try {
      lines = Files.readAllLines(file.toPath()).toArray(new String[0]);
    } catch (IOException e) {
      throw new Refusal("Cannot read %s: %s. Run its part again.", file, AtomicFile.cause(e));
    }
    List<Map<String, String>> rows = new ArrayList<>();
    for (int line = 1; line < lines.length; line++) {
      String[] headings = lines[0].split(BETWEEN_CELLS, -1);
      String[] cells = lines[line].split(BETWEEN_CELLS, -1);
      Refusal.unless(
          cells.length == headings.length && headings[0].equals(Csv.text("File")),
          "%s is not as its batch wrote it. Move it away, or run its part again.",
          file);
      Map<String, String> row = new LinkedHashMap<>();
      for (int c = 0; c < cells.length; c++) {
        row.put(headings[c].replaceAll("^\"|\"$", "").replace("\"\"", "\""), cells[c]);
      }
      rows.add(row);
    }
    return rows;
  }
}
