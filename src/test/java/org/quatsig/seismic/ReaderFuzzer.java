package org.quatsig.seismic;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Refusal;
import org.quatsig.seismic.internal.format.ByteStore;
import org.quatsig.seismic.internal.format.RsfHeader;

/**
 * Jazzer's target, run by {@code mvn -Dfuzz=SECONDS}. Any bytes must end in an image that can be
 * exported, or in a refusal. The first byte of an input chooses the options, and the rest is the
 * file.
 */
public final class ReaderFuzzer {
  private static final Path FOLDER = Path.of("target", "fuzz");

  private ReaderFuzzer() {}

  /** A SEG-Y cube, gathers in revision 2, SU and RSF. */
  static List<byte[]> seeds() {
    Segy gathers = new Segy(6, ByteOrder.LITTLE_ENDIAN).revision(2, 0).binary(3507, 1);
    gathers.headerBytes = 480;
    IntStream.range(0, 8)
        .forEach(
            i ->
                gathers
                    .add(i, 0)
                    .putInt(8, 1 + i / 4)
                    .putInt(12, 1 + i % 4)
                    .putInt(36, i)
                    .putShort(28, (short) (12 + i % 2)));
    byte[] rsf =
        ("n1=4 n2=3 n3=2 d1=0.004 o1=0 d2=1 label4=Component n4=2 esize=4 data_format=native_float"
                + " in=stdin\f\f\4"
                + "abcd".repeat(48))
            .getBytes(StandardCharsets.UTF_8);
    return List.of(Segy.cube(3, 3, 6).bytes(), gathers.bytes(), Segy.cube(3, 3, 6).su(), rsf);
  }

  /** Writes the first inputs. */
  public static void fuzzerInitialize() throws IOException {
    Segy depth = Segy.cube(3, 3, 2).revision(1, 0).everyTrace(29, 25);
    depth.head.put(0, Segy.text("C 1 DOMAIN: DEPTH, SAMPLE INTERVAL: 4 M", "US-ASCII"));
    depth.traces.add(depth.traces.get(4));
    depth.addRaw(2, 8).putShort(28, (short) 2);
    Segy line = new Segy(2);
    IntStream.range(0, 6)
        .forEach(
            x ->
                line.add(x, 0, 1 + x % 3)
                    .putInt(8, x / 2)
                    .putInt(20, x * x)
                    .putFloat(180, 0.004f)
                    .putFloat(188, 25));
    byte[] labelled =
        ByteBuffer.allocate(128 + line.bytes().length)
            .put(Segy.text("   1SY1.0", "US-ASCII"), 0, 128)
            .put(line.bytes())
            .array();
    byte[] passcal = new Segy(1).addRaw(8, 16).putInt(200, 4000).putInt(228, 8).array();
    byte[] text =
        "n1=2 n2=1 n4=2 o4=1 d2=-1 data_format=ascii_complex in=stdin\f\f\4 1 2i 3 4i 5 6i 7 8i"
            .getBytes(StandardCharsets.UTF_8);
    Path corpus = Files.createDirectories(FOLDER.resolve("corpus"));
    int count = 0;
    for (byte[] seed :
        Stream.concat(
                seeds().stream(), Stream.of(depth.bytes(), line.su(), labelled, passcal, text))
            .toList()) {
      for (int export = 0; export < 4; export++) {
        Segy.save(
            corpus,
            "seed-" + count++,
            ByteBuffer.allocate(1 + seed.length).put((byte) export).put(seed).array());
      }
    }
  }

  /** Reads one input. */
  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length == 0) {
      return;
    }
    byte[] bytes = Arrays.copyOfRange(input, 1, input.length);
    RsfHeader rsf = RsfHeader.read(ByteStore.of("fuzzed", bytes, bytes.length));
    if (rsf != null && rsf.word("in", "").matches("(?s).*[/\\\\].*")) {
      return; // it would read a file outside the folder
    }
    int options = input[0];
    ImportSettings settings =
        new ImportSettings()
            .withAlignDelays((options & 4) != 0)
            .withWeighting((options & 8) != 0)
            .withComponents((options & 16) == 0 ? 0 : 2)
            .withLayout(
                (options & 32) == 0 ? ImportSettings.Layout.AUTO : ImportSettings.Layout.TRACES);
    survives(
        Segy.save(FOLDER, "fuzzed", bytes),
        settings,
        List.of("", ".sgy", ".su", ".rsf").get(options & 3));
  }

  /**
   * Reads a file named "fuzzed" and, given an ending, exports it. Says whether it was not refused.
   */
  static boolean survives(File file, ImportSettings settings, String ending) {
    try {
      Log.of(
          () -> {
            SeismicFile opened = SeismicFile.open(file, settings);
            if ((double) opened.width() * opened.height() * opened.slices() > 1e6) {
              return; // delays far apart, aligned
            }
            Img<FloatType> pixels = opened.read();
            if (!opened.info().contains("fuzzed")
                || opened.flaggedTraces().length() > pixels.size()) {
              throw new AssertionError(opened.info());
            }
            if (!ending.isEmpty()) {
              SeismicWriter.write(
                  new File(file + ending),
                  pixels,
                  opened.geometry().withSource(opened.geometry().source()));
            }
          });
      return true;
    } catch (Refusal refusal) {
      if (!refusal.getMessage().matches("(?s).*(fuzzed|SU holds).*")) {
        throw new AssertionError("The refusal does not name the file.", refusal);
      }
      return false;
    }
  }
}
