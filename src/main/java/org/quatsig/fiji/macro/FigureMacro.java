package org.quatsig.fiji.macro;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.Menus;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import java.awt.GraphicsEnvironment;
import java.io.BufferedReader;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quatsig.fiji.internal.windows.Recording;
import org.quatsig.fiji.internal.windows.WindowPlaces;

/** The menu entry of a figure macro in the jar. */
public final class FigureMacro implements PlugIn {
  /** The entry that this thread is running. */
  private static final ThreadLocal<@Nullable FigureMacro> RUNNING = new ThreadLocal<>();

  private boolean scripted;
  private String complaint = "";

  @Override
  public void run(String name) {
    String macro = source(name);
    String options = Macro.getOptions();
    scripted = options != null || GraphicsEnvironment.isHeadless();
    FigureMacro outer = RUNNING.get();
    RUNNING.set(this);
    try {
      if (!scripted) {
        runFromDialog(name, macro);
      } else if (!runHidden(macro, options == null ? "" : options)) {
        Macro.abort();
      }
    } finally {
      RUNNING.set(outer);
    }
  }

  /** Asks until the macro succeeds, or the user gives up. */
  private void runFromDialog(String name, String macro) {
    Recording recording = new Recording();
    String label = label(name);
    FigureDialog dialog = new FigureDialog(label, name, macro);
    for (String options = dialog.ask(""); options != null; options = dialog.ask(complaint)) {
      complaint = "";
      IJ.resetEscape();
      WindowPlaces places = new WindowPlaces();
      if (runHidden(macro, options) && complaint.isEmpty()) {
        places.spreadNewWindows();
        recording.add(Recording.line(label, options));
        return;
      }
      if (IJ.escapePressed()) {
        Macro.abort();
        return;
      }
    }
  }

  /** The menu's label for a macro, without its dots. */
  private static String label(String name) {
    Map<?, ?> commands = Menus.getCommands();
    return commands.entrySet().stream()
        .filter(
            entry -> entry.getValue().equals(FigureMacro.class.getName() + "(\"" + name + "\")"))
        .map(entry -> entry.getKey().toString().replace("...", ""))
        .findFirst()
        .orElse(name);
  }

  /** Whether a script is running an entry, which then saves its dozens of figures unseen. */
  static boolean isScripted() {
    FigureMacro running = RUNNING.get();
    return running != null && running.scripted;
  }

  /** Stops the running macro. Its author sees the line; a user of the menu, the dialog again. */
  static void refuse(String reason) {
    FigureMacro running = RUNNING.get();
    if (running == null || running.scripted) {
      Interpreter.getInstance().abort(reason);
    } else {
      running.complaint = reason;
      Interpreter.abort();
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

  /** Runs a macro in batch mode, then drops the images that it left. False if it failed. */
  private static boolean runHidden(String macro, String options) {
    boolean wasHidden = Interpreter.batchMode;
    ImagePlus active = WindowManager.getCurrentImage();
    List<ImagePlus> callers = hiddenImages();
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
      // The macro may have ended batch mode, which forgets the caller's images too.
      hiddenImages().forEach(Interpreter::removeBatchModeImage);
      callers.forEach(Interpreter::addBatchModeImage);
      Interpreter.batchMode = wasHidden;
      WindowManager.setTempCurrentImage(wasHidden ? active : null);
    }
  }

  /** Turns batch mode on, and lists its images. */
  private static List<ImagePlus> hiddenImages() {
    Interpreter.batchMode = true;
    return Arrays.stream(Interpreter.getBatchModeImageIDs())
        .mapToObj(Interpreter::getBatchModeImage)
        .collect(Collectors.toList());
  }
}
