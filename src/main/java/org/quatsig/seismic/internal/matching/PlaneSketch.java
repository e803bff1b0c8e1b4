package org.quatsig.seismic.internal.matching;

/**
 * Some samples of a plane, enough to know it again. Their places follow from its size and number:
 * one at random in each of equal runs of pixels, so that any crop has its share.
 */
public final class PlaneSketch {
  private static final int LEAST_IN_IMAGE = 1 << 14;
  private static final int MOST_IN_IMAGE = 1 << 20;

  final int width;
  final int height;
  public final float[] values;
  private final int number;

  /** A sketch that was stored. */
  public PlaneSketch(int width, int height, int number, float[] values) {
    this.width = width;
    this.height = height;
    this.number = number;
    this.values = values;
  }

  /** The sketch of plane {@code number} of an image of {@code planes}. */
  public static PlaneSketch of(float[] pixels, int width, int height, int number, int planes) {
    int wanted =
        Math.max(
            Math.max(LEAST_IN_IMAGE / planes, pixels.length / 256),
            Math.min(1024, pixels.length / 16));
    int count = Math.min(pixels.length, Math.max(16, Math.min(wanted, MOST_IN_IMAGE / planes)));
    PlaneSketch sketch = new PlaneSketch(width, height, number, new float[count]);
    for (int k = 0; k < count; k++) {
      sketch.values[k] = pixels[sketch.index(k)];
    }
    return sketch;
  }

  /** The pixel of the kth sample. Stored sketches depend on this very formula. */
  int index(int k) {
    long size = (long) width * height;
    long from = k * size / values.length;
    long run = (k + 1) * size / values.length - from;
    long hash = (k + 1 + ((long) number << 32)) * 0x9E3779B97F4A7C15L;
    hash = (hash ^ hash >>> 31) * 0xBF58476D1CE4E5B9L;
    return (int) (from + (hash >>> 33) % run);
  }
}
