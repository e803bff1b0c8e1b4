package org.quatsig.seismic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.seismic.SeismicCommands.crop;
import static org.quatsig.seismic.SeismicCommands.open;

import ij.ImagePlus;
import ij.io.Opener;
import ij.measure.Calibration;
import ij.plugin.ChannelSplitter;
import ij.plugin.Duplicator;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.command.quantize.LloydQuantizeCommand;
import org.quatsig.fiji.command.seismic.SeismicGainCommand;
import org.quatsig.fiji.internal.source.ImageSource;
import org.quatsig.seismic.internal.format.RsfHeader;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.Run;

/**
 * Exported headers agree with their samples, and an image's ties to its source reveal no folders.
 */
class TrueHeadersTest {
  private static final Raster NOISE = Rasters.noise(8, 20, 4, new Random(1));

  @TempDir Path folder;
  private SeismicCommands commands;

  @BeforeEach
  void useTheFolder() {
    commands = new SeismicCommands(folder);
  }

  private ImagePlus imported(byte[] bytes) {
    return open(Segy.save(folder, "in.dat", bytes), "");
  }

  /** Exports, and asserts a message that has these words, or for "" no warning. */
  private File export(ImagePlus image, String name, String options, String message) {
    String log = Log.of(() -> commands.export(image, name, options));
    assertTrue(message.isEmpty() ? !log.contains("Warning") : log.contains(message), log);
    return folder.resolve(name).toFile();
  }

  private static String vertical(File file) {
    return SeismicFile.open(file).geometry().y().axis.describe(2);
  }

  /** A result of another size, whose calibration a command sets as ours do. */
  private static ImagePlus result(ImagePlus source, Raster pixels, Consumer<Calibration> change) {
    ImagePlus result = ResultImages.of(Rasters.img(pixels), source, "result");
    change.accept(result.getCalibration());
    ImageSource.confirm(result);
    return result;
  }

  @Test
  void aDenserSurveyHasInterpolatedPlacesAndDistinctNumbers() {
    Segy segy = Segy.of(NOISE);
    segy.traces.get(9).putShort(28, (short) 2);
    segy.traces.remove(20);
    ImagePlus source = imported(segy.bytes());
    for (int n = 2; n <= 4; n++) {
      int parts = n;
      Raster dense = Rasters.noise(7 * n + 1, 20, 3 * n + 1, new Random(n));
      ImagePlus result =
          result(
              source,
              dense,
              scale -> {
                scale.pixelWidth /= parts;
                scale.pixelDepth /= parts;
                scale.xOrigin *= parts;
                scale.zOrigin *= parts;
              });
      SeismicFile out =
          SeismicFile.open(export(commands.throughTiff(result), "b.sgy", "", "byte 193 by " + n));
      assertArrayEquals(dense.data, Rasters.channels(out.read())[0].data);
      Map<String, int[]> headers = out.traceHeaders();
      for (int i = 0; i < dense.width * dense.depth; i++) {
        int x = i % dense.width;
        int z = i / dense.width;
        assertEquals(500_000 + 25.0 * x / n, headers.get("cdpx_181")[i], 0.51);
        assertEquals(6_000_000 + 25.0 * z / n, headers.get("cdpy_185")[i], 0.51);
        assertEquals(
            List.of(101 * n + x, 11 * n + z, 1, i + 1),
            Stream.of("xline_193", "iline_189", "trid_29", "tracl_1")
                .map(headers::get)
                .map(at(i))
                .toList());
      }
    }
  }

  private static Function<int[], Integer> at(int index) {
    return values -> values[index];
  }

  @Test
  void aResultOnPartOfItsSourceHasTheHeadersOfThatPart() {
    File file = Segy.of(NOISE).save(folder);
    ImagePlus part = open(file, "lines=12-13 traces=104-107 times=120-140");
    ImagePlus result =
        result(
            open(file, ""),
            Rasters.channels(part)[0],
            scale -> {
              scale.xOrigin -= 3;
              scale.yOrigin -= 5;
              scale.zOrigin -= 1;
            });
    assertArrayEquals(
        Segy.read(export(part, "a.sgy", "", "")), Segy.read(export(result, "b.sgy", "", "")));
  }

