package org.quatsig.fiji.bridge;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import ij.plugin.frame.Recorder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.quatsig.launcher.Launcher;
import org.quatsig.testing.Launch;
import org.quatsig.testing.MenuEntry;
import org.quatsig.testing.Screen;

/**
 * Works the real dialogs of the built jar, in a second JVM on a virtual display. Pictures of them
 * are left in {@code target/screenshots}.
 */
@Execution(ExecutionMode.CONCURRENT)
class DialogIT {
  private static final String END = "\n--\n";

  private static Map<String, Executable> checks() {
    Map<String, Executable> checks = new LinkedHashMap<>(DialogBehaviour.checks());
    for (MenuEntry entry : MenuEntry.commands()) {
      checks.put(entry.name(), () -> new DialogRoundTrip(entry).check());
    }
    for (MenuEntry entry : MenuEntry.figures()) {
      checks.put(entry.name(), () -> FigureDialogs.opens(entry));
    }
    checks.put("a figure leaves the desktop as it was", FigureDialogs::timeLapseRuns);
    checks.put("a figure's wrong path is asked for again", FigureDialogs::wrongPathIsAskedAgain);
    checks.put("the macro functions explain themselves", FigureDialogs::functionsExplain);
    checks.put("a new user makes a time-lapse report", () -> new NewUser().walk());
    checks.put("the view of two surveys", SectionViewWalk::twoSurveys);
    checks.put("the view of a virtual cube", SectionViewWalk::virtualCube);
    checks.put("the status bar reads real units", SectionViewWalk::statusBar);
    checks.keySet().removeIf(name -> !name.matches(System.getProperty("dialogs", ".*")));
    return checks;
  }

  @TestFactory
  Stream<DynamicTest> dialogs(@TempDir Path home) throws IOException {
    Path runtime = Launch.ROOT.resolve("target/runtime");
    String output =
        Screen.java(
                home,
                "-Dplugins.dir=" + runtime,
                "-Dsun.awt.disableGtkFileDialogs=true",
                "-Dbasedir=" + Launch.ROOT,
                "-Ddialogs=" + System.getProperty("dialogs", ".*"),
                "-Dscreenshots=" + Files.createDirectories(runtime.resolveSibling("screenshots")),
                "-classpath",
                runtime.resolve("plugins/Quat_Sig.jar")
                    + File.pathSeparator
                    + System.getProperty("java.class.path"),
                DialogIT.class.getName())
            .succeeded();
    return checks().keySet().stream()
        .map(
            name ->
                dynamicTest(
                    name,
                    () ->
                        assertTrue(output.contains("Passed: " + name + END), part(output, name))));
  }

  private static String part(String output, String name) {
    return Stream.of(output.split(END))
        .filter(part -> part.endsWith("Failed: " + name))
        .findFirst()
        .orElse(output);
  }

  /** The second JVM. */
  public static void main(String[] args) throws IOException {
    Launcher.main(args);
    new Recorder();
    checks()
        .forEach(
            (name, check) -> {
              try {
                Desktop.clear();
                check.execute();
                System.err.print("Passed: " + name + END);
              } catch (Throwable failure) {
                failure.printStackTrace();
                System.err.print("Failed: " + name + END);
              }
            });
    System.exit(0);
  }
}
