package org.quatsig.seismic.internal.writing;

/** An image whose planes are fetched one at a time. */
public final class PlaneSource {
  /** Gives the pixels of a plane, row by row. All three indices count from 0. */
  @FunctionalInterface
  public interface Fetch {
    float[] plane(int channel, int slice, int frame);
  }

  final int width;
  final int height;
  final int channels;
  final int slices;
  final int frames;
  private final Fetch fetch;

  public PlaneSource(int width, int height, int channels, int slices, int frames, Fetch fetch) {
    this.width = width;
    this.height = height;
    this.channels = channels;
    this.slices = slices;
    this.frames = frames;
    this.fetch = fetch;
  }

  float[] plane(int channel, int slice, int frame) {
    return fetch.plane(channel, slice, frame);
  }

  /** Two channels as one whose rows take turns, real and imaginary. */
  PlaneSource complexPairs() {
    return new PlaneSource(width, 2 * height, 1, slices, frames, (c, z, t) -> pairs(z, t));
  }

  private float[] pairs(int slice, int frame) {
    float[] pairs = new float[2 * width * height];
    for (int part = 0; part < 2; part++) {
      float[] plane = plane(part, slice, frame);
      for (int y = 0; y < height; y++) {
        System.arraycopy(plane, y * width, pairs, (2 * y + part) * width, width);
      }
    }
    return pairs;
  }
}
