package org.quatsig.seismic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.io.FileSaver;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.core.Raster;
import org.quatsig.testing.Launch;
import org.quatsig.testing.Rasters;

/** The commands with ImageJ's own, and the batch macro, as users run them. */
class SeismicIT {
  @TempDir Path folder;

  private File file(String name) {
    return folder.resolve(name).toFile();
  }

  private static Raster volume(File file) {
    return Rasters.channels(SeismicFile.open(file).read())[0];
  }

  @Test
  void croppedResultsKeepTheirHeadersAndBatchesMatchOneRun() throws IOException {
    Segy segy = Segy.cube(12, 6, 20);
    Segy.save(folder, "a.sgy", segy.bytes());
    Segy.save(
        folder,
        "zero.rsf",
        ("n1=4 n2=4 d1=0.5 esize=1\f\f\4" + "abcd".repeat(4)).getBytes(StandardCharsets.UTF_8));
    String output =
        Launch.macro(
                folder,
                """
                        run("Import Seismic...", "file=zero.rsf");
                        makeRectangle(1, 2, 2, 2);
                        run("Crop");
                        run("Export Seismic...", "file=crop.rsf");
                        run("Import Seismic...", "file=a.sgy headers");
                        if (nResults != 72 || getResult("xline_193", 71) != 105) exit("wrong table");
                        run("Seismic Gain...", "balance");
                        run("Export Seismic...", "file=whole.sgy");
                        makeRectangle(2, 5, 3, 10);
                        run("Crop");
                        run("Make Substack...", "slices=3-7-2");
                        run("Export Seismic...", "file=crop.sgy");
                        run("Wiggle Plot...", " ");
                        selectImage("a.sgy");
                        run("Mean 3D...", "x=1 y=1 z=2");
                        run("Export Seismic...", "file=mean.sgy");
                        run("Import Seismic...", "file=a.sgy file2=mean.sgy virtual");
                    makeRectangle(1, 0, 2, 20);
                    run("Duplicate...", "title=two duplicate slices=5");
                run("Duplicate...", "title=one duplicate channels=2");
                run("Seismic Gain...", "time_power=1");
                run("Export Seismic...", "file=one.sgy");
                selectImage("two");
                run("Split Channels");
                run("Export Seismic...", "file=split.sgy");
                    run("QuatSig Macro Functions");
                        gain = "command=[Seismic Gain] options=balance input=a.sgy ";
                        Ext.runBatch(gain + "output=streamed.sgy");
                        Ext.runBatch(gain + "output=lines.sgy lines=14-18");
                        for (k = 1; k <= 3; k++)
                          Ext.runBatch("command=[Mean 3D] options=[x=1 y=1 z=2] input=a.sgy output=parts chunk=3 overlap=2 part=" + k + "/3");
                        Ext.runBatch("command=join input=parts output=joined.sgy");
                        Ext.runBatch("command=[Signal-to-Noise Ratio] options=[reference=a.sgy] input=mean.sgy output=snr");
                """)
            .succeeded();
    assertTrue(
        SeismicFile.open(file("crop.rsf"))
            .info()
            .contains("Trace 1 to 2, step 1; Sample 1 to 1.5"));
    assertTrue(
        SeismicFile.open(file("crop.sgy"))
            .info()
            .contains(
                "Crossline 102 to 104, step 1; Time 20 to 56, step 4 ms; Inline 14 to 22, step 4"));
    assertEquals(0, output.lines().filter(line -> line.startsWith("Warning")).count(), output);
    assertArrayEquals(
        new int[] {101, 102}, SeismicFile.open(file("split.sgy")).traceHeaders().get("xline_193"));
    Map<String, int[]> one = SeismicFile.open(file("one.sgy")).traceHeaders();
    assertArrayEquals(new int[] {18, 18}, one.get("iline_189"));
    assertArrayEquals(new int[] {53, 78}, one.get("cdpx_181"));
    assertArrayEquals(Segy.read(file("whole.sgy")), Segy.read(file("streamed.sgy")));
    assertArrayEquals(Segy.read(file("mean.sgy")), Segy.read(file("joined.sgy")));
    assertArrayEquals(
        Arrays.copyOfRange(volume(file("whole.sgy")).data, 240, 600),
        volume(file("lines.sgy")).data);
    List<String> rows = Files.readAllLines(folder.resolve("snr/mean.csv"));
    assertEquals(13, rows.size());
    assertTrue(rows.get(12).startsWith("\"mean.sgy\",32,32,1,"), rows.get(12));
  }

