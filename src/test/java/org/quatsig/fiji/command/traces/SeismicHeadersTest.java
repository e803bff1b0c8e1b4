package org.quatsig.fiji.command.traces;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.internal.opening.SeismicOpener;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.listing.ReadableHeaders;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.Run;
import org.quatsig.testing.SharedData;

class SeismicHeadersTest {
  private static ImagePlus open(String name) {
    return SeismicOpener.open(SharedData.path(name).toFile());
  }

  @Test
  void everyFieldHasItsNameAndScalarsAreApplied() {
    Map<String, int[]> raw = new LinkedHashMap<>();
    HeaderField.STANDARD.forEach(f -> raw.put(f.name + "_" + f.position, new int[] {25, 25, 25}));
    raw.put("scalco_71", new int[] {-10, 0, 100});
    raw.remove("scalel_69");
    Map<String, double[]> columns = new ReadableHeaders(raw).columns();
    assertEquals(HeaderField.STANDARD.size() - 3, columns.size());
    for (String name :
        List.of(
            "Data use (35)", "Delay (109)", "Year (157)", "Inline (189)", "Source unit (231)")) {
      assertEquals(25, columns.get(name)[0], name);
    }
    double[] eastings = columns.get("CDP X (181)");
    assertEquals(List.of(2.5, 25.0, 2500.0), List.of(eastings[0], eastings[1], eastings[2]));
    assertEquals(25, columns.get("Source depth (49)")[0]);
  }

  /** The numbers are segyio's. */
  @Test
  void aFieldCubeShowsItsHeadersInEitherByteOrder() {
    for (String name : List.of("formats/f3.sgy", "formats/f3-lsb.sgy")) {
      ImagePlus cube = open(name);
      cube.setSlice(2);
      SeismicHeadersCommand shown = Run.command(new SeismicHeadersCommand(), "", cube);
      ResultsTable rows = shown.traceHeaders;
      assertEquals(18, rows.size());
      assertEquals(112, rows.getValue("Inline (189)", 0));
      assertEquals(620196.5, rows.getValue("CDP X (181)", 0));
      String text = shown.fileHeaders.replaceAll(" +", " ");
      assertTrue(text.contains("3217 Sample interval 4000\n"), text);
      assertTrue(text.contains("3225 Sample format 3 2-byte integer\n"), text);
      assertTrue(shown.positions.getTitle().endsWith("-map"));
    }
  }

  @Test
  void theFiltersAndAttributesKeepTheirSourcesHeaders() {
    ImagePlus cube = open("formats/f3.sgy");
    for (QuatSigCommand command :
        List.of(new BandPassCommand(), new RotatePhaseCommand(), new LocalAttributesCommand())) {
      ImagePlus result = Run.command(command, "", cube).images().get(0);
      ResultsTable rows =
          Run.command(new SeismicHeadersCommand(), "table=all", result).traceHeaders;
      assertEquals(414, rows.size());
      assertEquals(620196.5, rows.getValue("CDP X (181)", 18));
    }
  }

  @Test
  void rsfHasOnlyTextAndAPictureNothing() {
    SeismicHeadersCommand shown =
        Run.command(new SeismicHeadersCommand(), "", open("formats/image2d.rsf"));
    assertTrue(shown.fileHeaders.contains("n1="), shown.fileHeaders);
    assertFalse(shown.fileHeaders.contains("Binary header"));
    assertNull(shown.traceHeaders);
    ImagePlus picture = Rasters.imagePlus("a", new Raster(2, 2));
    assertThrows(Refusal.class, () -> Run.command(new SeismicHeadersCommand(), "", picture));
  }
}
