package org.quatsig.seismic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.seismic.SeismicCommands.open;

import ij.ImagePlus;
import ij.plugin.Duplicator;
import ij.process.StackProcessor;
import java.io.File;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.testing.Rasters;

/** What the commands save, after the things that users do to an image. */
class ExportTest {
  @TempDir Path folder;

  private File export(ImagePlus image, String name, String options) {
    return new SeismicCommands(folder).export(image, name, options);
  }

  private ImagePlus throughTiff(ImagePlus image) {
    return new SeismicCommands(folder).throughTiff(image);
  }

  private static ImagePlus halved(ImagePlus image) {
    Raster[] channels = Samples.scaled(Rasters.channels(image), 0.5f);
    return ResultImages.of(Rasters.img(channels), image, "half");
  }

  private static void assertSamePixels(ImagePlus expected, ImagePlus actual) {
    assertArrayEquals(expected.getDimensions(), actual.getDimensions());
    for (int p = 1; p <= expected.getStackSize(); p++) {
      assertArrayEquals(
          (float[]) expected.getStack().getPixels(p), (float[]) actual.getStack().getPixels(p));
    }
  }

  @Test
  void aVirtualStackIsTheSameImageAndCanReplaceItsOwnSource() {
    byte[] bytes = Segy.cube(3, 4, 5).bytes();
    File file = Segy.save(folder, "a.sgy", bytes);
    ImagePlus virtual = open(file, "virtual");
    assertTrue(virtual.getStack().isVirtual());
    assertSamePixels(open(file, ""), virtual);
    assertArrayEquals(bytes, Segy.read(export(virtual, "a.sgy", "")));
    Segy.save(folder, "a.sgy", Segy.cube(2, 2, 2).bytes());
    Log.assertRefused(() -> virtual.getStack().getPixels(3), "a.sgy has changed");
  }

  @Test
  void aResultOfAPartKeepsItsHeadersThroughTiffWhenTheSourceIsGone() {
    File source = Segy.cube(5, 6, 9).everyTrace(109, 100).everyTrace(157, 1999).save(folder);
    ImagePlus result = halved(open(source, "lines=12-16 traces=102-104 times=108-120"));
    ImagePlus reopened = throughTiff(new Duplicator().run(result, 2, 3));
    assertTrue(source.delete());
    Segy expected = new Segy(4);
    for (int i = 0; i < 6; i++) {
      int x = 2 + i % 3;
      int z = 2 + i / 3;
      ByteBuffer trace =
          expected
              .add(x, z)
              .putInt(188, 10 + 2 * z)
              .putInt(192, 100 + x)
              .putInt(180, 25 * x + 7 * z);
      IntStream.range(0, 4).forEach(y -> trace.putFloat(240 + 4 * y, Segy.value(x, y + 2, z) / 2));
    }
    assertArrayEquals(
        expected.everyTrace(109, 108).everyTrace(157, 1999).bytes(),
        Segy.read(export(reopened, "b.sgy", "")));
  }

  @Test
  void stepsThatTiffRoundsStillFindTheirTraces() {
    Segy segy = Segy.cube(2, 3, 4).binary(3217, 3000).everyTrace(117, 3000).everyTrace(109, 9000);
    segy.traces.forEach(trace -> trace.putInt(192, 70 * trace.getInt(192) + 1_000_000));
    assertArrayEquals(
        segy.bytes(), Segy.read(export(throughTiff(open(segy.save(folder), "")), "b.sgy", "")));
  }

  @Test
  void aScriptsCropKeepsItsHeaders() {
    File source = Segy.cube(2, 5, 9).save(folder);
    SeismicFile whole = SeismicFile.open(source);
    File crop = folder.resolve("crop.sgy").toFile();
    SeismicWriter.write(
        crop,
        Views.interval(whole.read(), new long[] {1, 2, 0, 0}, new long[] {3, 6, 0, 1}),
        whole.geometry().cropped(1, 2));
    assertArrayEquals(
        Segy.read(export(open(source, "traces=101-103 times=8-24"), "b.sgy", "")), Segy.read(crop));
  }

