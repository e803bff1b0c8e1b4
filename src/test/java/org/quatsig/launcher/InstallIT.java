package org.quatsig.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.testing.Launch;

/** The ways by which a new user gets the plugin. */
class InstallIT {
  @TempDir Path folder;

  private List<String> jars(Path host) throws IOException {
    return Distribution.filesUnder(host).stream()
        .map(file -> host.relativize(file).toString())
        .filter(name -> name.endsWith(".jar"))
        .map(name -> name.replaceFirst("(Quat_Sig)-[1-9][\\d.]+jar", "$1-NEW.jar"))
        .toList();
  }

  @Test
  void installReplacesAnOlderPluginAndKeepsFijisLibraries() throws IOException {
    Path fiji = folder.resolve("My Fiji.app");
    List<String> kept =
        List.of(
            "jars/imglib2-8.0.0.jar",
            "jars/parsington-3.1.0.jar",
            "jars/scijava-common-2.100.1.jar",
            "plugins/Quat_Sig_Extras-0.1.jar");
    Files.createDirectories(fiji.resolve("jars"));
    Files.createDirectories(fiji.resolve("plugins"));
    kept.forEach(jar -> Launch.write(fiji, jar, "theirs"));
    List.of("plugins/Quat_Sig-0.9.0.jar", "jars/Quat_Sig.jar")
        .forEach(jar -> Launch.write(fiji, jar, "old"));

    for (int again = 0; again < 2; again++) {
      Launch.withJava(folder, "", "install", "My Fiji.app").succeeded();
      List<String> added = jars(fiji).stream().filter(jar -> !kept.contains(jar)).toList();
      assertEquals(List.of("plugins/Quat_Sig-NEW.jar"), added);
    }
    for (String jar : kept) {
      assertEquals("theirs", Files.readString(fiji.resolve(jar)));
    }
    assertTrue(Files.exists(fiji.resolve("macros/QuatSig/all-figures.ijm")));
  }
}
