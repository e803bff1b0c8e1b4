package org.quatsig.reconstruct;

import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.core.internal.screening.Screen;
import org.quatsig.reconstruct.DecimationSettings.Pattern;
import org.quatsig.reconstruct.ReconstructionSettings.Method;
import org.quatsig.reconstruct.internal.gaps.Gaps;
import org.quatsig.synthetic.Sample;
import org.quatsig.testing.Rasters;

/** Removes traces, rebuilds them and measures the result. */
final class Trials {
  static final ReconstructionSettings AUTO = new ReconstructionSettings();
  static final ReconstructionSettings QPOCS = AUTO.withMethod(Method.QPOCS);
  static final ReconstructionSettings POCS = AUTO.withMethod(Method.POCS);

  private Trials() {}

  static Raster[] sample(Sample sample, long seed) {
    return Rasters.channels(sample.make(seed).get(0).pixels());
  }

  static Raster[] remove(Raster[] truth, double percent, long seed) {
    return remove(truth, new DecimationSettings().withPercent(percent).withSeed(seed));
  }

  static Raster[] remove(Raster[] truth, double percent, Pattern pattern) {
    return remove(truth, new DecimationSettings().withPercent(percent).withPattern(pattern));
  }

  private static Raster[] remove(Raster[] truth, DecimationSettings settings) {
    return Rasters.channels(Decimation.remove(Rasters.img(truth), settings));
  }

  static Reconstruction run(Raster[] data, ReconstructionSettings settings) {
    return Reconstruction.of(Rasters.img(data), settings);
  }

  static Raster[] rebuild(Raster[] data, ReconstructionSettings settings) {
    return Rasters.channels(run(data, settings).image());
  }

  /** What a reconstruction takes to be missing. */
  static Gaps gaps(Raster[] data) {
    return Gaps.in(Screen.gaps(Hyperstack.of(Rasters.img(data), "The data")).item(0, true));
  }

  static Raster[] copy(Raster[] data) {
    return Samples.scaled(data, 1);
  }

  /** The S/N of an estimate, over the samples that {@code damaged} lacks. */
  static double snrInGaps(Raster[] truth, Raster[] damaged, Raster[] estimate) {
    boolean[][] live = gaps(damaged).live;
    Raster[] wanted = copy(truth);
    Raster[] found = copy(estimate);
    for (int c = 0; c < truth.length; c++) {
      float[] zeros = new float[live[c].length];
      Gaps.copyLive(zeros, live[c], wanted[c].data);
      Gaps.copyLive(zeros, live[c], found[c].data);
    }
    return Rasters.snr(wanted, found);
  }

  /** Linear interpolation across the zero or NaN samples of each row, as the baseline. */
  static Raster[] linear(Raster[] damaged) {
    boolean[][] live = gaps(damaged).live;
    Raster[] result = copy(damaged);
    int width = damaged[0].width;
    for (int c = 0; c < damaged.length; c++) {
      float[] values = result[c].data;
      for (int i = 0; i < values.length; i++) {
        int start = i - i % width;
        int left = i;
        int right = i;
        while (left >= start && !live[c][left]) {
          left--;
        }
        while (right < start + width && !live[c][right]) {
          right++;
        }
        left = left < start ? right : left;
        right = right == start + width ? left : right;
        float share = left == right ? 0 : (float) (i - left) / (right - left);
        values[i] = (1 - share) * values[left] + share * values[right];
      }
    }
    return result;
  }
}
