package org.quatsig.fiji.batch.internal.steps;

import ij.ImagePlus;
import ij.ImageStack;
import java.io.File;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.chunks.IndexRange;
import org.quatsig.core.internal.chunks.SurveySample;
import org.quatsig.fiji.bridge.Commands;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.Option;
import org.quatsig.fiji.bridge.OptionText;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.command.seismic.ImportSeismicCommand;
import org.quatsig.fiji.internal.pictures.PictureFiles;
import org.quatsig.fiji.seismic.SeismicImages;
import org.quatsig.seismic.SeismicFile;

/** A file that a batch reads: a seismic one by traces and lines, or any other image whole. */
public final class InputFile {
  public final File file;
  private final @Nullable SeismicFile seismic;

  InputFile(File file, BatchRequest request) {
    this.file = file;
    this.seismic =
        file.isFile() && SeismicImages.isPicture(file) ? null : importer(file, request).open();
  }

  /** A file and the further components that the request's import options name. */
  public static List<File> named(File file, BatchRequest request) {
    ImportSeismicCommand reader = importer(file, request);
    return Option.inputs(ImportSeismicCommand.class).stream()
        .map(input -> input.get(reader))
        .filter(File.class::isInstance)
        .map(File.class::cast)
        .collect(Collectors.toList());
  }

  private static ImportSeismicCommand importer(File file, BatchRequest request) {
    ImportSeismicCommand reader = new ImportSeismicCommand();
    Commands.configure(
        reader,
        "file=" + OptionText.quote(file.getPath()) + " " + request.importOptions,
        null,
        Commands::openImage);
    for (Option input : Option.inputs(ImportSeismicCommand.class)) {
      Object value = input.get(reader);
      input.set(reader, value instanceof File ? request.resolve((File) value) : value);
    }
    return reader;
  }

  /** The opened file, unless it is a picture. */
  public @Nullable SeismicFile seismic() {
    return seismic;
  }

  /** The opened file, which must be seismic. */
  public SeismicFile survey() {
    return Objects.requireNonNull(seismic);
  }

  /** How many parts can be read alone: a picture is one. */
  public int slices() {
    return seismic == null ? 1 : seismic.slices();
  }

  /** All that is read, with further components and the samples of an RSF header. */
  List<File> files() {
    return seismic == null ? Collections.singletonList(file) : seismic.files();
  }

  /** The slices of a range of lines such as "120-130". */
  public IndexRange find(String lines) {
    Refusal.unless(
        slices() > 1 || lines.trim().isEmpty(),
        "%s is not a seismic file with several lines. Leave lines out.",
        file.getName());
    int[] range = seismic == null ? new int[] {0, 1} : seismic.slicesOf(lines);
    return new IndexRange(range[0], range[1]);
  }

  /** Some slices, with their headers. */
  ImagePlus read(IndexRange slices) {
    return seismic == null
        ? PictureFiles.open(file)
        : SeismicImages.open(seismic.part(slices.from, slices.to), false);
  }

  /** Some traces of some slices. */
  ImagePlus read(IndexRange traces, IndexRange slices) {
    return SeismicImages.read(
        survey().part(slices.from, slices.to).columns(traces.from, traces.to));
  }

  /** The traces of a sample, side by side. */
  ImagePlus read(SurveySample sample) {
    SeismicFile survey = survey();
    int width = sample.traces(0).length;
    if (width == survey.width() && sample.lines() == survey.slices()) {
      return SeismicImages.read(survey);
    }
    ImageStack stack = new ImageStack(width, survey.height());
    for (int frame = 0; frame < survey.frames(); frame++) {
      for (int index = 0; index < sample.lines(); index++) {
        int line = sample.line(index);
        addTraces(stack, survey.part(line, line + 1), frame, sample.traces(index));
      }
    }
    return ResultImages.inherit(
        Images.arranged(survey.name(), stack, survey.channels(), sample.lines(), survey.frames()),
        read(new IndexRange(0, 1), new IndexRange(0, 1)));
  }

  /** A sample has no headers, so the traces that they flag become NaN. */
  private static void addTraces(ImageStack stack, SeismicFile line, int frame, int[] traces) {
    SeismicFile window = line.columns(traces[0], traces[traces.length - 1] + 1);
    BitSet flagged = window.flaggedTraces();
    for (int channel = 0; channel < line.channels(); channel++) {
      float[] plane = window.plane(channel, 0, frame);
      float[] taken = new float[traces.length * line.height()];
      for (int i = 0; i < traces.length; i++) {
        int x = traces[i] - traces[0];
        boolean live = !flagged.get((frame * line.channels() + channel) * window.width() + x);
        for (int y = 0; y < line.height(); y++) {
          taken[y * traces.length + i] = live ? plane[y * window.width() + x] : Float.NaN;
        }
      }
      stack.addSlice(null, taken);
    }
  }
}
