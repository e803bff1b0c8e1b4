package org.quatsig.seismic;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.quatsig.core.Text;

/** Writes RSF with the samples after the header, so that one rename puts all of it in place. */
final class RsfWriter {
  private RsfWriter() {}

  static void write(Path path, Planes image, Geometry geometry) throws IOException {
    byte[] header = header(image, geometry).getBytes(StandardCharsets.UTF_8);
    ByteBuffer trace =
        ByteBuffer.allocate(Float.BYTES * image.height()).order(ByteOrder.LITTLE_ENDIAN);
    try (RecordFile file = new RecordFile(path)) {
      file.write(0, header, header.length);
      Columns.forEach(
          image,
          (samples, x, channel, slice, frame) -> {
            SampleFormat.IEEE.encode(samples, samples.length, trace, 0);
            long plane = ((long) frame * image.channels() + channel) * image.slices() + slice;
            file.write(
                header.length + (plane * image.width() + x) * trace.capacity(),
                trace.array(),
                trace.capacity());
          });
    }
  }

  private static String header(Planes image, Geometry geometry) {
    String history = geometry.history().replaceAll("[\\p{Cntrl}&&[^\n\t]]", " ");
    StringBuilder text =
        new StringBuilder(history).append(history.isEmpty() ? "" : "\n").append("QuatSig\n");
    Sampling y = geometry.y();
    // Madagascar's programs expect seconds.
    axis(
        text,
        1,
        image.height(),
        y.unit().equals("ms") && history.isEmpty() ? y.scaled("s", 1e-3) : y);
    axis(text, 2, image.width(), geometry.x());
    int axes = 2;
    if (image.slices() * image.channels() * image.frames() > 1) {
      axis(text, ++axes, image.slices(), geometry.z());
    }
    if (image.channels() > 1) {
      axis(text, ++axes, image.channels(), Sampling.numbered(RsfReader.COMPONENT, 1, 1));
    }
    if (image.frames() > 1) {
      axis(text, ++axes, image.frames(), Sampling.numbered("Frame", 1, 1));
    }
    while (++axes <= RsfReader.AXES) {
      text.append(history.contains("n" + axes + "=") ? "\tn" + axes + "=1\n" : "");
    }
    return text + "\tdata_format=\"native_float\"\n\tesize=4\n\tin=\"stdin\"\n\n" + RsfHeader.END;
  }

  private static void axis(StringBuilder text, int number, int length, Sampling axis) {
    // Dividing by the step removes the rounding that an origin picks up in ImageJ.
    double first = Math.abs(axis.first() / axis.step()) < 1e-6 ? 0 : axis.first();
    text.append(
        Text.format(
            "\tn%1$d=%2$d\n\td%1$d=%3$s\n\to%1$d=%4$s\n\tlabel%1$d=\"%5$s\"\n\tunit%1$d=\"%6$s\"\n",
            number,
            length,
            Text.number(axis.step(), 12),
            Text.number(first, 12),
            plain(axis.name()),
            axis.unit().equalsIgnoreCase(axis.name()) ? "" : plain(axis.unit())));
  }

  /** Text that cannot end its quotes or set a key. */
  private static String plain(String text) {
    return text.replaceAll("[\"“”=\\p{Cntrl}]", " ");
  }
}
