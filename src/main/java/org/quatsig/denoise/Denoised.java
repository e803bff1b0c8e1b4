package org.quatsig.denoise;

import java.util.Arrays;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Refusal;
import org.quatsig.similarity.LocalSimilarity;
import org.quatsig.similarity.SimilaritySettings;

/** What {@link Denoising} found. The two images add up to its input. */
public final class Denoised {
  private final Hyperstack signal;
  private final Hyperstack noise;
  private final @Nullable Hyperstack levels;
  private final NoiseReport[][] reports;
  private final boolean volume;

  Denoised(
      Hyperstack signal,
      Hyperstack noise,
      @Nullable Hyperstack levels,
      NoiseReport[][] reports,
      boolean volume) {
    this.signal = signal;
    this.noise = noise;
    this.volume = volume;
    this.levels = levels;
    this.reports = reports;
  }

  /** The image without its noise. */
  public Img<FloatType> denoised() {
    return signal.toImg();
  }

  /** The difference section: the input less the denoised image. */
  public Img<FloatType> removed() {
    return noise.toImg();
  }

  /** How many images or volumes were denoised separately. Slices count faster than frames. */
  public int count() {
    return reports.length;
  }

  /** The noise's standard deviation in each channel of one of them, as given or estimated. */
  public double[] sigmas(int index) {
    return Arrays.stream(reports[index]).mapToDouble(NoiseReport::sigma).toArray();
  }

  /** What was found in one channel of one of them. */
  public NoiseReport report(int index, int channel) {
    return reports[index][channel];
  }

  /** Measures the local similarity of the two parts. It is near 1 where signal was removed. */
  public Img<FloatType> leakageMap() {
    return LocalSimilarity.measure(
        denoised(), removed(), new SimilaritySettings().withVolume(volume));
  }

  /** The noise's standard deviation at each sample, if {@link DenoiseSettings#withLevelMap}. */
  public Img<FloatType> levelMap() {
    if (levels == null) {
      throw new Refusal("The level map was not asked for. Use withLevelMap(true).");
    }
    return levels.toImg();
  }
}