  @Test
  void aResultWhoseChannelsAreNamedAfterLabelsKeepsItsLines() {
    ImagePlus cube = imported(Segy.of(NOISE).bytes());
    for (ImagePlus result : Run.command(new LloydQuantizeCommand(), "levels=4", cube).images()) {
      assertEquals(
          List.of("Inline=11", "Inline=12", "Inline=13", "Inline=14"),
          SeismicFile.open(export(result, "b.sgy", "", "")).geometry().places());
    }
  }

  @Test
  void aNewIntervalOrUnitKeepsTheFirstSampleAndTheTraces() {
    ImagePlus image = imported(Segy.of(NOISE).bytes());
    Calibration scale = image.getCalibration();
    scale.pixelHeight = 2;
    assertEquals("Time 100 to 102, step 2 ms", vertical(export(image, "b.sgy", "", "")));
    scale.setYUnit("secs");
    scale.pixelHeight = 0.004;
    assertArrayEquals(Segy.of(NOISE).bytes(), Segy.read(export(image, "b.sgy", "", "")));
    scale.setYUnit("feet");
    scale.pixelHeight = 50;
    scale.yOrigin = 0;
    scale.setXUnit("m");
    scale.pixelWidth = 25;
    File depth = export(crop(image, 2, 0, 4, 20), "b.sgy", "", "");
    assertEquals("Depth 0 to 50, step 50 ft", vertical(depth));
    assertEquals(500_050, SeismicFile.open(depth).traceHeaders().get("cdpx_181")[0]);
    assertTrue(SeismicFile.open(depth).text().contains("A TEST SURVEY"));
  }

  @Test
  void whatTwoBytesCannotHoldEarnsAWarning() {
    Map.of(
            new Sampling("Time", "ms", 0, 0.0625),
            "0.0625 ms",
            new Sampling("Time", "ms", 0, 50),
            "32767",
            new Sampling("Time", "ms", 1e9, 4),
            "delay",
            new Sampling("Time", "ns", 0, 0.1),
            "unit",
            new Sampling("Depth", "m", 0, 62.5),
            "32767")
        .forEach(
            (y, words) -> {
              Geometry plain = Geometry.ofInterval(1);
              String log =
                  Log.of(
                      () ->
                          SeismicWriter.write(
                              folder.resolve("b.sgy").toFile(),
                              Rasters.img(NOISE),
                              new Geometry(plain.x(), y, plain.z())));
              assertTrue(log.startsWith("Warning") && log.contains(words), log);
            });
  }

  @Test
  void suFieldsFollowACropAndStayOutOfSegy() {
    Segy su = new Segy(20, ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 8)
        .forEach(
            x ->
                su.add(x, 0)
                    .putInt(20, 1 + x)
                    .putFloat(180, 0.004f)
                    .putFloat(184, 0.1f)
                    .putFloat(188, 25)
                    .putFloat(192, 1000)
                    .putInt(204, 8));
    ImagePlus part = crop(imported(su.everyTrace(109, 100).su()), 4, 8, 3, 6);
    ByteBuffer out =
        ByteBuffer.wrap(Segy.read(export(part, "b.su", "", ""))).order(ByteOrder.LITTLE_ENDIAN);
    assertEquals(
        List.of(0.132f, 25f, 1100f),
        List.of(out.getFloat(184), out.getFloat(188), out.getFloat(192)));
    assertEquals(
        List.of(5, 132, 3), List.of(out.getInt(20), (int) out.getShort(108), out.getInt(204)));
    assertFalse(
        SeismicFile.open(export(part, "b.sgy", "", "")).traceHeaders().containsKey("cdpx_181"));
  }

