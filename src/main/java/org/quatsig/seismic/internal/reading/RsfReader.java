package org.quatsig.seismic.internal.reading;

import java.io.File;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.quatsig.core.Job;
import org.quatsig.core.Memory;
import org.quatsig.core.Parallel;
import org.quatsig.core.Refusal;
import org.quatsig.seismic.internal.format.ByteStore;
import org.quatsig.seismic.internal.format.DiskStore;
import org.quatsig.seismic.internal.format.ImportNotes;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.format.ReadOptions;
import org.quatsig.seismic.internal.format.RsfHeader;
import org.quatsig.seismic.internal.format.SampleFormat;
import org.quatsig.seismic.internal.format.StoredTraces;
import org.quatsig.seismic.internal.grid.TraceGrid;

/**
 * Opens Madagascar's regularly sampled format. Axis 1 is y, 2 is x, 3 is z, and the rest frames.
 */
final class RsfReader {

  private RsfReader() {}

  static Survey open(File file, ByteStore own, RsfHeader header, ReadOptions settings) {
    String name = own.name;
    Refusal.unless(
        header.has("n1"), "%s is an RSF header without n1, the samples per trace. Add it.", name);
    String stated = header.dataFormat();
    Matcher parts = Pattern.compile("(native|xdr|ascii)_(\\w+)").matcher(stated);
    SampleFormat format = parts.matches() ? header.sampleFormat() : null;
    if (format == null) {
      throw new Refusal(
          "%s has the unknown data_format \"%.40s\". Convert it with sfdd form=native type=float.",
          name, stated);
    }
    boolean embedded =
        header.samplesStart >= 0 && header.word("in", "stdin").matches("stdin|stdout");
    File samplesFile = embedded ? null : dataFile(file, header);
    try (ByteStore data = samplesFile == null ? own : new DiskStore(samplesFile)) {
      long start = embedded ? header.samplesStart : 0;
      int values = parts.group(2).equals("complex") ? 2 : 1;
      int samples = (int) Math.min(Integer.MAX_VALUE, (long) values * header.length(1));
      double claimed =
          IntStream.rangeClosed(2, RsfHeader.AXES)
              .mapToDouble(header::length)
              .reduce(1, (a, b) -> a * b);
      ByteOrder order =
          parts.group(1).equals("native") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      boolean ascii = parts.group(1).equals("ascii");
      ByteStore binary = ascii ? parseNumbers(data, start) : data;
      format = ascii ? SampleFormat.IEEE : format;
      start = ascii ? 0 : start;
      long end = (long) Math.min((double) binary.length, start + claimed * samples * format.bytes);
      StoredTraces traces = new StoredTraces(binary, order, format, start, end, 0, samples);
      Refusal.unless(
          traces.count > 0,
          "%s claims traces of %d samples, but there are only %d bytes of samples. Check n1, or"
              + " copy the data again.",
          name,
          header.length(1),
          binary.length - start);
      ImportNotes findings = new ImportNotes(name);
      if (!header.has("data_format") && !ascii && format == SampleFormat.IEEE) {
        boolean swapped = SampleBits.lookSwapped(traces);
        traces = swapped ? traces.swapped() : traces;
        stated = swapped ? stated.replace("xdr", "native") : stated;
        findings.warn("has no data_format. Its samples were read as %s, by their look.", stated);
      } else if (!ascii
          && header.number("esize", 0) != 0
          && header.number("esize", 0) != values * format.bytes) {
        findings.warn(
            "has esize=%s, which does not fit its data_format %s. That was taken.",
            header.word("esize", ""), stated);
      }
      findings.note("Format: RSF, %s, samples in %s", stated, data.name);
      if (traces.count < claimed) {
        findings.truncated(traces.count);
      } else if (binary.length - end >= traces.recordBytes()) {
        findings.warn(
            "has %d more bytes of samples than its header describes. They were left out.",
            binary.length - end);
      }
      TraceGrid grid = grid(header, traces.count, values, settings, name);
      Survey survey =
          new Survey(traces, header.text, header.axis(1, "Sample"), grid, settings, findings);
      survey.samplesFile = samplesFile;
      return survey;
    }
  }

  /** The file that in= names or, as data sets get moved, one of that name beside the header. */
  private static File dataFile(File file, RsfHeader header) {
    String in = header.word("in", "");
    File folder = file.getAbsoluteFile().getParentFile();
    File named = new File(in).isAbsolute() ? new File(in) : new File(folder, in);
    File beside = new File(folder, in.replaceAll(".*[/\\\\]", ""));
    // Windows would log in to whichever server a path such as \\host\share names.
    boolean remote = in.matches("[/\\\\]{2}.*");
    for (File candidate :
        remote
            ? Arrays.asList(beside)
            : Arrays.asList(named, beside, new File(file.getPath() + "@"))) {
      if (candidate.isFile()) {
        return candidate;
      }
    }
    throw new Refusal(
        "%s is an RSF header whose samples are missing: in=\"%.200s\" is not a plain file. Put the"
            + " samples beside the header, or correct in=.",
        file.getName(), in);
  }

  /** Numbers written as text, as big-endian floats. A complex number is "1 2i". */
  private static ByteStore parseNumbers(ByteStore data, long start) {
    Memory.require(5.0 * data.length, "Reading " + data.name);
    Refusal.unless(
        data.length < 1 << 29, "%s is too much text. Convert it with sfdd form=native.", data.name);
    String text = new String(data.bytes(start, data.length), StandardCharsets.ISO_8859_1);
    ByteBuffer floats = ByteBuffer.allocate(2 * text.length() + 4);
    Matcher word = Pattern.compile("\\S++").matcher(text);
    while (word.find()) {
      Job.checkCancelled();
      String number = word.group();
      try {
        floats.putFloat(
            number.matches("(?i)-?nan")
                ? Float.NaN
                : Float.parseFloat(
                    number.endsWith("i") ? number.substring(0, number.length() - 1) : number));
      } catch (NumberFormatException e) {
        throw new Refusal(
            "%s has \"%.20s\" among its samples, which is not a number such as 0.5. Correct it.",
            data.name, number);
      }
    }
    return ByteStore.of(data.name, floats.array(), floats.position());
  }

  /** The header's axes, each shortened to what {@code count} traces reach. */
  private static TraceGrid grid(
      RsfHeader header, int count, int parts, ReadOptions settings, String name) {
    if (settings.inFileOrder && header.length(2) < count) {
      return TraceGrid.inOrder(NamedAxis.numbered("Trace", 1, 1), count, name).inParts(parts);
    }
    int width = Math.min(header.length(2), count);
    int slices = Math.min(header.length(3), Parallel.pieces(count, width));
    int rest = Parallel.pieces(Parallel.pieces(count, width), slices);
    int channels = header.hasComponents() ? Math.min(header.length(4), rest) : 1;
    int frames = Parallel.pieces(rest, channels);
    int[] more = header.frameAxes();
    NamedAxis z = header.axis(3, "Slice");
    TraceGrid grid =
        new TraceGrid(
            header.axis(2, "Trace"),
            width,
            TraceGrid.Lines.regular(z, slices),
            TraceGrid.Lines.regular(
                more.length == 1 && (header.has("o" + more[0]) || header.has("d" + more[0]))
                    ? header.axis(more[0], "Frame")
                    : NamedAxis.numbered("Frame", 1, 1),
                frames),
            channels,
            name);
    for (int i = 0; i < count; i++) {
      int plane = i / width;
      grid.put(i % width, plane / slices % channels, plane % slices, plane / slices / channels, i);
    }
    return grid.inParts(parts);
  }
}
