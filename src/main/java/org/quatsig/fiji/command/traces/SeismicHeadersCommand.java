package org.quatsig.fiji.command.traces;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Memory;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.seismic.SeismicImages;
import org.quatsig.seismic.Geometry;
import org.quatsig.seismic.SeismicFile;
import org.quatsig.seismic.internal.listing.BinaryHeaderText;
import org.quatsig.seismic.internal.listing.ReadableHeaders;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command that shows the headers which an image carries. */
@Plugin(
    type = Command.class,
    label = "Seismic Headers",
    description =
        "Shows the headers of an image that came from a seismic file, or of a result made from"
            + " one.",
    headless = true,
    visible = false)
public final class SeismicHeadersCommand extends QuatSigCommand {
  /** Whose headers to list. */
  public enum Listed {
    /** Those of the slice and frame on view. */
    SLICE,
    /** Every trace's. */
    ALL,
    /** No one's. */
    NONE
  }

  private static final int DECIMALS = 4;

  /** A table holds each number, and its window the digits. */
  private static final int BYTES_PER_CELL = 32;

  @Parameter(label = "Image", description = "Imported traces, also after a crop or a command.")
  private ImagePlus image;

  @Parameter(
      label = "List the trace headers of",
      description = "slice is the one on view. A large cube has more than a table can show.")
  private Listed table = Listed.SLICE;

  @Parameter(
      label = "Text and binary header",
      description = "With what was decided on import. Headless, they go to the log.")
  private boolean text = true;

  @Parameter(
      label = "Map of the traces",
      description = "Of all slices, with the one on view marked.")
  private boolean map = true;

  @Parameter(
      type = ItemIO.OUTPUT,
      description =
          "The positions of CDPs, sources and receivers or, without any, the line numbers.")
  @Nullable ImagePlus positions;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Trace Headers",
      description =
          "A row for each trace, and a column such as \"CDP X (181)\" for each field that is not 0"
              + " throughout. Coordinates, elevations and shotpoints are scaled.")
  @Nullable ResultsTable traceHeaders;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "File Headers",
      description = "The file's headers as text.")
  @Nullable String fileHeaders;

  @Override
  protected void execute() {
    Geometry geometry = SeismicImages.geometry(image, 0, true);
    Refusal.unless(
        !geometry.source().isEmpty(),
        "\"%s\" has no seismic headers. Choose an image that came from a SEG-Y, SU or RSF file.",
        image.getTitle());
    SeismicFile source = geometry.sourceFile();
    ByteBuffer binary = source == null ? null : source.binaryHeader();
    String info = source == null ? Objects.toString(image.getInfoProperty(), "") : source.info();
    fileHeaders =
        !text
            ? null
            : binary == null ? info : info + "\n\nBinary header\n" + BinaryHeaderText.of(binary);
    traceHeaders = null;
    positions = null;
    if (table != Listed.NONE || map) {
      showTraces(geometry.traceHeaders(SeismicImages.planes(image, 0)), binary);
    }
  }

  private void showTraces(Map<String, int[]> raw, @Nullable ByteBuffer binary) {
    int[] columns = raw.get("x");
    if (columns == null) {
      Job.warn("\"%s\" has no trace headers.", image.getTitle());
      return;
    }
    int[] slices = raw.get("slice");
    int[] frames = raw.get("frame");
    int[] onView =
        IntStream.range(0, columns.length)
            .filter(row -> slices == null || slices[row] == image.getZ())
            .filter(row -> frames == null || frames[row] == image.getT())
            .toArray();
    ReadableHeaders headers = new ReadableHeaders(raw);
    if (table != Listed.NONE) {
      int[] rows = table == Listed.ALL ? IntStream.range(0, columns.length).toArray() : onView;
      Memory.require((double) BYTES_PER_CELL * rows.length * raw.size(), "Listing the headers");
      traceHeaders = tabulate(headers.columns(), rows);
    }
    if (map) {
      TraceMap traces =
          new TraceMap(headers, binary == null ? "" : BinaryHeaderText.lengthUnit(binary));
      if (traces.isEmpty()) {
        Job.warn("\"%s\" has no coordinates or line numbers to map.", image.getTitle());
      } else {
        positions = traces.draw(ResultImages.title(image, "map"), onView);
      }
    }
  }

  private static ResultsTable tabulate(Map<String, double[]> columns, int[] rows) {
    ResultsTable listed = new ResultsTable();
    listed.setPrecision(DECIMALS);
    columns.forEach(
        (name, values) ->
            listed.setValues(name, IntStream.of(rows).mapToDouble(row -> values[row]).toArray()));
    return listed;
  }
}
