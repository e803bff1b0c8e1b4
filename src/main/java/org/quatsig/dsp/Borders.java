package org.quatsig.dsp;

import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;

/** The one border rule: mirrored, with the end sample repeated (… b a | a b c | c b …). */
public final class Borders {
  private Borders() {}

  /** The sample that stands at any index of a line of this length. */
  public static int mirror(int index, int length) {
    if (index >= 0 && index < length) {
      return index;
    }
    int folded = Math.floorMod(index, 2 * length);
    return folded < length ? folded : 2 * length - 1 - folded;
  }

  /** Cuts a box with its corner at (x, y, z), mirroring where it leaves the source. */
  public static Raster window(
      Raster source, int x, int y, int z, int width, int height, int depth) {
    Raster box = new Raster(width, height, depth);
    Parallel.ranges(
        height * depth,
        width,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            int start =
                source.index(
                    0,
                    mirror(y + row % height, source.height),
                    mirror(z + row / height, source.depth));
            copyRow(source.data, start, source.width, x, box.data, row * width, width);
          }
        });
    return box;
  }

  /** Copies {@code count} samples from index {@code x} on of the line at {@code start}. */
  public static void copyRow(
      float[] line, int start, int length, int x, float[] out, int at, int count) {
    int from = Math.min(count, Math.max(0, -x));
    int to = Math.max(from, Math.min(count, length - x));
    for (int i = 0; i < from; i++) {
      out[at + i] = line[start + mirror(x + i, length)];
    }
    if (to > from) {
      System.arraycopy(line, start + x + from, out, at + from, to - from);
    }
    for (int i = to; i < count; i++) {
      out[at + i] = line[start + mirror(x + i, length)];
    }
  }
}
