package org.quatsig.seismic.internal.writing;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.SampleFormat;
import org.quatsig.seismic.internal.format.SegyFileHeader;
import org.quatsig.seismic.internal.format.SeismicFormat;
import org.quatsig.seismic.internal.format.StoredTraces;
import org.quatsig.seismic.internal.format.TraceTimes;
import org.quatsig.seismic.internal.grid.TraceGrid;
import org.quatsig.seismic.internal.reading.Survey;

/**
 * The headers of an image's source, corrected only where the image differs. A trace whose pixels
 * are unchanged keeps its stored bytes, which may hold more than a float does.
 */
@SuppressWarnings("ByteBufferBackingArray") // every buffer is a whole array
final class KeptRecords extends TraceRecords {
  private final TracePlacement placement;
  private final Survey first;
  private final boolean sameKind;

  /** The source's row at the top of the image, or −1 if it was resampled or extended. */
  private final int firstRow;

  private final boolean sameTimes;
  private final ByteBuffer stored;
  private final float[] shown;

  /** Whether to state the sample format anew, which mends that of IEEE samples called IBM. */
  private boolean relabel;

  KeptRecords(
      PlaneSource image,
      boolean segy,
      ImagePlace geometry,
      @Nullable SampleFormat asked,
      TracePlacement placement) {
    super(
        image,
        segy,
        geometry.y.inSegyUnits(),
        asked,
        isKind(placement.survey(0), segy) ? placement.survey(0).traces : null);
    this.placement = placement;
    this.first = placement.survey(0);
    this.sameKind = isKind(first, segy);
    this.relabel = asked != null;
    int top = first.time.indexOf(time.first);
    boolean sameStep = Math.abs(time.step / first.time.step - 1) < 1e-5;
    this.firstRow = sameStep && top >= 0 && top <= first.height - image.height() ? top : -1;
    this.sameTimes =
        firstRow == 0 && image.height() == first.height && time.unit.equals(first.time.unit);
    this.stored =
        ByteBuffer.allocate(
            placement.origin.surveys.stream()
                .mapToInt(s -> s.traces.recordBytes())
                .max()
                .orElse(0));
    this.shown = new float[image.height()];
  }

  private static boolean isKind(Survey survey, boolean segy) {
    return survey.kind == (segy ? SeismicFormat.SEGY : SeismicFormat.SU);
  }

  @Override
  int[] slots() {
    int[] traces = new int[cells()];
    for (int item = 0; item < image.slices() * image.frames(); item++) {
      for (int c = 0; c < image.channels(); c++) {
        for (int x = 0; x < image.width(); x++) {
          // Components from several files follow the first.
          int leader = placement.survey(c).equals(first) ? c : 0;
          traces[cell(x, c, item % image.slices(), item / image.slices())] =
              placement.trace(x, leader, item);
        }
      }
    }
    return TraceOrder.slots(traces, image.width(), image.slices());
  }

  @Override
  int fill(ByteBuffer record, float[] samples, int x, int channel, int slice, int frame) {
    int item = frame * image.slices() + slice;
    int trace = placement.trace(x, channel, item);
    if (trace == TraceGrid.ABSENT && lastNonZero(samples) < 0) {
      return 0;
    }
    Survey survey = placement.survey(channel);
    StoredTraces traces = survey.traces;
    boolean same = trace != TraceGrid.ABSENT && isUnchanged(survey, trace, samples);
    HeaderField.copy(placement.header(x, channel, item), record, headerBytes);
    int count = samples.length;
    if (!sameTimes || !sameKind || survey.isAligned() || !survey.equals(first)) {
      retime(record, survey);
    } else if (traces.varyInLength()) {
      count =
          trace != TraceGrid.ABSENT && lastNonZero(samples) < traces.samples(trace)
              ? traces.samples(trace)
              : count;
      HeaderField.SAMPLES.set(record, count);
    }
    if (same
        && traces.format == format
        && traces.order.equals(order)
        && !survey.isAligned()
        && firstRow + count <= traces.samples(trace)) {
      System.arraycopy(
          stored.array(),
          traces.headerBytes + firstRow * format.bytes,
          record.array(),
          headerBytes,
          count * format.bytes);
      return headerBytes + count * format.bytes;
    }
    relabel = true;
    if (HeaderField.KIND.get(record) == HeaderField.DEAD && lastNonZero(samples) >= 0) {
      HeaderField.KIND.set(record, HeaderField.LIVE);
    }
    if (survey.settings.weighting) {
      HeaderField.WEIGHT.set(record, 0);
    }
    return encode(record, samples, count);
  }

  /** Reads the stored trace, and says whether importing it gives these samples. */
  private boolean isUnchanged(Survey survey, int trace, float[] samples) {
    if (firstRow < 0) {
      return false;
    }
    long start = survey.traces.offset(trace);
    survey.traces.storage.read(
        start, stored.array(), 0, (int) (survey.traces.offset(trace + 1) - start));
    survey.decode(trace, stored.order(survey.traces.order), 0, firstRow, shown, 0, shown.length);
    return Arrays.equals(shown, samples);
  }

  private void retime(ByteBuffer header, Survey survey) {
    if (interval() == 0) {
      TraceTimes.setSampling(header, headerBytes, image.height(), 0);
    } else {
      // Traces that start at different times keep their differences.
      double own =
          survey.isAligned()
              ? 0
              : TraceTimes.delay(header) - TraceTimes.delay(survey.traces.header(0));
      setTimes(header, interval(), time.first + own);
    }
  }

  /** In µs; 0 if the source gave none and the user has not either. */
  private double interval() {
    if (time.unit.equals(Survey.NO_UNIT) && !first.text.contains("UNITS OF " + Survey.NO_UNIT)) {
      return 0;
    }
    return 1000 * (firstRow >= 0 ? first.time.step : time.step);
  }

  private static int lastNonZero(float[] samples) {
    int last = samples.length - 1;
    while (last >= 0 && samples[last] == 0) {
      last--;
    }
    return last;
  }

  @Override
  byte[] head(int traces) {
    if (!segy || !sameKind) {
      return newHead();
    }
    SegyFileHeader header =
        new SegyFileHeader(first.traces.storage.bytes(0, first.traces.start), order);
    if (header.components() > 0) {
      header.restate(newHead());
    }
    if (relabel) {
      header.set(SegyFileHeader.FORMAT, format.code);
    }
    if (!sameTimes || first.isAligned()) {
      header.setSampling(image.height(), interval());
    }
    boolean countsLine =
        header.get(SegyFileHeader.PER_ENSEMBLE) == first.grid.width * first.grid.channels;
    header.recount(first.traces.count, traces);
    if (countsLine && first.grid.slices.count > 1) {
      header.set(SegyFileHeader.PER_ENSEMBLE, image.width() * image.channels());
    }
    return header.bytes.array();
  }

  @Override
  byte[] trailer() {
    return sameKind ? first.traces.storage.bytes(first.trailerStart, Long.MAX_VALUE) : new byte[0];
  }
}