  @Test
  void onlyTheStandardsOwnExtensionIsRewritten() {
    for (String name : List.of("ACME0001", "SEG00001")) {
      Segy segy = new Segy(9).revision(2, 1).binary(3507, 1);
      segy.headerBytes = 480;
      IntStream.range(0, 3)
          .forEach(
              x ->
                  segy.add(x, 0).putInt(376, 9).put(472, name.getBytes(StandardCharsets.US_ASCII)));
      byte[] out = Segy.read(export(crop(imported(segy.bytes()), 0, 2, 3, 5), "b.sgy", "", ""));
      assertEquals(name.startsWith("SEG") ? 5 : 9, ByteBuffer.wrap(out).getInt(3600 + 376));
    }
  }

  private static byte[] rsf(String keys, int values) {
    byte[] text = (keys + " in=stdin\f\f\4").getBytes(StandardCharsets.UTF_8);
    ByteBuffer bytes =
        ByteBuffer.allocate(text.length + 4 * values).order(ByteOrder.LITTLE_ENDIAN).put(text);
    IntStream.range(0, values).forEach(i -> bytes.putFloat(NOISE.data[i]));
    return bytes.array();
  }

  private static String keys(File file, String... names) {
    RsfHeader header = RsfHeader.of(SeismicFile.open(file).text());
    return Arrays.stream(names).map(name -> header.word(name, "")).collect(Collectors.joining(" "));
  }

  @Test
  void rsfKeepsItsAxesAndType() {
    ImagePlus angles =
        imported(
            rsf(
                "n1=4 n2=3 n3=2 n4=3 d1=0.004 o2=500 d2=-25 unit2=m o3=1.5 d3=0.025 o4=10 d4=5"
                    + " label4=Angle unit4=deg data_format=native_float",
                72));
    assertEquals(
        "s 500 -25 1.5 0.025 3 10 5 Angle deg",
        keys(
            export(commands.throughTiff(angles), "b.rsf", "", ""),
            "unit1",
            "o2",
            "d2",
            "o3",
            "d3",
            "n4",
            "o4",
            "d4",
            "label4",
            "unit4"));
    assertEquals(
        "1 1.525 2 15",
        keys(
            export(new Duplicator().run(angles, 1, 1, 2, 2, 2, 3), "b.rsf", "", ""),
            "n3",
            "o3",
            "n4",
            "o4"));
    for (String type : List.of("complex esize=8 n2=2", "int n2=4")) {
      byte[] bytes = rsf("n1=4 data_format=native_" + type, 16);
      ImagePlus image = imported(bytes);
      File out = export(image, "b.rsf", "", "");
      assertEquals("native_" + type.split(" ", 2)[0], keys(out, "data_format"));
      assertArrayEquals(
          Rasters.channels(image)[image.getNChannels() - 1].data,
          SeismicFile.open(out).plane(image.getNChannels() - 1, 0, 0));
    }
    assertTrue(
        Log.of(
                () ->
                    assertEquals(
                        NOISE.data[0], imported(rsf("n1=20 n2=8", 160)).getProcessor().getf(0)))
            .contains("native_float"));
  }

  @Test
  void eachChannelCanHaveItsOwnFile() {
    File z = Segy.save(folder, "z", Segy.of(NOISE).bytes());
    File x =
        Segy.save(
            folder,
            "x",
            Segy.of(Rasters.noise(8, 20, 4, new Random(2))).everyTrace(157, 1999).bytes());
    ImagePlus both = open(z, "file2=[" + x + "]");
    export(both, "b.sgy", "", "split_channels");
    ImagePlus second = new ImagePlus("bare", ChannelSplitter.getChannel(both, 2));
    IntStream.rangeClosed(1, 4).forEach(slice -> second.getStack().setSliceLabel(null, slice));
    second.setCalibration(both.getCalibration());
    assertArrayEquals(Segy.read(x), Segy.read(export(second, "d.sgy", "", "")));
    export(both, "c.sgy", "split_channels", "c-c2.sgy");
    assertArrayEquals(Segy.read(z), Segy.read(folder.resolve("c-c1.sgy").toFile()));
    assertArrayEquals(Segy.read(x), Segy.read(folder.resolve("c-c2.sgy").toFile()));
  }

