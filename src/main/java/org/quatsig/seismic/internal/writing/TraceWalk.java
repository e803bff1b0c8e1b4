package org.quatsig.seismic.internal.writing;

import java.io.IOException;
import org.quatsig.core.Job;

/** Takes the planes of an image apart into traces. */
final class TraceWalk {
  /** Traces gathered in one pass down the rows, so that each cache line is fetched once. */
  private static final int BLOCK = 16;

  /** Takes one trace. The array is used again for a later one. */
  @FunctionalInterface
  interface Sink {
    void accept(float[] samples, int x, int channel, int slice, int frame) throws IOException;
  }

  private TraceWalk() {}

  /** Hands over every trace, fetching each plane once: slice by slice, then frames and channels. */
  static void forEach(PlaneSource image, Sink sink) throws IOException {
    forEach(image, 0, image.slices, sink);
  }

  /** The same for the slices from {@code first} up to, but without, {@code end}. */
  static void forEach(PlaneSource image, int first, int end, Sink sink) throws IOException {
    int perSlice = image.channels * image.frames;
    int planes = perSlice * (end - first);
    float[][] block = new float[Math.min(BLOCK, image.width)][image.height];
    for (int p = 0; p < planes; p++) {
      int channel = p % image.channels;
      int frame = p % perSlice / image.channels;
      float[] plane = image.plane(channel, first + p / perSlice, frame);
      for (int from = 0; from < image.width; from += BLOCK) {
        Job.progress((p + (double) from / image.width) / planes);
        int count = Math.min(BLOCK, image.width - from);
        for (int y = 0; y < image.height; y++) {
          int row = y * image.width + from;
          for (int i = 0; i < count; i++) {
            block[i][y] = plane[row + i];
          }
        }
        for (int i = 0; i < count; i++) {
          sink.accept(block[i], from + i, channel, first + p / perSlice, frame);
        }
      }
    }
  }
}
