package org.quatsig.denoise;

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

class DenoisingIT {
  @TempDir Path folder;

  @Test
  void designedBanksServeTheOtherCommandsAndTransformsSurviveTiff() {
    String macro =
        """
        folder = "%s/";
        run("Synthetic Sample...", "name=section");
        makeRectangle(0, 0, 101, 67);
        run("Crop");
        run("Design Lapped Transform...",
          "channels=4 length=8 kind=biorthogonal image=section axis=x file=[" + folder + "x.txt]");
        print("rho", (getResult("Rho") > 0.9));
        run("Design Lapped Transform...", "channels=4 length=12 file=[" + folder + "y.txt]");
        banks = "bank_x=[" + folder + "x.txt] bank_y=[" + folder + "y.txt]";
        selectImage("section");
        run("Add Specified Noise...", "standard=0.5");
        run("HMT Denoise...", "method=lapped " + banks);
        print(getTitle(), isOpen("section-removed"), (abs(getResult("Sigma") - 0.5) < 0.05));
        selectImage("section");
        run("Lapped Transform...", "levels=3 " + banks);
        saveAs("Tiff", folder + "bands.tif");
        close();
        deleted = File.delete(folder + "x.txt");
        open(folder + "bands.tif");
        run("Inverse Lapped Transform...", " ");
        run("Signal-to-Noise Ratio...", "reference=section");
        print(getTitle(), getWidth(), getHeight(), (getResult("SNR (dB)") > 110));
        """;
    String output = Launch.macro(folder, macro.formatted(folder)).succeeded();
    for (String line : List.of("rho 1", "section-denoised 1 1", "bands-restored 101 67 1")) {
      assertTrue(output.lines().anyMatch(line::equals), output);
    }
  }

  @Test
  void theMacroMakesThePapersFiguresAndTable() throws IOException {
    Launch.shipped(folder, "duval-chaux-2004.ijm", "output=[" + folder + "]").succeeded();
    for (int figure = 5; figure <= 19; figure++) {
      assertEquals(figure != 7, Files.exists(folder.resolve("figure-" + figure + ".png")));
    }
    List<String> table = Files.readAllLines(folder.resolve("table-1.csv"));
    assertEquals(8, table.size());
    for (String line : table.subList(1, 8)) {
      double[] snr = Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray();
      assertTrue(Math.min(snr[1], snr[2]) > snr[0] + 2, line);
      assertEquals(0.4, snr[2] - snr[1], 0.45, line);
      assertTrue(snr[3] > Math.max(snr[1], snr[2]) + 2, line);
    }
  }
}
