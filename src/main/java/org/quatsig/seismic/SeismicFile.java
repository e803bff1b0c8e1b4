package org.quatsig.seismic;

import java.io.File;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Memory;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.seismic.internal.format.ByteStore;
import org.quatsig.seismic.internal.format.RsfHeader;
import org.quatsig.seismic.internal.format.SampleFormat;
import org.quatsig.seismic.internal.format.SegyFileHeader;
import org.quatsig.seismic.internal.format.SeismicFormat;
import org.quatsig.seismic.internal.format.SliceLabels;
import org.quatsig.seismic.internal.format.TextHeader;
import org.quatsig.seismic.internal.grid.TraceGrid;
import org.quatsig.seismic.internal.reading.AxisSpan;
import org.quatsig.seismic.internal.reading.FormatDetector;
import org.quatsig.seismic.internal.reading.PlaneReader;
import org.quatsig.seismic.internal.reading.Survey;
import org.quatsig.seismic.internal.source.SourceFiles;

/**
 * A SEG-Y, Seismic Unix or Madagascar RSF file as an image: x is the trace, y time or depth, z the
 * line or gather, and channels are components.
 *
 * <pre>{@code
 * SeismicFile cube = SeismicFile.open(new File("survey.sgy"));
 * Img<FloatType> pixels = cube.read();
 * SeismicWriter.write(new File("copy.sgy"), pixels, cube.geometry());
 * }</pre>
 *
 * <p>Opening reads only headers. No file stays open between calls, so there is nothing to close.
 */
public final class SeismicFile extends Planes {
  private final SourceFiles origin;
  private final Survey first;
  private final AxisSpan columns;
  private final AxisSpan rows;
  private final AxisSpan lines;

  private SeismicFile(
      SourceFiles origin, TraceGrid grid, AxisSpan columns, AxisSpan rows, AxisSpan lines) {
    super(
        columns.count,
        rows.count,
        origin.surveys.size() * grid.channels * grid.parts,
        lines.count,
        grid.frames.count);
    this.origin = origin;
    this.first = origin.surveys.get(0);
    this.columns = columns;
    this.rows = rows;
    this.lines = lines;
  }

  /** Opens a whole file, whose format is recognised by its content. */
  public static SeismicFile open(File file) {
    return open(file, new ImportSettings());
  }

  /** Opens a file, or the part of it that the settings name. */
  public static SeismicFile open(File file, ImportSettings settings) {
    return open(Collections.singletonList(file), settings);
  }

  /** Opens files of one geometry as the channels of one image. */
  public static SeismicFile open(List<File> components, ImportSettings settings) {
    Refusal.unless(!components.isEmpty(), "No file is named. Name at least one.");
    List<Survey> surveys = new ArrayList<>();
    for (File file : components) {
      Survey survey = FormatDetector.open(file, settings.options);
      surveys.add(survey);
      Refusal.unless(
          shape(survey).equals(shape(surveys.get(0))),
          "%s (%s) does not match %s (%s). Components need the same traces and times; layout=traces"
              + " ignores their numbers.",
          file.getName(),
          String.join("; ", shape(survey)),
          components.get(0).getName(),
          String.join("; ", shape(surveys.get(0))));
      survey.findings.warnings.forEach(warning -> Job.warn("%s", warning));
    }
    Survey first = surveys.get(0);
    TraceGrid grid = first.grid;
    String name = components.get(0).getName();
    Refusal.unless(
        grid.slices.count > 1 || settings.lines.trim().isEmpty() || !grid.keys.isEmpty(),
        "%s is one section, so it has no lines to choose from. Give traces=%s for some of its"
            + " traces.",
        name,
        settings.lines);
    return window(new SourceFiles(components, surveys), settings);
  }

  static SeismicFile whole(SourceFiles origin) {
    return window(origin, new ImportSettings());
  }

  private static SeismicFile window(SourceFiles origin, ImportSettings settings) {
    Survey first = origin.surveys.get(0);
    TraceGrid grid = first.grid;
    String name = origin.files.get(0).getName();
    return new SeismicFile(
        origin,
        grid,
        AxisSpan.of("traces", settings.traces, grid.width, grid.x::at, name),
        AxisSpan.of("times", settings.times, first.height, first.time::at, name),
        AxisSpan.of("lines", settings.lines, grid.slices.count, grid.slices::number, name));
  }

