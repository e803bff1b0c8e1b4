package org.quatsig.lapped;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.lapped.LappedTransformTest.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quatsig.core.Raster;
import org.quatsig.testing.Rasters;

class BankDesignerTest {
  private static final DesignSettings SHORT = new DesignSettings().withSize(8, 16);

  /** Straight from the definition, with none of the designer's code. */
  private static double codingGain(FilterBank bank, double rho) {
    double gain = 0;
    for (int k = 0; k < bank.channels(); k++) {
      double[] h = bank.analysis(k);
      double variance = 0;
      double energy = 0;
      for (int n = 0; n < h.length; n++) {
        energy += Math.pow(bank.synthesis(k)[n], 2);
        for (int m = 0; m < h.length; m++) {
          variance += h[n] * h[m] * Math.pow(rho, Math.abs(n - m));
        }
      }
      gain -= 10 * Math.log10(variance * energy) / bank.channels();
    }
    return gain;
  }

  @ParameterizedTest
  @CsvSource({
    "ORTHOGONAL_8X32, 9.42",
    "ORTHOGONAL_8X16, 9.26",
    "ORTHOGONAL_16X64, 9.82",
    "BIORTHOGONAL_8X32, 9.64"
  })
  void builtInBanksComeFromTheDesigner(BuiltInBank name, double gain) {
    FilterBank stored = name.bank();
    FilterBank designed =
        BankDesigner.design(
            new DesignSettings()
                .withSize(stored.channels(), stored.length())
                .withOrthogonal(name != BuiltInBank.BIORTHOGONAL_8X32));
    for (int k = 0; k < stored.channels(); k++) {
      assertArrayEquals(designed.analysis(k), stored.analysis(k), 1e-12);
      assertArrayEquals(designed.synthesis(k), stored.synthesis(k), 1e-12);
    }
    assertEquals(gain, codingGain(stored, 0.95), 0.005);
    assertEquals(codingGain(stored, 0.95), stored.codingGain(0.95), 1e-9);
  }

  @Test
  void theEmptyLatticeIsTheCosineTransform() {
    Lattice lattice = new Lattice(8, true, new boolean[1][4]);
    assertEquals(8.826, lattice.bank(new double[lattice.parameterCount()]).codingGain(0.95), 1e-3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void gradientMatchesDifferences(boolean orthogonal) {
    Lattice lattice = new Lattice(6, orthogonal, new boolean[3][3]);
    DesignCost cost = new DesignCost(6, 18, 0.9, new double[] {1, 2, 3, 4, 5});
    double[] x = new Random(1).doubles(lattice.parameterCount(), -0.5, 0.5).toArray();
    double[] gradient = new double[x.length];
    lattice.evaluate(cost, x, gradient);
    for (int p = 0; p < x.length; p++) {
      double[] moved = x.clone();
      moved[p] += 1e-6;
      double above = lattice.evaluate(cost, moved, new double[x.length]);
      moved[p] -= 2e-6;
      double below = lattice.evaluate(cost, moved, new double[x.length]);
      assertEquals((above - below) / 2e-6, gradient[p], 1e-6);
    }
  }

  @Test
  void eachWeightBuysItsOwnQuality() {
    FilterBank plain = BankDesigner.design(SHORT.withWeights(1, 0, 0, 0, 0));
    FilterBank sharp = BankDesigner.design(SHORT.withWeights(1, 100, 0, 0, 0));
    assertTrue(sharp.stopBandLevel() < plain.stopBandLevel() - 0.5);
    assertTrue(sharp.codingGain(0.95) < plain.codingGain(0.95));
    FilterBank dual = BankDesigner.design(SHORT.withWeights(1, 0, 100, 0, 0));
    assertEquals(sharp.stopBandLevel(), dual.stopBandLevel(), 0.01);
    FilterBank tight = BankDesigner.design(SHORT.withWeights(1, 0, 0, 1e4, 0));
    assertTrue(tight.dcLeakage() < plain.dcLeakage() - 20);
    FilterBank smooth = BankDesigner.design(SHORT.withWeights(1, 0, 0, 0, 1e4));
    assertTrue(smooth.mirrorLevel() < plain.mirrorLevel() - 20);
  }

  @Test
  void estimatesRhoAlongEachAxis() {
    Raster image = Rasters.noise(300, 300, 1, new Random(2));
    for (int i = 1; i < image.data.length; i++) {
      image.data[i] += 0.9f * image.data[i - 1];
    }
    for (int i = 300; i < image.data.length; i++) {
      image.data[i] += 0.5f * image.data[i - 300];
    }
    assertEquals(0.9, BankDesigner.correlation(Rasters.img(image), 0), 0.01);
    assertEquals(0.5, BankDesigner.correlation(Rasters.img(image), 1), 0.02);
    assertRefused("constant", () -> BankDesigner.correlation(Rasters.img(image.blank()), 0));
  }

  @Test
  void filesSurviveEditorsAndRefuseDamage(@TempDir Path folder) throws IOException {
    String text = BankFiles.text(BuiltInBank.BIORTHOGONAL_8X32.bank());
    Path edited = Files.writeString(folder.resolve("a"), "\ufeff" + text.replace("\n", "\r\n"));
    assertEquals(text, BankFiles.text(BankFiles.read(edited.toFile())));
    assertRefused("format 2", () -> BankFiles.parse(text.replace("bank 1", "bank 2"), "a"));
    assertRefused("incomplete", () -> BankFiles.parse(text.substring(0, 999), "a"));
    assertRefused("no filter bank", () -> BankFiles.parse("", "a"));
    assertRefused(
        "perfect reconstruction", () -> BankFiles.parse(text.replaceFirst(" -0", " -1"), "a"));
    assertRefused("multiple of the 8", () -> SHORT.withSize(8, 20));
    assertRefused("even number", () -> SHORT.withSize(7, 21));
  }
}
