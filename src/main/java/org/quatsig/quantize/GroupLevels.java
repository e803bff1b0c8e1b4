package org.quatsig.quantize;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quatsig.quantize.internal.pixels.LevelSearch;

/** The part of a codebook that serves one group of pixels. Its arrays are never written to. */
final class GroupLevels {
  /** For a group that has no pixels. */
  static final GroupLevels NONE =
      new GroupLevels(new float[0][], new int[0], new double[0], new long[0]);

  /** The entries, in the image's units. */
  final float[][] values;

  final int[] labels;

  /** What each channel is divided by before distances are taken. */
  final double[] scales;

  /** How many pixels each entry stands for. */
  final long[] pixels;

  GroupLevels(float[][] values, int[] labels, double[] scales, long[] pixels) {
    this.values = values;
    this.labels = labels;
    this.scales = scales;
    this.pixels = pixels;
  }

  /** From what a {@link LevelSearch} returns: sorted by channel, and labelled from 1. */
  static GroupLevels of(double[] centres, double[] scales) {
    int dims = scales.length;
    float[][] values = new float[centres.length / dims][dims];
    for (int i = 0; i < centres.length; i++) {
      values[i / dims][i % dims] = (float) (centres[i] * scales[i % dims]);
    }
    Arrays.sort(values, GroupLevels::compare);
    int[] labels = IntStream.rangeClosed(1, values.length).toArray();
    return new GroupLevels(values, labels, scales, new long[values.length]);
  }

  private static int compare(float[] a, float[] b) {
    int c = 0;
    while (c < a.length - 1 && a[c] == b[c]) {
      c++;
    }
    return Float.compare(a[c], b[c]);
  }

  int size() {
    return values.length;
  }

  /** The entries as a {@link LevelSearch} returns them. */
  double[] centres() {
    int dims = scales.length;
    double[] centres = new double[size() * dims];
    Arrays.setAll(centres, i -> values[i / dims][i % dims] / scales[i % dims]);
    return centres;
  }

  GroupLevels withPixels(long[] counts) {
    return new GroupLevels(values, labels, scales, counts);
  }
}
