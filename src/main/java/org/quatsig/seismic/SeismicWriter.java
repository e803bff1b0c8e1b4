package org.quatsig.seismic;

import java.io.File;
import java.util.List;
import java.util.Objects;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.quatsig.core.AtomicFile;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Refusal;
import org.quatsig.seismic.internal.format.SeismicFormat;
import org.quatsig.seismic.internal.writing.BandWriter;
import org.quatsig.seismic.internal.writing.PartJoiner;
import org.quatsig.seismic.internal.writing.RsfWriter;
import org.quatsig.seismic.internal.writing.TraceFileWriter;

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
    return SeismicFormat.ofName(name) != null;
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
    if (kind(file, format) == SeismicFormat.RSF) {
      AtomicFile.write(
          file,
          path -> RsfWriter.write(path, image.asSource(), geometry.place(), geometry.history()));
    } else {
      TraceFileWriter.write(
          file, image.asSource(), geometry.place(), geometry.origin(), format.named());
    }
  }

  /** The same file, to be written in bands by many tasks. It is for the batch, and may change. */
  public static BandWriter inBands(File file, Planes image, Geometry geometry, Encoding format) {
    return kind(file, format) == SeismicFormat.RSF
        ? RsfWriter.inBands(image.asSource(), geometry.place(), geometry.history())
        : TraceFileWriter.inBands(
            file, image.asSource(), geometry.place(), geometry.origin(), format.named());
  }

  private static SeismicFormat kind(File file, Encoding format) {
    SeismicFormat kind = SeismicFormat.ofName(file.getName());
    Refusal.unless(
        kind != null,
        "Cannot tell which format %s should have. End its name in .sgy, .segy, .su or .rsf.",
        file.getName());
    Refusal.unless(
        kind == SeismicFormat.SEGY || format != Encoding.IBM,
        "Only SEG-Y holds IBM floats. End %s in .sgy, or leave format out.",
        file.getName());
    return Objects.requireNonNull(kind);
  }

  /** Joins SEG-Y or SU files that hold different lines of one survey, in the order of the lines. */
  public static void join(File file, List<File> parts) {
    PartJoiner.join(file, parts);
  }
}
