package org.quatsig.seismic;

import java.util.ArrayList;
import java.util.List;
import org.quatsig.core.Text;

/** What was decided while opening a file, and the doubts about it. */
final class Findings {
  final List<String> lines = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  private final String file;

  Findings(String file) {
    this.file = file;
  }

  void note(String format, Object... values) {
    lines.add(Text.format(format, values));
  }

  /** A doubt, which reads on from the file's name. */
  void warn(String format, Object... values) {
    warnings.add(file + " " + Text.format(format, values));
    lines.add("Warning: " + warnings.get(warnings.size() - 1));
  }

  void truncated(int wholeTraces) {
    warn(
        "is cut short. Its %d whole %s read.",
        wholeTraces, wholeTraces == 1 ? "trace was" : "traces were");
  }
}