  @Test
  void aCropBetweenMillisecondsGetsATimeScalar() {
    File source =
        Segy.cube(1, 2, 9).binary(3217, 250).everyTrace(117, 250).everyTrace(111, 30).save(folder);
    for (String name : List.of("b.sgy", "b.su")) {
      SeismicFile crop = SeismicFile.open(export(open(source, "times=0.75-"), name, ""));
      assertEquals(
          "Time 0.75 to 2, step 0.25 ms", crop.geometry().y().axis.describe(crop.height()));
      assertEquals(name.endsWith("su") ? 30 : 3000, crop.traceHeaders().get("muts_111")[0]);
    }
  }

  @Test
  void samplesKeepTheirFormatOnlyIfItHoldsThem() {
    Segy segy = new Segy(2).binary(3225, 3);
    segy.addRaw(2, 4).putShort(240, (short) 2).putShort(242, (short) -6);
    ImagePlus even = halved(open(segy.save(folder), ""));
    assertEquals(3, Segy.read(export(even, "b.sgy", ""))[3225]);
    assertEquals(5, Segy.read(export(halved(even), "b.sgy", ""))[3225]);
    assertSamePixels(halved(even), open(folder.resolve("b.sgy").toFile(), ""));
    assertEquals(1, Segy.read(export(even, "b.sgy", "format=ibm"))[3225]);
    assertSamePixels(even, open(folder.resolve("b.sgy").toFile(), ""));
  }

  @Test
  void headersSurviveAJourneyThroughSu() {
    Segy segy = Segy.cube(3, 4, 5).everyTrace(157, 1999);
    File su = export(open(segy.save(folder), ""), "b.su", "");
    assertEquals(5, Segy.read(su)[114], "little-endian");
    byte[] back = Segy.read(export(open(su, ""), "b.sgy", ""));
    assertArrayEquals(segy.su(), Arrays.copyOfRange(back, 3600, back.length));
  }

  @Test
  void anyImageGetsValidHeadersInEveryFormat() {
    Random random = new Random(1);
    for (int[] size :
        new int[][] {
          {1, 1, 1, 1, 1},
          {5, 7, 1, 1, 1},
          {4, 3, 3, 2, 1},
          {2, 3, 2, 3, 2},
          {3, 2, 1, 2, 4},
          {3, 2, 4, 1, 1}
        }) {
      float[][] planes = new float[size[2] * size[3] * size[4]][];
      Arrays.setAll(planes, p -> Rasters.noise(size[0], size[1], 1, random).data);
      ImagePlus image =
          Images.toImagePlus(
              new Hyperstack(size[0], size[1], size[2], size[3], planes).toImg(), "a");
      image.getCalibration().setYUnit("ms");
      image.getCalibration().pixelHeight = 2;
      image.getCalibration().yOrigin = -50;
      for (String name : List.of("b.sgy", "b.su", "b.rsf")) {
        File file = export(image, name, "");
        assertArrayEquals(Segy.read(file), Segy.read(export(image, "again-" + name, "")));
        ImagePlus back = open(file, "");
        assertSamePixels(image, back);
        assertEquals(name.endsWith("rsf") ? 0.102 : 102, back.getCalibration().getY(1), 1e-9);
      }
    }
  }

  @Test
  void depthsAndExtremeSamplingComeBack() {
    for (Sampling y :
        List.of(
            new Sampling("Depth", "m", 600, 12.5),
            new Sampling("Depth", "m", 0, 100),
            new Sampling("Time", "ms", 0.5, 0.0625))) {
      for (int height : new int[] {3, 66_000}) {
        File file = folder.resolve("b.sgy").toFile();
        Geometry plain = Geometry.ofInterval(1);
        SeismicWriter.write(
            file, Rasters.img(new Raster(2, height)), new Geometry(plain.x(), y, plain.z()));
        SeismicFile back = SeismicFile.open(file);
        assertEquals(y.axis.describe(height), back.geometry().y().axis.describe(back.height()));
      }
    }
  }

