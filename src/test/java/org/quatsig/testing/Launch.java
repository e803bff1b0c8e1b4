package org.quatsig.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * A finished run of the built jar through {@code ./quatsig}, for tests named *IT.
 *
 * @param status the exit status
 * @param output standard output and error together
 */
public record Launch(int status, String output) {
  /** The project's root. */
  public static final Path ROOT = Path.of(System.getProperty("basedir", "")).toAbsolutePath();

  /** Runs the launcher in {@code folder}, with options for Java. */
  public static Launch withJava(Path folder, String javaOptions, String... arguments) {
    List<String> command = new ArrayList<>(List.of(ROOT.resolve("quatsig").toString()));
    command.addAll(List.of(arguments));
    return process(folder, Map.of("QUATSIG_JAVA_OPTIONS", javaOptions), command);
  }

  /** Runs one of the files in {@code macros/}. */
  public static Launch shipped(Path folder, String name, String argument) {
    return withJava(folder, "", ROOT.resolve("macros").resolve(name).toString(), argument);
  }

  /** Runs the text of a macro. */
  public static Launch macro(Path folder, String text) {
    return withJava(folder, "", write(folder, "test macro.ijm", text));
  }

  /** Writes a script into {@code folder} and returns its path. */
  public static String write(Path folder, String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs any program, on the Java that runs the tests. */
  public static Launch process(Path folder, Map<String, String> environment, List<String> command) {
    try {
      Path log = Files.createTempFile("quatsig", ".log");
      ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
      builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
      builder.environment().putAll(environment);
      Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
      boolean ended = process.waitFor(8, TimeUnit.MINUTES);
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      String output = Files.readString(log);
      Files.delete(log);
      assertTrue(ended, "It hung after printing:\n" + output);
      return new Launch(process.exitValue(), output);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Asserts success, and returns the output. */
  public String succeeded() {
    assertEquals(0, status, output);
    return output;
  }

  /** Asserts failure with a single line that contains all these parts. */
  public void refused(String... parts) {
    assertNotEquals(0, status, output);
    assertEquals(1, output.lines().count(), output);
    for (String part : parts) {
      assertTrue(output.contains(part), output);
    }
  }
}
