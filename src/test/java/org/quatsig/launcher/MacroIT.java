package org.quatsig.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quatsig.testing.Launch;

/** Macros run the built jar through the bridge, headless. */
@Execution(ExecutionMode.CONCURRENT)
class MacroIT {
  private static final String IMAGES =
      """
      newImage("base line.tif", "32-bit black", 40, 30, 1);
      run("Macro...", "code=v=x");
      newImage("small [2] one", "32-bit black", 20, 30, 1);
      newImage("my field", "32-bit black", 40, 30, 2, 1, 1);
      run("Set...", "value=2 slice");
      selectImage("base line.tif");
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"false, en, GB", "true, de, DE", "true, tr, TR"})
  void resultsAreActiveAndSelectable(boolean batch, String language, String country) {
    String macro =
        "setBatchMode("
            + batch
            + ");"
            + IMAGES
            + """
            title = "my field";
            run("Warp by Displacement...", "FIELD=&title");
            print(getTitle(), d2s(getPixel(20, 10), 2));
            run("Warp by Displacement...", "image=[base line.tif] field=[my field]");
            print(getTitle());
            selectImage("base line-warped");
            print(Property.get("quatsig.command"));
            selectImage("base line.tif");
            run("Quaternion Math...", "operation=sum real=0.25");
            run("Signal-to-Noise Ratio...", "reference=[base line-math]");
            print(getPixel(20, 10), nResults, getResultLabel(0));
            """;
    String locale = "-Duser.language=" + language + " -Duser.country=" + country;
    assertEquals(
        List.of(
            "base line-warped 22.00",
            "base line-warped-1",
            "run(\"Warp by Displacement...\", \"image=[base line.tif] field=[my field]"
                + " volume=false screen=true\");",
            "20.25 4 base line-math"),
        Launch.withJava(folder, locale, Launch.write(folder, "a b.ijm", macro))
            .succeeded()
            .lines()
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run("Warp by Displacement...", "feild=[my field]");  | There is no option "feild"
          run("Warp by Displacement...", "field=[my feild]");  | No open image is titled "my feild"
          run("Warp by Displacement...", "field=[my field] image=[small [2] one]"); | 20 x 30
          run("Warp by Displacement...");                      | The option "field" is missing
          close("*"); run("Warp by Displacement...");          | No image is open
          setPixel(3, 4, NaN); run("Quaternion FFT...");       | 1 NaN or infinite pixel, the first at x=3, y=4
          run("All QuatSig Figures...", "ouput=x");            | no option "ouput"
          run("No Such Command");                              | Unrecognized command
          x = 1 +;                                             | (macro line 7)
          waitForUser("Look");                                 | needs a window
          exit("Gave up");                                     | Gave up
          """)
  void anErrorStopsTheMacroWithOneMessage(String line, String message) {
    Launch.macro(folder, IMAGES + line + "\nprint('went on');").refused("Error: ", message);
  }

  @Test
  void jythonGetsArgumentsServicesAndItsExitStatus() {
    String script =
        """
        #@ CommandService commands
        import sys
        from org.quatsig.fiji.command.sample import SyntheticSampleCommand
        image = commands.run(SyntheticSampleCommand, False).get().getOutput("image")
        print("|".join(sys.argv[1:] + [image.getTitle()]))
        sys.exit(3)
        """;
    Launch run = Launch.withJava(folder, "", Launch.write(folder, "a b.py", script), "c d", "e");
    assertEquals(new Launch(3, "c d|e|time-lapse-base\n"), run);
  }

  @Test
  void aRefusalStopsJythonWithOneMessage() {
    String script = "from ij import IJ\nIJ.run('Synthetic Sample...', 'seed=x')\nprint('went on')";
    Launch.withJava(folder, "", Launch.write(folder, "a.py", script))
        .refused("seed must be a whole number");
  }

  @Test
  void aPythonErrorIsOneLineWithItsPlace() {
    Launch.withJava(
            folder, "", Launch.write(folder, "a.py", "# coding: utf-8\nraise ValueError('naïve')"))
        .refused("Error: ValueError: naïve (a.py line 2)");
  }

  @Test
  void theLauncherExplainsItself() {
    assertTrue(Launch.withJava(folder, "", "--help").succeeded().contains("install FOLDER"));
    Launch.withJava(folder, "", "absent.ijm").refused("There is no file absent.ijm");
    Launch.withJava(folder, "", "line.sgy").refused("neither a macro");
    Launch.withJava(folder, "", "install", ".").refused("has no plugins folder");
    Launch.withJava(folder, "-Djava.awt.headless=true").refused("no display");
  }
}
