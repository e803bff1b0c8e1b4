package org.quatsig.seismic.internal.format;

import java.util.ArrayList;
import java.util.List;
import org.quatsig.core.Text;

/** What was decided while opening a file, and the doubts about it. */
public final class ImportNotes {
  public final List<String> lines = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  private final String file;

  public ImportNotes(String file) {
    this.file = file;
  }

  public void note(String format, Object... values) {
    lines.add(Text.format(format, values));
  }

  /** A doubt, which reads on from the file's name. */
  public void warn(String format, Object... values) {
    warnings.add(file + " " + Text.format(format, values));
    lines.add("Warning: " + warnings.get(warnings.size() - 1));
  }

  public void truncated(int wholeTraces) {
    warn(
        "is cut short. Its %d whole %s read.",
        wholeTraces, wholeTraces == 1 ? "trace was" : "traces were");
  }
}
