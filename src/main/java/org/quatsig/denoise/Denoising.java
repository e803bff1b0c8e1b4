package org.quatsig.denoise;

import java.util.Arrays;
import java.util.function.IntConsumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.denoise.DenoiseSettings.Method;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.Dct;
import org.quatsig.dsp.PrincipalAxes;

/**
 * Estimates x from y = x + n, where the noise n is Gaussian and differs from trace to trace, after
 * Duval and Chaux, "Lapped transforms and hidden Markov models for seismic data filtering".
 *
 * <pre>Img clean = Denoising.denoise(section).denoised();</pre>
 *
 * <p>Mutes, dead traces and NaN take no part in the noise estimate, and come back as they were.
 */
public final class Denoising {
  private static final int SHIFTS = 4;

  /** Channels meet in the second pass in groups of this many, which bounds its cost. */
  private static final int GROUP = 4;

  /** With more of the samples in narrow gaps, a second round pays. */
  private static final double FEW_GAPS = 0.02;

  /** Planes up to this size are too small to share between threads, so each takes its own. */
  private static final int SMALL_PLANE = 1 << 19;

  private final DenoiseSettings settings;
  private final boolean best;
  private final TreeShrinkage trees;

  private Denoising(DenoiseSettings settings) {
    this.settings = settings;
    best = settings.method == Method.BEST;
    trees = new TreeShrinkage(settings.transform(), best);
  }

  /** Denoises each slice by the best method, with an estimate of its noise. */
  public static Denoised denoise(RandomAccessibleInterval<? extends RealType<?>> image) {
    return denoise(image, new DenoiseSettings());
  }

  /** Denoises each slice or volume. */
  public static Denoised denoise(
      RandomAccessibleInterval<? extends RealType<?>> image, DenoiseSettings settings) {
    boolean volume = settings.volume;
    Hyperstack noisy = Hyperstack.of(image, "The image", volume);
    Denoising method = new Denoising(settings);
    int items = noisy.items(volume);
    double pixels = noisy.itemPixels(volume);
    int atOnce = isShared(items, pixels) ? Math.min(items, Parallel.threads()) : 1;
    noisy.requireMemory(2 * noisy.channels, atOnce * method.workFloats(noisy), volume);
    double[][] sigmas = new double[items][noisy.channels];
    Raster[][] clean = new Raster[items][];
    forEach(
        items,
        pixels,
        i -> clean[i] = method.denoiseItem(noisy.item(i, volume), sigmas[i], i == items / 2));
    Hyperstack[] parts = new Hyperstack[2];
    Job.part(
        1,
        1,
        () -> {
          parts[0] = noisy.mapIndexed(volume, i -> clean[i]);
          Arrays.fill(clean, new Raster[0]);
          parts[1] = difference(noisy, parts[0]);
        });
    return new Denoised(parts[0], parts[1], sigmas);
  }

  /** How many floats per pixel are held while one item is worked on. */
  private double workFloats(Hyperstack noisy) {
    double planes = settings.volume && noisy.slices > 1 ? Parallel.threads() : 1;
    double firstPass =
        planes * trees.workFloats(noisy.width, noisy.height) / noisy.itemPixels(settings.volume);
    double secondPass = best ? Math.min(GROUP, noisy.channels) + 1 : 0;
    return (settings.volume ? 2 : 1) * noisy.channels + Math.max(firstPass, secondPass);
  }

  private static boolean isShared(int count, double pixelsEach) {
    return pixelsEach <= SMALL_PLANE && count > 3;
  }

  private static void forEach(int count, double pixelsEach, IntConsumer task) {
    if (isShared(count, pixelsEach)) {
      Parallel.steps(count, task);
    } else {
      Job.steps(count, task);
    }
  }

  private static Hyperstack difference(Hyperstack noisy, Hyperstack clean) {
    float[][] planes = new float[noisy.planeCount()][];
    long missing = 0;
    for (int p = 0; p < planes.length; p++) {
      float[] before = noisy.plane(p);
      float[] after = clean.plane(p);
      float[] removed = new float[before.length];
      Parallel.ranges(
          removed.length,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              removed[i] = Float.isFinite(before[i]) ? before[i] - after[i] : 0;
            }
          });
      planes[p] = removed;
      missing += Samples.countNotFinite(before);
    }
    if (missing > 0) {
      Job.note("%s has %d NaN or infinite pixels, which stay as they are.", noisy.name(), missing);
    }
    return new Hyperstack(noisy.width, noisy.height, noisy.channels, noisy.slices, planes);
  }

  private Raster[] denoiseItem(Raster[] item, double[] sigmas, boolean advising) {
    Channel[] channels = new Channel[item.length];
    Arrays.setAll(channels, c -> new Channel(item[c], settings));
    Arrays.setAll(sigmas, c -> channels[c].sigma);
    if (advising) {
      channels[0].advise(item[0], settings);
    }
    Channel[] noisy = Arrays.stream(channels).filter(Channel::isNoisy).toArray(Channel[]::new);
    boolean gappy = best && Arrays.stream(noisy).anyMatch(c -> c.dead.bridgedShare() > FEW_GAPS);
    Raster[] estimates = new Raster[noisy.length];
    Job.steps(
        gappy ? 2 : 1,
        round -> {
          Raster[] white = Arrays.stream(noisy).map(Channel::whitened).toArray(Raster[]::new);
          for (int c = 0; c < white.length && round > 0; c++) {
            noisy[c].dead.bridge(white[c], estimates[c]);
          }
          estimate(white, estimates);
        });
    Raster[] clean = new Raster[item.length];
    for (int c = 0, next = 0; c < item.length; c++) {
      clean[c] = channels[c].isNoisy() ? channels[c].restored(estimates[next++]) : item[c].copy();
    }
    return clean;
  }

  /** Finds the signal in channels with white noise of variance 1, whose own values are lost. */
  private void estimate(Raster[] white, Raster[] estimates) {
    int count = white.length;
    PrincipalAxes axes = best && count > 1 ? new PrincipalAxes(white) : null;
    if (axes != null) {
      axes.rotate(white, true);
    }
    Arrays.setAll(estimates, c -> white[c].copy());
    double firstPass = best ? 0.35 : 1;
    Job.part(0, firstPass, () -> Job.steps(count, c -> shrinkPlanes(estimates[c])));
    if (best) {
      IntConsumer refine = g -> FourierShrinkage.refine(group(white, g), group(estimates, g));
      Job.part(firstPass, 1, () -> Job.steps(Parallel.pieces(count, GROUP), refine));
    }
    if (axes != null) {
      axes.rotate(estimates, false);
    }
  }

  private static Raster[] group(Raster[] all, int index) {
    return Arrays.copyOfRange(all, index * GROUP, Math.min(all.length, (index + 1) * GROUP));
  }

  /** Trees are flat, so a volume is first split into planes by a cosine transform across slices. */
  private void shrinkPlanes(Raster raster) {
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
  }
}
