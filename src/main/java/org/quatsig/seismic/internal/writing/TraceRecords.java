package org.quatsig.seismic.internal.writing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.format.SampleFormat;
import org.quatsig.seismic.internal.format.SegyFileHeader;
import org.quatsig.seismic.internal.format.StoredTraces;
import org.quatsig.seismic.internal.format.TraceTimes;

/** The headers and samples that a SEG-Y or SU file gets for an image. */
abstract class TraceRecords {
  /** Thrown where the source's sample format cannot hold a value, to start again with IEEE. */
  static final class Inexact extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  final PlaneSource image;
  final boolean segy;

  /** The vertical axis in the units of the headers. */
  final NamedAxis time;

  final SampleFormat format;
  final ByteOrder order;
  final int headerBytes;
  private final boolean mayRound;
  private boolean warned;

  TraceRecords(
      PlaneSource image,
      boolean segy,
      NamedAxis time,
      @Nullable SampleFormat asked,
      @Nullable StoredTraces model) {
    this.image = image;
    this.segy = segy;
    this.time = time;
    this.mayRound = asked == SampleFormat.IBM;
    this.format =
        mayRound
            ? SampleFormat.IBM
            : asked == null && model != null ? model.format : SampleFormat.IEEE;
    this.order =
        model != null ? model.order : segy ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    this.headerBytes = model != null ? model.headerBytes : HeaderField.HEADER_BYTES;
  }

  /** Traces are numbered with channels running fastest, then frames, columns and slices. */
  final int cell(int x, int channel, int slice, int frame) {
    return ((slice * image.width() + x) * image.frames() + frame) * image.channels() + channel;
  }

  final int cells() {
    return image.width() * image.channels() * image.slices() * image.frames();
  }

  /** The place in the file of each {@link #cell}. */
  abstract int[] slots();

  /** Puts a trace into {@code record}, and returns its length in bytes: 0 leaves it out. */
  abstract int fill(ByteBuffer record, float[] samples, int x, int channel, int slice, int frame);

  /** What precedes the traces, once they are written. Its length must not depend on them. */
  abstract byte[] head(int traces);

  /** What follows the traces. */
  byte[] trailer() {
    return new byte[0];
  }

  /** Puts {@code count} samples after the header, and returns the length of the record. */
  final int encode(ByteBuffer record, float[] samples, int count) {
    if (!format.encode(samples, count, record, headerBytes) && !mayRound) {
      throw new Inexact();
    }
    return headerBytes + count * format.bytes;
  }

  /** Refuses a trace that rounding to IBM floats cannot save. */
  final void check(float[] samples, int x, int channel, int slice) {
    for (int y = 0; mayRound && y < samples.length; y++) {
      if (!Float.isFinite(samples[y])) {
        throw new Refusal(
            "The image is NaN or infinite at x=%d, y=%d, channel %d, slice %d, which IBM floats"
                + " cannot hold. Give format=ieee.",
            x, y, channel + 1, slice + 1);
      }
    }
  }

  /** Gives a header the image's count and interval, and a delay. */
  final void setTimes(ByteBuffer header, double interval, double delay) {
    TraceTimes.setSampling(header, headerBytes, image.height(), interval);
    boolean held = TraceTimes.setDelay(header, delay, segy);
    if (!segy && interval > 0 && !(held && TraceTimes.fits(interval) && time.unit.equals("ms"))) {
      // Seismic Unix has floats for such axes, in seconds if they are times.
      boolean timed = time.unit.equals("ms");
      double scale = timed ? 1e-3 : 1;
      HeaderField.INTERVAL.set(header, 0);
      HeaderField.KIND.set(header, timed ? HeaderField.KIND.get(header) : HeaderField.SU_DEPTH);
      header.putFloat(TraceTimes.SU_STEP, (float) (scale * time.step));
      header.putFloat(TraceTimes.SU_FIRST, (float) (scale * delay));
    } else if (!held && !warned) {
      warned = true;
      Job.warn(
          "A trace header cannot hold the first sample's time, %s, so it says %s.",
          Text.number(delay, 9), Text.number(TraceTimes.delay(header), 9));
    }
  }

  /** A new file header, or nothing for SU. */
  final byte[] newHead() {
    if (!segy) {
      return new byte[0];
    }
    SegyFileHeader header =
        SegyFileHeader.create(time, image.width(), image.height(), image.channels());
    header.set(SegyFileHeader.FORMAT, format.code);
    return header.bytes.array();
  }
}