  private static List<String> shape(Survey survey) {
    TraceGrid grid = survey.grid;
    List<String> axes = new ArrayList<>();
    axes.add(grid.x.describe(grid.width));
    axes.add(survey.time.describe(survey.height));
    for (TraceGrid.Lines more : Arrays.asList(grid.slices, grid.frames)) {
      if (more.count > 1) {
        axes.add(more.axis.describe(more.count));
      }
    }
    if (grid.channels * grid.parts > 1) {
      axes.add(grid.channels * grid.parts + " channels");
    }
    return axes;
  }

  /** The name of the first file. */
  public String name() {
    return origin.files.get(0).getName();
  }

  /** Every file that is read: those that were named, and the samples of an RSF header. */
  public List<File> files() {
    return Stream.concat(
            origin.files.stream(),
            origin.surveys.stream().map(Survey::samplesFile).filter(Objects::nonNull))
        .collect(Collectors.toList());
  }

  /**
   * The traces that the file lacks, or marks dead, dummy or auxiliary. Trace x of plane p is bit p
   * · width + x, with channels running fastest, then slices, then frames.
   */
  public BitSet flaggedTraces() {
    return traces(false);
  }

  /** Those of the {@link #flaggedTraces} that are absent or dead, and so read as zeros. */
  public BitSet emptyTraces() {
    return traces(true);
  }

  private BitSet traces(boolean empty) {
    BitSet flagged = new BitSet();
    for (int plane = 0; plane < channels() * slices() * frames(); plane++) {
      Survey survey = origin.surveys.get(plane % channels() / channelsPerFile());
      int channel = plane % channelsPerFile() / survey.grid.parts;
      for (int x = 0; x < width(); x++) {
        int trace = trace(survey, x, channel, plane / channels());
        if (empty ? survey.isEmpty(trace) : survey.isFlagged(trace)) {
          flagged.set(plane * width() + x);
        }
      }
    }
    return flagged;
  }

  private int channelsPerFile() {
    return first.grid.channels * first.grid.parts;
  }

  /** The inline, shot or other number of a slice, counted from 0. */
  public double lineNumber(int slice) {
    return first.grid.slices.number(lines.from + slice);
  }

  /** The first slice in a range of lines such as "120-130", and the one after the last. */
  public int[] slicesOf(String range) {
    AxisSpan span = AxisSpan.of("lines", range, slices(), this::lineNumber, name());
    return new int[] {span.from, span.from + span.count};
  }

  /** A view of the slices from {@code from} up to, but without, {@code to}. */
  public SeismicFile part(int from, int to) {
    Refusal.unless(
        0 <= from && from < to && to <= slices(),
        "%s has no slices %d up to %d. It has %d, counted from 0.",
        name(),
        from,
        to,
        slices());
    return new SeismicFile(origin, first.grid, columns, rows, lines.part(from, to));
  }

  /** The 400 bytes of a SEG-Y file's binary header, in its byte order; null for other formats. */
  public @Nullable ByteBuffer binaryHeader() {
    synchronized (origin) {
      try (ByteStore storage = first.traces.storage) {
        return first.kind != SeismicFormat.SEGY
            ? null
            : ByteBuffer.wrap(
                    storage.bytes(TextHeader.BYTES, SegyFileHeader.BYTES - TextHeader.BYTES))
                .order(first.traces.order);
      }
    }
  }

  /** The first file's text header, or its RSF history. */
  public String text() {
    return first.text;
  }

  /** Whether it is all of one file, and no window or part of it. */
  public boolean isWhole() {
    return origin.surveys.size() == 1
        && width() == first.grid.width
        && height() == first.height
        && slices() == first.grid.slices.count;
  }

  /** A view of the columns from {@code from} up to, but without, {@code to}. */
  public SeismicFile columns(int from, int to) {
    Refusal.unless(
        0 <= from && from < to && to <= width(),
        "%s has no columns %d up to %d. It has %d, counted from 0.",
        name(),
        from,
        to,
        width());
    return new SeismicFile(origin, first.grid, columns.part(from, to), rows, lines);
  }

  /** Whether the samples were read as IBM floats. */
  public boolean isIbm() {
    return first.traces.format == SampleFormat.IBM;
  }

