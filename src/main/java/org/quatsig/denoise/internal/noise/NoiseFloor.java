package org.quatsig.denoise.internal.noise;

import java.util.Arrays;
import java.util.List;

/**
 * Fits |Y(patch, f, k)|² ≈ level(patch) · spectrum(f) at the high wavenumbers, where noise that
 * differs from trace to trace is as strong as anywhere and the signal is weakest. Means are
 * clipped, so that the few bins of a steep event do not count.
 */
final class NoiseFloor {
  /** Powers count up to this many times their expected value. */
  private static final float CLIP = 3.5f;

  /** The mean of an exponential variable of mean 1, so clipped. */
  private static final double CLIPPED_MEAN = 1 - StrictMath.exp(-CLIP);

  /** The mean of its fourth root, Γ(5/4). */
  private static final double ROOT_MEAN = 0.9064;

  /** Frequencies this far below the loudest, in power, have half a say in a patch's level. */
  private static final double FAINT = 0.02;

  /** Patches this far below the usual level, such as blank ones, say little of the spectrum. */
  private static final double QUIET = 1e-3;

  private static final int ROUNDS = 2;
  private static final int CLIPPINGS = 3;

  /** The power at each frequency. */
  final double[] spectrum;

  private final PatchPowers sample;
  private final float[] inverseLevels;

  NoiseFloor(PatchPowers sample) {
    this.sample = sample;
    spectrum = new double[sample.power.length];
    inverseLevels = new float[sample.patches.size()];
    Arrays.fill(inverseLevels, 1);
    Arrays.setAll(spectrum, f -> meanPower(floorBand(sample, f)));
    for (int round = 0; round < ROUNDS; round++) {
      double[] levels = levels(sample, spectrum, weights(spectrum));
      double usual = Arrays.stream(levels).sorted().toArray()[levels.length / 2];
      for (int p = 0; p < levels.length && usual > 0; p++) {
        inverseLevels[p] = (float) (1 / Math.max(QUIET, levels[p] / usual));
      }
      Arrays.setAll(spectrum, f -> meanPower(floorBand(sample, f)));
    }
  }

  private static int firstOfFloor(PatchPowers patches) {
    return (5 * patches.columns + 8) / 16;
  }

  private static List<float[]> floorBand(PatchPowers patches, int frequency) {
    return patches.band(frequency, firstOfFloor(patches), patches.columns);
  }

  /** The power at each frequency in the wavenumbers just below those of the floor. */
  double[] shoulder() {
    int end = firstOfFloor(sample);
    double[] shoulder = new double[spectrum.length];
    Arrays.setAll(shoulder, f -> meanPower(sample.band(f, (3 * end + 2) / 5, end)));
    return shoulder;
  }

  private double meanPower(List<float[]> band) {
    double count = (double) band.size() * inverseLevels.length;
    double roots = 0;
    for (float[] row : band) {
      for (int p = 0; p < row.length; p++) {
        roots += Math.sqrt(Math.sqrt(row[p] * inverseLevels[p]));
      }
    }
    double mean = Math.pow(roots / count / ROOT_MEAN, 4);
    for (int pass = 0; pass < CLIPPINGS; pass++) {
      float most = (float) (CLIP * mean);
      double sum = 0;
      for (float[] row : band) {
        for (int p = 0; p < row.length; p++) {
          sum += lesser(row[p] * inverseLevels[p], most);
        }
      }
      mean = sum / count / CLIPPED_MEAN;
    }
    return mean;
  }

  private static float lesser(float a, float b) {
    return a < b ? a : b;
  }

  /** The say of each frequency in the level of noise with this power spectrum. */
  static double[] weights(double[] spectrum) {
    double faint = FAINT * Arrays.stream(spectrum).max().orElse(0);
    return Arrays.stream(spectrum).map(p -> p > 0 ? p / (p + faint) : 0).toArray();
  }

  /** The power of each patch's floor, as a multiple of a spectrum. */
  static double[] levels(PatchPowers patches, double[] spectrum, double[] weights) {
    double[] levels = new double[patches.patches.size()];
    for (int pass = 0; pass <= CLIPPINGS; pass++) {
      double[] sums = new double[levels.length];
      double total = Double.MIN_NORMAL;
      for (int f = 0; f < spectrum.length; f++) {
        double weight = weights[f];
        if (weight > 0 && spectrum[f] > 0) {
          double scale = 1 / spectrum[f];
          for (float[] row : floorBand(patches, f)) {
            total += weight;
            for (int p = 0; p < row.length; p++) {
              double power = scale * row[p];
              double most = CLIP * levels[p];
              sums[p] +=
                  weight * (pass == 0 ? Math.sqrt(Math.sqrt(power)) : power < most ? power : most);
            }
          }
        }
      }
      for (int p = 0; p < levels.length; p++) {
        double root = sums[p] / total / ROOT_MEAN;
        levels[p] = pass == 0 ? root * root * root * root : sums[p] / total / CLIPPED_MEAN;
      }
    }
    return levels;
  }
}
