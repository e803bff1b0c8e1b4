package org.quatsig.seismic.internal.writing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.quatsig.core.Text;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.format.RsfHeader;
import org.quatsig.seismic.internal.format.SampleFormat;

/** Writes RSF with the samples after the header, so that one rename puts all of it in place. */
public final class RsfWriter {
  private RsfWriter() {}

  public static void write(Path path, PlaneSource image, ImagePlace geometry, String history)
      throws IOException {
    byte[] header = header(image, geometry, history).getBytes(StandardCharsets.UTF_8);
    ByteBuffer trace =
        ByteBuffer.allocate(Float.BYTES * image.height()).order(ByteOrder.LITTLE_ENDIAN);
    try (RecordFile file = new RecordFile(path)) {
      file.write(0, header, header.length);
      TraceWalk.forEach(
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

  private static String header(PlaneSource image, ImagePlace geometry, String past) {
    String history = past.replaceAll("[\\p{Cntrl}&&[^\n\t]]", " ");
    StringBuilder text =
        new StringBuilder(history).append(history.isEmpty() ? "" : "\n").append("QuatSig\n");
    NamedAxis y = geometry.y;
    // Madagascar's programs expect seconds.
    axis(text, 1, image.height(), y.unit.equals("ms") && history.isEmpty() ? y.in("s") : y);
    axis(text, 2, image.width(), geometry.x);
    int axes = 2;
    if (image.slices() * image.channels() * image.frames() > 1) {
      axis(text, ++axes, image.slices(), geometry.z);
    }
    if (image.channels() > 1) {
      axis(text, ++axes, image.channels(), NamedAxis.numbered(RsfHeader.COMPONENT, 1, 1));
    }
    if (image.frames() > 1) {
      axis(text, ++axes, image.frames(), NamedAxis.numbered("Frame", 1, 1));
    }
    while (++axes <= RsfHeader.AXES) {
      text.append(history.contains("n" + axes + "=") ? "\tn" + axes + "=1\n" : "");
    }
    return text + "\tdata_format=\"native_float\"\n\tesize=4\n\tin=\"stdin\"\n\n" + RsfHeader.END;
  }

  private static void axis(StringBuilder text, int number, int length, NamedAxis axis) {
    // Dividing by the step removes the rounding that an origin picks up in ImageJ.
    double first = Math.abs(axis.first / axis.step) < 1e-6 ? 0 : axis.first;
    text.append(
        Text.format(
            "\tn%1$d=%2$d\n\td%1$d=%3$s\n\to%1$d=%4$s\n\tlabel%1$d=\"%5$s\"\n\tunit%1$d=\"%6$s\"\n",
            number,
            length,
            Text.number(axis.step, 12),
            Text.number(first, 12),
            plain(axis.name),
            axis.unit.equalsIgnoreCase(axis.name) ? "" : plain(axis.unit)));
  }

  /** Text that cannot end its quotes or set a key. */
  private static String plain(String text) {
    return text.replaceAll("[\"“”=\\p{Cntrl}]", " ");
  }
}
