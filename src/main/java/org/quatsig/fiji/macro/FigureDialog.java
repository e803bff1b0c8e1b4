package org.quatsig.fiji.macro;

import ij.Prefs;
import ij.gui.GenericDialog;
import java.awt.Font;
import java.io.File;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quatsig.fiji.bridge.OptionText;

/**
 * Asks for a figure macro's options. It shows the macro's opening comment, and a field for each key
 * of its {@code Ext.readOptions}; an option without a default is a file.
 */
final class FigureDialog {
  private static final String OUTPUT = "output";
  private static final int COLUMNS = 48;

  private FigureDialog() {}

  /** The options that the user enters, or null if they cancel. */
  static @Nullable String ask(String name, String macro) {
    String[] keys = find("Ext\\.readOptions\\([^\"]*\"([^\"]*)\"", macro).split(" ", -1);
    String preference = "quatsig.figures." + name;
    File home = new File(System.getProperty("user.home"), "QuatSig/" + name);
    GenericDialog dialog = new GenericDialog("QuatSig: " + name);
    dialog.addMessage(introduction(macro), new Font(Font.MONOSPACED, Font.PLAIN, 12));
    for (String key : keys) {
      String usual = find("\\(\"" + key + "\", \"?([^\")]*)", macro); // as in f("key", 8)
      if (key.equals(OUTPUT)) {
        dialog.addDirectoryField(key, Prefs.get(preference, home.getPath()), COLUMNS);
      } else if (usual.isEmpty()) {
        dialog.addFileField(key, "", COLUMNS);
      } else {
        dialog.addStringField(key, usual, 12);
      }
    }
    dialog.showDialog();
    if (dialog.wasCanceled()) {
      return null;
    }
    StringJoiner options = new StringJoiner(" ");
    for (String key : keys) {
      String value = dialog.getNextString().trim(); // which also tells the Recorder
      options.add(key + "=" + OptionText.quote(value));
      if (key.equals(OUTPUT)) {
        Prefs.set(preference, value);
      }
    }
    return options.toString();
  }

  /** The opening comment, less its example of a command line. */
  private static String introduction(String macro) {
    return macro
        .split("\n(?!//)", 2)[0]
        .replaceAll("(?m)^//.*quatsig macros/.*\n//\n", "")
        .replaceAll("(?m)^//$", "//  ") // ImageJ drops empty lines
        .replaceAll("(?m)^// ", "");
  }

  private static String find(String pattern, String macro) {
    Matcher match = Pattern.compile(pattern).matcher(macro);
    return match.find() ? match.group(1) : "";
  }
}
