package org.quatsig.reconstruct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A fan of dips p, in samples per trace, and the wavenumbers k = f·p at which each has its power. A
 * steep dip wraps around the grid, which is how it aliases.
 */
final class Dips {
  private static final double STEEPEST = 10;
  private static final double STEEPEST_IN_VOLUME = 4;
  private static final double BLUR = 0.5;
  private static final double FAINTEST = 0.004;

  final int count;

  /** How likely each dip is before the data are seen; they sum to 1. */
  final float[] prior;

  private final int frequencies;
  private final int[][] bins;
  private final float[][] weights;

  Dips(Window window) {
    boolean line = window.width == 1 || window.depth == 1;
    double[] alongX = fan(window.gridWidth, line ? STEEPEST : STEEPEST_IN_VOLUME);
    double[] alongZ = fan(window.gridDepth, line ? STEEPEST : STEEPEST_IN_VOLUME);
    count = alongX.length * alongZ.length;
    frequencies = window.frequencies;
    prior = new float[count];
    bins = new int[count * frequencies][];
    weights = new float[count * frequencies][];
    float[] image = new float[window.bins()];
    double sum = 0;
    for (int dip = 0; dip < count; dip++) {
      double px = alongX[dip % alongX.length];
      double pz = alongZ[dip / alongX.length];
      prior[dip] = (float) Math.pow(2 + px * px + pz * pz, line ? -1 : -1.5);
      sum += prior[dip];
      for (int f = 0; f < frequencies; f++) {
        draw(window, f, px * window.stretch, pz * window.stretch, image);
        int[] used = IntStream.range(0, image.length).filter(k -> image[k] > FAINTEST).toArray();
        bins[f * count + dip] = used;
        weights[f * count + dip] = new float[used.length];
        for (int i = 0; i < used.length; i++) {
          weights[f * count + dip][i] = image[used[i]];
        }
      }
    }
    for (int dip = 0; dip < count; dip++) {
      prior[dip] /= (float) sum;
    }
  }

  private static double[] fan(int grid, double steepest) {
    List<Double> dips = new ArrayList<>();
    dips.add(0.0);
    double step = 4.0 / grid;
    for (double p = step; grid > 1 && p < steepest; p += Math.max(step, p / 24)) {
      dips.add(0, -p);
      dips.add(p);
    }
    return dips.stream().mapToDouble(p -> p).toArray();
  }

  /** The taper in time blurs each frequency by half a bin, and so the wavenumber of a dip. */
  private static void draw(Window window, int frequency, double px, double pz, float[] image) {
    Arrays.fill(image, 0);
    double stepX = px * window.gridWidth / window.samples;
    double stepZ = pz * window.gridDepth / window.samples;
    int reach = 2 + (int) (2 * BLUR * Math.hypot(stepX, stepZ));
    for (int i = -reach; i <= reach; i++) {
      double away = 2.5 * i / reach;
      double weight = Math.exp(-away * away / 2) / reach;
      double kx = (frequency + BLUR * away) * stepX;
      double kz = (frequency + BLUR * away) * stepZ;
      for (int corner = 0; corner < 4; corner++) {
        int x = (int) Math.floor(kx) + corner % 2;
        int z = (int) Math.floor(kz) + corner / 2;
        image[window.bin(x, z)] +=
            (float) (weight * (1 - Math.abs(kx - x)) * (1 - Math.abs(kz - z)));
      }
    }
  }

  /**
   * Adds the f-k power of dips of these strengths, {@code [window][dip]}, to {@code [bin][lane]}.
   */
  void spread(float[][] strengths, float[][] power) {
    int windows = strengths.length;
    for (int f = 0; f < frequencies; f++) {
      for (int dip = 0; dip < count; dip++) {
        int[] used = bins[f * count + dip];
        float[] weight = weights[f * count + dip];
        for (int w = 0; w < windows; w++) {
          float strength = strengths[w][dip];
          int lane = f * windows + w;
          for (int i = 0; i < used.length; i++) {
            power[used[i]][lane] += weight[i] * strength;
          }
        }
      }
    }
  }

  /** The adjoint of {@link #spread}: sums along each dip. */
  void stack(float[][] field, float[][] sums) {
    int windows = sums.length;
    ComplexRows.clear(sums);
    for (int f = 0; f < frequencies; f++) {
      for (int dip = 0; dip < count; dip++) {
        int[] used = bins[f * count + dip];
        float[] weight = weights[f * count + dip];
        for (int w = 0; w < windows; w++) {
          int lane = f * windows + w;
          float sum = 0;
          for (int i = 0; i < used.length; i++) {
            sum += weight[i] * field[used[i]][lane];
          }
          sums[w][dip] += sum;
        }
      }
    }
  }
}
