package org.quatsig.seismic.internal.writing;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.format.SampleFormat;
import org.quatsig.seismic.internal.format.SegyFileHeader;
import org.quatsig.seismic.internal.format.SeismicFormat;
import org.quatsig.seismic.internal.format.StoredTraces;
import org.quatsig.seismic.internal.format.SuFields;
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
  private final DenserNumbers numbers;

  /** Whether every column of the image has a trace in the file. */
  private final boolean whole;

  /** The source's row at the top of the image, or −1 if it was resampled or extended. */
  private final int firstRow;

  private final boolean sameTimes;
  private final double firstDelay;
  private final int liveKind;
  private final ByteBuffer stored;
  private final float[] shown;

  KeptRecords(
      PlaneSource image,
      boolean segy,
      ImagePlace geometry,
      @Nullable SampleFormat asked,
      TracePlacement placement) {
    super(
        image,
        segy,
        timeOf(geometry, placement.survey(0)),
        perUnit(geometry, placement.survey(0)),
        asked,
        isKind(placement.survey(0), segy) ? placement.survey(0).traces : null);
    this.placement = placement;
    this.first = placement.survey(0);
    this.sameKind = isKind(first, segy);
    this.relabel = asked != null;
    this.numbers = new DenserNumbers(placement);
    this.whole =
        first.grid.holes() == 0
            && Arrays.stream(placement.columns).allMatch(x -> x >= 0 && x <= first.grid.width - 1);
    NamedAxis time = times.axis;
    int top = first.time.indexOf(time.first);
    boolean sameStep = Math.abs(time.step / first.time.step - 1) < 1e-5;
    this.firstRow = sameStep && top >= 0 && top <= first.height - image.height ? top : -1;
    this.sameTimes =
        firstRow == 0 && image.height == first.height && time.unit.equals(first.time.unit);
    ByteBuffer typical = first.traces.typical();
    int kind = HeaderField.KIND.get(typical);
    this.firstDelay = TraceTimes.delay(typical, first.stated.scaled);
    this.liveKind =
        sameKind && time.unit.equals(first.time.unit) && kind >= HeaderField.DEPTH
            ? kind
            : HeaderField.LIVE;
    this.stored =
        ByteBuffer.allocate(
            placement.origin.surveys.stream()
                .mapToInt(s -> s.traces.recordBytes())
                .max()
                .orElse(0));
    this.shown = new float[image.height];
    if (!numbers.note().isEmpty()) {
      note(numbers.note());
    }
  }

  /** The image's vertical axis, with the source's very step where it has only been rounded. */
  private static NamedAxis timeOf(ImagePlace geometry, Survey source) {
    NamedAxis time = geometry.y.inSegyUnits();
    return Math.abs(time.step / source.time.step - 1) < 1e-5
        ? new NamedAxis(time.name, time.unit, time.first, source.time.step)
        : time;
  }

  /** The source's way to count the interval; 0 if it gave none and the user has not either. */
  private static double perUnit(ImagePlace geometry, Survey source) {
    boolean alike = geometry.y.inSegyUnits().unit.equals(source.time.unit);
    return alike && (source.stated.perUnit > 0 || geometry.y.isBare())
        ? source.stated.perUnit
        : 1000;
  }

  private static boolean isKind(Survey survey, boolean segy) {
    return survey.kind == (segy ? SeismicFormat.SEGY : SeismicFormat.SU);
  }

  @Override
  int[] slots() {
    int[] traces = new int[cells()];
    for (int item = 0; item < image.slices * image.frames; item++) {
      for (int c = 0; c < image.channels; c++) {
        for (int x = 0; x < image.width; x++) {
          // Components from several files follow the first.
          int leader = placement.survey(c).equals(first) ? c : 0;
          traces[cell(x, c, item % image.slices, item / image.slices)] =
              placement.trace(placement.isFlipped() ? image.width - 1 - x : x, leader, item);
        }
      }
    }
    return TraceOrder.slots(traces, image.width, image.slices);
  }

  @Override
  int fill(ByteBuffer record, float[] samples, int x, int channel, int slice, int frame) {
    int item = frame * image.slices + slice;
    int trace = placement.trace(x, channel, item);
    if (trace == TraceGrid.ABSENT && !placement.isBetween(x, item) && isBlank(samples)) {
      return 0;
    }
    Survey survey = placement.survey(channel);
    StoredTraces traces = survey.traces;
    boolean same = trace != TraceGrid.ABSENT && isUnchanged(survey, trace, samples);
    HeaderField.copy(placement.header(x, channel, item), record, headerBytes);
    numbers.apply(record, headerBytes, x, channel, item, cell(x, channel, slice, frame) + 1);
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
    if (!segy && survey.kind == SeismicFormat.SU) {
      recount(record, survey);
    }
    if (same
        && traces.format == format
        && traces.sampleOrder.equals(order)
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
    int kind = HeaderField.KIND.get(record);
    if (HeaderField.isFlag(kind)
        && !isBlank(samples)
        && (trace == TraceGrid.ABSENT
            || kind == HeaderField.DEAD
            || (kind == HeaderField.DUMMY && !same))) {
      HeaderField.KIND.set(record, liveKind);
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
    // Traces that start at different times keep their differences.
    double own =
        survey.isAligned() ? 0 : TraceTimes.delay(header, survey.stated.scaled) - firstDelay;
    boolean suFloats =
        SuFields.get(header, SuFields.D1) != 0
            || SuFields.get(header, SuFields.D2) != 0
            || SuFields.NTR.get(header) == survey.traces.count;
    if (survey.kind == SeismicFormat.PASSCAL
        || (segy && survey.kind == SeismicFormat.SU && suFloats)) {
      SuFields.clear(header);
    }
    if (!survey.stated.scaled && TraceTimes.factor(HeaderField.TIME_SCALAR.get(header)) != 1) {
      HeaderField.TIME_SCALAR.set(header, 1);
    }
    times.set(header, headerBytes, times.axis.first + own);
  }

  /** Keeps Seismic Unix's d2, f2 and ntr true of the traces that are written. */
  private void recount(ByteBuffer header, Survey survey) {
    double[] columns = placement.columns;
    double spacing = SuFields.get(header, SuFields.D2);
    double step =
        columns.length == 1 ? 1 : (columns[columns.length - 1] - columns[0]) / (columns.length - 1);
    if (spacing != 0 && (columns[0] != 0 || step != 1)) {
      header
          .putFloat(SuFields.F2, (float) (SuFields.get(header, SuFields.F2) + columns[0] * spacing))
          .putFloat(SuFields.D2, (float) (step * spacing));
    } else if (SuFields.get(header, SuFields.F2) != 0 && header.getInt(SuFields.D2) == 0) {
      header.putFloat(SuFields.F2, (float) (header.getFloat(SuFields.F2) + columns[0]));
    }
    int stated = SuFields.NTR.get(header);
    // Which holes are filled is not known yet, and 0 means "not counted".
    if (stated == survey.traces.count) {
      SuFields.NTR.set(header, whole ? cells() : 0);
    } else if (stated == survey.grid.width) {
      SuFields.NTR.set(header, whole ? image.width : 0);
    }
  }

  private static boolean isBlank(float[] samples) {
    return IntStream.range(0, samples.length)
        .allMatch(y -> samples[y] == 0 || Float.isNaN(samples[y]));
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
      return newHead(false);
    }
    SegyFileHeader header =
        new SegyFileHeader(first.traces.storage.bytes(0, first.traces.start), order);
    if (header.components() > 0) {
      header.restate(newHead(false));
    } else if (textIsStale()) {
      header.stateAxis(times.axis, times.perUnit);
    }
    if (times.usesScalar && header.revision() == 0) {
      header.setRevision(1);
    }
    if (relabel) {
      header.set(SegyFileHeader.FORMAT, format.code);
    }
    if (!sameTimes || first.isAligned()) {
      header.setSampling(image.height, times.interval());
    }
    boolean countsLine =
        header.get(SegyFileHeader.PER_ENSEMBLE) == first.grid.width * first.grid.channels;
    header.recount(first.traces.count, traces);
    if (countsLine && first.grid.slices.count > 1) {
      header.set(SegyFileHeader.PER_ENSEMBLE, image.width * image.channels);
    }
    return header.bytes.array();
  }

  /** Whether the source's text, or its silence, would make a reader misjudge the vertical axis. */
  private boolean textIsStale() {
    boolean bothTimes =
        times.axis.unit.equals("ms") && (first.time.unit.equals("ms") || first.stated.perUnit == 0);
    return !bothTimes
        && (!times.axis.unit.equals(first.time.unit) || times.axis.step != first.time.step);
  }

  @Override
  byte[] trailer() {
    return sameKind ? first.traces.storage.bytes(first.trailerStart, Long.MAX_VALUE) : new byte[0];
  }
}