  @Test
  void aVirtualPartCannotReplaceItsSourceAndItsCopiesAreChecked() {
    File file = Segy.save(folder, "a.sgy", Segy.of(NOISE).bytes());
    ImagePlus part = open(file, "virtual lines=12-13 times=108-");
    Log.assertRefused(() -> commands.export(part, "./a.sgy", ""), "a.sgy", "still read");
    assertArrayEquals(Segy.of(NOISE).bytes(), Segy.read(file));
    ImagePlus copy = new Duplicator().run(part, 2, 2);
    copy.getProcessor().flipHorizontal();
    int[] east = SeismicFile.open(export(copy, "b.sgy", "", "")).traceHeaders().get("cdpx_181");
    assertEquals(List.of(500_175, 500_000), List.of(east[0], east[7]));
  }

  @Test
  void aWriteThatFailsHalfwaySparesTheOlderFile() {
    Planes failing =
        new Planes(4, 4, 1, 3, 1) {
          @Override
          public float[] plane(int channel, int slice, int frame) {
            Refusal.unless(slice < 2, "The disk has gone.");
            return new float[16];
          }
        };
    for (String name : List.of("a.sgy", "a.su", "a.rsf")) {
      File old = Segy.save(folder, name, new byte[] {7});
      Log.assertRefused(
          () -> SeismicWriter.write(old, failing, Geometry.ofInterval(4), Encoding.AUTO), "disk");
      assertArrayEquals(new byte[] {7}, Segy.read(old));
    }
    assertEquals(3, folder.toFile().list().length);
  }

  @Test
  void flaggedTracesFollowCropsTiffsAndResultsUntilTheyAreFilled() {
    Segy segy = Segy.of(NOISE);
    segy.traces.get(2).putShort(28, (short) 2);
    segy.traces.get(11).putShort(28, (short) 6);
    segy.traces.remove(20);
    ImagePlus image = imported(segy.bytes());
    assertEquals("{2, 11, 20}", ImageSource.flaggedTraces(image).toString());
    ImagePlus gained = Run.command(new SeismicGainCommand(), "", image).images().get(0);
    assertEquals(
        NOISE.data[NOISE.index(3, 7, 1)],
        gained.getStack().getVoxel(3, 7, 1),
        "a sweep is left as it is");
    ImagePlus part = commands.throughTiff(crop(gained, 2, 3, 5, 15));
    assertEquals("{0, 6, 12}", ImageSource.flaggedTraces(part).toString());
    part.getStack().setVoxel(0, 4, 0, 1);
    assertEquals("{6, 12}", ImageSource.flaggedTraces(part).toString());
  }

  @Test
  void aTiffRevealsNoFolderAndFindsASourceThatMovedWithIt() throws IOException {
    Path secret = Files.createDirectories(folder.resolve("secret/raw"));
    Segy varying = new Segy(5).revision(1, 0); // too irregular for a copy of its headers
    List.of(5, 8, 2, 5).forEach(count -> varying.add(count, 0, count));
    String history =
        "sfspike\tjo/secret/run:\tjo@host\n"
            + "\tin=\"/home/secret/a b@\" velocity=/secret/v.rsf unit2=\"km/s\" n1=4"
            + " data_format=native_float";
    for (byte[] bytes : List.of(rsf(history, 4), varying.bytes())) {
      ImagePlus image = open(Segy.save(secret, "a.sgy", bytes), "");
      String stored = image.getProp(ImageSource.HEADERS).substring(2);
      byte[] unpacked =
          new InflaterInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(stored)))
              .readAllBytes();
      String all =
          new String(unpacked, StandardCharsets.ISO_8859_1)
              + image.getImageProperties()
              + image.getInfoProperty();
      assertFalse(all.contains("secret"), all);
      assertEquals(bytes[0] == 's', all.contains("unit2=\"km/s\""));
      new SeismicCommands(Files.createDirectories(secret.resolveSibling("pictures")))
          .throughTiff(image);
    }
    Path moved = Files.move(secret.getParent(), folder.resolve("moved"));
    ImagePlus opened = new Opener().openImage(moved.resolve("pictures/saved.tif").toString());
    assertArrayEquals(varying.bytes(), Segy.read(export(opened, "b.sgy", "", "")));
  }
}
