package org.quatsig.launcher;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;

/** Puts the plugin into a Fiji or ImageJ folder. */
final class Installer {
  /** ImgLib2, SciJava Common, and the one library that SciJava Common needs. */
  private static final String[] LIBRARIES = {"imglib2.jar", "scijava-common.jar", "parsington.jar"};

  /** The class that plain ImageJ asks about a file that it does not know. */
  private static final String OPENER = "HandleExtraFileTypes.class";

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
      installer.addOpener();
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

  /** Lets a plain ImageJ open seismic files. A class that is there, such as Fiji's, stays. */
  private void addOpener() throws IOException {
    for (Path file : hostFiles()) {
      if (file.endsWith(OPENER) || holdsOpener(file)) {
        System.out.println("Kept " + file + ", which handles files that ImageJ does not know.");
        return;
      }
    }
    Path target = host.resolve("plugins").resolve(OPENER);
    try (InputStream ours = Installer.class.getResourceAsStream("/" + OPENER)) {
      Files.copy(ours, target);
    }
    System.out.println("Installed " + target);
  }

  private static boolean holdsOpener(Path file) {
    if (!file.toString().endsWith(".jar")) {
      return false;
    }
    try (ZipFile jar = new ZipFile(file.toFile())) {
      return jar.getEntry(OPENER) != null;
    } catch (IOException unreadable) {
      return false; // nor could the host load it
    }
  }

  /** The files that the host loads classes from. */
  private List<Path> hostFiles() throws IOException {
    List<Path> files = new ArrayList<>(Distribution.filesUnder(host.resolve("plugins")));
    files.addAll(Distribution.filesUnder(host.resolve("jars")));
    return files;
  }

  /** Every version of a jar that the host would load. */
  private List<Path> jarsLike(String name) throws IOException {
    List<Path> jars = name.endsWith(".jar") ? hostFiles() : new ArrayList<>();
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
