package org.quatsig.fiji.batch.internal.survey;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.AtomicFile;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.chunks.AxisCuts;
import org.quatsig.core.internal.chunks.ChunkPlan;
import org.quatsig.core.internal.chunks.IndexRange;
import org.quatsig.fiji.batch.internal.naming.WorkFolder;
import org.quatsig.seismic.Planes;

/**
 * The results of finished chunks, a file for each, which appears only when it is whole. A file
 * holds the kept part of each plane, by channel (of all results in turn), frame and line; then the
 * report; then the place of the report.
 */
final class ChunkStore implements Serializable {
  private static final long serialVersionUID = 1L;

  private final WorkFolder work;
  private final ChunkPlan plan;
  private final int height;
  private final int frames;

  ChunkStore(WorkFolder work, ChunkPlan plan, int height, int frames) {
    this.work = work;
    this.plan = plan;
    this.height = height;
    this.frames = frames;
  }

  private File file(int chunk) {
    return work.kept("chunk-" + chunk);
  }

  /** Saves the results of a chunk, which cover all that was read for it. */
  void put(int chunk, List<Planes> results, ChunkReport report) {
    AtomicFile.write(
        file(chunk),
        path -> {
          try (FileChannel out = FileChannel.open(path, StandardOpenOption.WRITE)) {
            for (Planes result : results) {
              writeKept(out, chunk, result);
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            DataOutputStream tail = new DataOutputStream(bytes);
            report.write(tail);
            tail.writeLong(out.position());
            write(out, ByteBuffer.wrap(bytes.toByteArray()));
          }
        });
  }

  private void writeKept(FileChannel out, int chunk, Planes result) throws IOException {
    IndexRange traces = plan.traces.kept(plan.tracePiece(chunk));
    IndexRange lines = plan.lines.kept(plan.linePiece(chunk));
    int left = traces.from - plan.traces.read(plan.tracePiece(chunk)).from;
    int firstLine = plan.lines.read(plan.linePiece(chunk)).from;
    ByteBuffer bytes = planeBuffer(traces);
    for (int image = 0; image < result.channels() * frames; image++) {
      for (int line = lines.from; line < lines.to; line++) {
        float[] plane = result.plane(image / frames, line - firstLine, image % frames);
        bytes.clear();
        FloatBuffer floats = bytes.asFloatBuffer();
        for (int y = 0; y < height; y++) {
          floats.put(plane, y * result.width() + left, traces.count());
        }
        write(out, bytes);
      }
    }
  }

  private ByteBuffer planeBuffer(IndexRange traces) {
    return ByteBuffer.allocate(Float.BYTES * traces.count() * height)
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  private static void write(FileChannel out, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      out.write(bytes);
    }
  }

  private static ByteBuffer read(FileChannel in, long at, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      if (in.read(bytes, at + bytes.position()) < 0) {
        throw new EOFException("it is cut short");
      }
    }
    bytes.flip();
    return bytes;
  }

  /** The report of a finished chunk; null if its file is missing or damaged. */
  @Nullable ChunkReport report(int chunk) {
    try (FileChannel in = FileChannel.open(file(chunk).toPath())) {
      long end = in.size() - Long.BYTES;
      long start = end < 0 ? -1 : read(in, end, ByteBuffer.allocate(Long.BYTES)).getLong();
      if (start < 0 || start >= end || end - start > 1 << 26) {
        return null;
      }
      byte[] bytes = new byte[(int) (end - start)];
      read(in, start, ByteBuffer.wrap(bytes));
      ChunkReport report = ChunkReport.read(new DataInputStream(new ByteArrayInputStream(bytes)));
      int channels = report.results.stream().mapToInt(result -> result.channels).sum();
      int firstLine = plan.lines.kept(plan.linePiece(chunk)).from;
      return start == place(chunk, channels, firstLine, 0) ? report : null;
    } catch (IOException unfinished) {
      return null;
    }
  }

  private long place(int chunk, int channel, int line, int frame) {
    IndexRange lines = plan.lines.kept(plan.linePiece(chunk));
    long plane = ((long) channel * frames + frame) * lines.count() + line - lines.from;
    return plane * Float.BYTES * height * plan.traces.kept(plan.tracePiece(chunk)).count();
  }

  /** Some channels of some lines, blended from the chunks that keep them. */
  Planes blended(int firstChannel, int channels, IndexRange lines) {
    return new Planes(plan.traces.length, height, channels, lines.count(), frames) {
      @Override
      public float[] plane(int channel, int slice, int frame) {
        int line = lines.from + slice;
        float[] plane = line(plan.lines.earlier(line), firstChannel + channel, line, frame);
        if (plan.lines.later(line) != plan.lines.earlier(line)) {
          float[] later = line(plan.lines.later(line), firstChannel + channel, line, frame);
          float weight = plan.lines.weight(line);
          for (int i = 0; i < plane.length; i++) {
            plane[i] = AxisCuts.blend(plane[i], later[i], weight);
          }
        }
        return plane;
      }
    };
  }

  /** A whole line from one row of chunks. */
  private float[] line(int linePiece, int channel, int line, int frame) {
    int width = plan.traces.length;
    float[] plane = new float[width * height];
    for (int piece = 0; piece < plan.traces.count(); piece++) {
      IndexRange kept = plan.traces.kept(piece);
      FloatBuffer values = stored(plan.chunk(piece, linePiece), channel, line, frame);
      float[] weights = new float[piece == 0 ? 0 : plan.traces.kept(piece - 1).to - kept.from];
      for (int i = 0; i < weights.length; i++) {
        weights[i] = plan.traces.weight(kept.from + i);
      }
      for (int row = kept.from; row < plane.length; row += width) {
        for (int i = 0; i < weights.length; i++) {
          plane[row + i] = AxisCuts.blend(plane[row + i], values.get(), weights[i]);
        }
        values.get(plane, row + weights.length, kept.count() - weights.length);
      }
    }
    return plane;
  }

  private FloatBuffer stored(int chunk, int channel, int line, int frame) {
    try (FileChannel in = FileChannel.open(file(chunk).toPath())) {
      ByteBuffer bytes = planeBuffer(plan.traces.kept(plan.tracePiece(chunk)));
      return read(in, place(chunk, channel, line, frame), bytes).asFloatBuffer();
    } catch (IOException e) {
      throw new Refusal(
          "Cannot read the finished chunk %s: %s. See that no other run has the same output, and"
              + " that all workers share its folder.",
          file(chunk), AtomicFile.cause(e));
    }
  }
}
