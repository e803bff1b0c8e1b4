package org.quatsig.seismic.internal.format;

import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.AtomicFile;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;

/**
 * Header fields of a large file, kept on disk by the first process to scan them. The scan touches
 * all of the file, which each worker of a cluster would otherwise do again.
 */
@SuppressWarnings("ByteBufferBackingArray") // every buffer is a whole array
public final class HeaderIndex {
  private static final ThreadLocal<@Nullable File> FOLDER = new ThreadLocal<>();
  private static final int BLOCK = 1 << 16;

  private HeaderIndex() {}

  /** Opens files with an index in {@code folder}, whose name must change when they do. */
  public static <T> T keptIn(File folder, Supplier<T> opening) {
    FOLDER.set(folder);
    try {
      return opening.get();
    } finally {
      FOLDER.remove();
    }
  }

  /** Fills a column for each field from the index or, failing that, by {@code scan}. */
  static void fill(StoredTraces traces, HeaderField[] fields, int[][] columns, Runnable scan) {
    File folder = FOLDER.get();
    if (folder == null) {
      scan.run();
      return;
    }
    CRC32 sum = new CRC32();
    IntStream.of(traces.spread(256)).forEach(trace -> sum.update(traces.header(trace).array()));
    File[] files = new File[fields.length];
    for (int f = 0; f < fields.length; f++) {
      files[f] =
          new File(
              folder,
              Text.format(
                  "%x-%d-%s-%d-%d",
                  sum.getValue(), traces.count, traces.order, fields[f].position, fields[f].size));
    }
    if (!IntStream.range(0, files.length).allMatch(f -> read(files[f], columns[f]))) {
      scan.run();
      folder.mkdir();
      IntStream.range(0, files.length).forEach(f -> write(files[f], columns[f]));
    }
  }

  private static boolean read(File file, int[] column) {
    ByteBuffer block = ByteBuffer.allocate(Integer.BYTES * BLOCK);
    try (DataInputStream in = new DataInputStream(Files.newInputStream(file.toPath()))) {
      for (long at = 0; at < column.length; at += BLOCK) {
        int count = (int) Math.min(BLOCK, column.length - at);
        in.readFully(block.array(), 0, Integer.BYTES * count);
        block.asIntBuffer().get(column, (int) at, count);
      }
      return true;
    } catch (IOException notThere) {
      return false;
    }
  }

  private static void write(File file, int[] column) {
    ByteBuffer block = ByteBuffer.allocate(Integer.BYTES * BLOCK);
    try {
      AtomicFile.write(
          file,
          path -> {
            try (OutputStream out = Files.newOutputStream(path)) {
              for (long at = 0; at < column.length; at += BLOCK) {
                int count = (int) Math.min(BLOCK, column.length - at);
                block.asIntBuffer().put(column, (int) at, count);
                out.write(block.array(), 0, Integer.BYTES * count);
              }
            }
          });
    } catch (Refusal noRoom) {
      file.getParentFile().delete(); // the index only saves time, so the job goes on without it
    }
  }
}
