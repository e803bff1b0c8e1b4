package org.quatsig.dsp;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;

/**
 * A bundle of a raster's lines along one axis, held as {@code rows[position][lane]}. A filter
 * written for rows then serves every axis, and its inner loops run across the lanes.
 */
public final class Lanes {
  /** Shorter loops spend their time starting and stopping; longer ones leave the cache. */
  private static final int MOST_LANES = 256;

  /** Fewer would leave the vector registers part empty. */
  private static final int FEWEST_LANES = 32;

  /** Bounds the rows of very long lines, in floats. */
  private static final int MOST_SAMPLES = 1 << 21;

  private static final ThreadLocal<SoftReference<Lanes>> SPARE =
      ThreadLocal.withInitial(() -> new SoftReference<>(null));

  private float[][][] buffers = new float[0][][];
  private int axis;
  private int first;
  private int count;

  private Lanes() {}

  /** Work on one bundle. */
  @FunctionalInterface
  public interface Task {
    void run(Lanes lanes);
  }

  /** Runs {@code task} in parallel on bundles that cover all lines of a raster along an axis. */
  public static void forEach(Raster shape, int axis, Task task) {
    int lines = shape.data.length / shape.length(axis);
    int most = Math.max(1, Math.min(MOST_LANES, MOST_SAMPLES / shape.length(axis)));
    // An even number of bundles lets two cores finish together.
    boolean tiny = lines <= most && (lines < 2 * FEWEST_LANES || shape.data.length < 1 << 13);
    int bundles = tiny ? 1 : 2 * Parallel.pieces(lines, 2 * most);
    int size = Parallel.pieces(lines, bundles);
    Parallel.forEach(
        Parallel.pieces(lines, size),
        bundle -> {
          SoftReference<Lanes> spare = SPARE.get();
          Lanes kept = spare.get();
          Lanes lanes = kept == null ? new Lanes() : kept;
          SPARE.remove(); // a task may start a loop of its own
          lanes.axis = axis;
          lanes.first = bundle * size;
          lanes.count = Math.min(size, lines - lanes.first);
          task.run(lanes);
          SPARE.set(kept == null ? new SoftReference<>(lanes) : spare);
        });
  }

  /** The number of lines in this bundle. */
  public int count() {
    return count;
  }

  /** The number of the first line; lines are counted along the other axes, the lower fastest. */
  public int first() {
    return first;
  }

  /** At least {@code length} rows of undefined content. Each slot is a separate buffer. */
  public float[][] rows(int slot, int length) {
    if (slot >= buffers.length) {
      int known = buffers.length;
      buffers = Arrays.copyOf(buffers, slot + 1);
      Arrays.fill(buffers, known, slot + 1, new float[0][]);
    }
    float[][] rows = buffers[slot];
    if (rows.length < length || (length > 0 && rows[0].length < count)) {
      int lanes = (long) length * MOST_LANES <= MOST_SAMPLES ? MOST_LANES : count;
      buffers[slot] = new float[length][lanes];
    }
    return buffers[slot];
  }

  /** Copies this bundle's lines out of {@code source} into the rows of a slot. */
  public float[][] read(int slot, Raster source) {
    float[][] rows = rows(slot, source.length(axis));
    if (axis == 0) {
      Transpose.toRows(source.data, first * source.width, source.width, rows, count);
    } else {
      copyRuns(source, rows, true);
    }
    return rows;
  }

  /** Copies rows into this bundle's lines of {@code target}, which may have another length. */
  public void write(float[][] rows, Raster target) {
    if (axis == 0) {
      Transpose.fromRows(rows, count, target.data, first * target.width, target.width);
    } else {
      copyRuns(target, rows, false);
    }
  }

  private void copyRuns(Raster raster, float[][] rows, boolean reading) {
    int stride = raster.stride(axis);
    int length = raster.length(axis);
    for (int lane = 0; lane < count; ) {
      int line = first + lane;
      int run = Math.min(count - lane, stride - line % stride);
      int start = line / stride * stride * length + line % stride;
      for (int i = 0; i < length; i++) {
        if (reading) {
          System.arraycopy(raster.data, start + i * stride, rows[i], lane, run);
        } else {
          System.arraycopy(rows[i], lane, raster.data, start + i * stride, run);
        }
      }
      lane += run;
    }
  }
}
