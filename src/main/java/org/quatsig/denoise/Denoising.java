package org.quatsig.denoise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.internal.screening.Screen;
import org.quatsig.denoise.DenoiseSettings.Method;

/**
 * Estimates x from y = x + n, where the noise n differs from trace to trace, after Duval and Chaux,
 * "Lapped transforms and hidden Markov models for seismic data filtering". Their noise is white;
 * the default finds the noise that is there, and makes it white first.
 *
 * <pre>Img clean = Denoising.denoise(section).denoised();</pre>
 *
 * <p>Missing samples take no part in any estimate, and come back as they were.
 */
public final class Denoising {
  /** The floats per pixel that finding and evening out noise holds: for each channel, and once. */
  private static final int FIELD_FLOATS_EACH = 3;

  private static final int FIELD_FLOATS = 5;

  private final DenoiseSettings settings;
  private final WhiteNoiseFilter filter;
  private final Hyperstack noisy;

  /** NaN where a sample is missing; and NaN at the spikes too. */
  private final Hyperstack present;

  private final Hyperstack real;

  private Denoising(
      RandomAccessibleInterval<? extends RealType<?>> image, DenoiseSettings settings) {
    this.settings = settings;
    filter = new WhiteNoiseFilter(settings);
    noisy = Hyperstack.of(image, "The image", settings.volume);
    requireMemory();
    Hyperstack[] screened = Screen.missingThenOutlying(noisy);
    present = screened[0];
    real = screened[1];
  }

  /** Denoises each slice by the best method, with the noise that is found in it. */
  public static Denoised denoise(RandomAccessibleInterval<? extends RealType<?>> image) {
    return denoise(image, new DenoiseSettings());
  }

  /** Denoises each slice or volume. */
  public static Denoised denoise(
      RandomAccessibleInterval<? extends RealType<?>> image, DenoiseSettings settings) {
    return new Denoising(image, settings).denoiseAll();
  }

  /**
   * What {@link #denoise} would choose for the first frame of a sample of a survey, all its slices
   * taken together. Hand it to {@link DenoiseSettings#withProfile}.
   */
  public static NoiseProfile measure(
      RandomAccessibleInterval<? extends RealType<?>> sample, DenoiseSettings settings) {
    NoisyChannel[] channels = new Denoising(sample, settings).channels(0, true);
    return new NoiseProfile(
        Arrays.stream(channels).map(c -> c.search.choice()).toArray(NoiseProfile.Choice[]::new));
  }

  private void requireMemory() {
    boolean volume = settings.volume;
    int items = noisy.items(volume);
    int atOnce =
        WhiteNoiseFilter.isShared(items, noisy.itemPixels(volume))
            ? Math.min(items, Parallel.threads())
            : 1;
    double work = filter.workFloats(noisy, volume) + (volume ? 2 : 1) * noisy.channels;
    if (settings.findsNoise()) {
      work += FIELD_FLOATS_EACH * noisy.channels + FIELD_FLOATS;
    }
    noisy.requireMemory((settings.levelMap ? 3 : 2) * noisy.channels, atOnce * work, volume);
  }

  private Denoised denoiseAll() {
    boolean volume = settings.volume;
    int items = noisy.items(volume);
    NoiseReport[][] reports = new NoiseReport[items][noisy.channels];
    Raster[][] clean = new Raster[items][];
    Raster[][] levels = new Raster[items][];
    WhiteNoiseFilter.forEach(
        items,
        noisy.itemPixels(volume),
        i -> {
          NoisyChannel[] channels = channels(i, volume);
          if (i == items / 2 && channels[0].search.missesBand) {
            Job.note(
                "There is next to no white noise. To remove the noise within the signal's band,"
                    + " take the default method and noise, or choose noise=band-limited.");
          }
          clean[i] = denoise(channels);
          Arrays.setAll(reports[i], c -> channels[c].report(clean[i][c]));
          if (settings.levelMap) {
            levels[i] = Arrays.stream(channels).map(NoisyChannel::levels).toArray(Raster[]::new);
          }
        });
    Hyperstack[] parts = new Hyperstack[3];
    Job.part(
        1,
        1,
        () -> {
          Hyperstack untouched = settings.method == Method.BEST ? present : real;
          parts[0] = Screen.restore(noisy.mapIndexed(volume, i -> clean[i]), noisy, untouched);
          Arrays.fill(clean, new Raster[0]);
          parts[1] = difference(noisy, parts[0]);
          if (settings.levelMap) {
            parts[2] = noisy.mapIndexed(volume, i -> levels[i]);
          }
        });
    return new Denoised(parts[0], parts[1], parts[2], reports, volume);
  }

  private NoisyChannel[] channels(int item, boolean volume) {
    Raster[] withSpikes = present.item(item, volume);
    Raster[] without = real.item(item, volume);
    NoiseProfile profile = settings.profile;
    NoisyChannel[] channels = new NoisyChannel[noisy.channels];
    Arrays.setAll(
        channels,
        c ->
            new NoisyChannel(
                withSpikes[c],
                without[c],
                settings,
                profile == null ? null : profile.channel(c, channels.length)));
    return channels;
  }

  private Raster[] denoise(NoisyChannel[] channels) {
    List<NoisyChannel> filtered = new ArrayList<>();
    double preparing = Arrays.stream(channels).anyMatch(c -> c.search.erratic) ? 0.5 : 0;
    Job.part(
        0,
        preparing,
        () ->
            Job.steps(
                channels.length,
                c -> {
                  if (channels[c].prepare(filter)) {
                    filtered.add(channels[c]);
                  }
                }));
    Raster[] estimates = new Raster[filtered.size()];
    int rounds = filtered.stream().anyMatch(NoisyChannel::isGappy) ? 2 : 1;
    Job.part(preparing, 1, () -> Job.steps(rounds, round -> estimate(filtered, estimates, round)));
    return Arrays.stream(channels)
        .map(
            c -> filtered.contains(c) ? c.restored(estimates[filtered.indexOf(c)]) : c.unfiltered())
        .toArray(Raster[]::new);
  }

  private void estimate(List<NoisyChannel> channels, Raster[] estimates, int round) {
    Raster[] white = channels.stream().map(NoisyChannel::whitened).toArray(Raster[]::new);
    for (int c = 0; c < white.length && round > 0; c++) {
      channels.get(c).filled.bridge(white[c], estimates[c]);
    }
    filter.estimate(white, estimates);
  }

  private static Hyperstack difference(Hyperstack noisy, Hyperstack clean) {
    float[][] planes = new float[noisy.planeCount()][];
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
    }
    return new Hyperstack(noisy.width, noisy.height, noisy.channels, noisy.slices, planes);
  }
}
