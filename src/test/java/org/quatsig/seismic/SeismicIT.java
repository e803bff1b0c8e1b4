package org.quatsig.seismic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.io.FileSaver;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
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
