package org.quatsig.seismic.internal.reading;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quatsig.core.Text;
import org.quatsig.seismic.internal.format.ByteStore;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.ImportNotes;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.format.ReadOptions;
import org.quatsig.seismic.internal.format.SampleFormat;
import org.quatsig.seismic.internal.format.SeismicFormat;
import org.quatsig.seismic.internal.format.StoredTraces;
import org.quatsig.seismic.internal.format.SuFields;
import org.quatsig.seismic.internal.format.TraceTimes;

/**
 * Opens Seismic Unix files: SEG-Y traces of IEEE floats, in either byte order, and nothing else.
 */
final class SuReader {
  private static final int WRAP = 1 << 16;

  final TraceFraming framing = new TraceFraming();
  private final ByteStore storage;
  private final byte[] first;

  SuReader(ByteStore storage) {
    this.storage = storage;
    this.first = storage.bytes(0, HeaderField.HEADER_BYTES);
    if (!hasZerosOfHeader()) {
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
    if (!framing.isCertain()) {
      readings.forEach(this::offerOverflowed);
    }
  }

  /** A count above 65535 leaves only its last two bytes in the header. */
  private void offerOverflowed(StoredTraces narrow) {
    for (int samples = narrow.samples + WRAP;
        samples < Math.min(storage.length / 4, 1 << 26);
        samples += WRAP) {
      framing.offer(
          new StoredTraces(
              storage, narrow.order, narrow.format, 0, storage.length, narrow.headerBytes, samples),
          storage.length);
    }
  }

  private static double digits(ByteBuffer header) {
    return HeaderField.STANDARD.stream()
        .filter(field -> field.position < HeaderField.CDP_X.position)
        .mapToDouble(field -> Math.log1p(Math.abs((double) field.get(header))))
        .sum();
  }

  /** Whether the file starts with what could be a trace header: mostly zeros, and a count. */
  boolean startsWithHeader() {
    return hasZerosOfHeader() && HeaderField.SAMPLES.get(ByteBuffer.wrap(first)) > 0;
  }

  private boolean hasZerosOfHeader() {
    return first.length == HeaderField.HEADER_BYTES
        && zeros(first) > first.length / 3
        && !StoredTraces.isEmpty(ByteBuffer.wrap(first));
  }

  static int zeros(byte[] bytes) {
    return (int) IntStream.range(0, bytes.length).filter(i -> bytes[i] == 0).count();
  }

  Survey open(ReadOptions settings) {
    StoredTraces traces = Objects.requireNonNull(framing.best());
    ImportNotes findings = new ImportNotes(storage.name);
    findings.note("Format: Seismic Unix, %s", traces.orderName());
    if (SampleBits.lookSwapped(traces)) {
      traces = traces.swapped();
      findings.warn(
          "has its samples in the other byte order than its headers, and they were read so.");
    }
    if (traces.samples >= WRAP) {
      findings.warn(
          "has %d samples in a trace, more than its headers can hold: they say %d.",
          traces.samples, traces.samples % WRAP);
    }
    framing.report(findings);
    ByteBuffer header = traces.typical();
    int stated = SuFields.NTR.get(header);
    if (stated > traces.count && SuFields.NTR.get(traces.header(traces.count - 1)) == stated) {
      findings.warn("says ntr=%d but has %d traces, so it may be cut short.", stated, traces.count);
    }
    StatedAxes axes =
        settings.asRelease1 ? release1Axes(header, findings) : axes(traces, header, findings);
    return new Survey(SeismicFormat.SU, traces, "", storage.length, axes, settings, findings);
  }

  /** As Seismic Unix's plotting programs do, takes d1 before dt and f1 before delrt. */
  private static StatedAxes axes(StoredTraces traces, ByteBuffer header, ImportNotes findings) {
    int kind = HeaderField.KIND.get(header);
    int interval = HeaderField.INTERVAL.get(header);
    double delay = TraceTimes.delay(header, false);
    double step = SuFields.get(header, SuFields.D1);
    boolean agree = Math.abs(1e6 * step - interval) <= 1;
    // Coordinates in millimetres read as small floats.
    boolean stepped = step > (interval == 0 || agree ? 0 : 1e-4);
    double start =
        stepped || header.getInt(SuFields.D1) == 0 ? SuFields.get(header, SuFields.F1) : 0;
    StatedAxes axes;
    if (kind == HeaderField.SU_DEPTH && (stepped || interval > 0)) {
      step = stepped ? step : interval / (interval >= 1000 ? 1000.0 : 1);
      axes =
          new StatedAxes(
              new NamedAxis("Depth", lengthUnit(step), start == 0 ? delay : start, step), 0, false);
      findings.note("Vertical axis: depth, whose unit SU does not state");
    } else if (stepped && SuFields.isSpectrum(kind)) {
      axes = new StatedAxes(new NamedAxis("Frequency", "Hz", start, step), 0, false);
    } else if (stepped && interval > 0 && !agree && step >= 1) {
      axes = new StatedAxes(new NamedAxis("Sample", "unit", start, step), 0, false);
    } else {
      axes =
          StatedAxes.timed(
              start == 0 ? delay : 1000 * start,
              stepped ? exact(1e6 * step) : interval,
              false,
              findings);
    }
    if (stepped
        && interval > 0
        && !agree
        && kind != HeaderField.SU_DEPTH
        && !SuFields.isSpectrum(kind)) {
      findings.warn(
          "has d1=%s but a sample interval of dt=%d microseconds. d1 was taken, as Seismic Unix's"
              + " plots take it.",
          Text.number(step), interval);
    } else if (axes.time.unit.equals("ms") && delay != 0 && Math.abs(axes.time.first - delay) > 1) {
      findings.warn(
          "has f1=%s but a delay of delrt=%s ms. f1 was taken, as Seismic Unix's plots take it.",
          Text.number(start), Text.number(delay));
    }
    if (SuFields.isPaired(kind)) {
      findings.warn(
          "has complex samples (trid=%d), so two rows make one step of its vertical axis.", kind);
    }
    double spacing = SuFields.get(header, SuFields.D2);
    if (spacing != 0 && spacing == SuFields.get(traces.header(traces.count - 1), SuFields.D2)) {
      axes.across =
          new NamedAxis(
              "Distance", lengthUnit(spacing), SuFields.get(header, SuFields.F2), spacing);
    }
    return axes;
  }

  private static double exact(double product) {
    return Double.parseDouble(Text.number(product, 12));
  }

  /** SU states no unit. Metres are the custom, but not for a step this small. */
  private static String lengthUnit(double step) {
    return Math.abs(step) < 0.1 ? "unit" : "m";
  }

  private static StatedAxes release1Axes(ByteBuffer header, ImportNotes findings) {
    int interval = HeaderField.INTERVAL.get(header);
    double step = SuFields.get(header, SuFields.D1);
    double start = SuFields.get(header, SuFields.F1);
    if (step > 0 && HeaderField.KIND.get(header) == HeaderField.SU_DEPTH) {
      return new StatedAxes(new NamedAxis("Depth", "unit", start, step), 0, false);
    }
    return step > 0 && interval == 0
        ? StatedAxes.timed(1000 * start, 1e6 * step, false, findings)
        : StatedAxes.timed(TraceTimes.delay(header, true), interval, true, findings);
  }
}
