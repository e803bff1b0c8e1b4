package org.quatsig.seismic.internal.writing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.quatsig.core.Job;
import org.quatsig.seismic.internal.format.SampleFormat;

/** Writes RSF in bands. Every trace is there, so only the sample type is in doubt. */
@SuppressWarnings("ByteBufferBackingArray") // every buffer is a whole array
final class RsfBands implements BandWriter {
  private final PlaneSource image;
  private final String header;
  private final SampleFormat wanted;
  private final String floatHeader;

  /** A writer in the {@code wanted} format, or in floats if that cannot hold the values. */
  RsfBands(PlaneSource image, String header, SampleFormat wanted, String floatHeader) {
    this.image = image;
    this.header = header;
    this.wanted = wanted;
    this.floatHeader = floatHeader;
  }

  private byte[] head(BandLayout layout) {
    return (layout.needsIeee ? floatHeader : header).getBytes(StandardCharsets.UTF_8);
  }

  @Override
  public BandLayout write(Path file, BandLayout assumed, int from, int to) throws IOException {
    SampleFormat format = assumed.needsIeee ? SampleFormat.IEEE : wanted;
    int start = head(assumed).length;
    ByteBuffer trace =
        ByteBuffer.allocate(format.bytes * image.height).order(ByteOrder.LITTLE_ENDIAN);
    try (RecordFile out = RecordFile.shared(file)) {
      TraceWalk.forEach(
          image,
          from,
          to,
          (samples, x, channel, slice, frame) -> {
            if (!format.encode(samples, samples.length, trace, 0)) {
              throw new TraceRecords.Inexact();
            }
            long plane = ((long) frame * image.channels + channel) * image.slices + slice;
            out.write(
                start + (plane * image.width + x) * trace.capacity(),
                trace.array(),
                trace.capacity());
          });
      return assumed;
    } catch (TraceRecords.Inexact inexact) {
      Job.note("The source's type cannot hold the values, so they were saved as floats.");
      return BandLayout.INEXACT;
    }
  }

  @Override
  public void finish(Path file, BandLayout layout) throws IOException {
    byte[] head = head(layout);
    try (RecordFile out = RecordFile.shared(file)) {
      out.write(0, head, head.length);
    }
  }
}
