package org.quatsig.launcher;

import ij.Macro;
import java.awt.HeadlessException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a headless ImageJ sends its errors, so that a run can end with a failing status. */
public final class Errors {
  /** ImageJ's layout: the message, the line number, the callers, and the text of the line. */
  private static final Pattern MACRO_ERROR = Pattern.compile("(?s)(.*) in line (\\d+)\n.*");

  private static volatile boolean reported;

  private Errors() {}

  /** Prints an error on one line. */
  public static void report(String message) {
    reported = true;
    System.err.println("Error: " + message.trim().replaceAll("\\s*\n\\s*", " "));
  }

  /** Prints the error that stopped a macro. */
  public static void reportMacroError(String message) {
    Matcher parts = MACRO_ERROR.matcher(message);
    report(parts.matches() ? parts.group(1) + " (macro line " + parts.group(2) + ")" : message);
  }

  /** Stops the script after an exception in a command, where ImageJ would log it and go on. */
  public static RuntimeException stop(Throwable cause) {
    if (!Macro.MACRO_CANCELED.equals(cause.getMessage())) {
      report(describe(cause));
      Macro.abort();
    }
    return new RuntimeException(Macro.MACRO_CANCELED);
  }

  static String describe(Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      return "Out of memory. Allow more, as with QUATSIG_JAVA_OPTIONS=-Xmx8g.";
    }
    if (cause instanceof HeadlessException) {
      return "A step of the script needs a window. Leave it out, or run quatsig --windows FILE.";
    }
    StackTraceElement[] trace = cause.getStackTrace();
    return cause + (trace.length > 0 ? " at " + trace[0] : "");
  }

  static boolean any() {
    return reported;
  }
}
