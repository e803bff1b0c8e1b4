package org.quatsig.seismic.internal.reading;

import java.nio.ByteBuffer;
import org.quatsig.core.Text;
import org.quatsig.seismic.internal.format.AxisText;
import org.quatsig.seismic.internal.format.HeaderExtension;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.ImportNotes;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.format.SegyFileHeader;
import org.quatsig.seismic.internal.format.StoredTraces;
import org.quatsig.seismic.internal.format.TextHeader;
import org.quatsig.seismic.internal.format.TraceTimes;

/** Weighs what a SEG-Y file's headers say against each other and against its traces. */
final class SegyStatements {
  private final SegyFileHeader header;
  private final StoredTraces traces;
  private final ImportNotes findings;
  private final ByteBuffer first;

  SegyStatements(SegyFileHeader header, StoredTraces traces, ImportNotes findings) {
    this.header = header;
    this.traces = traces;
    this.findings = findings;
    this.first = traces.typical();
  }

  /** Warns of each count that is stated and false. */
  void checkCounts() {
    int stated = header.get(SegyFileHeader.SAMPLES);
    int own = HeaderField.SAMPLES.get(first);
    if (!traces.varyInLength()
        && TraceTimes.fits(traces.samples)
        && ((stated != 0 && stated != traces.samples) || (own != 0 && own != traces.samples))) {
      findings.warn(
          "has %d samples in a trace, as its length shows; its binary header says %d and its first"
              + " trace header %d.",
          traces.samples, stated, own);
    }
    if (traces.varyInLength()
        && header.revision() > 0
        && header.get(SegyFileHeader.FIXED_LENGTH) == 1) {
      findings.warn("says that its traces have one length, but they differ, and were read so.");
    }
    long count = header.revision() == 2 ? header.getLong(SegyFileHeader.TRACES) : 0;
    if (count != 0 && count != traces.count) {
      findings.warn(
          "says that it has %s traces, but has %d%s.",
          Long.toUnsignedString(count),
          traces.count,
          count > traces.count ? ": it may be cut short" : "");
    }
    int blocks = (short) header.get(SegyFileHeader.TEXT_BLOCKS);
    long found = (traces.start - SegyFileHeader.BYTES) / TextHeader.BYTES;
    if (header.revision() > 0 && blocks >= 0 && blocks != found) {
      findings.warn("says that it has %d extended text headers, but has %d.", blocks, found);
    }
  }

  StatedAxes axes(boolean asRelease1) {
    boolean scaled = header.revision() > 0 || asRelease1;
    int scalar = HeaderField.TIME_SCALAR.get(first);
    double delay = TraceTimes.delay(first, scaled);
    if (delay != 0
        && (scaled
            ? header.revision() > 0 && Math.abs(scalar) > 1 && TraceTimes.factor(scalar) == 1
            : TraceTimes.factor(scalar) != 1)) {
      findings.warn(
          "has %d in bytes 215-216, which is no time scalar%s. Its delay was taken as it stands.",
          scalar, scaled ? "" : " in revision 0");
    }
    double interval = interval();
    AxisText text = new AxisText(header.text());
    NamedAxis axis = interval > 0 ? text.ours(delay, interval) : null;
    if (axis == null
        && interval > 0
        && !asRelease1
        && (HeaderField.KIND.get(first) == HeaderField.DEPTH || text.saysDepth(interval))) {
      axis = text.depth(delay, interval, header.lengthUnit());
      findings.note("Vertical axis: depth, as the headers say");
      if (text.contradicts(interval)) {
        findings.warn(
            "has a depth step in its text header that does not fit its sample interval of %s. %s %s"
                + " was taken; Image > Properties changes it.",
            Text.number(interval), Text.number(axis.step), axis.unit);
      }
    }
    StatedAxes axes =
        axis == null
            ? StatedAxes.timed(delay, interval, scaled, findings)
            : new StatedAxes(axis, interval, scaled);
    axes.sorting = header.get(SegyFileHeader.SORTING);
    return axes;
  }

  /** The sample interval, for times in µs; or 0. */
  private double interval() {
    double[] extended = {
      header.revision() == 2 ? header.bytes.getDouble(SegyFileHeader.EXTENDED_INTERVAL - 1) : 0,
      HeaderExtension.isIn(first, traces.headerBytes)
          ? first.getDouble(HeaderExtension.INTERVAL)
          : 0
    };
    for (double interval : extended) {
      if (interval > 1e-9 && interval < 1e12) {
        return interval;
      }
    }
    int stated = header.get(SegyFileHeader.INTERVAL);
    int own = HeaderField.INTERVAL.get(first);
    if (stated == 0 || own == 0 || stated == own) {
      return Math.max(stated, own);
    }
    // The header that is wrong about the count is likely to be stale, and 65534 to be a -2.
    boolean stale =
        header.get(SegyFileHeader.SAMPLES) != traces.samples
            && HeaderField.SAMPLES.get(first) == traces.samples;
    int chosen = stale || (stated > Short.MAX_VALUE && own <= Short.MAX_VALUE) ? own : stated;
    findings.warn(
        "has a sample interval of %d microseconds in its binary header and %d in its first trace"
            + " header. %d was taken; Image > Properties changes it.",
        stated, own, chosen);
    return chosen;
  }
}
