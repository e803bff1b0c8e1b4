package org.quatsig.launcher;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.quatsig.testing.Launch;

/** Runs the manual's fenced examples and the Jython scripts, each alone in an empty folder. */
@Execution(ExecutionMode.CONCURRENT)
class ExamplesIT {
  private static final Pattern FENCE = Pattern.compile("(?ms)^( *)```(ijm|python)\n(.*?)^ *```");

  @TempDir Path folder;

  @TestFactory
  List<DynamicTest> everyExampleRuns() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : ManualTest.pages()) {
      Matcher fence = FENCE.matcher(Files.readString(page));
      for (int number = 1; fence.find(); number++) {
        String name =
            page.getFileName() + "-" + number + (fence.group(2).equals("ijm") ? ".ijm" : ".py");
        tests.add(example(name, fence.group(3).indent(-fence.group(1).length())));
      }
    }
    for (Path script : Distribution.filesUnder(Launch.ROOT.resolve("macros"))) {
      if (script.toString().endsWith(".py")) {
        tests.add(example(script.getFileName().toString(), Files.readString(script)));
      }
    }
    return tests;
  }

  private DynamicTest example(String name, String text) {
    return dynamicTest(
        name,
        () -> {
          Path own = Files.createDirectory(folder.resolve(name + " folder"));
          Launch run = Launch.withJava(own, "", Launch.write(own, name, text));
          assertTrue(run.status() == 0, name + ": " + run.output());
        });
  }
}
