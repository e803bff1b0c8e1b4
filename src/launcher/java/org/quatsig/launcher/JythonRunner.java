package org.quatsig.launcher;

import ij.IJ;
import ij.Macro;
import java.io.File;
import java.util.List;
import java.util.Properties;
import org.python.core.Py;
import org.python.core.PyException;
import org.python.core.PyInteger;
import org.python.core.PyObject;
import org.python.core.PyTraceback;
import org.python.util.PythonInterpreter;

/** Runs a Jython script that can import the plugin's classes. */
final class JythonRunner {
  private JythonRunner() {}

  /** Returns the exit status. {@code argv} starts with the script's name. */
  static int run(File script, List<String> argv) {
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
      python.execfile(script.getPath());
      return 0;
    } catch (PyException e) {
      return status(e, script);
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
          + exception.value;
    }
    Throwable cause = (Throwable) java;
    while (cause.getCause() != null && !(cause instanceof IllegalArgumentException)) {
      cause = cause.getCause();
    }
    return cause instanceof IllegalArgumentException ? "" + cause.getMessage() : cause.toString();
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
