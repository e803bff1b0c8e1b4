package org.quatsig.fiji.internal.source;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.internal.axes.RegularAxis;
import org.quatsig.seismic.internal.format.RsfHeader;
import org.quatsig.seismic.internal.format.SliceLabels;

/**
 * What an image was like when it was imported or made: its axes, its flagged traces and a sketch of
 * each plane. As text it is "1:" (the version) and then Base64.
 */
final class ImageStamp {
  private static final String VERSION = "1:";

  final StampedAxis x;
  final StampedAxis y;

  /** The columns in the terms of the source; null if they are no longer its traces. */
  final @Nullable RegularAxis traces;

  /** Whether even the axes are not known. */
  boolean lost;

  /** For each plane, the words in its label that say which line, frame and component it is. */
  final List<String> labels;

  /** The traces that their file lacks or flags, and those of them that it gives no samples. */
  BitSet flagged = new BitSet();

  BitSet empty = new BitSet();

  /** The samples of each plane's sketch; none where they have to come from the source file. */
  float[][] sketches = new float[0][];

  ImageStamp(StampedAxis x, StampedAxis y, @Nullable RegularAxis traces, List<String> labels) {
    this.x = x;
    this.y = y;
    this.traces = traces;
    this.labels = labels;
  }

  /** The words of a label that give numbers. */
  static String words(@Nullable String label) {
    return SliceLabels.numbers(label == null ? "" : label).entrySet().stream()
        .map(word -> SliceLabels.word(word.getKey(), word.getValue()))
        .collect(Collectors.joining(" "));
  }

  /** Those that say where a plane lies. */
  static String place(@Nullable String label) {
    return words(label).replaceAll(RsfHeader.COMPONENT + "=\\S+", "").trim();
  }

  String encode() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      for (StampedAxis axis : Arrays.asList(x, y)) {
        out.writeInt(axis.length);
        write(out, axis.calibrated);
        write(out, axis.actual);
      }
      out.writeBoolean(traces != null);
      write(out, traces == null ? x.actual : traces);
      write(out, String.join("\n", labels).getBytes(StandardCharsets.UTF_8));
      out.writeBoolean(lost);
      write(out, flagged.toByteArray());
      write(out, empty.toByteArray());
      out.writeBoolean(sketches.length > 0);
      for (float[] sketch : sketches) {
        ByteBuffer values = ByteBuffer.allocate(4 * sketch.length);
        values.asFloatBuffer().put(sketch);
        write(out, values.array());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return VERSION + Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  private static void write(DataOutputStream out, RegularAxis axis) throws IOException {
    out.writeDouble(axis.first);
    out.writeDouble(axis.step);
    write(out, axis.unit.getBytes(StandardCharsets.UTF_8));
  }

  private static void write(DataOutputStream out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  /** The stamp, or null if the text is damaged or of a later version. */
  static @Nullable ImageStamp decode(String text) {
    if (!text.startsWith(VERSION)) {
      return null;
    }
    try (DataInputStream in =
        new DataInputStream(
            new ByteArrayInputStream(
                Base64.getDecoder().decode(text.substring(VERSION.length()))))) {
      StampedAxis x = new StampedAxis(in.readInt(), axis(in), axis(in));
      StampedAxis y = new StampedAxis(in.readInt(), axis(in), axis(in));
      boolean tied = in.readBoolean();
      RegularAxis traces = axis(in);
      List<String> labels =
          Arrays.asList(new String(bytes(in), StandardCharsets.UTF_8).split("\n", -1));
      ImageStamp stamp = new ImageStamp(x, y, tied ? traces : null, labels);
      stamp.lost = in.readBoolean();
      stamp.flagged = BitSet.valueOf(bytes(in));
      stamp.empty = BitSet.valueOf(bytes(in));
      stamp.sketches = new float[in.readBoolean() ? labels.size() : 0][];
      long size = (long) x.length * y.length;
      for (int p = 0; p < stamp.sketches.length; p++) {
        FloatBuffer values = ByteBuffer.wrap(bytes(in)).asFloatBuffer();
        stamp.sketches[p] = new float[(int) Math.max(0, Math.min(size, values.remaining()))];
        values.get(stamp.sketches[p]);
      }
      return Math.min(x.length, y.length) > 0 && size <= Integer.MAX_VALUE ? stamp : null;

    } catch (IOException | IllegalArgumentException damaged) {
      return null;
    }
  }

  private static RegularAxis axis(DataInputStream in) throws IOException {
    return new RegularAxis(
        in.readDouble(), in.readDouble(), new String(bytes(in), StandardCharsets.UTF_8));
  }

  private static byte[] bytes(DataInputStream in) throws IOException {
    int length = in.readInt();
    if (length < 0 || length > in.available()) {
      throw new IOException("impossible length");
    }
    byte[] bytes = new byte[length];
    in.readFully(bytes);
    return bytes;
  }
}
