package org.quatsig.fiji.command.denoise;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import org.quatsig.denoise.DenoiseSettings;
import org.quatsig.denoise.DenoiseSettings.Method;
import org.quatsig.denoise.DenoiseSettings.Noise;
import org.quatsig.denoise.Denoised;
import org.quatsig.denoise.Denoising;
import org.quatsig.fiji.bridge.DisplayRanges;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.LivePreview;
import org.quatsig.fiji.bridge.ResultImages;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link Denoising}. */
@LivePreview
@Plugin(
    type = Command.class,
    label = "HMT Denoise",
    description =
        "Removes random noise with hidden Markov trees on a lapped transform, after Duval and"
            + " Chaux, and reports the noise level as Sigma.",
    headless = true,
    visible = false)
public final class HmtDenoiseCommand extends BankCommand {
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
          "white is equally strong at all frequencies. band-limited also estimates the noise's"
              + " spectrum along the traces: choose it for filtered or migrated data.")
  private Noise noise = Noise.WHITE;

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

  @Parameter(type = ItemIO.OUTPUT, description = "The image without its noise.")
  ImagePlus denoised;

  @Parameter(type = ItemIO.OUTPUT, description = "The difference section: input less denoised.")
  ImagePlus removed;

  @Override
  protected void execute() {
    Denoised result =
        Denoising.denoise(
            Images.toImg(image),
            new DenoiseSettings()
                .withMethod(method)
                .withNoise(noise)
                .withSigma(sigma)
                .withStrength(strength)
                .withVolume(volume)
                .withBanks(chosenBank(0), chosenBank(1)));
    denoised = ResultImages.of(result.denoised(), image, "denoised");
    removed = ResultImages.of(result.removed(), image, "removed");
    if (image.getBitDepth() == 24 && denoised.getNChannels() == 3) {
      ((CompositeImage) denoised).setMode(IJ.COMPOSITE);
      for (int channel = 0; channel < 3; channel++) {
        DisplayRanges.set(denoised, channel, 0, 255);
      }
    }
    for (int index = 0; index < result.count(); index++) {
      reportNoise(index, result.sigmas(index));
    }
  }

  private void reportNoise(int index, double[] sigmas) {
    int slices = volume ? 1 : image.getNSlices();
    for (int channel = 0; channel < sigmas.length; channel++) {
      addRow(image);
      if (sigmas.length > 1) {
        report("Channel", channel + 1);
      }
      if (slices > 1) {
        report("Slice", index % slices + 1);
      }
      if (image.getNFrames() > 1) {
        int frame = index / slices;
        report("Frame", frame + 1);
      }
      report("Sigma", sigmas[channel]);
    }
  }
}
