package org.quatsig.core;

import java.util.Arrays;

/** One channel of an image or a volume as a flat array: x runs fastest, then y, then z. */
public final class Raster {
  /** The number of axes, some of which may have length 1. */
  public static final int AXES = 3;

  public final int width;
  public final int height;
  public final int depth;
  public final float[] data;

  /** An image of zeros. */
  public Raster(int width, int height) {
    this(width, height, 1);
  }

  /** A volume of zeros. */
  public Raster(int width, int height, int depth) {
    this(width, height, depth, new float[count(width, height, depth)]);
  }

  /** A view of {@code data}, which is not copied. */
  public Raster(int width, int height, int depth, float[] data) {
    if (data.length != count(width, height, depth)) {
      throw new IllegalArgumentException("The array does not have the raster's size.");
    }
    this.width = width;
    this.height = height;
    this.depth = depth;
    this.data = data;
  }

  private static int count(int width, int height, int depth) {
    double count = (double) width * height * depth;
    Refusal.unless(
        count <= Memory.LONGEST_ARRAY,
        "%d x %d x %d samples are more than one array can hold. Work on a part at a time.",
        width,
        height,
        depth);
    return (int) count;
  }

  /** The length of axis 0 (x), 1 (y) or 2 (z). */
  public int length(int axis) {
    return axis == 0 ? width : axis == 1 ? height : depth;
  }

  /** The distance in {@link #data} between neighbours along an axis. */
  public int stride(int axis) {
    return axis == 0 ? 1 : axis == 1 ? width : width * height;
  }

  /** The place of a sample in {@link #data}. */
  public int index(int x, int y, int z) {
    return (z * height + y) * width + x;
  }

  /** A sample of the first slice. */
  public float get(int x, int y) {
    return data[y * width + x];
  }

  /** Sets a sample of the first slice. */
  public void set(int x, int y, double value) {
    data[y * width + x] = (float) value;
  }

  /** Zeros of the same size. */
  public Raster blank() {
    return new Raster(width, height, depth);
  }

  /** A raster of the same size that holds one value. */
  public Raster filled(float value) {
    Raster filled = blank();
    Arrays.fill(filled.data, value);
    return filled;
  }

  /** Several rasters of zeros of the same size. */
  public Raster[] blanks(int count) {
    Raster[] blanks = new Raster[count];
    if (data.length < 1 << 14) {
      Arrays.setAll(blanks, i -> blank());
    } else {
      Parallel.forEach(count, i -> blanks[i] = blank()); // clearing memory takes real time
    }
    return blanks;
  }

  /** Zeros of the same size but for the length of one axis. */
  public Raster blank(int axis, int length) {
    return new Raster(
        axis == 0 ? length : width, axis == 1 ? length : height, axis == 2 ? length : depth);
  }

  /** An independent copy. */
  public Raster copy() {
    return new Raster(width, height, depth, data.clone());
  }
}
