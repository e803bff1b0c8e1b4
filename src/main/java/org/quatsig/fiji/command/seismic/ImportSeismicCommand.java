package org.quatsig.fiji.command.seismic;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.seismic.SeismicImages;
import org.quatsig.seismic.Encoding;
import org.quatsig.seismic.ImportSettings;
import org.quatsig.seismic.SeismicFile;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link SeismicFile}. */
@Plugin(
    type = Command.class,
    label = "Import Seismic",
    description = "Opens a SEG-Y, Seismic Unix or Madagascar RSF file, recognised by its content.",
    headless = true,
    visible = false)
public final class ImportSeismicCommand extends QuatSigCommand {
  @Parameter(label = "File", description = "A SEG-Y, SU or RSF file, whatever its name.")
  private File file;

  @Parameter(
      label = "Layout",
      description =
          "auto: a cube, gathers or a line, as the headers say. traces: all in file order.")
  private ImportSettings.Layout layout = ImportSettings.Layout.AUTO;

  @Parameter(
      label = "Lines (such as 120-130)",
      description = "Inline or shot numbers to read. Empty reads all.",
      required = false)
  private String lines = "";

  @Parameter(
      label = "Times (ms, such as 500-1500)",
      description =
          "Times or depths to read, in the file's unit: ms for SEG-Y and SU. Empty reads all.",
      required = false)
  private String times = "";

  @Parameter(
      label = "Virtual stack",
      description = "Read each slice when it is needed, for a file larger than memory.")
  private boolean virtual;

  @Parameter(
      label = "List trace headers",
      description = "Also open the trace headers as a table.",
      style = "once")
  private boolean headers;

  @Parameter(
      label = "Traces (such as 1-200)",
      description = "Crossline, CDP, channel or trace numbers to read. Empty reads all.",
      required = false,
      style = "advanced")
  private String traces = "";

  @Parameter(
      label = "Sample format",
      description = "Overrules the format of a SEG-Y file's 4-byte samples.",
      style = "advanced")
  private Encoding format = Encoding.AUTO;

  @Parameter(
      label = "Samples per trace",
      description = "Overrules a SEG-Y file's headers. 0 takes it from them.",
      min = "0",
      style = "advanced")
  private int samples;

  @Parameter(
      label = "Inline number at byte",
      description = "Its first byte in the trace header, from 1. 0 tries the usual places.",
      min = "0",
      max = "237",
      style = "advanced")
  private int inlineByte;

  @Parameter(
      label = "Crossline number at byte",
      description = "Its first byte in the trace header, from 1. 0 tries the usual places.",
      min = "0",
      max = "237",
      style = "advanced")
  private int crosslineByte;

  @Parameter(
      label = "Those numbers have 2 bytes",
      description = "Otherwise they have 4.",
      style = "advanced")
  private boolean shortNumbers;

  @Parameter(
      label = "Interleaved components",
      description = "How many components take turns in the file. 0 finds them from the headers.",
      min = "0",
      style = "advanced")
  private int components;

  @Parameter(
      label = "Second component",
      description = "A file of the same geometry, as another channel.",
      required = false,
      style = "advanced")
  private @Nullable File file2;

  @Parameter(
      label = "Third component",
      description = "A file of the same geometry, as another channel.",
      required = false,
      style = "advanced")
  private @Nullable File file3;

  @Parameter(
      label = "Fourth component",
      description = "A file of the same geometry, as another channel.",
      required = false,
      style = "advanced")
  private @Nullable File file4;

  @Parameter(
      label = "Apply trace weighting",
      description = "Multiply each trace by 2^-N, N being bytes 169-170. They are often junk.",
      style = "advanced")
  private boolean weighting;

  @Parameter(
      label = "Align delay times",
      description = "Move each trace down by its own delay time, where these differ.",
      style = "advanced")
  private boolean alignDelays;

  @Parameter(type = ItemIO.OUTPUT, description = "The image, titled as the file is.")
  ImagePlus image;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Trace Headers",
      description = "The trace headers, on request.")
  @Nullable ResultsTable table;

  /** Opens the files that the options name, without reading their samples. */
  public SeismicFile open() {
    List<File> files =
        Stream.of(file, file2, file3, file4).filter(Objects::nonNull).collect(Collectors.toList());
    return SeismicFile.open(
        files,
        new ImportSettings()
            .withLayout(layout)
            .withFormat(format)
            .withLines(lines)
            .withTraces(traces)
            .withTimes(times)
            .withSamples(samples)
            .withLineBytes(inlineByte, crosslineByte)
            .withShortNumbers(shortNumbers)
            .withComponents(components)
            .withWeighting(weighting)
            .withAlignDelays(alignDelays));
  }

  @Override
  protected void execute() {
    SeismicFile opened = open();
    table = headers ? tabulate(opened.traceHeaders()) : null;
    image = SeismicImages.open(opened, virtual);
  }

  private static ResultsTable tabulate(Map<String, int[]> columns) {
    ResultsTable rows = new ResultsTable();
    rows.setPrecision(0);
    columns.forEach(
        (name, values) -> rows.setValues(name, Arrays.stream(values).asDoubleStream().toArray()));
    return rows;
  }
}