  /** The axes of the image and its tie to the file's headers, which {@link SeismicWriter} keeps. */
  public Geometry geometry() {
    TraceGrid grid = first.grid;
    List<String> places = new ArrayList<>();
    for (int i = 0; i < slices() * frames(); i++) {
      String slice = grid.slices.count > 1 ? grid.slices.label(lines.from + i % slices()) : "";
      places.add((slice + (frames() > 1 ? " " + grid.frames.label(i / slices()) : "")).trim());
    }
    List<String> components =
        IntStream.range(0, channels())
            .mapToObj(c -> channels() > 1 ? SliceLabels.component(c) : "")
            .collect(Collectors.toList());
    return new Geometry(
            new Sampling(first.across.from(columns.from)),
            new Sampling(first.time.from(rows.from)),
            new Sampling(grid.slices.axis.from(lines.from)))
        .withLabels(places, components)
        .withOrigin(origin);
  }

  /** What was decided in opening each file, and its text header or history. */
  public String info() {
    StringJoiner info = new StringJoiner("\n");
    for (int f = 0; f < origin.surveys.size(); f++) {
      Survey survey = origin.surveys.get(f);
      info.add("File: " + origin.files.get(f).getName());
      survey.findings.lines.forEach(info::add);
      info.add("Traces in the file: " + survey.traces.count);
      info.add("Axes of the file: " + String.join("; ", shape(survey)));
      info.add("")
          .add(
              survey.kind == SeismicFormat.RSF
                  ? RsfHeader.withoutFolders(survey.text)
                  : survey.text);
    }
    return info.toString();
  }

  @Override
  public float[] plane(int channel, int slice, int frame) {
    if (channel < 0
        || channel >= channels()
        || slice < 0
        || slice >= slices()
        || frame < 0
        || frame >= frames()) {
      throw new IndexOutOfBoundsException(
          Text.format("channel %d, slice %d, frame %d", channel, slice, frame));
    }
    return read((frame * slices() + slice) * channels() + channel, 1)[0];
  }

  /** The whole image, with the axes x, y, channel, z and frame, less trailing ones of length 1. */
  public Img<FloatType> read() {
    float[][] planes = read(0, channels() * slices() * frames());
    return new Hyperstack(width(), height(), channels(), slices(), planes).toImg();
  }

  private float[][] read(int from, int count) {
    double work =
        origin.surveys.stream().mapToDouble(PlaneReader::bytes).max().orElse(0)
            * Parallel.threads();
    try {
      Memory.require((4.0 * width() * height() + 48) * count + work, "Reading " + name());
    } catch (Refusal tooLarge) {
      throw new Refusal(
          "%s Or import it with virtual, or only some lines, traces or times.",
          String.valueOf(tooLarge.getMessage()));
    }
    Raster[] planes = new Raster[count];
    Parallel.forEach(count, p -> planes[p] = new Raster(width(), height()));
    synchronized (origin) { // one thread must not close the file under another
      Job.steps(origin.surveys.size(), file -> read(file, from, planes));
    }
    return Arrays.stream(planes).map(plane -> plane.data).toArray(float[][]::new);
  }

  /** Fills those of the planes that come from one file. */
  private void read(int file, int from, Raster[] planes) {
    Survey survey = origin.surveys.get(file);
    int parts = survey.grid.parts;
    int block = PlaneReader.block(survey);
    int blocks = Parallel.pieces(width(), block);
    try {
      Parallel.steps(
          planes.length * blocks,
          () -> new PlaneReader(survey, rows),
          (reader, task) -> {
            int plane = from + task / blocks;
            if (plane % channels() / channelsPerFile() == file) {
              int channel = plane % channelsPerFile();
              reader.read(
                  x -> trace(survey, x, channel / parts, plane / channels()),
                  channel % parts,
                  planes[task / blocks],
                  task % blocks * block);
            }
          });
    } finally {
      survey.traces.storage.close();
    }
  }

  /** The trace in a column; {@code item} counts slices, then frames. */
  private int trace(Survey survey, int x, int channel, int item) {
    return survey.grid.trace(
        columns.from + x, channel, lines.from + item % slices(), item / slices());
  }

  /**
   * The headers of the image's traces, plane by plane, as columns: x, channel, slice and frame,
   * then each standard field that is not zero throughout, named as "cdp_21" with its first byte.
   */
  public Map<String, int[]> traceHeaders() {
    Refusal.unless(
        origin.hasTraceHeaders(),
        "%s is RSF, which has no trace headers. Import it without headers.",
        name());
    synchronized (origin) {
      return geometry().traceHeaders(this);
    }
  }
}
