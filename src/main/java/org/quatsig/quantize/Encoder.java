package org.quatsig.quantize;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Parallel;
import org.quatsig.quantize.internal.pixels.ChannelRanges;
import org.quatsig.quantize.internal.pixels.PixelGroup;
import org.quatsig.quantize.internal.vector.NearestCentre;

/**
 * Replaces each pixel v of a group by its nearest level q, and measures the per cent error, 100·|q
 * − v| / max(|v|, peak/100), the peak being the channel's largest magnitude.
 */
final class Encoder {
  /** Keeps the error finite and continuous where the true value passes through 0. */
  private static final double FLOOR = 0.01;

  private final PixelGroup group;
  private final GroupLevels levels;
  private final NearestCentre nearest;
  private final double[] floors;
  private final long[] pixels;

  /** The images that an encoder fills in. */
  static final class Output {
    final Hyperstack quantized;
    final Hyperstack error;
    final Hyperstack labels;

    Output(Hyperstack image) {
      quantized = blank(image, image.channels);
      error = blank(image, image.channels);
      labels = blank(image, 1);
    }

    private static Hyperstack blank(Hyperstack like, int channels) {
      float[][] planes = new float[channels * like.items(false)][];
      Parallel.forEach(planes.length, p -> planes[p] = new float[like.width * like.height]);
      return new Hyperstack(like.width, like.height, channels, like.slices, planes);
    }
  }

  Encoder(PixelGroup group, GroupLevels levels, ChannelRanges ranges) {
    this.group = group;
    this.levels = levels;
    nearest = new NearestCentre(levels.centres(), group.image.channels);
    pixels = new long[levels.size()];
    floors = new double[group.image.channels];
    Arrays.setAll(floors, c -> FLOOR * ranges.peak(c));
  }

  /** Encodes the group, once. Without an output it only measures. */
  ErrorTally encode(@Nullable Output output) {
    ErrorTally[] tallies = new ErrorTally[group.parts()];
    Parallel.forEach(
        tallies.length,
        p -> {
          ErrorTally tally = new ErrorTally(floors.length);
          int[] counts = new int[levels.size()];
          group.forEachStretch(
              p,
              (item, from, to) -> {
                int[] chosen = choose(item, from, to, counts);
                for (int c = 0; c < floors.length; c++) {
                  replace(item * floors.length + c, from, chosen, tally, output);
                }
                if (output != null) {
                  label(output.labels.plane(item), from, chosen);
                }
              });
          tally.pixels = Arrays.stream(counts).sum();
          tallies[p] = tally;
          count(counts);
        });
    ErrorTally all = new ErrorTally(floors.length);
    Arrays.stream(tallies).forEachOrdered(all::add);
    return all;
  }

  /** The levels, with the pixels that each was given. */
  GroupLevels counted() {
    return levels.withPixels(pixels);
  }

  private synchronized void count(int[] counts) {
    Arrays.setAll(pixels, level -> pixels[level] + counts[level]);
  }

  /** The level of each pixel of a stretch, or −1 where it is left out. */
  private int[] choose(int item, int from, int to, int[] counts) {
    float[][] planes = PixelGroup.planes(group.image, item);
    int[] chosen = new int[to - from];
    double[] point = new double[planes.length];
    int level = 0;
    for (int i = from; i < to; i++) {
      chosen[i - from] = -1;
      if (levels.size() > 0 && group.includes(planes, item, i)) {
        for (int c = 0; c < point.length; c++) {
          point[c] = planes[c][i] / levels.scales[c];
        }
        level = nearest.find(point, 0, level);
        chosen[i - from] = level;
        counts[level]++;
      }
    }
    return chosen;
  }

  private void replace(
      int plane, int from, int[] chosen, ErrorTally tally, @Nullable Output output) {
    int channel = plane % floors.length;
    float[] source = group.image.plane(plane);
    float[] quantized = output == null ? null : output.quantized.plane(plane);
    float[] error = output == null ? null : output.error.plane(plane);
    for (int i = 0; i < chosen.length; i++) {
      float value = source[from + i];
      float percent = Float.NaN;
      if (chosen[i] >= 0) {
        float level = levels.values[chosen[i]][channel];
        percent = percent(value, level, floors[channel]);
        tally.add(channel, percent);
        value = level;
      }
      if (quantized != null && error != null) {
        quantized[from + i] = value;
        error[from + i] = percent;
      }
    }
  }

  private static float percent(double value, double level, double floor) {
    double size = Math.abs(value) > floor ? Math.abs(value) : floor;
    if (size == 0) {
      return level == 0 ? 0 : 100; // a channel of zeros has no size to measure by
    }
    double percent = 100 * Math.abs(level - value) / size;
    return percent < Float.MAX_VALUE ? (float) percent : Float.MAX_VALUE;
  }

  private void label(float[] labels, int from, int[] chosen) {
    for (int i = 0; i < chosen.length; i++) {
      labels[from + i] = chosen[i] < 0 ? 0 : levels.labels[chosen[i]];
    }
  }
}
