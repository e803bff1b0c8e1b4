package org.quatsig.seismic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.quatsig.core.Raster;
import org.quatsig.testing.Rasters;

/** Builds SEG-Y files byte by byte from the standard's tables, without the code under test. */
final class Segy {
  final ByteBuffer head;
  final List<ByteBuffer> traces = new ArrayList<>();
  byte[] extendedText = new byte[0];
  byte[] trailer = new byte[0];
  int headerBytes = 240;
  private final int samples;

  /** IEEE samples, 4 ms apart. */
  Segy(int samples, ByteOrder order) {
    this.samples = samples;
    head = ByteBuffer.allocate(3600).order(order).put(text("C 1 A TEST SURVEY", "IBM037"));
    binary(3217, 4000).binary(3221, samples).binary(3225, 5);
  }

  Segy(int samples) {
    this(samples, ByteOrder.BIG_ENDIAN);
  }

  static byte[] text(String start, String charset) {
    return (start + " ".repeat(3200 - start.length())).getBytes(Charset.forName(charset));
  }

  /** Inlines 10, 12, … and crosslines 100, 101, …, whose samples are {@link #value}. */
  static Segy cube(int inlines, int crosslines, int samples) {
    Segy segy = new Segy(samples);
    for (int z = 0; z < inlines; z++) {
      for (int x = 0; x < crosslines; x++) {
        segy.add(x, z).putInt(188, 10 + 2 * z).putInt(192, 100 + x).putInt(180, 25 * x + 7 * z);
      }
    }
    return segy;
  }

  /**
   * A cube with inlines from 11, crosslines from 101 that lie 25 m apart, and times from 100 ms.
   */
  static Segy of(Raster cube) {
    Segy segy = new Segy(cube.height).revision(1, 0);
    for (int i = 0; i < cube.width * cube.depth; i++) {
      int x = i % cube.width;
      int z = i / cube.width;
      ByteBuffer trace =
          segy.addRaw(cube.height, 4 * cube.height)
              .putInt(0, i + 1)
              .putInt(180, 500_000 + 25 * x)
              .putInt(184, 6_000_000 + 25 * z)
              .putInt(188, 11 + z)
              .putInt(192, 101 + x);
      IntStream.range(0, cube.height)
          .forEach(y -> trace.putFloat(240 + 4 * y, cube.data[cube.index(x, y, z)]));
    }
    return segy.everyTrace(109, 100);
  }

  static float value(int x, int y, int z) {
    return 1000 * z + 10 * x + y % 10 + 0.5f;
  }

  Segy binary(int position, int value) {
    head.putShort(position - 1, (short) value);
    return this;
  }

  Segy revision(int major, int minor) {
    head.put(3500, (byte) major).put(3501, (byte) minor);
    return this;
  }

  ByteBuffer add(int x, int z) {
    return add(x, z, samples);
  }

  ByteBuffer add(int x, int z, int count) {
    ByteBuffer trace = addRaw(count, 4 * count);
    IntStream.range(0, count).forEach(y -> trace.putFloat(headerBytes + 4 * y, value(x, y, z)));
    return trace;
  }

  ByteBuffer addRaw(int count, int bytes) {
    ByteBuffer trace = ByteBuffer.allocate(headerBytes + bytes).order(head.order());
    trace.putShort(28, (short) 1).putShort(114, (short) count).putShort(116, (short) 4000);
    traces.add(trace);
    return trace;
  }

  /** Sets a 2-byte field of every trace. */
  Segy everyTrace(int position, int value) {
    traces.forEach(trace -> trace.putShort(position - 1, (short) value));
    return this;
  }

  byte[] su() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    traces.forEach(trace -> bytes.writeBytes(trace.array()));
    return bytes.toByteArray();
  }

  byte[] bytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    List.of(head.array(), extendedText, su(), trailer).forEach(bytes::writeBytes);
    return bytes.toByteArray();
  }

  File save(Path folder) {
    return save(folder, "in.dat", bytes());
  }

  static File save(Path folder, String name, byte[] bytes) {
    try {
      return Files.write(folder.resolve(name), bytes).toFile();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] read(File file) {
    try {
      return Files.readAllBytes(file.toPath());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Opens a file, and asserts that exporting it gives the same bytes. */
  static SeismicFile roundTrip(File file, ImportSettings settings, String extension) {
    SeismicFile[] opened = new SeismicFile[1];
    Log.of(() -> opened[0] = SeismicFile.open(file, settings));
    File copy = new File(file.getParentFile(), "copy" + extension);
    Geometry geometry = opened[0].geometry();
    SeismicWriter.write(copy, opened[0].read(), geometry.withSource(geometry.source()));
    assertArrayEquals(read(file), read(copy));
    return opened[0];
  }

  static SeismicFile roundTrip(File file) {
    return roundTrip(file, new ImportSettings(), ".sgy");
  }

  /** Asserts the size, and that each sample is {@link #value} of its place. */
  static void assertCube(SeismicFile file, int width, int height, int slices) {
    assertEquals(
        List.of(width, height, slices), List.of(file.width(), file.height(), file.slices()));
    for (int z = 0; z < slices; z++) {
      int slice = z;
      assertArrayEquals(
          Rasters.of(width, height, (x, y) -> value(x, y, slice)).data, file.plane(0, z, 0));
    }
  }
}
