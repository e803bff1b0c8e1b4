package org.quatsig.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.IJ;
import ij.Macro;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Properties;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.script.ScriptException;
import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyException;
import org.python.core.PyInteger;
import org.python.core.PyObject;
import org.python.core.PyTraceback;
import org.python.util.PythonInterpreter;
import org.scijava.Context;
import org.scijava.script.ScriptService;
import org.scijava.service.Service;

/** Runs a Jython script that can import the plugin's classes. */
final class JythonRunner {
  /** A script parameter as Fiji reads it: {@code #@ Type name}, with optional attributes. */
  private static final Pattern PARAMETER =
      Pattern.compile("(?m)^#\\s?@\\s*([\\w.]+)\\s*(?:\\(.*\\))?\\s*(\\w+)");

  /** Java's preferences announce their first use. A logger keeps its level only while held. */
  private static final Logger PREFERENCES_LOG = Logger.getLogger("java.util.prefs");

  private JythonRunner() {}

  /** Returns the exit status. {@code argv} starts with the script's name. */
  static int run(File script, List<String> argv) throws IOException {
    IJ.run("Close All"); // the first command makes ImageJ read its plugins folder
    Thread.currentThread().setContextClassLoader(IJ.getClassLoader());
    Properties options = new Properties();
    options.setProperty("python.import.site", "false");
    options.setProperty("python.cachedir.skip", "true");
    options.setProperty("python.console.encoding", "UTF-8");
    PythonInterpreter.initialize(System.getProperties(), options, argv.toArray(new String[0]));
    try (PythonInterpreter python = new PythonInterpreter()) {
      python.getSystemState().setClassLoader(IJ.getClassLoader());
      python.getSystemState().path.insert(0, Py.newStringOrUnicode(script.getParent()));
      python.set("__file__", script.getPath());
      python.set("__name__", "__main__");
      if (!injectServices(script, python)) {
        return 1;
      }
      python.execfile(script.getPath());
      return 0;
    } catch (PyException e) {
      return status(e, script);
    }
  }

  /** Fills in lines such as {@code #@ CommandService commands}; false if one names no service. */
  private static boolean injectServices(File script, PythonInterpreter python) throws IOException {
    Matcher line = PARAMETER.matcher(new String(Files.readAllBytes(script.toPath()), UTF_8));
    Context context = null;
    while (line.find()) {
      context = context == null ? newContext() : context;
      Service service = service(context, line.group(1));
      if (service == null) {
        Errors.report(
            "\"" + line.group() + "\" names no SciJava service. Read other values from sys.argv.");
        return false;
      }
      python.set(line.group(2), service);
    }
    return true;
  }

  private static Context newContext() {
    PREFERENCES_LOG.setLevel(Level.WARNING);
    return new Context();
  }

  private static @Nullable Service service(Context context, String name) {
    try {
      Class<?> type = context.service(ScriptService.class).lookupClass(name);
      return context.getService(type.asSubclass(Service.class));
    } catch (ScriptException | ClassCastException e) {
      return null;
    }
  }

  private static int status(PyException exception, File script) {
    exception.normalize();
    if (exception.match(Py.SystemExit)) {
      PyObject code = exception.value.__getattr__("code");
      if (code instanceof PyInteger || code.equals(Py.None)) {
        return code instanceof PyInteger ? code.asInt() : 0;
      }
      Errors.report(code.toString());
      return 1;
    }
    String message = describe(exception);
    if (!(Errors.any() && message.endsWith(Macro.MACRO_CANCELED))) {
      Errors.report(message + where(exception.traceback, script));
    }
    return 1;
  }

  private static String describe(PyException exception) {
    Object java = exception.value.__tojava__(Throwable.class);
    if (!(java instanceof Throwable)) {
      return PyException.exceptionClassName(exception.type).replace("exceptions.", "")
          + ": "
          + text(exception.value);
    }
    Throwable cause = (Throwable) java;
    while (cause.getCause() != null && !(cause instanceof IllegalArgumentException)) {
      cause = cause.getCause();
    }
    return cause instanceof IllegalArgumentException ? "" + cause.getMessage() : cause.toString();
  }

  private static String text(PyObject value) {
    try {
      return value.__unicode__().toString();
    } catch (PyException notAscii) { // a string of bytes, from a script that is not ASCII
      return new String(value.__str__().toBytes(), UTF_8);
    }
  }

  private static String where(PyObject traceback, File script) {
    String place = "";
    for (PyObject at = traceback; at instanceof PyTraceback; at = ((PyTraceback) at).tb_next) {
      PyTraceback frame = (PyTraceback) at;
      if (frame.tb_frame.f_code.co_filename.endsWith(script.getName())) {
        place = " (" + script.getName() + " line " + frame.tb_lineno + ")";
      }
    }
    return place;
  }
}
