package org.quatsig.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A virtual display of the size of a small laptop's. */
public final class Screen {
  public static final int WIDTH = 1366;
  public static final int HEIGHT = 768;

  private Screen() {}

  /**
   * Runs Java on the display, with {@code home} as its home and working folder. Without Xvfb the
   * test is skipped, or fails under CI.
   */
  public static Launch java(Path home, String... arguments) {
    boolean present =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "xvfb-run")));
    assertTrue(present || !"true".equals(System.getenv("CI")), "xvfb-run is not installed");
    assumeTrue(present, "xvfb-run is not installed");
    List<String> command = new ArrayList<>(List.of("xvfb-run", "--auto-servernum"));
    command.add("--server-args=-screen 0 " + WIDTH + "x" + HEIGHT + "x24");
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Duser.home=" + home);
    command.addAll(List.of(arguments));
    return Launch.process(home, Map.of(), command);
  }
}
