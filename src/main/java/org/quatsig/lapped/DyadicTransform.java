package org.quatsig.lapped;

import org.jspecify.annotations.Nullable;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.dsp.Borders;

/**
 * A transform of one plane into octave bands, with the low-pass band at the top left. The parent of
 * the coefficient at (x, y) is at (x/2, y/2).
 *
 * <p>A lapped transform of M channels gives the finest log₂M levels, by the remapping of Xiong,
 * Guleryuz and Orchard; 30-tap Coiflets give the others. The sides of a plane must be multiples of
 * {@link #period}. {@link LappedTransform} takes any image.
 */
public final class DyadicTransform {
  private final @Nullable FilterBank alongX;
  private final @Nullable FilterBank alongY;
  private final int levels;

  private DyadicTransform(@Nullable FilterBank alongX, @Nullable FilterBank alongY, int levels) {
    this.alongX = alongX;
    this.alongY = alongY;
    this.levels = Math.max(levels, Integer.numberOfTrailingZeros(blockSize()));
  }

  /** Coiflets at every level. */
  public static DyadicTransform wavelet(int levels) {
    return new DyadicTransform(null, null, levels);
  }

  /** A lapped transform, then Coiflets on its low-pass band until there are {@code levels}. */
  public static DyadicTransform lapped(FilterBank alongX, FilterBank alongY, int levels) {
    Refusal.unless(
        alongX.channels() == alongY.channels() && Integer.bitCount(alongX.channels()) == 1,
        "The banks have %d channels along x and %d along y. Octave bands need the same power of two"
            + " along both, such as 8.",
        alongX.channels(),
        alongY.channels());
    return new DyadicTransform(alongX, alongY, levels);
  }

  /** The number of channels of the lapped transform, or 1 without one. */
  public int blockSize() {
    return alongX == null ? 1 : alongX.channels();
  }

  /** 2 to the number of levels: the side of the square that one low-pass coefficient stands for. */
  public int period() {
    return 1 << levels;
  }

  /** The coefficients of a plane, whose own values are lost. */
  public Raster forward(Raster plane) {
    Raster bands = plane;
    if (alongX != null && alongY != null) {
      analyseBlocks(plane, alongX, alongY);
      bands = remap(plane, blockSize(), true);
    }
    for (int step = blockSize(); step < period(); step *= 2) {
      Raster low = corner(bands, step);
      LineMap.waveletAnalysis(low.width).apply(low, 0);
      LineMap.waveletAnalysis(low.height).apply(low, 1);
      paste(low, bands);
    }
    return bands;
  }

  /** The plane that has these coefficients, whose own values are lost. */
  public Raster inverse(Raster bands) {
    for (int step = period() / 2; step >= blockSize(); step /= 2) {
      Raster low = corner(bands, step);
      LineMap.waveletSynthesis(low.height).apply(low, 1);
      LineMap.waveletSynthesis(low.width).apply(low, 0);
      paste(low, bands);
    }
    if (alongX == null || alongY == null) {
      return bands;
    }
    Raster plane = remap(bands, blockSize(), false);
    synthesiseBlocks(plane, alongX, alongY);
    return plane;
  }

  /** The lapped transform in block layout, in place. */
  static void analyseBlocks(Raster plane, FilterBank alongX, FilterBank alongY) {
    LineMap.analysis(alongX, plane.width).apply(plane, 0);
    LineMap.analysis(alongY, plane.height).apply(plane, 1);
  }

  /** Undoes {@link #analyseBlocks}. */
  static void synthesiseBlocks(Raster blocks, FilterBank alongX, FilterBank alongY) {
    LineMap.synthesis(alongY, blocks.height).apply(blocks, 1);
    LineMap.synthesis(alongX, blocks.width).apply(blocks, 0);
  }

  /**
   * Where coefficient (u, v) of the block in column i and row j lies in the octave bands of a plane
   * that has blocks of this size. Along a row of blocks it moves by {@link #bandSide} each.
   */
  public static int bandIndex(Raster bands, int size, int u, int v, int i, int j) {
    int side = bandSide(u, v);
    int x = (u / side * (bands.width / size) + i) * side + u % side;
    int y = (v / side * (bands.height / size) + j) * side + v % side;
    return y * bands.width + x;
  }

  /** The side of the square that the band of coefficient (u, v) takes from each block. */
  public static int bandSide(int u, int v) {
    return Integer.highestOneBit(u | v | 1);
  }

  /** Rearranges blocks of this size into octave bands, or back. */
  static Raster remap(Raster source, int size, boolean toBands) {
    Raster target = source.blank();
    float[] in = source.data;
    float[] out = target.data;
    int width = source.width;
    Parallel.ranges(
        source.height,
        width,
        (from, to) -> {
          for (int y = from; y < to; y++) {
            for (int u = 0; u < size; u++) {
              int band = bandIndex(source, size, u, y % size, 0, y / size);
              int side = bandSide(u, y % size);
              for (int block = y * width + u; block < (y + 1) * width; block += size) {
                if (toBands) {
                  out[band] = in[block];
                } else {
                  out[block] = in[band];
                }
                band += side;
              }
            }
          }
        });
    return target;
  }

  private static Raster corner(Raster bands, int step) {
    return Borders.window(bands, 0, 0, 0, bands.width / step, bands.height / step, 1);
  }

  private static void paste(Raster corner, Raster bands) {
    for (int y = 0; y < corner.height; y++) {
      System.arraycopy(corner.data, y * corner.width, bands.data, y * bands.width, corner.width);
    }
  }
}
