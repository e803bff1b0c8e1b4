package org.quatsig.core.internal.text;

import java.io.File;
import java.io.Writer;
import java.nio.file.Files;
import java.util.List;
import org.quatsig.core.AtomicFile;

/** Writes tables as comma-separated values in UTF-8. */
public final class Csv {
  private Csv() {}

  /** A quoted cell that no spreadsheet takes for a formula. Users' text must go through this. */
  public static String text(String value) {
    return "\"" + value.replaceFirst("^(?=\\s*[=+\\-@])", "'").replace("\"", "\"\"") + "\"";
  }

  /** Writes rows of finished cells. The file appears only when it is whole. */
  public static void write(File file, Iterable<? extends List<String>> rows) {
    AtomicFile.write(
        file.getAbsoluteFile(),
        draft -> {
          try (Writer out = Files.newBufferedWriter(draft)) {
            for (List<String> row : rows) {
              out.write(String.join(",", row) + "\n");
            }
          }
        });
  }
}
