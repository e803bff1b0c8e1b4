package org.quatsig.seismic.internal.reading;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.seismic.internal.format.ByteStore;
import org.quatsig.seismic.internal.format.HeaderExtension;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.ImportNotes;
import org.quatsig.seismic.internal.format.ReadOptions;
import org.quatsig.seismic.internal.format.SampleFormat;
import org.quatsig.seismic.internal.format.SegyFileHeader;
import org.quatsig.seismic.internal.format.SeismicFormat;
import org.quatsig.seismic.internal.format.StoredTraces;
import org.quatsig.seismic.internal.format.TextHeader;

/** Opens SEG-Y, revisions 0 to 2.1, believing its headers only where the bytes bear them out. */
final class SegyReader {
  private static final int MOST_TEXT_BLOCKS = 10_000;
  private static final int MOST_SHOWN_BLOCKS = 100;
  private static final int PAIRS_SWAPPED = 0x02010403;

  final TraceFraming framing = new TraceFraming();
  private final ByteStore storage;
  private final SegyFileHeader header;
  private final SampleFormat format;
  private final ReadOptions settings;

  private SegyReader(
      ByteStore storage, SegyFileHeader header, SampleFormat format, ReadOptions settings) {
    this.storage = storage;
    this.header = header;
    this.format = format;
    this.settings = settings;
    for (long start : starts()) {
      for (int headerBytes : headerSizes()) {
        StoredTraces model =
            new StoredTraces(storage, header.bytes.order(), format, start, start, headerBytes, 1);
        if (start + headerBytes <= storage.length) {
          offer(model);
        }
      }
    }
  }

  /** A reader, if the file has a format code or the user has named a format. */
  static @Nullable SegyReader recognise(ByteStore storage, ReadOptions settings) {
    if (storage.length < SegyFileHeader.BYTES) {
      return null;
    }
    byte[] bytes = storage.bytes(0, SegyFileHeader.BYTES);
    SampleFormat named = settings.format == null ? SampleFormat.IEEE : settings.format;
    List<SegyFileHeader> headers =
        Arrays.asList(
            new SegyFileHeader(bytes, ByteOrder.BIG_ENDIAN),
            new SegyFileHeader(bytes, ByteOrder.LITTLE_ENDIAN));
    for (SegyFileHeader header : headers) {
      SampleFormat stated = SampleFormat.ofCode(header.get(SegyFileHeader.FORMAT));
      if (stated != null) {
        Refusal.unless(
            header.revision() < 2 || header.getInt(SegyFileHeader.BYTE_ORDER) != PAIRS_SWAPPED,
            "%s is SEG-Y with its bytes swapped in pairs. Convert it to big- or little-endian.",
            storage.name);
        return new SegyReader(storage, header, settings.format == null ? stated : named, settings);
      }
    }
    return headers.stream()
        .filter(header -> settings.format != null)
        .map(header -> new SegyReader(storage, header, named, settings))
        .filter(reader -> reader.framing.isInStep())
        .findFirst()
        .orElse(null);
  }

  private void offer(StoredTraces model) {
    ByteBuffer first = model.header(0);
    int[] counts =
        settings.samples > 0
            ? new int[] {settings.samples}
            : new int[] {
              header.revision() == 2 ? header.getInt(SegyFileHeader.EXTENDED_SAMPLES) : 0,
              header.get(SegyFileHeader.SAMPLES),
              HeaderExtension.isIn(first, model.headerBytes)
                  ? first.getInt(HeaderExtension.SAMPLES)
                  : 0,
              HeaderField.SAMPLES.get(first)
            };
    // The shortest first: a stale count may happen to span a whole number of true traces.
    for (int samples : Arrays.stream(counts).filter(n -> n > 0).distinct().sorted().toArray()) {
      for (long end : ends(model, samples)) {
        framing.offer(
            new StoredTraces(
                storage, model.order, format, model.start, end, model.headerBytes, samples),
            end);
      }
    }
    if (settings.samples == 0) {
      ends(model, 0).forEach(end -> framing.offerVarying(model, end));
    }
  }

  /** Where the first trace may start, the likeliest place first. */
  private Set<Long> starts() {
    Set<Long> starts = new LinkedHashSet<>();
    long stated = header.getLong(SegyFileHeader.FIRST_TRACE);
    long limit = Math.min(storage.length, afterText(MOST_TEXT_BLOCKS));
    if (header.revision() == 2 && stated >= SegyFileHeader.BYTES && stated <= limit) {
      starts.add(stated);
    }
    int blocks = (short) header.get(SegyFileHeader.TEXT_BLOCKS);
    if (blocks > 0 && afterText(blocks) <= limit && (header.revision() > 0 || !startsWithTrace())) {
      starts.add(afterText(blocks));
    }
    // A count of -1 leaves it to the text to say where it ends; some writers forget the count.
    int found = 0;
    boolean ended = false;
    while (!ended && afterText(found + 1) <= limit) {
      byte[] block = storage.bytes(afterText(found), TextHeader.BYTES);
      ended =
          TextHeader.decode(block)
              .replace(" ", "")
              .toLowerCase(Locale.ROOT)
              .contains("((seg:endtext))");
      if (!ended && !TextHeader.isText(block)) {
        break;
      }
      found++;
    }
    if (ended || !startsWithTrace()) {
      starts.add(afterText(found));
    }
    starts.add(afterText(0));
    return starts;
  }

