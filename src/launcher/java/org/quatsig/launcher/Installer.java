package org.quatsig.launcher;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Puts the plugin into a Fiji or ImageJ folder. */
final class Installer {
  /** ImgLib2, SciJava Common, and the one library that SciJava Common needs. */
  private static final String[] LIBRARIES = {"imglib2.jar", "scijava-common.jar", "parsington.jar"};

  private final Path runtime;
  private final Path host;

  private Installer(Path runtime, Path host) {
    this.runtime = runtime;
    this.host = host;
  }

  /** Installs from the embedded ImageJ in {@code runtime}, and returns the exit status. */
  static int install(Path runtime, Path host) {
    if (!Files.isDirectory(host.resolve("plugins"))) {
      Errors.report(
          host + " has no plugins folder. Name the folder that Fiji or ImageJ is installed in.");
      return 2;
    }
    try {
      Installer installer = new Installer(runtime, host);
      installer.addPlugin();
      installer.addLibraries();
    } catch (IOException e) {
      Errors.report(
          "Cannot write " + e.getMessage() + ". Close ImageJ, and check the folder's permissions.");
      return 1;
    }
    System.out.println("Restart Fiji or ImageJ, and look under Plugins > QuatSig.");
    return 0;
  }

  private void addPlugin() throws IOException {
    Distribution ours = new Distribution(runtime.resolve(Distribution.FOLDER));
    for (Map.Entry<String, Path> file : ours.files().entrySet()) {
      Path target = host.resolve(file.getKey());
      copy(file.getValue(), target);
      for (Path other : jarsLike(target.getFileName().toString())) {
        if (!Files.isSameFile(other, target)) {
          Files.delete(other);
          System.out.println("Removed " + other);
        }
      }
    }
  }

  private void addLibraries() throws IOException {
    for (String library : LIBRARIES) {
      List<Path> present = jarsLike(library);
      if (present.isEmpty()) {
        copy(runtime.resolve("jars").resolve(library), host.resolve("plugins/jars/" + library));
      }
      for (Path jar : present) {
        if (jar.getFileName().toString().matches("imglib2-[0-6]\\..*")) {
          System.out.println("Warning: " + jar + " is older than the 7.1 that QuatSig needs.");
        }
      }
    }
  }

  /** Every version of a jar that the host would load. */
  private List<Path> jarsLike(String name) throws IOException {
    List<Path> jars = new ArrayList<>();
    if (name.endsWith(".jar")) {
      jars.addAll(Distribution.filesUnder(host.resolve("plugins")));
      jars.addAll(Distribution.filesUnder(host.resolve("jars")));
    }
    String wanted = Distribution.identity(name);
    jars.removeIf(jar -> !Distribution.identity(jar.getFileName().toString()).equals(wanted));
    return jars;
  }

  private static void copy(Path file, Path target) throws IOException {
    Path folder = target.resolveSibling("");
    if (!Files.isDirectory(folder)) { // createDirectories refuses a link to a folder
      Files.createDirectories(folder);
    }
    Files.copy(file, target, REPLACE_EXISTING);
    System.out.println("Installed " + target);
  }
}
