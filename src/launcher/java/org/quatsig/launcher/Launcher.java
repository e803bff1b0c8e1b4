package org.quatsig.launcher;

import ij.IJ;
import ij.ImageJ;
import ij.Macro;
import ij.plugin.Macro_Runner;
import java.awt.AWTError;
import java.awt.HeadlessException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Opens ImageJ, runs one macro or Jython script, or installs the plugin. */
public final class Launcher {
  private static final String USAGE =
      String.join(
          System.lineSeparator(),
          "quatsig                          open ImageJ with the QuatSig menus",
          "quatsig FILE.ijm [ARGUMENT]      run a macro, headless",
          "quatsig FILE.py [ARGUMENT...]    run a Jython script, headless",
          "quatsig --windows FILE ...       run either with windows, and leave ImageJ open",
          "quatsig spark [--master URL] 'OPTIONS'",
          "                                 run a batch on Apache Spark; see quatsig spark --help",
          "quatsig install FOLDER           put the plugin into a Fiji or ImageJ folder",
          "",
          "QUATSIG_JAVA_OPTIONS holds options for Java, such as -Xmx8g.");

  private Launcher() {}

  /** See {@link #USAGE}. */
  public static void main(String[] args) throws IOException {
    List<String> words = Arrays.asList(args);
    if (words.isEmpty() || words.get(0).equals("--windows")) {
      openWindows();
      if (words.size() > 1) {
        run(words.subList(1, words.size()));
      }
    } else if (words.get(0).equals("--help") || words.get(0).equals("-h")) {
      System.out.println(USAGE);
    } else if (words.get(0).equals("install")) {
      System.exit(install(words.subList(1, words.size())));
    } else {
      IJ.setExceptionHandler(Launcher::reportException);
      System.exit(run(words));
    }
  }

  private static int install(List<String> folders) {
    if (folders.size() != 1) {
      Errors.report("install takes one folder: the one that Fiji or ImageJ is installed in.");
      return 2;
    }
    return Installer.install(
        Paths.get(System.getProperty("plugins.dir")), Paths.get(folders.get(0)));
  }

  private static void openWindows() {
    try {
      new ImageJ(null, ImageJ.STANDALONE).exitWhenQuitting(true);
    } catch (HeadlessException | AWTError e) {
      Errors.report(
          "There is no display to open ImageJ on. Name a macro or script to run headless.");
      System.exit(1);
    }
  }

  private static void reportException(Throwable exception) {
    if (!Macro.MACRO_CANCELED.equals(exception.getMessage())) {
      Errors.report(Errors.describe(exception));
    }
  }

  /** Returns the exit status. */
  private static int run(List<String> words) throws IOException {
    File script = new File(words.get(0)).getAbsoluteFile();
    String name = script.getName().toLowerCase(Locale.ROOT);
    boolean python = name.endsWith(".py");
    if (!python && !name.endsWith(".ijm")) {
      Errors.report(words.get(0) + " is neither a macro (.ijm) nor a script (.py). See --help.");
      return 2;
    }
    if (!script.isFile()) {
      Errors.report("There is no file " + words.get(0) + ".");
      return 2;
    }
    if (python) {
      return JythonRunner.run(script, words);
    }
    runMacro(script, String.join(" ", words.subList(1, words.size())));
    return Errors.any() ? 1 : 0;
  }

  private static void runMacro(File macro, String argument) throws IOException {
    String text = ScriptText.read(macro.toPath());
    // ImageJ stops a macro at an error only on a thread with such a name.
    Thread.currentThread().setName("Run$_Macro$");
    Macro_Runner.setFilePath(macro.getPath());
    new Macro_Runner().runMacro(text, argument);
  }
}
