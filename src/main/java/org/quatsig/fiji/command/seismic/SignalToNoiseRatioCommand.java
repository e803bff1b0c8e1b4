package org.quatsig.fiji.command.seismic;

import ij.ImagePlus;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.seismic.SignalToNoise;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link SignalToNoise}. */
@Plugin(
    type = Command.class,
    label = "Signal-to-Noise Ratio",
    description =
        "Adds a row for each channel to the Results table, with 10 log10(signal energy / error"
            + " energy) in the column \"SNR (dB)\".",
    headless = true,
    visible = false)
public final class SignalToNoiseRatioCommand extends QuatSigCommand {
  @Parameter(label = "Reference", description = "The true signal.", autoFill = false)
  private ImagePlus reference;

  @Parameter(label = "Estimate", description = "The noisy, denoised or reconstructed image.")
  private ImagePlus estimate;

  @Override
  protected void execute() {
    double[] decibels = SignalToNoise.decibels(Images.toImg(reference), Images.toImg(estimate));
    for (int c = 0; c < decibels.length; c++) {
      addRow(estimate);
      report("Channel", c + 1);
      report("SNR (dB)", decibels[c]);
    }
  }
}
