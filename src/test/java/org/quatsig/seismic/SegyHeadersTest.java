package org.quatsig.seismic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.seismic.internal.format.SampleFormat;
import org.quatsig.seismic.internal.format.TextHeader;
import org.quatsig.testing.Rasters;

/** Sample formats, revisions, and headers that are wrong. */
class SegyHeadersTest {
  private static final List<ByteOrder> ORDERS =
      List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN);

  @TempDir Path folder;

  private void assertSample(int code, int size, String hex, double expected) {
    for (ByteOrder order : ORDERS) {
      Segy segy = new Segy(1, order).binary(3225, code);
      ByteBuffer trace = segy.addRaw(1, size);
      for (int b = 0; b < size; b++) {
        trace.put(
            240 + (order == ByteOrder.BIG_ENDIAN ? size - 1 - b : b),
            new BigInteger(hex, 16).shiftRight(8 * b).byteValue());
      }
      assertEquals(
          (float) expected, Segy.roundTrip(segy.save(folder)).plane(0, 0, 0)[0], "format " + code);
    }
  }

  @Test
  void everySampleFormatReadsInBothByteOrdersAndKeepsItsBytes() {
    assertSample(1, 4, "C276A000", -118.625);
    assertSample(1, 4, "46000064", 100); // not normalised
    assertSample(2, 4, "80000001", -2147483647.0);
    assertSample(3, 2, "FF85", -123);
    assertSample(4, 4, "00030014", 2.5);
    assertSample(5, 4, "C2ED4000", -118.625);
    assertSample(6, 8, "400921FB54442D18", Math.PI);
    assertSample(7, 3, "FE1DC0", -123456);
    assertSample(8, 1, "85", -123);
    assertSample(9, 8, "FFFFFEFFFFFFFFFF", -0x1p40);
    assertSample(10, 4, "F0000001", 0xF0000001L);
    assertSample(11, 2, "FF85", 65413);
    assertSample(12, 8, "C000000000000001", 0x1.8p63);
    assertSample(15, 3, "FE1DC0", 0xFE1DC0);
    assertSample(16, 1, "85", 133);
  }

  @Property(tries = 300, seed = "1")
  void ibmKeepsAtLeastTwentyOneBits(@ForAll float value) {
    ByteBuffer word = ByteBuffer.allocate(4);
    float[] back = new float[1];
    boolean exact = SampleFormat.IBM.encode(new float[] {value}, 1, word, 0);
    SampleFormat.IBM.decode(word, 0, back, 0, 1);
    assertEquals(value, back[0], Math.abs(value) * 0x1p-21);
    assertEquals(exact, back[0] == value);
    assertTrue(value == 0 || (word.getInt(0) & 0xf00000) != 0, "normalised");
  }

  @Test
  void ieeeLabelledAsIbmIsDetectedButUnnormalisedIbmIsNot() {
    Random random = new Random(1);
    Segy ieee = new Segy(500).binary(3225, 1);
    Segy ibm = new Segy(500).binary(3225, 1);
    ByteBuffer floats = ieee.addRaw(500, 2000);
    ByteBuffer words = ibm.addRaw(500, 2000);
    for (int i = 0; i < 500; i++) {
      floats.putFloat(240 + 4 * i, (float) random.nextGaussian());
      words.putInt(
          240 + 4 * i, 0x46000000 | (int) Math.abs(5e6 * random.nextGaussian()) % 0x1000000);
    }
    assertTrue(Segy.roundTrip(ibm.save(folder)).isIbm());
    SeismicFile read = Segy.roundTrip(ieee.save(folder));
    assertEquals(floats.getFloat(240), read.plane(0, 0, 0)[0]);
    assertTrue(
        Segy.roundTrip(ieee.save(folder), new ImportSettings().withFormat(Encoding.IBM), ".sgy")
            .isIbm());
  }

  @Test
  void textIsEbcdicOrAscii() {
    String all =
        IntStream.range(32, 127).mapToObj(Character::toString).collect(Collectors.joining());
    for (String charset : List.of("IBM037", "US-ASCII")) {
      assertEquals(all, TextHeader.decode(Segy.text(all, charset)).replace("\n", ""));
    }
  }

  @Test
  void extendedTextIsFoundWhateverItsCountSays() {
    for (int count : new int[] {2, -1, 0, 900}) {
      Segy segy = Segy.cube(2, 3, 7).revision(1, 0).binary(3505, count);
      segy.extendedText =
          ByteBuffer.allocate(6400)
              .put(Segy.text("((Some: Stanza))", "US-ASCII"))
              .put(Segy.text("((SEG: EndText))", "IBM037"))
              .array();
      SeismicFile file = Segy.roundTrip(segy.save(folder));
      Segy.assertCube(file, 3, 7, 2);
      assertTrue(file.info().contains("((Some: Stanza))"));
    }
  }

  @Test
  void revisionTwoHasExtraHeadersTrailersAndFineSampling() {
    for (ByteOrder order : ORDERS) {
      for (int minor = 0; minor <= 1; minor++) {
        Segy segy = new Segy(70_000, order).revision(2, minor).binary(3221, 0).binary(3217, 0);
        segy.head
            .putInt(3268, 70_000)
            .putDouble(3272, 62.5)
            .putInt(3296, 0x01020304)
            .putLong(3512, 3)
            .putLong(3520, 3700)
            .putInt(3528, minor == 0 ? 1 : -1);
        if (minor == 0) {
          segy.head.putInt(3506, 2);
        } else {
          segy.binary(3507, 2).binary(3509, 1); // the survey type
        }
        segy.headerBytes = 720;
        segy.extendedText = new byte[100];
        segy.trailer = Segy.text("((SEG: EndText))", "US-ASCII");
        IntStream.range(0, 3).forEach(x -> segy.add(x, 0));
        SeismicFile file = Segy.roundTrip(segy.save(folder));
        Segy.assertCube(file, 3, 70_000, 1);
        assertEquals(0.0625, file.geometry().y().step());
      }
    }
  }

  @Test
  void countsAndIntervalsMayBeLargeZeroOrStale() {
    Segy large = Segy.cube(1, 2, 40_000).binary(3217, 50_000).everyTrace(117, 50_000);
    Segy.assertCube(Segy.roundTrip(large.save(folder)), 2, 40_000, 1);
    assertEquals(50, SeismicFile.open(large.save(folder)).geometry().y().step());
    // Twelve traces of 30 samples are as long as six of 120.
    for (Segy segy :
        List.of(
            Segy.cube(3, 4, 30).binary(3221, 0).binary(3217, 0),
            Segy.cube(3, 4, 30).binary(3221, 99).binary(3217, 2000),
            Segy.cube(3, 4, 30).binary(3221, 120),
            Segy.cube(3, 4, 30).binary(3221, 10),
            Segy.cube(3, 4, 30).everyTrace(115, 120),
            Segy.cube(3, 4, 30).everyTrace(115, 0).everyTrace(117, 0))) {
      SeismicFile file = Segy.roundTrip(segy.save(folder));
      Segy.assertCube(file, 4, 30, 3);
      assertEquals(4, file.geometry().y().step());
    }
  }

  @Test
  void theUserCanSupplyWhatNoHeaderSays() {
    File countless = Segy.cube(3, 4, 30).binary(3221, 0).everyTrace(115, 0).save(folder);
    Log.assertRefused(() -> SeismicFile.open(countless), "in.dat", "samples=N");
    Segy.assertCube(
        Segy.roundTrip(countless, new ImportSettings().withSamples(30), ".sgy"), 4, 30, 3);
    File formatless = Segy.cube(3, 4, 30).binary(3225, 0).save(folder);
    Log.assertRefused(() -> SeismicFile.open(formatless), "in.dat", "format=ieee");
    Segy.assertCube(
        Segy.roundTrip(formatless, new ImportSettings().withFormat(Encoding.IEEE), ".sgy"),
        4,
        30,
        3);
  }

  @Test
  void junkInUnassignedBytesIsIgnored() {
    Random random = new Random(2);
    for (int trial = 0; trial < 60; trial++) {
      Segy segy = Segy.cube(1, 9, 30);
      IntStream.range(3260, 3600).forEach(i -> segy.head.put(i, (byte) random.nextInt()));
      segy.traces.forEach(
          trace -> IntStream.range(180, 240).forEach(i -> trace.put(i, (byte) random.nextInt())));
      if (trial % 3 == 0) {
        segy.revision(trial % 2 * 2, 0).binary(3505, 1);
      }
      SeismicFile file = Segy.roundTrip(segy.save(folder));
      Segy.assertCube(file, 9, 30, 1);
      assertEquals(4, file.geometry().y().step());
    }
  }

  @Test
  void tracesOfDifferentLengthsArePaddedAndKeepTheirLengths() {
    Segy segy = new Segy(5).revision(1, 0);
    List.of(5, 8, 2, 5).forEach(count -> segy.add(0, 0, count));
    float[] expected =
        Rasters.of(4, 8, (x, y) -> y < List.of(5, 8, 2, 5).get(x) ? Segy.value(0, y, 0) : 0).data;
    ImportSettings plain = new ImportSettings();
    assertArrayEquals(expected, Segy.roundTrip(segy.save(folder)).plane(0, 0, 0));
    assertArrayEquals(
        expected, Segy.roundTrip(Segy.save(folder, "a", segy.su()), plain, ".su").plane(0, 0, 0));
  }

  @Test
  void suCountsThatReadAlikeBothWaysStillGetTheirByteOrder() {
    for (ByteOrder order : ORDERS) {
      for (int samples : new int[] {257, 1028, 2048}) {
        Segy segy = new Segy(samples, order);
        IntStream.range(0, 3).forEach(x -> segy.add(x, 0).putInt(0, x + 1));
        Segy.assertCube(
            Segy.roundTrip(Segy.save(folder, "a.sgy", segy.su()), new ImportSettings(), ".su"),
            3,
            samples,
            1);
      }
    }
  }

  @Test
  void weightingIsAppliedOnlyOnRequest() {
    File file = Segy.cube(2, 2, 3).everyTrace(169, 2).save(folder);
    Segy.assertCube(SeismicFile.open(file), 2, 3, 2);
    assertEquals(
        Segy.value(0, 0, 1) / 4,
        Segy.roundTrip(file, new ImportSettings().withWeighting(true), ".sgy").plane(0, 1, 0)[0]);
  }

  @Test
  void delaysThatDifferAreReportedOrAligned() {
    Segy segy = Segy.cube(1, 2, 2).everyTrace(109, 108);
    segy.traces.get(1).putShort(108, (short) 100);
    File file = segy.save(folder);
    assertTrue(Log.of(() -> SeismicFile.open(file)).contains("align_delays"));
    SeismicFile aligned = SeismicFile.open(file, new ImportSettings().withAlignDelays(true));
    File copy = folder.resolve("aligned.sgy").toFile();
    SeismicWriter.write(copy, aligned.read(), aligned.geometry());
    for (SeismicFile either : List.of(aligned, SeismicFile.open(copy))) {
      assertEquals(100, either.geometry().y().first());
      assertArrayEquals(new float[] {0, 10.5f, 0, 11.5f, 0.5f, 0, 1.5f, 0}, either.plane(0, 0, 0));
    }
  }
}
