package org.quatsig.reconstruct;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.testing.Launch;

class ReconstructionIT {
  @TempDir Path folder;

  @Test
  void theCommandsReportAndPlot() {
    String macro =
        """
        run("Synthetic Sample...", "name=linear-events");
        run("Remove Traces...", "percent=25 seed=3");
        run("Reconstruct Traces...", " ");
        good = getResult("Expected SNR (dB)") > 30;
        print(getTitle(), getResult("Rebuilt traces"), good);
        selectImage("linear-events-decimated");
        run("Reconstruct Traces...", "method=qpocs schedule=data-driven window=100 plot");
        print(nSlices, isOpen("linear-events-decimated-convergence"));
        """;
    assertEquals(
        List.of("linear-events-decimated-reconstructed 16 1", "3 1"),
        Launch.macro(folder, macro).succeeded().lines().filter(l -> l.matches(".* [01]")).toList());
  }

  @Test
  void theMacroMakesThePapersFiguresAndPrintsTheFifth() throws IOException {
    String output =
        Launch.shipped(folder, "eftekhari-siahkoohi-2019.ijm", "output=[" + folder + "]")
            .succeeded();
    for (int figure = 1; figure <= 8; figure++) {
      assertTrue(Files.exists(folder.resolve("figure-" + figure + ".png")));
    }
    List<String> table = Files.readAllLines(folder.resolve("figure-5.csv"));
    assertEquals(8, table.size());
    for (String line : table.subList(1, 8)) {
      assertTrue(output.contains(line), output);
      double[] snr = Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray();
      for (int pocs = 1; pocs < 7; pocs += 2) {
        double lead = snr[pocs + 1] - snr[pocs];
        assertTrue(lead > 0.25 && lead < 1.65, line);
      }
    }
  }
}
