package org.quatsig.disparity.internal.dense;

import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.disparity.internal.pyramid.LevelWarp;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * From 0 to 1: the local correlation of the matched images beyond chance, lowered where they are
 * faint and where they vary in too few directions to fix every component, and 0 outside their
 * overlap.
 */
public final class MatchConfidence {
  private static final double WINDOW = 5;
  private static final double DIRECTION_WINDOW = 10;

  /** The correlation that unrelated images reach in the window. */
  private static final double CHANCE = 0.15;

  /** Confidence halves at this share of the image's typical variance: 26 dB down. */
  private static final double FAINT = 2.5e-3;

  /** A direction with this share of the shared slopes' energy is half known. */
  private static final double LEAST_SHARE = 0.003;

  /** What is left of the confidence where one component cannot be known. */
  private static final double ONE_DIRECTION = 0.25;

  private MatchConfidence() {}

  /** The confidence of a field, in pixels, between two images. */
  public static Raster of(LevelWarp images, Raster[] field) {
    return of(new MatchedPair(images, field, 0), images.reference.channels);
  }

  /** The correlation beyond chance alone, by which rival fields are compared. */
  public static Raster likeness(LevelWarp images, Raster[] field) {
    MatchedPair pair = new MatchedPair(images, field, 0);
    return Pointwise.multiply(pair.means.expand(likeness(pair)), pair.overlap);
  }

  private static Raster likeness(MatchedPair pair) {
    LocalMeans means = pair.means;
    Raster sum = means.smoothed(sums(means, pair.sums, pair.sums), WINDOW);
    Raster difference = means.smoothed(sums(means, pair.differences, pair.differences), WINDOW);
    return Pointwise.map(
        sum, difference, (s, d) -> Math.max(0, (s - d) / (s + d + 1e-6) - CHANCE) / (1 - CHANCE));
  }

  static Raster of(MatchedPair pair, Raster[] reference) {
    Raster confidence = Pointwise.multiply(likeness(pair), loudness(pair, reference));
    if (pair.axes.length > 1) {
      Pointwise.multiply(confidence, directions(pair));
    }
    Raster fine = Pointwise.multiply(pair.means.expand(confidence), pair.overlap);
    for (int i = 0; i < fine.data.length; i++) {
      // The spline that warps a gap leaves rounding errors in it.
      fine.data[i] = fine.data[i] < 1e-4f ? 0 : fine.data[i] > 1 ? 1 : fine.data[i];
    }
    return fine;
  }

  private static Raster sums(LocalMeans means, Raster[] a, Raster[] b) {
    Raster sums = means.sums(a[0], b[0]);
    for (int c = 1; c < a.length; c++) {
      Pointwise.add(sums, 1, means.sums(a[c], b[c]));
    }
    return sums;
  }

  private static Raster loudness(MatchedPair pair, Raster[] reference) {
    Raster variance = pair.means.smoothed(sums(pair.means, reference, reference), WINDOW);
    for (Raster channel : reference) {
      Raster mean = pair.means.of(channel, pair.overlap, WINDOW);
      Pointwise.add(variance, -1, Pointwise.multiply(mean, mean));
    }
    Raster deviation = Pointwise.map(variance, v -> v > 0 ? Math.sqrt(v) : 0);
    double faint = FAINT * Math.pow(Samples.mean(deviation), 2) + 1e-10;
    return Pointwise.map(deviation, d -> d * d / (d * d + faint));
  }

  /** Judges T = ∇f₁∇f₂ᵀ, less what noise adds by chance, by 1/tr(T⁻¹) beside its trace. */
  private static Raster directions(MatchedPair pair) {
    int count = pair.axes.length;
    float misfitSay = (float) ((1 + CHANCE) / (1 - CHANCE));
    Raster[][] tensor = new Raster[count][count];
    for (int c = 0; c < 2 * pair.sums.length; c++) {
      Raster[] slopes = pair.slopes(c % 2 == 0 ? pair.sums[c / 2] : pair.differences[c / 2]);
      for (int a = 0; a < count; a++) {
        for (int k = 0; k <= a; k++) {
          Raster part = pair.means.sums(slopes[a], slopes[k]);
          tensor[a][k] =
              c == 0 ? part : Pointwise.add(tensor[a][k], c % 2 == 0 ? 1 : -misfitSay, part);
        }
      }
    }
    for (int a = 0; a < count; a++) {
      for (int k = 0; k <= a; k++) {
        tensor[a][k] = pair.means.smoothed(tensor[a][k], DIRECTION_WINDOW);
      }
    }
    Raster known = tensor[0][0].blank();
    for (int i = 0; i < known.data.length; i++) {
      double share = weakestShare(tensor, i);
      known.data[i] = (float) (ONE_DIRECTION + (1 - ONE_DIRECTION) * share / (share + LEAST_SHARE));
    }
    return known;
  }

  private static double weakestShare(Raster[][] t, int i) {
    double xx = t[0][0].data[i];
    double xy = t[1][0].data[i];
    double yy = t[1][1].data[i];
    double trace = xx + yy;
    double determinant = xx * yy - xy * xy;
    double minors = trace;
    if (t.length == Raster.AXES && determinant > 0) {
      double xz = t[2][0].data[i];
      double yz = t[2][1].data[i];
      double zz = t[2][2].data[i];
      minors = determinant + trace * zz - xz * xz - yz * yz;
      determinant = determinant * zz - xx * yz * yz - yy * xz * xz + 2 * xy * xz * yz;
      trace += zz;
    }
    return xx > 0 && determinant > 0 ? determinant / (minors * trace) : 0;
  }
}
