package org.quatsig.seismic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.testing.Rasters;

/** Madagascar files as programs and people write them. */
class RsfTest {
  private static final String HEADER =
      "sfspike\tdir:\tuser@host\n"
          + "\tn1=9 n2=3\n"
          + "\tn1=2 d1=0.004 o1=.5\n"
          + "\tlabel1=\"Durée à l'écoute\" unit1=s\n"
          + "\tdata_format=\"native_float\" in=\"./my data@\"\n";

  @TempDir Path folder;

  private static byte[] samples(int count) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * count).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, count).forEach(i -> bytes.putFloat(Segy.value(i / 2, i % 2, 0)));
    return bytes.array();
  }

  private File header(String text) {
    Segy.save(folder, "my data@", samples(6));
    return Segy.save(folder, "a.rsf", text.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void lineEndsByteOrderMarksAndAccentsChangeNothing() {
    header("");
    for (String end : List.of("\n", "\r\n", "\r")) {
      for (String form :
          List.of("UTF-8", "+UTF-8", "windows-1252", "+UTF-16LE", "+UTF-16BE", "UTF-16LE")) {
        String text = (form.startsWith("+") ? "\ufeff" : "") + HEADER.replace("\n", end);
        SeismicFile file =
            SeismicFile.open(
                Segy.save(folder, "b", text.getBytes(Charset.forName(form.replace("+", "")))));
        Segy.assertCube(file, 3, 2, 1);
        assertEquals(
            "Durée à l'écoute 0.5 to 0.504, step 0.004 s", file.geometry().y().axis.describe(2));
      }
    }
  }

  @Test
  void samplesAreFoundBesideAMovedHeader() {
    Segy.assertCube(
        SeismicFile.open(
            header(HEADER + "in=\"" + folder.resolve("gone").resolve("my data@") + "\"")),
        3,
        2,
        1);
  }

  @Test
  void inIsOnlyEverAPlainFile() throws IOException {
    Files.createDirectory(folder.resolve("folder"));
    for (String in :
        List.of(
            "folder",
            "stdin",
            "touch made |",
            "$(touch made)",
            "file:" + folder.resolve("other"))) {
      Log.assertRefused(
          () -> SeismicFile.open(header(HEADER + "in=\"" + in + "\"")),
          "a.rsf",
          "not a plain file");
    }
  }

  @Test
  void textComplexAndIntegerSamplesAreRead() {
    Segy.assertCube(
        SeismicFile.open(
            header("n1=2 n2=2 data_format=ascii_float in=stdin\f\f\4 0.5 1.5\r\n10.5 1.15e1")),
        2,
        2,
        1);
    SeismicFile complex = SeismicFile.open(header(HEADER + "n1=3 n2=1 data_format=native_complex"));
    assertArrayEquals(new float[] {1.5f, 11.5f, 21.5f}, complex.plane(1, 0, 0));
    assertArrayEquals(
        new float[] {0x4142, 0x4344},
        SeismicFile.open(header("n1=2 data_format=xdr_short\f\f\4ABCD")).plane(0, 0, 0));
  }

  @Test
  void claimsAreCheckedAgainstTheSamples() {
    File vast = header(HEADER + "n2=2000000000 n3=2000000000 n7=2000000000");
    assertTrue(
        Log.of(() -> Segy.assertCube(SeismicFile.open(vast), 3, 2, 1))
            .contains("a.rsf is cut short"));
    Log.assertRefused(
        () -> SeismicFile.open(header(HEADER + "n1=2000000000")), "a.rsf", "only 24 bytes");
    Log.assertRefused(() -> SeismicFile.open(header(HEADER + "n2=-3")), "n2=-3");
    Log.assertRefused(() -> SeismicFile.open(header(HEADER + "d1=0,004")), "d1=0,004");
    Log.assertRefused(
        () -> SeismicFile.open(header(HEADER + "data_format=native_quad")), "native_quad");
  }

  @Test
  void anExportKeepsTheHistoryAndLabelsStayText() {
    SeismicFile source = SeismicFile.open(header(HEADER + "n2=1 n5=3"));
    File copy = folder.resolve("copy.rsf").toFile();
    Sampling sly = new Sampling("a\" n1=7\n in=x \f\f\4", "m", 0, 1);
    Geometry geometry =
        new Geometry(sly, source.geometry().y(), sly).withSource(source.geometry().source());
    SeismicWriter.write(
        copy, Rasters.img(Rasters.of(3, 2, (x, y) -> Segy.value(x, y, 0))), geometry);
    assertEquals("", Log.of(() -> Segy.assertCube(SeismicFile.open(copy), 3, 2, 1)));
    assertTrue(SeismicFile.open(copy).info().contains("sfspike"));
  }
}
