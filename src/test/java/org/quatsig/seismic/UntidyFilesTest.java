package org.quatsig.seismic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.core.Raster;
import org.quatsig.testing.Rasters;

/** Files as the field delivers them are read right, or refused with their true cause. */
class UntidyFilesTest {
  @TempDir Path folder;

  /** Opens a file, and asserts a warning that has these words, or for "" none. */
  private SeismicFile open(byte[] bytes, String warning) {
    SeismicFile[] file = new SeismicFile[1];
    String log = Log.of(() -> file[0] = SeismicFile.open(Segy.save(folder, "a", bytes)));
    assertTrue(warning.isEmpty() ? log.isEmpty() : log.contains(warning), log);
    return file[0];
  }

  private static String vertical(SeismicFile file) {
    return file.geometry().y().axis.describe(2);
  }

  @Test
  void aCubeWithATraceOrALineWrittenTwiceIsThatCube() {
    for (int[] repeat : new int[][] {{0, 1}, {13, 14}, {29, 30}, {12, 18}}) {
      Segy segy = Segy.cube(5, 6, 3);
      segy.traces.addAll(repeat[1], List.copyOf(segy.traces.subList(repeat[0], repeat[1])));
      Segy.assertCube(open(segy.bytes(), (repeat[1] - repeat[0]) + " duplicate"), 6, 3, 5);
    }
  }

  @Test
  void aCubePaddedWithUnnumberedTracesIsThatCube() {
    for (String padding : List.of("dead", "dummy", "junk", "unmarked", "empty")) {
      for (int at : new int[] {0, 1, 17, 30}) {
        Segy segy = Segy.cube(5, 6, 3).everyTrace(109, 100);
        segy.traces.forEach(trace -> trace.putInt(192, trace.getInt(192) - 99));
        for (int i = 0; i < 7; i++) {
          ByteBuffer trace =
              segy.addRaw(3, 12)
                  .putShort(
                      28,
                      (short) (padding.equals("dummy") ? 3 : padding.equals("unmarked") ? 1 : 2));
          trace.putLong(188, padding.equals("junk") ? -1 : 0);
          Arrays.fill(trace.array(), 0, padding.equals("empty") ? 240 : 0, (byte) 0);
          segy.traces.add(at, segy.traces.remove(segy.traces.size() - 1));
        }
        SeismicFile file = open(segy.bytes(), "7 padding");
        Segy.assertCube(file, 6, 3, 5);
        assertEquals(100, file.geometry().y().first(), padding + at);
      }
    }
  }

  private static Segy numbered(int perShot, IntUnaryOperator east) {
    Segy segy = new Segy(3);
    IntStream.range(0, 48)
        .forEach(
            n ->
                segy.add(n, 0)
                    .putInt(20, 1 + n)
                    .putInt(8, 101 + n / perShot)
                    .putInt(12, 1 + n % perShot)
                    .putInt(180, east.applyAsInt(n)));
    return segy;
  }

  @Test
  void aStackIsOneSectionButGathersWithARunningCdpAreNot() {
    Segy withOffsets = numbered(4, n -> 0).binary(3229, 4);
    IntStream.range(0, 48).forEach(n -> withOffsets.traces.get(n).putInt(36, 100 + 25 * (n % 4)));
    for (Segy stack :
        List.of(
            numbered(2, n -> 0),
            numbered(24, n -> 0).binary(3229, 4),
            numbered(12, n -> 25 * n),
            withOffsets)) {
      Segy.assertCube(open(stack.bytes(), ""), 48, 3, 1);
    }
    for (Segy gathers :
        List.of(
            numbered(12, n -> 0),
            numbered(4, n -> 0).binary(3229, 1),
            numbered(12, n -> 25 * (n % 12)).binary(3229, 4))) {
      assertTrue(open(gathers.bytes(), "").slices() > 1);
    }
  }

  private byte[] depth(int kind, int system, int interval, String text) {
    Segy segy =
        Segy.cube(1, 3, 4)
            .everyTrace(29, kind)
            .everyTrace(117, interval)
            .binary(3217, interval)
            .binary(3255, system);
    segy.head.put(0, Segy.text("C 1 " + text, "IBM037"));
    return segy.bytes();
  }

  @Test
  void depthsAreInMetresOrFeet() {
    Map.of(
            depth(25, 1, 5000, ""), "Depth 0 to 5, step 5 m",
            depth(25, 2, 20, ""), "Depth 0 to 20, step 20 ft",
            depth(1, 0, 12500, "Domain: depth"), "Depth 0 to 12.5, step 12.5 m",
            depth(1, 1, 10000, "VERTICAL UNITS: FEET"), "Depth 0 to 10, step 10 ft",
            depth(1, 0, 1000, "DEPTH STEP (M): 1000"), "Depth 0 to 1000, step 1000 m",
            depth(1, 0, 500, "SAMPLE INTERVAL 0.5 M"), "Depth 0 to 0.5, step 0.5 m",
            depth(25, 1, 250, "SAMPLE RATE: 250 MM"), "Depth 0 to 0.25, step 0.25 m",
            depth(1, 1, 4000, "WATER DEPTH 80 M. SAMPLE RATE 4 MS"), "Time 0 to 4, step 4 ms",
            depth(1, 1, 4000, "DEPTH MIGRATION, DEPTH STEP 4 M, STRETCHED TO TIME"),
                "Time 0 to 4, step 4 ms",
            depth(1, 1, 4000, "KIRCHHOFF PSDM, DZ = 10 M"), "Time 0 to 4, step 4 ms")
        .forEach(
            (bytes, axis) -> {
              assertEquals(axis, vertical(open(bytes, "")));
              Segy.roundTrip(Segy.save(folder, "b", bytes));
            });
    assertEquals(
        "Depth 0 to 5, step 5 m",
        vertical(open(depth(25, 1, 5000, "DEPTH STEP: 7 M"), "does not fit")));
  }