  @Test
  void oneChannelKeepsTheHeadersOfItsOwnFile() {
    File z = Segy.save(folder, "z", Segy.cube(2, 3, 4).bytes());
    Segy second = Segy.cube(2, 3, 4).everyTrace(157, 1999).binary(3255, 2);
    File x = Segy.save(folder, "x", second.bytes());
    assertArrayEquals(
        second.bytes(), Segy.read(export(open(z, "file2=[" + x + "]"), "b.sgy", "channel=2")));
  }

  @Test
  void ourOwnTextFollowsAChangeOfChannels() {
    Raster one = Rasters.noise(6, 2, 1, new Random(1));
    File both = export(Rasters.imagePlus("a", one.blank(), one), "a.sgy", "");
    assertArrayEquals(Segy.read(both), Segy.read(export(open(both, ""), "b.sgy", "")));
    assertSamePixels(
        Rasters.imagePlus("a", one), open(export(open(both, ""), "b.sgy", "channel=2"), ""));
  }

  @Test
  void partsJoinIntoTheWholeUnlessTheyOverlap() {
    Segy segy = Segy.cube(5, 3, 4).revision(2, 0).binary(3213, 3);
    segy.head.putLong(3512, 15);
    File source = segy.save(folder);
    File top = export(open(source, "lines=10"), "z.sgy", "");
    File middle = export(open(source, "lines=12-14"), "y.sgy", "");
    File last = export(open(source, "lines=18"), "x.sgy", "");
    File joined = folder.resolve("joined.sgy").toFile();
    assertTrue(
        Log.of(() -> SeismicWriter.join(joined, List.of(last, middle)))
            .contains("missing between y.sgy and x.sgy"));
    SeismicWriter.join(
        joined, List.of(last, middle, export(open(source, "lines=16"), "w.sgy", ""), top));
    assertArrayEquals(segy.bytes(), Segy.read(joined));
    Log.assertRefused(() -> SeismicWriter.join(joined, List.of(source, middle)), "share lines");
  }

  @Test
  void aResizedImageGetsNewHeadersAndAWarning() {
    ImagePlus image = open(Segy.cube(2, 4, 5).save(folder), "");
    image.setStack(new StackProcessor(image.getStack()).resize(8, 5));
    image.getCalibration().pixelWidth = 0.5;
    assertTrue(Log.of(() -> export(image, "b.sgy", "")).contains("new headers"));
    assertSamePixels(image, open(folder.resolve("b.sgy").toFile(), ""));
  }

  @Test
  void storedHeadersThatAreDamagedOrNewerAreRefused() {
    ImagePlus image = open(Segy.cube(2, 4, 5).save(folder), "");
    String stored = image.getProp("quatsig.source.seismic");
    image.setProp("quatsig.source.seismic", stored.substring(0, stored.length() / 2));
    Log.assertRefused(() -> export(image, "b.sgy", ""), "damaged", "keep_headers=false");
    image.setProp("quatsig.source.seismic", "3" + stored.substring(1));
    Log.assertRefused(() -> export(image, "b.rsf", ""), "newer");
    assertSamePixels(image, open(export(image, "b.sgy", "keep_headers=false"), ""));
  }

  @Test
  void aFailedExportLeavesTheOldFileAndNothingElse() {
    byte[] bytes = Segy.cube(3, 4, 5).bytes();
    ImagePlus image = open(Segy.save(folder, "a.sgy", bytes), "");
    image.getStack().setVoxel(3, 4, 2, Double.NaN);
    Log.assertRefused(
        () -> export(image, "a.sgy", "format=ibm"),
        "NaN",
        "x=3, y=4, channel 1, slice 3",
        "format=ieee");
    Log.assertRefused(() -> export(image, "a.txt", ""), "a.txt", ".sgy");
    Log.assertRefused(() -> export(image, "none/a.sgy", ""), "folder does not exist");
    assertArrayEquals(new String[] {"a.sgy"}, folder.toFile().list());
    assertArrayEquals(bytes, Segy.read(folder.resolve("a.sgy").toFile()));
  }
}
