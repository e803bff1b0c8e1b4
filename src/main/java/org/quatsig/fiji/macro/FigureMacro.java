package org.quatsig.fiji.macro;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import java.awt.GraphicsEnvironment;
import java.io.BufferedReader;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The menu entry of a figure macro in the jar. */
public final class FigureMacro implements PlugIn {
  private static final ThreadLocal<Boolean> SCRIPTED = ThreadLocal.withInitial(() -> false);

  @Override
  public void run(String name) {
    String macro = source(name);
    String options = Macro.getOptions();
    boolean outer = SCRIPTED.get();
    SCRIPTED.set(options != null);
    try {
      if (options == null) {
        options = GraphicsEnvironment.isHeadless() ? "" : FigureDialog.ask(name, macro);
      }
      if (options != null && !runHidden(macro, options)) {
        Macro.abort();
      }
    } finally {
      SCRIPTED.set(outer);
    }
  }

  /** Whether a script is running an entry, which then saves its dozens of figures unseen. */
  static boolean isScripted() {
    return SCRIPTED.get();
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
