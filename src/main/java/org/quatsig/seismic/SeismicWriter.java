package org.quatsig.seismic;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.quatsig.core.AtomicFile;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Memory;
import org.quatsig.core.Refusal;

/**
 * Writes an image as SEG-Y (.sgy, .segy), Seismic Unix (.su) or Madagascar RSF (.rsf).
 *
 * <pre>{@code
 * SeismicWriter.write(new File("section.sgy"), pixels, Geometry.ofInterval(4));
 * }</pre>
 *
 * <p>With the geometry of a {@link SeismicFile}, the traces keep their headers and their order;
 * otherwise they get new ones. The same image always gives the same bytes. The file appears under
 * its name only when it is complete, so a failure leaves an existing file as it was.
 */
public final class SeismicWriter {
  private SeismicWriter() {}

  /** Whether a file's name ends as one of the formats does. */
  public static boolean isSeismicName(String name) {
    return name.matches("(?is).*\\.(sgy|segy|su|rsf)");
  }

  /** Writes an image with the axes x, y, channel, z and frame; trailing ones may be absent. */
  public static void write(
      File file, RandomAccessibleInterval<? extends RealType<?>> image, Geometry geometry) {
    write(file, image, geometry, Encoding.AUTO);
  }

  /**
   * As {@link #write(File, RandomAccessibleInterval, Geometry)}, with a choice of SEG-Y samples.
   */
  public static void write(
      File file,
      RandomAccessibleInterval<? extends RealType<?>> image,
      Geometry geometry,
      Encoding format) {
    Hyperstack stack = Hyperstack.of(image, "The image");
    write(
        file,
        new Planes(stack.width, stack.height, stack.channels, stack.slices, stack.frames) {
          @Override
          public float[] plane(int channel, int slice, int frame) {
            return stack.plane(channel, slice, frame);
          }
        },
        geometry,
        format);
  }

  /**
   * Writes an image that is fetched slice by slice, in rising order. That starts once more if
   * {@link Encoding#AUTO} meets a value that the source's format cannot hold.
   */
  public static void write(File file, Planes image, Geometry geometry, Encoding format) {
    String name = file.getName().toLowerCase(Locale.ROOT);
    Refusal.unless(
        isSeismicName(name),
        "Cannot tell which format %s should have. End its name in .sgy, .segy, .su or .rsf.",
        file.getName());
    boolean segy = name.endsWith("gy");
    Refusal.unless(
        segy || format != Encoding.IBM,
        "Only SEG-Y holds IBM floats. End %s in .sgy, or leave format out.",
        file.getName());
    if (name.endsWith(".rsf")) {
      AtomicFile.write(file, path -> RsfWriter.write(path, image, geometry));
      return;
    }
    Refusal.unless(
        segy || TraceTimes.fits(image.height()),
        "SU holds at most 65535 samples per trace, not %d. Write SEG-Y or RSF.",
        image.height());
    Refusal.unless(
        geometry.y().step() > 0,
        "The vertical axis falls, which only RSF can hold. Write RSF, or flip the image.");
    double cells = (double) image.width() * image.channels() * image.slices() * image.frames();
    Memory.require(20 * cells + 100.0 * image.height(), "Writing " + file.getName());
    Origin origin = geometry.origin();
    Placement placement =
        origin == null || !origin.hasTraceHeaders() ? null : Placement.of(origin, image, geometry);
    Function<Encoding, Records> records =
        encoding ->
            placement == null
                ? new NewRecords(image, segy, geometry, encoding)
                : new KeptRecords(image, segy, geometry, encoding, placement);
    AtomicFile.write(
        file,
        path -> {
          try {
            write(path, records.apply(format));
          } catch (Records.Inexact inexact) {
            write(path, records.apply(Encoding.IEEE));
          } finally {
            if (origin != null) {
              origin.close(); // Windows cannot replace a source that is still open
            }
          }
        });
  }

  /** Joins SEG-Y or SU files that hold different lines of one survey, in the order of the lines. */
  public static void join(File file, List<File> parts) {
    Joiner.join(file, parts);
  }

  /** Every trace has a slot, as it is not yet known which absent ones have been filled in. */
  private static void write(Path path, Records records) throws IOException {
    int[] slots = records.slots();
    int[] lengths = new int[slots.length];
    long start = records.head(0).length;
    int slotBytes = records.headerBytes + records.image.height() * records.format.bytes;
    ByteBuffer record = ByteBuffer.allocate(slotBytes).order(records.order);
    try (RecordFile file = new RecordFile(path)) {
      Columns.forEach(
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
  }
}
