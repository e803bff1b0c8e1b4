package org.quatsig.seismic;

import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.io.FileSaver;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.core.Raster;
import org.quatsig.testing.Rasters;

/** Damaged files end in an image or a refusal that names them. */
class BadFilesTest {
  @TempDir Path folder;

  @Test
  void aTruncatedFileGivesItsWholeTracesAndAWarning() {
    Segy segy = Segy.cube(1, 9, 30);
    for (byte[] whole : List.of(segy.bytes(), segy.su())) {
      for (int cut : new int[] {1, 120, 359, 361, 7 * 360 + 200}) {
        File file = Segy.save(folder, "short", Arrays.copyOf(whole, whole.length - cut));
        String log = Log.of(() -> Segy.assertCube(SeismicFile.open(file), 8 - cut / 360, 30, 1));
        assertTrue(log.startsWith("Warning: short is cut short"), log);
      }
    }
  }

  private void assertRefused(byte[] bytes, String cause) {
    Log.assertRefused(
        () -> SeismicFile.open(Segy.save(folder, "bad.sgy", bytes)), "bad.sgy", cause);
  }

  @Test
  void otherFilesAreRefusedByCause() {
    byte[] good = Segy.cube(3, 4, 30).bytes();
    byte[] noise = new byte[100_000];
    new Random(1).nextBytes(noise);
    assertRefused(new byte[0], "empty");
    assertRefused(new byte[9000], "not a SEG-Y, SU or RSF");
    assertRefused(noise, "not a SEG-Y, SU or RSF");
    assertRefused(
        "a letter\n".repeat(999).getBytes(StandardCharsets.UTF_8), "not a SEG-Y, SU or RSF");
    assertRefused(new FileSaver(Rasters.imagePlus("a", new Raster(60, 60))).serialize(), "TIFF");
    assertRefused(Arrays.copyOf(good, 3000), "ends within");
    assertRefused(Arrays.copyOf(good, 3600), "no traces");
    assertRefused(Arrays.copyOf(good, 3900), "cut short");
    Segy vast = Segy.cube(1, 1, 30).revision(2, 0).binary(3221, 0).everyTrace(115, 0);
    vast.head.putInt(3268, Integer.MAX_VALUE).putLong(3512, Long.MAX_VALUE);
    assertRefused(vast.bytes(), "damaged");
    Log.assertRefused(() -> SeismicFile.open(folder.toFile()), "not a plain file");
    Log.assertRefused(() -> SeismicFile.open(folder.resolve("none").toFile()), "There is no file");
  }

  @Test
  void bytesLostInTheMiddleNeverPassInSilence() {
    byte[] good = Segy.cube(6, 6, 30).bytes();
    byte[] bad = Arrays.copyOf(good, good.length - 7);
    System.arraycopy(good, 9007, bad, 9000, bad.length - 9000);
    assertRefused(bad, "damaged");
  }

  @Test
  void fuzzedFilesEndInAnImageOrARefusal() {
    List<byte[]> seeds = ReaderFuzzer.seeds();
    Random random = new Random(Long.getLong("seed", 1));
    int read = 0;
    int trials = Integer.getInteger("trials", 2400);
    for (int trial = 0; trial < trials; trial++) {
      int kind = trial % seeds.size();
      File file =
          Segy.save(
              folder, "fuzzed", mutate(seeds.get(kind), kind < 2 ? 3200 : 0, kind == 3, random));
      ImportSettings settings =
          new ImportSettings()
              .withAlignDelays(random.nextInt(8) == 0)
              .withWeighting(random.nextBoolean());
      String ending = trial % 5 == 0 ? List.of(".sgy", ".su", ".rsf").get(trial % 3) : "";
      read += ReaderFuzzer.survives(file, settings, ending) ? 1 : 0;
    }
    assertTrue(read > trials / 3 && read < trials, read + " were read");
  }

  private static byte[] mutate(byte[] seed, int start, boolean text, Random random) {
    byte[] bytes =
        random.nextInt(6) == 0
            ? Arrays.copyOf(seed, 1 + random.nextInt(seed.length + 500))
            : seed.clone();
    int[] fields =
        start > 0
            ? new int[] {
              3216, 3220, 3224, 3268, 3272, 3500, 3504, 3506, 3512, 3520, 3528, 3608, 3628, 3708,
              3714, 3716, 3788, 3792, 3814
            }
            : new int[] {8, 20, 28, 108, 114, 116, 180, 184, 188, 192, 214};
    for (int edits = 1 + random.nextInt(5); edits > 0; edits--) {
      int at =
          text
              ? random.nextInt(100)
              : random.nextBoolean()
                  ? fields[random.nextInt(fields.length)]
                  : start + random.nextInt(seed.length - start);
      for (int end = Math.min(bytes.length, at + 1 + random.nextInt(text ? 2 : 4));
          at < end;
          at++) {
        bytes[at] =
            (byte)
                (text
                    ? "0199e-. =\"n\0é".charAt(random.nextInt(13))
                    : new int[] {0, 1, 2, 0x7f, 0x80, 0xff, random.nextInt()}[random.nextInt(7)]);
      }
    }
    return bytes;
  }
}
