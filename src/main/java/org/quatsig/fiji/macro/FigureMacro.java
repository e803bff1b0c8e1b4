package org.quatsig.fiji.macro;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.IJ;
import ij.Macro;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.io.BufferedReader;
import java.io.File;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quatsig.fiji.bridge.OptionText;

/**
 * The menu entry of a macro in the jar. Its dialog shows the macro's opening comment, and has a
 * field for each key of its {@code Ext.readOptions}.
 */
public final class FigureMacro implements PlugIn {
  private static final Pattern KEYS = Pattern.compile("Ext\\.readOptions\\([^\"]*\"([^\"]*)\"");
  private static final String OUTPUT = "output";
  private static final int COLUMNS = 36;

  @Override
  public void run(String name) {
    String macro = source(name);
    String options = Macro.getOptions();
    if (options == null) {
      options = GraphicsEnvironment.isHeadless() ? "" : ask(name, macro);
    }
    if (options != null && !runHidden(macro, options)) {
      Macro.abort();
    }
  }

  private static String source(String name) {
    InputStream text =
        FigureMacro.class.getResourceAsStream("/script_templates/QuatSig/" + name + ".ijm");
    if (text == null) {
      throw new LinkageError("The macro " + name + " is missing from the plugin.");
    }
    return new BufferedReader(new InputStreamReader(text, UTF_8))
        .lines()
        .collect(Collectors.joining("\n"));
  }

  /** The options that the user enters, or null if they cancel. */
  private static @Nullable String ask(String name, String macro) {
    Matcher declared = KEYS.matcher(macro);
    List<String> keys = Arrays.asList((declared.find() ? declared.group(1) : OUTPUT).split(" "));
    String preference = "quatsig.figures." + name;
    File usual = new File(System.getProperty("user.home"), "QuatSig/" + name);
    GenericDialog dialog = new GenericDialog("QuatSig: " + name);
    dialog.addMessage(macro.split("\n(?!//)", 2)[0].replaceAll("(?m)^// ?", ""));
    for (String key : keys) {
      if (key.equals(OUTPUT)) {
        dialog.addDirectoryField(key, Prefs.get(preference, usual.getPath()), COLUMNS);
      } else {
        dialog.addFileField(key + " (optional)", "", COLUMNS);
      }
    }
    dialog.showDialog();
    if (dialog.wasCanceled()) {
      return null;
    }
    StringJoiner options = new StringJoiner(" ");
    for (String key : keys) {
      String value = dialog.getNextString().trim();
      if (!value.isEmpty()) {
        options.add(key + "=" + OptionText.quote(value));
      }
      if (key.equals(OUTPUT)) {
        Prefs.set(preference, value);
      }
    }
    Recorder.saveCommand();
    return options.toString();
  }

  /** Runs a macro in batch mode, then drops the images that it left. False if it failed. */
  private static boolean runHidden(String macro, String options) {
    boolean wasHidden = Interpreter.batchMode;
    Interpreter.batchMode = true;
    Set<Integer> before =
        Arrays.stream(Interpreter.getBatchModeImageIDs()).boxed().collect(Collectors.toSet());
    try {
      Interpreter interpreter = new Interpreter();
      interpreter.run(macro, options);
      return !interpreter.wasError() && !IJ.escapePressed();
    } catch (RuntimeException e) {
      if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
        throw e;
      }
      return false;
    } finally {
      Interpreter.batchMode = true;
      for (int id : Interpreter.getBatchModeImageIDs()) {
        if (!before.contains(id)) {
          Interpreter.removeBatchModeImage(Interpreter.getBatchModeImage(id));
        }
      }
      Interpreter.batchMode = wasHidden;
      WindowManager.setTempCurrentImage(null);
      IJ.showProgress(1);
    }
  }
}
