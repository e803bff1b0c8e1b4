package org.quatsig.seismic.internal.writing;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.AtomicFile;
import org.quatsig.core.Job;
import org.quatsig.core.Memory;
import org.quatsig.core.Refusal;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.format.SampleFormat;
import org.quatsig.seismic.internal.format.SeismicFormat;
import org.quatsig.seismic.internal.format.TraceTimes;
import org.quatsig.seismic.internal.grid.TraceGrid;
import org.quatsig.seismic.internal.reading.HeaderTable;
import org.quatsig.seismic.internal.source.SourceFiles;

/** Writes SEG-Y and SU: a header and samples for each trace. */
public final class TraceFileWriter {
  private TraceFileWriter() {}

  /** Writes an image, with the headers of its source if it has one. */
  public static void write(
      File file,
      PlaneSource image,
      ImagePlace geometry,
      @Nullable SourceFiles origin,
      @Nullable SampleFormat format) {
    Function<@Nullable SampleFormat, TraceRecords> records = records(file, image, geometry, origin);
    AtomicFile.write(
        file,
        path -> {
          try {
            write(path, records.apply(format));
          } catch (TraceRecords.Inexact inexact) {
            write(path, records.apply(SampleFormat.IEEE));
          } finally {
            if (origin != null) {
              origin.close(); // Windows cannot replace a source that is still open
            }
          }
        });
  }

  /** As {@link #write}, for a file that is written in bands. */
  public static BandWriter inBands(
      File file,
      PlaneSource image,
      ImagePlace geometry,
      @Nullable SourceFiles origin,
      @Nullable SampleFormat format) {
    return new TraceBands(records(file, image, geometry, origin), format, origin);
  }

  /** Makes the records in a sample format; null keeps that of the source. */
  private static Function<@Nullable SampleFormat, TraceRecords> records(
      File file, PlaneSource image, ImagePlace geometry, @Nullable SourceFiles origin) {
    boolean segy = SeismicFormat.ofName(file.getName()) == SeismicFormat.SEGY;
    Refusal.unless(
        segy || TraceTimes.fits(image.height),
        "SU holds at most 65535 samples per trace, not %d. Write SEG-Y or RSF.",
        image.height);
    if (geometry.y.step < 0) {
      Job.warn(
          "The vertical axis falls, as after a flip, which only RSF can hold. So %s gets plain"
              + " headers, with times from 0.",
          file.getName());
      NamedAxis y = new NamedAxis(geometry.y.name, geometry.y.unit, 0, -geometry.y.step);
      return records(
          file,
          image,
          new ImagePlace(
              geometry.x, y, geometry.z, geometry.x, geometry.places, geometry.components),
          null);
    }
    double cells = (double) image.width * image.channels * image.slices * image.frames;
    Memory.require(20 * cells + 100.0 * image.height, "Writing " + file.getName());
    TracePlacement placement =
        origin == null || !origin.hasTraceHeaders()
            ? null
            : TracePlacement.of(origin, image, geometry);
    if (origin != null && origin.hasTraceHeaders() && placement == null) {
      Job.warn(
          "The image's traces or slices are no longer those of %s, so new headers were written.",
          origin.files.get(0).getName());
    }
    return encoding ->
        placement == null
            ? new NewRecords(image, segy, geometry, encoding)
            : new KeptRecords(image, segy, geometry, encoding, placement);
  }

  /**
   * The source's header of each trace that the image shows, as columns; none if that is not known.
   */
  public static Map<String, int[]> headers(
      PlaneSource image, ImagePlace place, SourceFiles origin) {
    TracePlacement placement =
        origin.hasTraceHeaders() ? TracePlacement.of(origin, image, place) : null;
    if (placement == null) {
      return Collections.emptyMap();
    }
    int cells = image.width * image.channels * image.slices * image.frames;
    Memory.require(400.0 * cells, "Listing the trace headers of " + origin.files.get(0).getName());
    HeaderTable table = new HeaderTable(cells);
    for (int cell = 0; cell < cells; cell++) {
      Job.checkCancelled();
      int x = cell % image.width;
      int channel = cell / image.width % image.channels;
      int item = cell / image.width / image.channels;
      if (placement.isBetween(x, item) || placement.trace(x, channel, item) != TraceGrid.ABSENT) {
        table.add(
            placement.header(x, channel, item),
            x,
            channel + 1,
            item % image.slices + 1,
            item / image.slices + 1);
      }
    }
    return table.columns();
  }

  /** Every trace has a slot, as it is not yet known which absent ones have been filled in. */
  private static void write(Path path, TraceRecords records) throws IOException {
    int[] slots = records.slots();
    int[] lengths = new int[slots.length];
    long start = records.head(0).length;
    int slotBytes = records.headerBytes + records.image.height * records.format.bytes;
    ByteBuffer record = ByteBuffer.allocate(slotBytes).order(records.order);
    try (RecordFile file = new RecordFile(path)) {
      TraceWalk.forEach(
          records.image,
          (samples, x, channel, slice, frame) -> {
            records.check(samples, x, channel, slice);
            int slot = slots[records.cell(x, channel, slice, frame)];
            lengths[slot] = records.fill(record, samples, x, channel, slice, frame);
            file.write(start + (long) slot * slotBytes, record.array(), lengths[slot]);
          });
      long end = file.compact(start, slotBytes, lengths);
      Refusal.unless(
          end > start,
          "The image shows only traces that its source lacks, so there is nothing to write. Crop"
              + " another part.");
      byte[] trailer = records.trailer();
      file.write(end, trailer, trailer.length);
      byte[] head = records.head((int) Arrays.stream(lengths).filter(length -> length > 0).count());
      file.write(0, head, head.length);
    }
    records.report();
  }
}
