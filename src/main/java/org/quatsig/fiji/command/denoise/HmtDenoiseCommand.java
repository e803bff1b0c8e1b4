package org.quatsig.fiji.command.denoise;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.denoise.DenoiseSettings;
import org.quatsig.denoise.DenoiseSettings.Method;
import org.quatsig.denoise.DenoiseSettings.Noise;
import org.quatsig.denoise.Denoised;
import org.quatsig.denoise.Denoising;
import org.quatsig.denoise.NoiseProfile;
import org.quatsig.denoise.NoiseReport;
import org.quatsig.fiji.bridge.DisplayRanges;
import org.quatsig.fiji.bridge.LivePreview;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.chunkable.Choices;
import org.quatsig.fiji.internal.chunkable.Chunkable;
import org.quatsig.fiji.internal.chunkable.Reach;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.fiji.internal.windows.PreviewsResidual;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link Denoising}. */
@LivePreview
@PreviewsResidual
@Plugin(
    type = Command.class,
    label = "HMT Denoise",
    description =
        "Finds and removes noise that differs from trace to trace, spikes, bursts and bad channels,"
            + " with hidden Markov trees on a lapped transform, after Duval and Chaux. It reports"
            + " the noise level as Sigma.",
    headless = true,
    visible = false)
public final class HmtDenoiseCommand extends BankCommand implements Chunkable {
  private static final String PROFILE = "noise of channel ";

  /** The widest Fourier windows, and the smoothing of the noise's level. */
  private static final int REACH_TRACES = 96;

  private static final int REACH_LINES = 16;

  @Parameter(
      label = "Image",
      description = "The noisy image. Mutes, dead traces and NaN stay as they are.")
  private ImagePlus image;

  @Parameter(
      label = "Method",
      description =
          "lapped and wavelet are the paper's. best adds shift invariance and a second pass, and"
              + " treats the channels together.")
  private Method method = Method.BEST;

  @Parameter(
      label = "Noise",
      description =
          "auto finds the spectrum of the noise and its level at each place; it is white for the"
              + " paper's methods, and where sigma is given. white is equally strong at all"
              + " frequencies. band-limited has a spectrum along the traces, and one level.")
  private Noise noise = Noise.AUTO;

  @Parameter(
      label = "Noise sigma (image units, 0 = estimate)",
      description = "The noise's standard deviation. 0 estimates it for each channel and slice.",
      min = "0")
  private double sigma;

  @Parameter(
      label = "Strength (x sigma)",
      description = "A factor on the noise level. Above 1 removes more, and some signal with it.",
      min = "0.1",
      max = "10")
  private double strength = 1;

  @Parameter(
      label = "Slices form a volume",
      description = "Let each slice gain from its neighbours.")
  private boolean volume;

  @Parameter(
      label = "Remove stripes common to all traces",
      description = "For fibre-optic records. Flat reflectors would go with them.")
  private boolean stripes;

  @Parameter(
      label = "Show the noise level",
      description = "A map of the noise's standard deviation, bursts and bad channels included.",
      style = "advanced")
  private boolean levelMap;

  @Parameter(
      label = "Show the leakage",
      description =
          "A map of the local similarity of denoised and removed. It is near 1 where signal was"
              + " lost.",
      style = "advanced")
  private boolean leakageMap;

  @Parameter(type = ItemIO.OUTPUT, description = "The image without its noise.")
  ImagePlus denoised;

  @Parameter(type = ItemIO.OUTPUT, description = "The difference section: input less denoised.")
  ImagePlus removed;

  @Parameter(type = ItemIO.OUTPUT, description = "On request, the noise's standard deviation.")
  @Nullable ImagePlus level;

  @Parameter(type = ItemIO.OUTPUT, description = "On request, the similarity of the two parts.")
  @Nullable ImagePlus leakage;

  private @Nullable NoiseProfile profile;

  private DenoiseSettings settings() {
    return new DenoiseSettings()
        .withMethod(method)
        .withNoise(noise)
        .withSigma(sigma)
        .withStrength(strength)
        .withVolume(volume)
        .withStripes(stripes)
        .withLevelMap(levelMap)
        .withProfile(profile)
        .withBanks(chosenBank(0), chosenBank(1));
  }

  @Override
  protected void execute() {
    Denoised result = Denoising.denoise(pixels(image), settings());
    denoised = ResultImages.of(result.denoised(), image, "denoised");
    removed = ResultImages.of(result.removed(), image, "removed");
    if (image.getBitDepth() == 24 && denoised.getNChannels() == 3) {
      ((CompositeImage) denoised).setMode(IJ.COMPOSITE);
      for (int channel = 0; channel < 3; channel++) {
        DisplayRanges.set(denoised, channel, 0, 255);
      }
    }
    level = levelMap ? ResultImages.of(result.levelMap(), image, "level") : null;
    leakage = leakageMap ? leakageOf(result) : null;
    for (int item = 0; item < result.count(); item++) {
      reportNoise(result, item);
    }
    if (sigma == 0) {
      boolean several = result.count() > 1 || result.sigmas(0).length > 1;
      Job.note(
          "%s%s", result.report(result.count() / 2, 0), several ? " The table has the rest." : "");
    }
  }

  private ImagePlus leakageOf(Denoised result) {
    ImagePlus map = ResultImages.of(result.leakageMap(), image, "leakage");
    ImageAxes.setValueUnit(map, "");
    return map;
  }

  private void reportNoise(Denoised result, int item) {
    int channels = result.sigmas(item).length;
    for (int channel = 0; channel < channels; channel++) {
      NoiseReport found = result.report(item, channel);
      addRow(image, item, volume);
      if (channels > 1) {
        report("Channel", channel + 1);
      }
      report("Sigma", found.sigma());
      report("Noise", found.kind());
      report("Spikes", found.spikes());
      report("Bursts (%)", 100 * found.burstShare());
      report("Leakage", found.leakage());
    }
  }

  /** A slice has a noise of its own, and a stripe is known from a whole line. */
  @Override
  public Reach reach() {
    return volume
        ? new Reach(stripes ? Reach.ALL : REACH_TRACES, REACH_LINES).inBlocksOf(32, 8)
        : Reach.LINE;
  }

  @Override
  public Choices estimate(int slab) {
    if (!volume || (sigma > 0 && noise != Noise.BAND_LIMITED)) {
      return Choices.NONE;
    }
    double[][] channels = Denoising.measure(pixels(image), settings()).toArrays();
    Choices choices = Choices.NONE;
    for (int c = 0; c < channels.length; c++) {
      choices = choices.with(PROFILE + (c + 1), channels[c]);
    }
    return choices;
  }

  @Override
  public void adopt(Choices choices) {
    List<double[]> channels = new ArrayList<>();
    while (choices.has(PROFILE + (channels.size() + 1))) {
      channels.add(choices.numbers(PROFILE + (channels.size() + 1)));
    }
    profile = channels.isEmpty() ? null : NoiseProfile.of(channels.toArray(new double[0][]));
  }
}
