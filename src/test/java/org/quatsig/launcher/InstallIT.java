package org.quatsig.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.quatsig.testing.Launch;
import org.quatsig.testing.Screen;

/** The ways by which a new user gets the plugin. */
@Execution(ExecutionMode.CONCURRENT)
class InstallIT {
  private static final String OPENER = "HandleExtraFileTypes.class";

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
    try (ZipOutputStream jar =
        new ZipOutputStream(Files.newOutputStream(fiji.resolve("plugins/IO_.jar")))) {
      jar.putNextEntry(new ZipEntry(OPENER));
    }
    List.of("plugins/Quat_Sig-0.9.0.jar", "jars/Quat_Sig.jar")
        .forEach(jar -> Launch.write(fiji, jar, "old"));

    for (int again = 0; again < 2; again++) {
      Launch.withJava(folder, "", "install", "My Fiji.app").succeeded();
      List<String> added = jars(fiji).stream().filter(jar -> !kept.contains(jar)).toList();
      assertEquals(List.of("plugins/IO_.jar", "plugins/Quat_Sig-NEW.jar"), added);
      assertFalse(Files.exists(fiji.resolve("plugins").resolve(OPENER)), "it would hide Fiji's");
    }
    for (String jar : kept) {
      assertEquals("theirs", Files.readString(fiji.resolve(jar)));
    }
    assertTrue(Files.exists(fiji.resolve("macros/QuatSig/all-figures.ijm")));
  }

  @Test
  void theJarAloneRunsTheTimeLapseMacroInAPlainImageJ() throws IOException {
    Path imagej = folder.resolve("Plain ImageJ");
    Files.createDirectories(imagej.resolve("plugins"));
    Files.copy(Launch.ROOT.resolve("target/runtime/ij.jar"), imagej.resolve("ij.jar"));
    Launch.withJava(folder, "", "install", imagej.toString()).succeeded();
    assertEquals(
        List.of(
            "ij.jar",
            "plugins/Quat_Sig-NEW.jar",
            "plugins/jars/imglib2.jar",
            "plugins/jars/parsington.jar",
            "plugins/jars/scijava-common.jar"),
        jars(imagej));
    for (Path macro : Distribution.filesUnder(imagej.resolve("macros"))) {
      Files.delete(macro);
    }
    String job =
        """
        open('%1$s/time-lapse-base.sgy');
        open('%1$s/time-lapse-monitor.sgy');
        run('Time-Lapse Figure...', 'base=time-lapse-base.sgy monitor=time-lapse-monitor.sgy output=out');
        """;
    String macro =
        Launch.write(folder, "job.ijm", job.formatted(Launch.ROOT.resolve("sample-images")));
    assertMeasured(
        Screen.java(
            folder, "-jar", imagej + "/ij.jar", "-ijpath", imagej.toString(), "-batch", macro),
        folder.resolve("out"));
  }

  @Test
  void aFreshCloneRunsTheTimeLapseMacroFromTheSameJar() throws IOException {
    // A repository of the working tree, so that uncommitted changes are on trial too.
    git("init", "--bare", "origin");
    String tree = "--work-tree=" + Launch.ROOT;
    git("--git-dir=origin", tree, "add", "--all");
    git("--git-dir=origin", tree, "commit", "--no-gpg-sign", "--message=Snapshot");
    git("clone", folder.resolve("origin").toUri().toString(), "my clone");

    Path clone = folder.resolve("my clone");
    assertMeasured(
        Launch.process(clone, Map.of(), List.of("./quatsig", "macros/time-lapse.ijm")),
        clone.resolve("output/time-lapse"));
    // Only CI is sure to have built afresh, with this JDK and on the pom's own ImgLib2.
    if ("true".equals(System.getenv("CI")) && System.getProperty("imglib2.version") == null) {
      assertEquals(
          -1,
          Files.mismatch(Launch.ROOT.resolve(PluginJarIT.JAR), clone.resolve(PluginJarIT.JAR)),
          "The jars differ. Stale files in target/ can do that: run mvn clean verify.");
    }
  }

  private void git(String... arguments) {
    List<String> command =
        new ArrayList<>(List.of("git", "-c", "user.name=Test", "-c", "user.email="));
    command.addAll(List.of(arguments));
    Launch.process(folder, Map.of(), command).succeeded();
  }

  private static void assertMeasured(Launch run, Path output) {
    List<Double> misfits =
        Pattern.compile("(\\d+) % (?:raw|aligned)")
            .matcher(run.succeeded())
            .results()
            .map(line -> Double.valueOf(line.group(1)))
            .toList();
    assertTrue(misfits.size() == 4 && misfits.get(1) < 0.7 * misfits.get(0), run.output());
    for (String file : List.of("report.png", "disparity.tif", "magnitude.tif", "vectors.png")) {
      assertTrue(Files.exists(output.resolve(file)), file);
    }
  }
}