  /** Whether a trace header follows the binary header: it has zeros, unlike text, but not only. */
  private boolean startsWithTrace() {
    int zeros = SuReader.zeros(storage.bytes(SegyFileHeader.BYTES, HeaderField.HEADER_BYTES));
    return zeros > HeaderField.HEADER_BYTES / 4 && zeros < HeaderField.HEADER_BYTES;
  }

  private static long afterText(int blocks) {
    return SegyFileHeader.BYTES + (long) blocks * TextHeader.BYTES;
  }

  /** Revision 2.0 counts the extra trace headers in four bytes, and 2.1 in the first two. */
  private int[] headerSizes() {
    int narrow = header.get(SegyFileHeader.EXTRA_HEADERS);
    int wide =
        header.revisionName().equals("2.0") ? header.getInt(SegyFileHeader.EXTRA_HEADERS) : narrow;
    return (header.revision() == 2 ? IntStream.of(wide, narrow, 0) : IntStream.of(0))
        .filter(extra -> extra >= 0 && extra < 1000)
        .distinct()
        .map(extra -> (1 + extra) * HeaderField.HEADER_BYTES)
        .toArray();
  }

  /** Where the last trace may end: before the trailer of revision 2, or with the file. */
  private Set<Long> ends(StoredTraces model, int samples) {
    Set<Long> ends = new LinkedHashSet<>();
    if (header.revision() == 2) {
      long trailers = header.getInt(SegyFileHeader.TRAILERS);
      double counted =
          model.start
              + (double) header.getLong(SegyFileHeader.TRACES)
                  * (model.headerBytes + (double) samples * format.bytes);
      long end = trailers > 0 ? storage.length - trailers * TextHeader.BYTES : (long) counted;
      if (trailers != 0
          && end > model.start
          && end < storage.length
          && (storage.length - end) % TextHeader.BYTES == 0) {
        ends.add(end);
      }
    }
    ends.add(storage.length);
    return ends;
  }

  /** Why no reading of the file holds. */
  Refusal refusal() {
    long start = starts().iterator().next();
    if (start + HeaderField.HEADER_BYTES > storage.length) {
      return new Refusal(
          "%s has SEG-Y headers but no traces. Copy or export it again.", storage.name);
    }
    int own =
        HeaderField.SAMPLES.get(
            ByteBuffer.wrap(storage.bytes(start, HeaderField.HEADER_BYTES))
                .order(header.bytes.order()));
    return new Refusal(
        "%s is damaged or cut short: its %d bytes hold no run of whole SEG-Y traces of %s, with %d"
            + " samples (binary header) or %d (first trace header). Copy it again, or give the true"
            + " count as samples=N.",
        storage.name, storage.length, format.description, header.get(SegyFileHeader.SAMPLES), own);
  }

  Survey open(boolean labelled) {
    StoredTraces traces = Objects.requireNonNull(framing.best());
    ImportNotes findings = new ImportNotes(storage.name);
    if (format == SampleFormat.IBM && settings.format == null && SampleBits.lookLikeIeee(traces)) {
      traces = traces.readAs(SampleFormat.IEEE);
      findings.warn(
          "says that its samples are IBM floats, but they look like IEEE and were read so. Give"
              + " format=ibm to overrule that.");
    }
    findings.note(
        "Format: SEG-Y revision %s, %s, %s, text in %s",
        header.revisionName(),
        traces.format.description,
        traces.orderName(),
        TextHeader.isEbcdic(storage.bytes(0, TextHeader.BYTES)) ? "EBCDIC" : "ASCII");
    if (labelled) {
      findings.note("A tape label of 128 bytes was passed over");
    }
    SegyStatements statements = new SegyStatements(header, traces, findings);
    statements.checkCounts();
    if (!framing.isInStep()) {
      findings.warn(
          "has trace headers that do not resemble each other. If the image looks wrong, give the"
              + " true count as samples=N.");
    }
    if (format == SampleFormat.GAINED) {
      findings.warn(
          "has the obsolete format 4, read as a signed 2-byte value times 2 to the minus gain."
              + " Check its amplitudes.");
    }
    framing.report(findings);
    StringBuilder text = new StringBuilder(header.text());
    for (int b = 0; b < MOST_SHOWN_BLOCKS && afterText(b + 1) <= traces.start; b++) {
      text.append(TextHeader.decode(storage.bytes(afterText(b), TextHeader.BYTES)));
    }
    StatedAxes axes = statements.axes(settings.asRelease1);
    ReadOptions used =
        settings.components == 0 && !settings.inFileOrder
            ? settings.changed(o -> o.components = header.components())
            : settings;
    return new Survey(
        SeismicFormat.SEGY, traces, text.toString(), framing.end(), axes, used, findings);
  }
}
