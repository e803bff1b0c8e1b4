package org.quatsig.seismic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.testing.Rasters;

/** Cubes, gathers, lines and components. */
class LayoutTest {
  @TempDir Path folder;

  @Test
  void aCubeIsTheSameImageHoweverItIsSortedAndFilledHolesFindTheirPlace() {
    for (int sorting = 0; sorting < 8; sorting++) {
      Comparator<ByteBuffer> inline = by(189, sorting % 2 == 0);
      Comparator<ByteBuffer> crossline = by(193, sorting % 4 < 2);
      Segy segy = Segy.cube(5, 6, 3);
      segy.traces.sort(
          sorting < 4 ? inline.thenComparing(crossline) : crossline.thenComparing(inline));
      byte[] complete = segy.bytes();
      SeismicFile whole = Segy.roundTrip(segy.save(folder));
      Segy.assertCube(whole, 6, 3, 5);
      Img<FloatType> pixels = whole.read();
      // A ragged corner, a hole and a missing line.
      segy.traces.removeIf(
          t -> t.getInt(188) + t.getInt(192) < 113 || t.getInt(188) == 14 || t.getInt(180) == 96);
      SeismicFile holed = Segy.roundTrip(segy.save(folder));
      assertArrayEquals(new float[18], holed.plane(0, 2, 0));
      File filled = folder.resolve("filled.sgy").toFile();
      SeismicWriter.write(filled, pixels, holed.geometry());
      assertArrayEquals(complete, Segy.read(filled));
    }
  }

  private static Comparator<ByteBuffer> by(int position, boolean rising) {
    return Comparator.comparingInt(trace -> trace.getInt(position - 1) * (rising ? 1 : -1));
  }

  @Test
  void shuffledTracesKeepTheirOrder() {
    Segy segy = Segy.cube(4, 5, 3);
    Collections.shuffle(segy.traces, new Random(1));
    Segy.assertCube(Segy.roundTrip(segy.save(folder)), 5, 3, 4);
  }

  private File numberedAt(int inline, int crossline) {
    Segy segy = new Segy(3);
    IntStream.range(0, 20)
        .forEach(
            i ->
                segy.add(i % 5, i / 5)
                    .putInt(inline - 1, 7 + i / 5)
                    .putInt(crossline - 1, 300 + 3 * (i % 5)));
    return segy.save(folder);
  }

  @Test
  void lineNumbersAreFoundAtUsualBytesOrWhereTheUserSays() {
    for (int[] bytes : new int[][] {{9, 21}, {5, 21}, {221, 21}, {181, 185}, {17, 13}, {9, 13}}) {
      Segy.assertCube(Segy.roundTrip(numberedAt(bytes[0], bytes[1])), 5, 3, 4);
    }
    File odd = numberedAt(233, 41);
    assertEquals(20, SeismicFile.open(odd).width());
    Segy.assertCube(
        Segy.roundTrip(odd, new ImportSettings().withLineBytes(233, 41), ".sgy"), 5, 3, 4);
    Segy.assertCube(
        SeismicFile.open(odd, new ImportSettings().withLineBytes(235, 43).withShortNumbers(true)),
        5,
        3,
        4);
    Log.assertRefused(
        () -> SeismicFile.open(odd, new ImportSettings().withLineBytes(1, 5)),
        "bytes 1 and 5",
        "no grid");
  }

  @Test
  void gathersAreSlicesEvenIfTheirNumbersAreIrregular() {
    for (int key : new int[] {9, 21}) {
      Segy segy = new Segy(3);
      IntStream.range(0, 12)
          .forEach(
              i ->
                  segy.add(i % 4, i / 4)
                      .putInt(key - 1, List.of(5, 6, 90).get(i / 4))
                      .putInt(36, 37 * i));
      SeismicFile file = Segy.roundTrip(segy.save(folder));
      Segy.assertCube(file, 4, 3, 3);
      assertEquals((key == 9 ? "Shot" : "CDP") + "=90", file.geometry().places().get(2));
    }
  }

  @Test
  void aLineHasGapsForSkippedNumbersAndZerosForDeadTraces() {
    Segy segy = new Segy(1);
    List.of(0, 1, 2, 5).forEach(x -> segy.add(x, 0).putInt(20, 50 + x).putInt(8, 1 + x / 2));
    segy.traces.get(1).putShort(28, (short) 2);
    SeismicFile line = Segy.roundTrip(segy.save(folder));
    assertArrayEquals(new float[] {0.5f, 0, 20.5f, 0, 0, 50.5f}, line.plane(0, 0, 0));
    File filled = folder.resolve("filled.sgy").toFile();
    SeismicWriter.write(
        filled, Rasters.img(Rasters.of(6, 1, (x, y) -> Segy.value(x, 0, 0))), line.geometry());
    Segy.assertCube(SeismicFile.open(filled), 6, 1, 1);
    assertArrayEquals(
        new int[] {50, 51, 52, 53, 54, 55}, SeismicFile.open(filled).traceHeaders().get("cdp_21"));
  }

  @Test
  void aCrookedLineIsNoCube() {
    Segy segy = new Segy(2);
    IntStream.range(0, 12).forEach(x -> segy.add(x, 0).putInt(188, 1 + x / 4).putInt(192, 1 + x));
    Segy.assertCube(Segy.roundTrip(segy.save(folder)), 12, 2, 1);
  }

  @Test
  void componentsAreChannels() {
    for (String marked : List.of("in turn", "in blocks", "not at all")) {
      Segy segy = new Segy(2);
      for (int i = 0; i < 12; i++) {
        int c = marked.equals("in blocks") ? i / 4 : i % 3;
        segy.add(marked.equals("in blocks") ? i % 4 : i / 3, c)
            .putInt(12, i + 1)
            .putShort(28, (short) (marked.equals("not at all") ? 1 : 12 + c));
      }
      SeismicFile file =
          Segy.roundTrip(
              segy.save(folder),
              new ImportSettings().withComponents(marked.equals("not at all") ? 3 : 0),
              ".sgy");
      assertEquals(3, file.channels());
      assertArrayEquals(Rasters.of(4, 2, (x, y) -> Segy.value(x, y, 2)).data, file.plane(2, 0, 0));
    }
  }

  @Test
  void componentFilesMustMatch() {
    List<File> files =
        List.of(
            Segy.save(folder, "z", Segy.cube(2, 3, 4).bytes()),
            Segy.save(folder, "x", Segy.cube(2, 3, 5).bytes()));
    Log.assertRefused(
        () -> SeismicFile.open(files, new ImportSettings()), "x (", "does not match z (");
  }

  @Test
  void rangesAreInTheFilesOwnNumbers() {
    File file = Segy.cube(5, 6, 9).everyTrace(109, -8).save(folder);
    SeismicFile part =
        SeismicFile.open(
            file, new ImportSettings().withLines("13-16").withTraces("104-").withTimes("-4 to 4"));
    assertEquals(List.of("Inline=14", "Inline=16"), part.geometry().places());
    assertArrayEquals(
        Rasters.of(2, 3, (x, y) -> Segy.value(x + 4, y + 1, 3)).data, part.plane(0, 1, 0));
    assertEquals(1, SeismicFile.open(file, new ImportSettings().withLines("12")).slices());
    Log.assertRefused(
        () -> SeismicFile.open(file, new ImportSettings().withLines("1-3")), "from 10 to 18");
    Log.assertRefused(
        () -> SeismicFile.open(file, new ImportSettings().withTimes("early")), "times", "100-200");
  }
}
