package org.quatsig.denoise;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.denoise.DenoiseSettings.Method;
import org.quatsig.denoise.internal.trees.TreeShrinkage;
import org.quatsig.denoise.internal.wiener.FourierShrinkage;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.Dct;
import org.quatsig.dsp.PrincipalAxes;

/** Finds the signal in channels whose noise is white, of variance 1. */
final class WhiteNoiseFilter {
  private static final int SHIFTS = 4;

  /** Channels meet in the second pass in groups of this many, which bounds its cost. */
  private static final int GROUP = 4;

  /** Planes up to this size are too small to share between threads, so each takes its own. */
  private static final int SMALL_PLANE = 1 << 19;

  private final boolean best;
  private final TreeShrinkage trees;

  WhiteNoiseFilter(DenoiseSettings settings) {
    best = settings.method == Method.BEST;
    trees = new TreeShrinkage(settings.transform(), best);
  }

  /** Whether so many planes or items are worked on side by side. */
  static boolean isShared(int count, double pixelsEach) {
    return pixelsEach <= SMALL_PLANE && count > 3;
  }

  /** Runs a task for each plane or item, side by side if that pays. */
  static void forEach(int count, double pixelsEach, IntConsumer task) {
    if (isShared(count, pixelsEach)) {
      Parallel.steps(count, task);
    } else {
      Job.steps(count, task);
    }
  }

  /** How many floats per pixel it holds for one item, with its input and result. */
  double workFloats(Hyperstack noisy, boolean volume) {
    double planes = volume && noisy.slices > 1 ? Parallel.threads() : 1;
    double firstPass =
        planes * trees.workFloats(noisy.width, noisy.height) / noisy.itemPixels(volume);
    double secondPass = best ? Math.min(GROUP, noisy.channels) + 1 : 0;
    return 2 * noisy.channels + Math.max(firstPass, secondPass);
  }

  /** Fills in the estimates of some channels, whose own values are lost. */
  void estimate(Raster[] white, Raster[] estimates) {
    int count = white.length;
    PrincipalAxes axes = best && count > 1 ? new PrincipalAxes(white) : null;
    if (axes != null) {
      axes.rotate(white, true);
    }
    double share = best ? 0.35 : 1;
    Job.part(0, share, () -> Job.steps(count, c -> estimates[c] = firstPass(white[c].copy())));
    if (best) {
      IntConsumer refine = g -> FourierShrinkage.refine(group(white, g), group(estimates, g));
      Job.part(share, 1, () -> Job.steps(Parallel.pieces(count, GROUP), refine));
    }
    if (axes != null) {
      axes.rotate(estimates, false);
    }
  }

  private static Raster[] group(Raster[] all, int index) {
    return Arrays.copyOfRange(all, index * GROUP, Math.min(all.length, (index + 1) * GROUP));
  }

  /**
   * The trees alone, in place. They are flat, so a volume is first split into planes by a cosine
   * transform across its slices.
   */
  Raster firstPass(Raster raster) {
    int area = raster.width * raster.height;
    Dct.along(2, true, raster);
    forEach(
        raster.depth,
        area,
        z -> {
          Raster plane =
              raster.depth == 1
                  ? raster
                  : Borders.window(raster, 0, 0, z, raster.width, raster.height, 1);
          Raster shrunk = trees.denoise(plane, best ? SHIFTS : 1);
          System.arraycopy(shrunk.data, 0, raster.data, z * area, area);
        });
    Dct.along(2, false, raster);
    return raster;
  }
}