  @Test
  void aTapeLabelIsPassedOver() {
    for (String charset : List.of("US-ASCII", "IBM037")) {
      byte[] file = Segy.cube(2, 3, 30).bytes();
      byte[] labelled =
          ByteBuffer.allocate(128 + file.length)
              .put(Segy.text("   1SY1.0RECORDB1           0", charset), 0, 128)
              .put(file)
              .array();
      Segy.assertCube(open(labelled, ""), 3, 30, 2);
      Log.assertRefused(() -> open(Arrays.copyOf(labelled, 3728), ""), "no traces");
    }
  }

  @Test
  void aPasscalTraceGivesItsCounts() {
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      for (int size : new int[] {2, 4}) {
        for (int count : new int[] {500, 40_000}) {
          ByteBuffer trace =
              new Segy(1, order)
                  .addRaw(Math.min(count, 32767), size * count)
                  .putShort(116, (short) 1);
          trace
              .put(180, (byte) 'S')
              .putInt(200, 100_000)
              .putShort(204, (short) (size / 4))
              .putInt(228, count)
              .position(240);
          for (int i = 0; i < count; i++) {
            if (size == 2) {
              trace.putShort((short) (i % 99 - 50));
            } else {
              trace.putInt(i % 99 - 50);
            }
          }
          SeismicFile file = open(trace.array(), "");
          assertArrayEquals(Rasters.of(1, count, (x, y) -> y % 99 - 50).data, file.plane(0, 0, 0));
          assertEquals("Time 0 to 100, step 100 ms", vertical(file));
          Log.assertRefused(() -> open(Arrays.copyOf(trace.array(), 700), ""), "PASSCAL");
        }
      }
    }
  }

  @Test
  void suSamplesMayBeInTheOtherByteOrder() {
    Raster noise = Rasters.noise(3, 50, 1, new Random(1));
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      for (Raster truth :
          List.of(
              noise,
              Rasters.of(3, 50, (x, y) -> 1500 + 100 * (y / 10)),
              Rasters.of(3, 50, (x, y) -> 1e-15 * noise.get(x, y)))) {
        for (boolean swapped : new boolean[] {false, true}) {
          Segy segy = new Segy(50, order);
          for (int x = 0; x < 3; x++) {
            ByteBuffer trace = segy.addRaw(50, 200);
            for (int y = 0; y < 50; y++) {
              int bits = Float.floatToIntBits(truth.get(x, y));
              trace.putInt(240 + 4 * y, swapped ? Integer.reverseBytes(bits) : bits);
            }
          }
          assertArrayEquals(
              truth.data, open(segy.su(), swapped ? "byte order" : "").plane(0, 0, 0));
        }
      }
    }
  }

  @Test
  void suWhoseCountOverflowedHasAllItsSamples() {
    for (int[] size : new int[][] {{1, 70_000}, {3, 65_536}, {2, 140_000}}) {
      Segy.assertCube(
          open(Segy.cube(1, size[0], size[1]).su(), size[1] + " samples"), size[0], size[1], 1);
    }
  }

  private static byte[] su(int kind, int dt, float d1, float f1) {
    Segy segy = new Segy(4, ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 3)
        .forEach(
            x ->
                segy.add(x, 0)
                    .putInt(20, 1 + x)
                    .putFloat(180, d1)
                    .putFloat(184, f1)
                    .putFloat(188, 12.5f)
                    .putFloat(192, 1000));
    return segy.everyTrace(29, kind).everyTrace(117, dt).su();
  }

  @Test
  void suAxesAreReadAsItsProgramsReadThem() {
    assertEquals("Depth 20 to 25, step 5 m", vertical(open(su(130, 0, 5, 20), "")));
    assertEquals("Depth 0 to 5, step 5 m", vertical(open(su(130, 5000, 0, 0), "")));
    assertEquals("Frequency 0 to 0.5, step 0.5 Hz", vertical(open(su(118, 4000, 0.5f, 0), "")));
    assertEquals("Time -250 to -246, step 4 ms", vertical(open(su(1, 4000, 0, -0.25f), "")));
    assertEquals("Time 0 to 2, step 2 ms", vertical(open(su(1, 4000, 0.002f, 0), "d1=0.002")));
    File file = Segy.save(folder, "b", su(118, 4000, 0.5f, 0));
    Segy.roundTrip(file, new ImportSettings(), ".su");
    assertEquals(
        "Distance 1012.5 to 1025, step 12.5 m",
        SeismicFile.open(file, new ImportSettings().withTraces("2-3"))
            .geometry()
            .x()
            .axis
            .describe(2));
  }

  @Test
  void aFileThatContradictsItselfGivesAWarning() {
    Segy mixed = Segy.cube(1, 9, 30);
    mixed.traces.get(8).putShort(116, (short) 2000);
    Segy.assertCube(open(mixed.bytes(), "intervals from 2000 to 4000"), 9, 30, 1);
    Segy few = Segy.cube(1, 9, 30).revision(2, 0);
    few.head.putLong(3512, 37);
    open(few.bytes(), "37 traces");
    open(Segy.cube(1, 9, 30).binary(3221, 99).bytes(), "binary header says 99");
    Segy scaled = Segy.cube(1, 9, 30).everyTrace(109, 100).everyTrace(215, 10);
    assertEquals(100, open(scaled.bytes(), "215").geometry().y().first());
    assertEquals(1000, open(scaled.revision(1, 0).bytes(), "").geometry().y().first());
  }
}
