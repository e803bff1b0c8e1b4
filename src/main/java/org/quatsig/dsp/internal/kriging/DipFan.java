package org.quatsig.dsp.internal.kriging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quatsig.core.Job;
import org.quatsig.dsp.internal.lanes.ComplexRows;

/**
 * A fan of dips p, in samples per trace, and the wavenumbers k = f·p at which each has its power:
 * one sparse matrix for each frequency. A steep dip wraps around the grid, which is how it aliases.
 */
final class DipFan {
  private static final double STEEPEST = 10;
  private static final double STEEPEST_IN_VOLUME = 4;

  /** Neighbouring dips are a bin apart at a quarter of a cycle per sample. */
  private static final double STEP = 4;

  /** Dips beyond √this are thought less and less likely. */
  private static final double GENTLE_SQUARED = 2;

  /** The taper in time blurs each frequency by half a bin, and so the wavenumber of a dip. */
  private static final double BLUR = 0.5;

  private static final double FAINTEST = 0.004;

  /** Windows are taken four at a time, which shares the cost of the indices. */
  static final int GROUP = 4;

  final int count;

  /** How likely each dip is before the data are seen; they sum to 1. */
  final float[] prior;

  private final KrigingWindow window;
  private final List<double[]> dips = new ArrayList<>();

  /** For each frequency: where each dip's entries start, their bins and their weights. */
  private final int[][] starts;

  private final int[][] bins;
  private final float[][] weights;

  DipFan(KrigingWindow window) {
    this.window = window;
    boolean line = window.width == 1 || window.depth == 1;
    double steepest = line ? STEEPEST : STEEPEST_IN_VOLUME;
    for (double pz : fan(window.gridDepth, steepest, line)) {
      for (double px : fan(window.gridWidth, steepest, line)) {
        if (Math.hypot(px, pz) <= steepest) {
          dips.add(new double[] {px, pz});
        }
      }
    }
    count = dips.size();
    double[] odds =
        dips.stream()
            .mapToDouble(
                p -> Math.pow(GENTLE_SQUARED + p[0] * p[0] + p[1] * p[1], line ? -1 : -1.5))
            .toArray();
    double sum = Arrays.stream(odds).sum();
    prior = new float[count];
    for (int dip = 0; dip < count; dip++) {
      prior[dip] = (float) (odds[dip] / sum);
    }
    starts = new int[window.frequencies][count + 1];
    bins = new int[window.frequencies][];
    weights = new float[window.frequencies][];
    for (int f = 0; f < window.frequencies; f++) {
      Job.checkCancelled();
      tabulate(f);
    }
  }

  /** Steep dips are blurred anyway, and may lie further apart. */
  private List<Double> fan(int grid, double steepest, boolean line) {
    List<Double> fan = new ArrayList<>();
    fan.add(0.0);
    double step = STEP / grid;
    double growth = line ? Math.min(0.25, 5 * window.stretch / window.samples) : 0.25;
    for (double p = step; grid > 1 && p <= steepest; p += Math.max(step, growth * p)) {
      fan.add(0, -p);
      fan.add(p);
    }
    return fan;
  }

  private void tabulate(int frequency) {
    float[] image = new float[window.bins()];
    int[] where = new int[image.length];
    float[] weight = new float[image.length];
    int entries = 0;
    for (int dip = 0; dip < count; dip++) {
      draw(frequency, dips.get(dip), image);
      if (entries + image.length > where.length) {
        where = Arrays.copyOf(where, 2 * where.length);
        weight = Arrays.copyOf(weight, where.length);
      }
      for (int bin = 0; bin < image.length; bin++) {
        if (image[bin] > FAINTEST) {
          where[entries] = bin * GROUP;
          weight[entries++] = image[bin];
        }
      }
      starts[frequency][dip + 1] = entries;
    }
    bins[frequency] = Arrays.copyOf(where, entries);
    weights[frequency] = Arrays.copyOf(weight, entries);
  }

  private void draw(int frequency, double[] dip, float[] image) {
    Arrays.fill(image, 0);
    double stepX = dip[0] * window.stretch * window.gridWidth / window.samples;
    double stepZ = dip[1] * window.stretch * window.gridDepth / window.samples;
    int reach = 2 + (int) (2 * BLUR * Math.hypot(stepX, stepZ));
    for (int i = -reach; i <= reach; i++) {
      double away = 2.0 * i / reach;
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
   * Adds the f-k power of dips of some strengths to {@code power[bin][lane]}, whose lanes may hold
   * the lower frequencies only.
   *
   * @param strengths {@code [window][dip]}, for the windows rounded up to whole groups
   * @param slice room for a group of values in each bin
   */
  void spread(float[][] strengths, float[][] power, int windows, float[] slice) {
    for (int f = 0; f < power[0].length / windows; f++) {
      for (int w = 0; w < windows; w += GROUP) {
        Arrays.fill(slice, 0);
        spreadGroup(f, strengths, w, slice);
        for (int k = 0; k < power.length; k++) {
          for (int i = 0; i < Math.min(GROUP, windows - w); i++) {
            power[k][f * windows + w + i] += slice[k * GROUP + i];
          }
        }
      }
    }
  }

  private void spreadGroup(int frequency, float[][] strengths, int w, float[] slice) {
    int[] start = starts[frequency];
    int[] bin = bins[frequency];
    float[] weight = weights[frequency];
    for (int dip = 0, e = 0; dip < count; dip++) {
      float a = strengths[w][dip];
      float b = strengths[w + 1][dip];
      float c = strengths[w + 2][dip];
      float d = strengths[w + 3][dip];
      for (int end = start[dip + 1]; e != end; e++) {
        int at = bin[e];
        float share = weight[e];
        slice[at] += share * a;
        slice[at + 1] += share * b;
        slice[at + 2] += share * c;
        slice[at + 3] += share * d;
      }
    }
  }

  /** The adjoint of {@link #spread}: overwrites {@code sums} with the sums along each dip. */
  void stack(float[][] field, int windows, float[][] sums, float[] slice) {
    ComplexRows.clear(sums);
    for (int f = 0; f < field[0].length / windows; f++) {
      for (int w = 0; w < windows; w += GROUP) {
        for (int k = 0; k < field.length; k++) {
          for (int i = 0; i < Math.min(GROUP, windows - w); i++) {
            slice[k * GROUP + i] = field[k][f * windows + w + i];
          }
        }
        stackGroup(f, slice, sums, w);
      }
    }
  }

  private void stackGroup(int frequency, float[] slice, float[][] sums, int w) {
    int[] start = starts[frequency];
    int[] bin = bins[frequency];
    float[] weight = weights[frequency];
    for (int dip = 0, e = 0; dip < count; dip++) {
      float a = 0;
      float b = 0;
      float c = 0;
      float d = 0;
      for (int end = start[dip + 1]; e != end; e++) {
        int at = bin[e];
        float share = weight[e];
        a += share * slice[at];
        b += share * slice[at + 1];
        c += share * slice[at + 2];
        d += share * slice[at + 3];
      }
      sums[w][dip] += a;
      sums[w + 1][dip] += b;
      sums[w + 2][dip] += c;
      sums[w + 3][dip] += d;
    }
  }
}
