package org.quatsig.dsp;

import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;

/**
 * g[n] = Σ f[n − k](r − |k|)/r², with mirrored {@link Borders}, in O(log r) steps per sample.
 *
 * <p>The triangle is two boxes, and each box is built by doubling or, across wide rows, is a {@link
 * SlidingBox}. Unlike running sums these never subtract, so weak samples keep their precision
 * beside strong ones and zeros stay zeros.
 */
final class Triangle {
  /** Samples in a tile, so that its three buffers stay in cache. */
  private static final int TILE = 1 << 13;

  private static final int MOST_LANES = 512;

  /** Narrower rows make loops too short to slide a box along. */
  private static final int WIDE = 128;

  private final Raster source;
  private final Raster result;
  private final int length;
  private final int stride;

  /** The radius less whole periods of the mirrored line, which only add the line's mean. */
  private final int radius;

  private final float gain;
  private final float shareOfMean;
  private final int lanes;
  private final int positions;
  private final boolean sliding;

  private Triangle(Raster source, int axis, int fullRadius, Raster result) {
    this.source = source;
    this.result = result;
    length = source.length(axis);
    stride = source.stride(axis);
    int remainder = (int) (fullRadius % (2L * length));
    radius = Math.max(1, remainder);
    gain = remainder == 0 ? 0 : (float) Math.pow(fullRadius, -2);
    shareOfMean = (float) (1 - Math.pow((double) remainder / fullRadius, 2));
    int most = Math.max(1, Math.min(MOST_LANES, 4 * TILE / radius));
    lanes = Parallel.pieces(stride, Parallel.pieces(stride, most));
    sliding = lanes >= WIDE && shareOfMean == 0;
    int longest = shareOfMean > 0 ? length : Math.max((sliding ? 24 : 8) * radius, TILE / lanes);
    positions = Parallel.pieces(length, Parallel.pieces(length, longest));
  }

  /** Overwrites {@code result}, which must not be the source. */
  static void along(Raster source, int axis, int radius, Raster result) {
    new Triangle(source, axis, radius, result).run();
  }

  private void run() {
    int across = Parallel.pieces(stride, lanes);
    int along = Parallel.pieces(length, positions);
    int tiles = source.data.length / (length * stride) * across * along;
    int batch = Math.max(1, 2 * TILE / (lanes * positions));
    Parallel.forEach(
        Parallel.pieces(tiles, batch),
        () -> sliding ? new SlidingTile() : new DoublingTile(),
        (tile, task) -> {
          for (int t = task * batch; t < Math.min(tiles, (task + 1) * batch); t++) {
            int lane = t % across * lanes;
            int first = t / across % along * positions;
            tile.smooth(
                t / across / along * length * stride + lane,
                Math.min(lanes, stride - lane),
                first,
                Math.min(positions, length - first));
          }
        });
  }

  /** One thread's workspace for a piece of some neighbouring lines. */
  private interface Tile {
    void smooth(int start, int width, int first, int count);
  }

  private final class SlidingTile implements Tile {
    private final SlidingBox inner = new SlidingBox(radius, lanes);
    private final SlidingBox outer = new SlidingBox(radius, lanes);
    private final float[] row = new float[lanes];

    @Override
    public void smooth(int start, int width, int first, int count) {
      inner.restart();
      outer.restart();
      for (int done = first + 2 - 2 * radius; done < first + count; done++) {
        int from = start + Borders.mirror(done + radius - 1, length) * stride;
        System.arraycopy(source.data, from, inner.next(), 0, width);
        inner.push(outer.next(), width);
        outer.push(row, width);
        if (done >= first) {
          Vectors.scale(row, gain, row, width);
          System.arraycopy(row, 0, result.data, start + done * stride, width);
        }
      }
    }
  }

  /** Holds the piece with its margins, lanes running fastest. */
  private final class DoublingTile implements Tile {
    private final float[] samples = new float[(positions + 2 * radius - 2) * lanes];
    private final float[] boxed = new float[samples.length];
    private final float[] shifted = new float[samples.length];
    private final double[] sums = new double[lanes];

    @Override
    public void smooth(int start, int width, int first, int count) {
      int padded = count + 2 * radius - 2;
      if (stride == 1) {
        Borders.copyRow(source.data, start, length, first + 1 - radius, samples, 0, padded);
      }
      for (int i = 0; stride > 1 && i < padded; i++) {
        int from = start + Borders.mirror(first + 1 - radius + i, length) * stride;
        System.arraycopy(source.data, from, samples, i * width, width);
      }
      box(samples, boxed, padded, width);
      box(boxed, samples, padded + 1 - radius, width);
      Vectors.scale(samples, gain, samples, count * width);
      if (shareOfMean > 0) {
        addMeans(start, width);
      }
      if (stride == width) {
        System.arraycopy(samples, 0, result.data, start + first * stride, count * width);
      }
      for (int i = 0; stride > width && i < count; i++) {
        System.arraycopy(samples, i * width, result.data, start + (first + i) * stride, width);
      }
    }

    /** out[n] = in[n] + … + in[n + r − 1], by the binary digits of r. */
    private void box(float[] in, float[] out, int count, int width) {
      if (radius == 1) {
        System.arraycopy(in, 0, out, 0, count * width);
      }
      float[] sum = in;
      int terms = 1;
      for (int digit = Integer.highestOneBit(radius) >> 1; digit > 0; digit >>= 1) {
        addShifted(out, sum, sum, terms * width, (count + 1 - 2 * terms) * width);
        sum = out;
        terms *= 2;
        if ((radius & digit) != 0) {
          addShifted(out, out, in, terms * width, (count - terms) * width);
          terms++;
        }
      }
    }

    /** out[i] = a[i] + b[i + shift]. The copy lines the arrays up, so the sum is vectorised. */
    private void addShifted(float[] out, float[] a, float[] b, int shift, int count) {
      System.arraycopy(b, shift, shifted, 0, count);
      Vectors.combine(out, 1, a, 1, shifted, count);
    }

    private void addMeans(int start, int width) {
      for (int i = 0; i < length; i++) {
        for (int lane = 0; lane < width; lane++) {
          sums[lane] = (i == 0 ? 0 : sums[lane]) + source.data[start + i * stride + lane];
        }
      }
      for (int i = 0; i < length; i++) {
        for (int lane = 0; lane < width; lane++) {
          samples[i * width + lane] += (float) (shareOfMean / length * sums[lane]);
        }
      }
    }
  }
}
