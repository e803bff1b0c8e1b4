package org.quatsig.fiji.command.denoise;

import ij.ImagePlus;
import java.io.File;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Text;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.lapped.BankDesigner;
import org.quatsig.lapped.BankFiles;
import org.quatsig.lapped.DesignSettings;
import org.quatsig.lapped.FilterBank;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link BankDesigner}. */
@Plugin(
    type = Command.class,
    label = "Design Lapped Transform",
    description =
        "Optimises a linear-phase filter bank for the five costs of Duval and Chaux, plots it, and"
            + " saves it for Lapped Transform and HMT Denoise.",
    headless = true,
    visible = false)
public final class DesignLappedTransformCommand extends QuatSigCommand {
  /** Whether the synthesis filters must be the analysis filters. */
  public enum Kind {
    ORTHOGONAL,
    BIORTHOGONAL
  }

  /** The direction in which ρ is measured. */
  public enum Direction {
    Y,
    X
  }

  @Parameter(
      label = "Channels",
      description = "An even number. Denoising and the dyadic layout need a power of two.",
      min = "2",
      max = "32")
  private int channels = 8;

  @Parameter(
      label = "Length (taps)",
      description = "A multiple of the channels. Long filters take much longer to design.",
      min = "2",
      max = "256")
  private int length = 32;

  @Parameter(
      label = "Kind",
      description = "A biorthogonal bank has synthesis filters of its own, and a higher gain.")
  private Kind kind = Kind.ORTHOGONAL;

  @Parameter(
      label = "Correlation rho",
      description = "Between neighbouring samples of the AR(1) signal to design for.",
      min = "-0.999",
      max = "0.999")
  private double rho = 0.95;

  @Parameter(
      label = "Or estimate rho from",
      description = "An image whose correlation replaces rho.",
      autoFill = false,
      required = false)
  private @Nullable ImagePlus image;

  @Parameter(
      label = "Along axis",
      description = "Estimate rho along the traces (y) or across them (x).")
  private Direction axis = Direction.Y;

  @Parameter(
      label = "Save bank as",
      description = "A text file for the options bank_x and bank_y. Empty saves nothing.",
      required = false,
      style = "save")
  private @Nullable File file;

  @Parameter(
      label = "Weight of coding gain",
      description = "Of the coding gain in dB.",
      min = "0",
      style = "advanced")
  private double gainWeight = DesignSettings.GAIN_WEIGHT;

  @Parameter(
      label = "Weight of analysis stop band",
      description = "Of the share of the analysis filters' energy in their stop bands.",
      min = "0",
      style = "advanced")
  private double analysisWeight = DesignSettings.STOP_BAND_WEIGHT;

  @Parameter(
      label = "Weight of synthesis stop band",
      description = "Of the share of the synthesis filters' energy in their stop bands.",
      min = "0",
      style = "advanced")
  private double synthesisWeight = DesignSettings.STOP_BAND_WEIGHT;

  @Parameter(
      label = "Weight of DC leakage",
      description = "Of the share of a constant's energy that leaves the low-pass channel.",
      min = "0",
      style = "advanced")
  private double dcWeight = DesignSettings.DC_WEIGHT;

  @Parameter(
      label = "Weight of mirror frequencies",
      description = "Of the low-pass filter's power at the frequencies that alias to zero.",
      min = "0",
      style = "advanced")
  private double mirrorWeight = DesignSettings.MIRROR_WEIGHT;

  @Parameter(type = ItemIO.OUTPUT, description = "A plot of the basis functions.")
  ImagePlus basis;

  @Parameter(type = ItemIO.OUTPUT, description = "A plot of the frequency responses.")
  ImagePlus responses;

  @Override
  protected void execute() {
    double used =
        image == null
            ? rho
            : BankDesigner.correlation(Images.toImg(image), axis == Direction.X ? 0 : 1);
    FilterBank bank =
        BankDesigner.design(
            new DesignSettings()
                .withSize(channels, length)
                .withOrthogonal(kind == Kind.ORTHOGONAL)
                .withRho(used)
                .withWeights(gainWeight, analysisWeight, synthesisWeight, dcWeight, mirrorWeight));
    if (file != null) {
      BankFiles.write(bank, file);
    }
    basis = BankPlots.basis(bank, title("basis"));
    responses = BankPlots.responses(bank, title("responses"));
    addRow(image == null ? basis : image);
    report("Rho", used);
    report("Coding gain (dB)", bank.codingGain(used));
    report("Stop band (dB)", bank.stopBandLevel());
    report("DC leakage (dB)", bank.dcLeakage());
    report("Mirror frequencies (dB)", bank.mirrorLevel());
  }

  private String title(String name) {
    return image == null
        ? Text.format("%s-%dx%d-%s", Text.choice(kind), channels, length, name)
        : ResultImages.title(image, name);
  }
}