  @Test
  void segyioReadsWhatWeWrite() {
    Launch probe =
        Launch.process(
            folder,
            Map.of(),
            List.of(
                "sh",
                "-c",
                "for p in python3 /usr/bin/python3; do $p -c 'import segyio' 2>/dev/null && echo $p"
                    + " && break; done"));
    assumeTrue(!probe.output().isBlank(), "Python's segyio is not installed");
    Raster cube = Rasters.noise(4, 9, 3, new Random(1));
    SeismicFile source =
        SeismicFile.open(Segy.cube(3, 4, 12).save(folder), new ImportSettings().withTimes("12-"));
    SeismicWriter.write(file("new.sgy"), Rasters.img(cube), Geometry.ofInterval(2));
    SeismicWriter.write(file("kept.sgy"), Rasters.img(cube), source.geometry());
    SeismicWriter.write(file("ibm.sgy"), Rasters.img(cube), source.geometry(), Encoding.IBM);
    SeismicWriter.write(file("kept.su"), Rasters.img(cube), source.geometry());
    String script =
        """
        import segyio, segyio.su
        for name in "new.sgy", "kept.sgy", "ibm.sgy", "kept.su":
            with segyio.su.open(name, endian="little") if name.endswith("su") else segyio.open(name) as f:
                print(f.ilines[-1], f.xlines[-1], f.samples[-1], *map(float, segyio.tools.cube(f).transpose(0, 2, 1).flat))
        """;
    List<String> lines =
        Launch.process(folder, Map.of(), List.of(probe.output().trim(), "-c", script))
            .succeeded()
            .lines()
            .toList();
    assertEquals(4, lines.size());
    for (int i = 0; i < lines.size(); i++) {
      assertTrue(lines.get(i).startsWith(i == 0 ? "3 4 16.0 " : "14 103 44.0 "), lines.get(i));
      String[] words = lines.get(i).split(" ", -1);
      Raster read = cube.blank();
      IntStream.range(0, read.data.length)
          .forEach(k -> read.data[k] = Float.parseFloat(words[k + 3]));
      Rasters.assertClose(cube, read, i == 2 ? 0x1p-21 : 0);
    }
  }

  @Test
  void aBadFileIsReportedAndTheRestGoOnInAHeapSmallerThanTheSurvey() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in put"));
    Segy vast = Segy.cube(1, 1, 30).revision(2, 0).binary(3221, 0).everyTrace(115, 0);
    vast.head.putInt(3268, 250_000_000);
    Segy.save(in, "a.sgy", vast.bytes());
    Segy.save(
        in,
        "b.tif",
        Arrays.copyOf(new FileSaver(Rasters.imagePlus("b", new Raster(9, 9))).serialize(), 20));
    Segy.save(
        in,
        "=c.tif",
        new FileSaver(Rasters.imagePlus("c", Rasters.noise(9, 9, 1, new Random(1)))).serialize());
    Segy cube = Segy.cube(100, 100, 1000);
    Segy.save(in, "d.sgy", cube.bytes());
    Launch run =
        Launch.withJava(
            folder,
            "-Xmx32m",
            Launch.ROOT.resolve("macros/batch.ijm").toString(),
            "command=[Seismic Gain] input=[in put] output=out");
    assertNotEquals(0, run.status(), run.output());
    assertTrue(run.output().contains("2 of 4 files failed: a.sgy, b.tif"), run.output());
    assertTrue(run.output().contains("a.sgy is damaged"), run.output());
    assertEquals(Set.of("=c.tif", "=c.csv", "d.sgy", "d.csv"), Set.of(file("out").list()));
    assertTrue(Files.readString(folder.resolve("out/=c.csv")).contains("\n\"'=c.tif\","));
    byte[] saved = Segy.read(file("out/d.sgy"));
    assertArrayEquals(cube.head.array(), Arrays.copyOf(saved, 3600));
    for (int i = 0; i < cube.traces.size(); i++) {
      assertTrue(
          Arrays.equals(
              cube.traces.get(i).array(), 0, 240, saved, 3600 + 4240 * i, 3840 + 4240 * i));
    }
  }
}
