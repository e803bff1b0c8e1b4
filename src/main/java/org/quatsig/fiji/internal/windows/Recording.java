package org.quatsig.fiji.internal.windows;

import ij.plugin.frame.Recorder;

/**
 * Takes over the recording of the menu entry that has just been chosen. ImageJ's own would record a
 * run that failed, and lose one during whose dialog the user chose another entry.
 */
public final class Recording {
  private final boolean wanted = Recorder.record && Recorder.getCommand() != null;

  /** From here on, only {@link #add} records the entry. */
  public Recording() {
    Recorder.disableCommandRecording();
  }

  /** Records a macro's {@code run(...);} in the Recorder's language. */
  public void add(String line) {
    if (wanted) {
      Recorder.recordString((Recorder.scriptMode() ? "IJ." : "") + line + "\n");
    }
  }

  /** The line that runs a menu entry, given without its dots. */
  public static String line(String label, String options) {
    String escaped = options.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
    return "run(\"" + label + "...\", \"" + escaped + "\");";
  }
}
