package org.quatsig.seismic.internal.writing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.format.SampleFormat;
import org.quatsig.seismic.internal.format.SegyFileHeader;
import org.quatsig.seismic.internal.format.StoredTraces;

/** The headers and samples that a SEG-Y or SU file gets for an image. */
abstract class TraceRecords {
  /** Thrown where the source's sample format cannot hold a value, to start again with IEEE. */
  static final class Inexact extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  final PlaneSource image;
  final boolean segy;

  final AxisFields times;

  final SampleFormat format;
  final ByteOrder order;
  final int headerBytes;

  /** Whether to state the sample format anew, which mends that of IEEE samples called IBM. */
  boolean relabel;

  private final boolean mayRound;

  /** What to tell the user once the file is written. */
  private final Map<String, String> messages = new LinkedHashMap<>();

  TraceRecords(
      PlaneSource image,
      boolean segy,
      NamedAxis time,
      double perUnit,
      @Nullable SampleFormat asked,
      @Nullable StoredTraces model) {
    this.image = image;
    this.segy = segy;
    this.times = new AxisFields(segy, time, image.height, perUnit, this::warn);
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
    return ((slice * image.width + x) * image.frames + frame) * image.channels + channel;
  }

  final int cells() {
    return image.width * image.channels * image.slices * image.frames;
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

  /**
   * Keeps the first warning of each kind: they differ from trace to trace only in their numbers.
   */
  final void warn(String text) {
    note("Warning: " + text);
  }

  final void note(String text) {
    messages.putIfAbsent(text.replaceAll("[-\\d.E]+", ""), text);
  }

  /** Tells the user what the headers could not hold, and how other programs will see the file. */
  final void report() {
    messages.values().forEach(text -> Job.note("%s", text));
    if (image.channels > 1) {
      Job.note(
          "The %d channels take turns trace by trace, so other programs will find no cube."
              + " split_channels=true saves each as its own file.",
          image.channels);
    }
  }

  /** A new file header, or nothing for SU. */
  final byte[] newHead(boolean feet) {
    if (!segy) {
      return new byte[0];
    }
    SegyFileHeader header =
        SegyFileHeader.create(
            times.axis,
            times.perUnit == 0 ? 1000 : times.perUnit,
            image.width,
            image.height,
            image.channels);
    header.set(SegyFileHeader.FORMAT, format.code);
    header.setFeet(feet || times.axis.unit.equals("ft"));
    return header.bytes.array();
  }
}
