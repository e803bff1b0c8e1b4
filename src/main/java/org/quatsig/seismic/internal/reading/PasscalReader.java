package org.quatsig.seismic.internal.reading;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.seismic.internal.format.ByteStore;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.ImportNotes;
import org.quatsig.seismic.internal.format.ReadOptions;
import org.quatsig.seismic.internal.format.SampleFormat;
import org.quatsig.seismic.internal.format.SeismicFormat;
import org.quatsig.seismic.internal.format.StoredTraces;
import org.quatsig.seismic.internal.format.TraceTimes;

/**
 * Opens PASSCAL's variant of SEG-Y: one trace header with fields of its own from byte 181, then 2-
 * or 4-byte counts. With 4 bytes it is as long as SU, and only those fields tell it apart.
 */
final class PasscalReader {
  private static final int INTERVAL = 200;
  private static final int WIDE_SAMPLES = 204;
  private static final int SAMPLES = 228;
  private static final int LARGEST = 232;
  private static final int SMALLEST = 236;

  private PasscalReader() {}

  /** The trace, or null if the file is something else. */
  static @Nullable Survey open(ByteStore storage, ReadOptions settings) {
    byte[] bytes = storage.bytes(0, HeaderField.HEADER_BYTES);
    if (storage.length <= bytes.length || SuReader.zeros(bytes) < bytes.length / 3) {
      return null;
    }
    for (ByteOrder order : Arrays.asList(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      ByteBuffer header = ByteBuffer.wrap(bytes).order(order);
      if (isPasscal(header)) {
        return open(storage, header, settings);
      }
    }
    return null;
  }

  /** Whether the wide count or interval repeats or replaces the narrow one. */
  private static boolean isPasscal(ByteBuffer header) {
    int narrow = HeaderField.SAMPLES.get(header);
    int samples = header.getInt(SAMPLES);
    int interval = header.getInt(INTERVAL);
    int own = HeaderField.INTERVAL.get(header);
    boolean counted =
        samples > 0
            && (narrow == (char) samples
                || (narrow == Short.MAX_VALUE && samples > narrow && samples < 1 << 28));
    boolean timed = interval > 0 && (own == interval || own == 1);
    return header.getChar(WIDE_SAMPLES) <= 1
        && header.getInt(LARGEST) >= header.getInt(SMALLEST)
        && (counted
            || (samples == 0 && narrow > 0 && timed && Character.isLetterOrDigit(header.get(180))));
  }

  private static Survey open(ByteStore storage, ByteBuffer header, ReadOptions settings) {
    SampleFormat format =
        header.getChar(WIDE_SAMPLES) == 1 ? SampleFormat.INT32 : SampleFormat.INT16;
    int samples =
        header.getInt(SAMPLES) > 0 ? header.getInt(SAMPLES) : HeaderField.SAMPLES.get(header);
    StoredTraces traces =
        new StoredTraces(
            storage, header.order(), format, 0, storage.length, HeaderField.HEADER_BYTES, samples);
    TraceFraming framing = new TraceFraming();
    framing.offer(traces, storage.length);
    Refusal.unless(
        framing.isInStep(),
        "%s is a PASSCAL trace of %d samples, but its %d bytes do not fit that. Copy it again.",
        storage.name,
        samples,
        storage.length);
    ImportNotes findings = new ImportNotes(storage.name);
    findings.note(
        "Format: PASSCAL SEG-Y, %s, %s, read as counts", format.description, traces.orderName());
    framing.report(findings);
    int own = HeaderField.INTERVAL.get(header);
    double interval =
        own > 1 && header.getInt(INTERVAL) <= Short.MAX_VALUE ? own : header.getInt(INTERVAL);
    return new Survey(
        SeismicFormat.PASSCAL,
        traces,
        "",
        storage.length,
        StatedAxes.timed(TraceTimes.delay(header, false), interval, false, findings),
        settings,
        findings);
  }
}
