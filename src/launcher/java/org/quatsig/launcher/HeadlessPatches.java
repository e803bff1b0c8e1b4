package org.quatsig.launcher;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javassist.CannotCompileException;
import javassist.ClassPath;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.CtMethod;
import javassist.expr.ExprEditor;
import javassist.expr.MethodCall;
import net.imagej.patcher.LegacyInjector;

/**
 * Writes the ImageJ classes that a headless run replaces: those that Fiji patches, with every error
 * sent to {@link Errors}. Patching once, at build time, keeps each start short.
 */
final class HeadlessPatches {
  private static final String ERRORS = Errors.class.getName();

  private HeadlessPatches() {}

  static void write(Path jar) throws Exception {
    LegacyInjector.writeJar(jar.toFile(), true, false);
    ClassPool pool = new ClassPool(true);
    ClassPath patched = pool.insertClassPath(jar.toString());

    CtClass interpreter = pool.get("ij.macro.Interpreter");
    interpreter.getDeclaredMethod("showError").setBody(ERRORS + ".reportMacroError($2);");
    CtClass functions = pool.get("ij.macro.Functions");
    reportMessages(functions.getDeclaredMethod("exit"));
    CtClass ij = pool.get("ij.IJ");
    for (CtMethod error : ij.getDeclaredMethods("error")) {
      reportMessages(error);
    }
    CtClass executer = pool.get("ij.Executer");
    executer
        .getDeclaredMethod("runCommand")
        .addCatch("throw " + ERRORS + ".stop($e);", pool.get(Throwable.class.getName()));

    CtClass[] changed = {interpreter, functions, ij, executer};
    List<byte[]> code = new ArrayList<>();
    for (CtClass type : changed) {
      code.add(type.toBytecode());
    }
    pool.removeClassPath(patched);
    try (FileSystem zip = FileSystems.newFileSystem(jar, (ClassLoader) null)) {
      for (int i = 0; i < changed.length; i++) {
        Files.write(zip.getPath(changed[i].getName().replace('.', '/') + ".class"), code.get(i));
      }
    }
  }

  private static void reportMessages(CtMethod method) throws CannotCompileException {
    method.instrument(
        new ExprEditor() {
          @Override
          public void edit(MethodCall call) throws CannotCompileException {
            if (call.getMethodName().equals("showMessage")) {
              call.replace(ERRORS + ".report($2);");
            }
          }
        });
  }
}
