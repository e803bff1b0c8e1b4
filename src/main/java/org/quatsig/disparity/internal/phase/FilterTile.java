package org.quatsig.disparity.internal.phase;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.Vectors;

/**
 * A box of an image with a halo, small enough to be filtered in the cache. It is one flat array, so
 * that a filter along any axis is a few long vectorised loops; what wraps round lands in the halo.
 */
final class FilterTile {
  /** The filter's reach, and one more sample for the phase gradient. */
  private static final int HALO = OctaveFilter.RADIUS + 1;

  static final int WIDEST = 128;

  private final Raster shape;
  private final int[] size = new int[Raster.AXES];
  private final int[] halo = new int[Raster.AXES];
  private final int[] start = new int[Raster.AXES];
  private final Raster box;
  private final float[] behind;
  private final float[] ahead;
  private final float[] even;
  private final float[] odd;

  /** A workspace for the tiles of rasters like {@code shape}. */
  FilterTile(Raster shape) {
    this.shape = shape;
    for (int axis = 0; axis < Raster.AXES; axis++) {
      size[axis] = size(shape, axis);
      halo[axis] = shape.length(axis) > 1 ? HALO : 0;
    }
    box = new Raster(size[0] + 2 * halo[0], size[1] + 2 * halo[1], size[2] + 2 * halo[2]);
    behind = new float[box.data.length];
    ahead = new float[box.data.length];
    even = new float[box.data.length];
    odd = new float[box.data.length];
  }

  /** Even shares of the axis, in multiples of the largest cell so that no two tiles share one. */
  private static int size(Raster shape, int axis) {
    int length = shape.length(axis);
    int largest = shape.depth > 1 ? 32 : axis == 0 ? WIDEST : 48;
    int share = Parallel.pieces(length, Parallel.pieces(length, largest));
    return Math.min(length, 4 * Parallel.pieces(share, 4));
  }

  static int count(Raster shape) {
    int count = 1;
    for (int axis = 0; axis < Raster.AXES; axis++) {
      count *= Parallel.pieces(shape.length(axis), size(shape, axis));
    }
    return count;
  }

  /** Arrays that can hold a response. */
  float[][] buffers(int count) {
    return new float[count][box.data.length];
  }

  /** Tiles are numbered with x slowest: threads side by side in x would share cache lines. */
  void moveTo(int number) {
    int rest = number;
    for (int axis = Raster.AXES - 1; axis >= 0; axis--) {
      int tiles = Parallel.pieces(shape.length(axis), size[axis]);
      start[axis] = rest % tiles * size[axis];
      rest /= tiles;
    }
  }

  int start(int axis) {
    return start[axis];
  }

  int end(int axis) {
    return Math.min(shape.length(axis), start[axis] + size[axis]);
  }

  int stride(int axis) {
    return box.stride(axis);
  }

  /** The place in a response of a sample of the image. */
  int index(int x, int y, int z) {
    return box.index(x - start[0] + halo[0], y - start[1] + halo[1], z - start[2] + halo[2]);
  }

  /** Fills {@code out} with the real and the imaginary part of each half of the response. */
  void respond(Raster image, OctaveFilter filter, float[][] out) {
    read(image);
    int first = filter.tunedAxes[0];
    int last = filter.tunedAxes[filter.halves() - 1];
    int count = box.data.length;
    for (int axis = 0; axis < Raster.AXES; axis++) {
      if (halo[axis] > 0 && axis != first && axis != last) {
        convolve(box.data, axis, filter.envelope, filter.odd, even, odd);
        System.arraycopy(even, 0, box.data, 0, count);
      }
    }
    if (first == last) {
      convolve(box.data, first, filter.even, filter.odd, out[0], out[1]);
      return;
    }
    convolve(box.data, first, filter.even, filter.odd, even, odd);
    convolve(even, last, filter.even, filter.odd, out[2], out[3]);
    convolve(odd, last, filter.even, filter.odd, out[1], out[0]);
    // The split: z₊ = (ee − oo) + i(oe + eo) and z₋ = (ee + oo) + i(oe − eo).
    Vectors.sumAndDifference(out[2], out[0], count);
    Vectors.sumAndDifference(out[1], out[3], count);
  }

  private void read(Raster image) {
    for (int row = 0; row < box.height * box.depth; row++) {
      int y = Borders.mirror(start[1] - halo[1] + row % box.height, image.height);
      int z = Borders.mirror(start[2] - halo[2] + row / box.height, image.depth);
      int x = start[0] - halo[0];
      Borders.copyRow(
          image.data, image.index(0, y, z), image.width, x, box.data, row * box.width, box.width);
    }
  }

  /** Under an even and an odd kernel. The copies line the arrays up, for vectorised sums. */
  private void convolve(
      float[] in,
      int axis,
      float[] evenKernel,
      float[] oddKernel,
      float[] evenOut,
      float[] oddOut) {
    int count = in.length;
    int middle = OctaveFilter.RADIUS;
    Vectors.scale(evenOut, evenKernel[middle], in, count);
    Arrays.fill(oddOut, 0);
    for (int k = 1; k <= middle; k++) {
      int by = k * stride(axis);
      System.arraycopy(in, 0, behind, by, count - by);
      System.arraycopy(in, by, ahead, 0, count - by);
      addTerms(evenOut, evenKernel[middle + k], oddOut, oddKernel[middle + k], behind, ahead);
    }
  }

  private static void addTerms(float[] even, float s, float[] odd, float t, float[] a, float[] b) {
    for (int i = 0; i < even.length; i++) {
      float first = a[i];
      float second = b[i];
      even[i] += s * (first + second);
      odd[i] += t * (first - second);
    }
  }
}
