package org.quatsig.seismic.internal.reading;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quatsig.seismic.internal.format.ByteStore;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.ImportNotes;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.format.ReadOptions;
import org.quatsig.seismic.internal.format.SampleFormat;
import org.quatsig.seismic.internal.format.SeismicFormat;
import org.quatsig.seismic.internal.format.StoredTraces;
import org.quatsig.seismic.internal.format.TraceTimes;

/**
 * Opens Seismic Unix files: SEG-Y traces of IEEE floats, in either byte order, and nothing else.
 */
final class SuReader {
  final TraceFraming framing = new TraceFraming();
  private final ByteStore storage;
  private final byte[] first;

  SuReader(ByteStore storage) {
    this.storage = storage;
    this.first = storage.bytes(0, HeaderField.HEADER_BYTES);
    if (!startsWithHeader()) {
      return;
    }
    // A count such as 257 reads the same both ways; the right order gives smaller numbers.
    List<StoredTraces> readings =
        Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
            .map(order -> ByteBuffer.wrap(first).order(order))
            .sorted(Comparator.comparingDouble(SuReader::digits))
            .map(
                header ->
                    new StoredTraces(
                        storage,
                        header.order(),
                        SampleFormat.IEEE,
                        0,
                        storage.length,
                        HeaderField.HEADER_BYTES,
                        HeaderField.SAMPLES.get(header)))
            .collect(Collectors.toList());
    readings.forEach(traces -> framing.offer(traces, storage.length));
    readings.forEach(traces -> framing.offerVarying(traces, storage.length));
  }

  private static double digits(ByteBuffer header) {
    return HeaderField.STANDARD.stream()
        .filter(field -> field.position < HeaderField.CDP_X.position)
        .mapToDouble(field -> Math.log1p(Math.abs((double) field.get(header))))
        .sum();
  }

  /** Whether the file starts with what could be a trace header: mostly zeros, and a count. */
  boolean startsWithHeader() {
    return first.length == HeaderField.HEADER_BYTES
        && zeros(first) > first.length / 3
        && HeaderField.SAMPLES.get(ByteBuffer.wrap(first)) > 0;
  }

  static int zeros(byte[] bytes) {
    return (int) IntStream.range(0, bytes.length).filter(i -> bytes[i] == 0).count();
  }

  Survey open(ReadOptions settings) {
    StoredTraces traces = Objects.requireNonNull(framing.best());
    ImportNotes findings = new ImportNotes(storage.name);
    findings.note("Format: Seismic Unix, %s", traces.orderName());
    report(framing, findings);
    return new Survey(
        SeismicFormat.SU,
        traces,
        "",
        storage.length,
        axis(traces.header(0), findings),
        settings,
        findings);
  }

  private static NamedAxis axis(ByteBuffer header, ImportNotes findings) {
    int interval = HeaderField.INTERVAL.get(header);
    boolean depth = HeaderField.KIND.get(header) == HeaderField.SU_DEPTH;
    double step = decimal(header.getFloat(TraceTimes.SU_STEP));
    double start = decimal(header.getFloat(TraceTimes.SU_FIRST));
    // Files converted from SEG-Y have integer coordinates there, which read as tiny floats.
    if ((interval == 0 || depth) && step > 1e-12 && step < 1e9 && Double.isFinite(start)) {
      return depth
          ? new NamedAxis("Depth", "unit", start, step)
          : new NamedAxis("Time", "ms", 1000 * start, 1000 * step);
    }
    return interval > 0
        ? new NamedAxis("Time", "ms", TraceTimes.delay(header), interval / 1000.0)
        : unknownAxis(findings);
  }

  /** The decimal number that a float stands for: 0.004, not 0.004000000189989805. */
  private static double decimal(float value) {
    return Double.parseDouble(Float.toString(value));
  }

  static NamedAxis unknownAxis(ImportNotes findings) {
    findings.warn(
        "gives no sample interval, so the vertical axis counts samples. Set it in Image >"
            + " Properties.");
    return new NamedAxis("Sample", Survey.NO_UNIT, 0, 1);
  }

  /** Tells of traces that differ in length or are cut short. */
  static void report(TraceFraming framing, ImportNotes findings) {
    StoredTraces traces = Objects.requireNonNull(framing.best());
    if (traces.varyInLength()) {
      findings.note(
          "Traces differ in length, and are padded with zeros to %d samples", traces.samples);
    }
    if (framing.leftover() > 0) {
      findings.truncated(traces.count);
    }
  }
}
