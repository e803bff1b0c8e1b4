package org.quatsig.launcher;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;

/**
 * The build's last step: lays out the embedded ImageJ that the launcher runs, and the update site.
 */
public final class RuntimeBuilder {
  private RuntimeBuilder() {}

  /**
   * Takes the folder to fill, the plugin jar, the launcher jar, the project's root, and the
   * release's date as 2026-12-21T00:00:00Z.
   */
  public static void main(String[] args) throws Exception {
    Path runtime = Paths.get(args[0]);
    Path plugin = Paths.get(args[1]);
    Files.createDirectories(runtime.resolve("plugins"));
    Files.createDirectories(runtime.resolve("jars"));
    Files.copy(plugin, runtime.resolve("plugins/Quat_Sig.jar"), REPLACE_EXISTING);
    Files.copy(Paths.get(args[2]), runtime.resolve("launcher.jar"), REPLACE_EXISTING);
    copyJarOf("ij.IJ", runtime.resolve("ij.jar"));
    copyJarOf("org.python.util.PythonInterpreter", runtime.resolve("jython.jar"));
    copyJarOf("net.imglib2.Interval", runtime.resolve("jars/imglib2.jar"));
    copyJarOf("org.scijava.Context", runtime.resolve("jars/scijava-common.jar"));
    copyJarOf("org.scijava.parsington.Operator", runtime.resolve("jars/parsington.jar"));
    copyJarOf("net.imagej.patcher.LegacyHooks", runtime.resolve("jars/ij1-patcher.jar"));
    HeadlessPatches.write(runtime.resolve("ij-headless.jar"));

    Path root = Paths.get(args[3]);
    Distribution distribution = new Distribution(runtime.resolve(Distribution.FOLDER));
    distribution.fill(plugin, root.resolve("macros"));
    UpdateSite.write(root.resolve("update-site"), distribution, args[4].replaceAll("\\D", ""));
    Files.write(runtime.resolve("built"), new byte[0]);
  }

  private static void copyJarOf(String className, Path target) throws Exception {
    Class<?> member = Class.forName(className, false, RuntimeBuilder.class.getClassLoader());
    Path jar = Paths.get(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    Files.copy(jar, target, REPLACE_EXISTING);
  }
}
