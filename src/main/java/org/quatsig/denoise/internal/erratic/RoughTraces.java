package org.quatsig.denoise.internal.erratic;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.denoise.internal.filling.FilledChannel;

/**
 * A quick look for work for {@link Bursts}: stretches of a trace that differ from their two
 * neighbours far more than the traces round them do. Steady noise has none, and nor have beads,
 * which are too short.
 */
public final class RoughTraces {
  private static final int ROWS = 16;
  private static final int TRACES = 32;

  /** A stretch is so many blocks of rows, each with this many times the usual energy. */
  private static final int BLOCKS = 3;

  private static final float ROUGH = 5;

  /** A block this rough counts so many times, so that one bad channel in thousands shows. */
  private static final float BAD = 40;

  private static final int BAD_COUNTS = 30;

  private RoughTraces() {}

  /** The share of the channel's blocks that end such a stretch. */
  public static double share(FilledChannel channel) {
    Raster data = channel.samples;
    int tiles = Math.max(1, data.width / TRACES);
    int[] counts = new int[tiles * data.depth];
    Parallel.forEach(
        data.width < 3 ? 0 : counts.length,
        t -> {
          int left = t % tiles * TRACES;
          int right = t % tiles == tiles - 1 ? data.width : left + TRACES;
          counts[t] = count(channel, Math.max(1, left), Math.min(data.width - 1, right), t / tiles);
        });
    return (double) Arrays.stream(counts).sum() * ROWS / data.data.length;
  }

  private static int count(FilledChannel channel, int left, int right, int z) {
    Raster data = channel.samples;
    float[] energy = new float[right - left];
    float[] live = new float[energy.length];
    int[] runs = new int[energy.length];
    int count = 0;
    for (int top = 0; top + ROWS <= data.height; top += ROWS) {
      Arrays.fill(energy, 0);
      for (int y = top; y < top + ROWS; y++) {
        addRoughness(data.data, data.index(left, y, z), energy);
      }
      int known = 0;
      for (int i = 0; i < energy.length; i++) {
        if (!channel.isMissing(data.index(left + i, top, z))) {
          live[known++] = energy[i];
        }
      }
      Arrays.sort(live, 0, known);
      for (int i = 0; i < energy.length; i++) {
        runs[i] = known > 0 && energy[i] > ROUGH * live[known / 2] ? runs[i] + 1 : 0;
        if (runs[i] >= BLOCKS) {
          count += energy[i] > BAD * live[known / 2] ? BAD_COUNTS : 1;
        }
      }
    }
    return count;
  }

  private static void addRoughness(float[] data, int start, float[] energy) {
    for (int i = 0; i < energy.length; i++) {
      float bend = data[start + i - 1] - 2 * data[start + i] + data[start + i + 1];
      energy[i] += bend * bend;
    }
  }
}
