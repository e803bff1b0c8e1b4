package org.quatsig.fiji.command.denoise;

import java.io.File;
import org.jspecify.annotations.Nullable;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.lapped.BankFiles;
import org.quatsig.lapped.BuiltInBank;
import org.quatsig.lapped.FilterBank;
import org.scijava.plugin.Parameter;

/** A command that lets the user choose a filter bank for each axis. */
abstract class BankCommand extends ScreeningCommand {
  /** A {@link BuiltInBank}, or the one that suits the job. */
  public enum Bank {
    AUTO,
    ORTHOGONAL_8X32,
    ORTHOGONAL_8X16,
    ORTHOGONAL_16X64,
    BIORTHOGONAL_8X32
  }

  @Parameter(
      label = "Filter bank",
      description =
          "A built-in bank, by channels x taps. auto is the paper's orthogonal-8x32, or"
              + " orthogonal-16x64 for the best denoising method. Wavelets use none.",
      style = "advanced")
  private Bank bank = Bank.AUTO;

  @Parameter(
      label = "Bank file for x",
      description = "A bank from Design Lapped Transform, to use across the traces instead.",
      required = false,
      style = "advanced")
  private @Nullable File bankX;

  @Parameter(
      label = "Bank file for y",
      description = "A bank from Design Lapped Transform, to use along the traces instead.",
      required = false,
      style = "advanced")
  private @Nullable File bankY;

  /** The bank chosen for x (axis 0) or y (axis 1), or null for the usual one. */
  final @Nullable FilterBank chosenBank(int axis) {
    File file = axis == 0 ? bankX : bankY;
    if (file != null) {
      return BankFiles.read(file);
    }
    return bank == Bank.AUTO ? null : BuiltInBank.valueOf(bank.name()).bank();
  }
}
