package org.quatsig.lapped;

import org.quatsig.core.Refusal;
import org.quatsig.core.Settings;

/** Which transform {@link LappedTransform} takes. The default is the paper's, in octave bands. */
public final class TransformSettings extends Settings<TransformSettings> {
  private static final int MOST_LEVELS = 10;
  private static final int USUAL_WAVELET_LEVELS = 3;

  /** The families of transforms. */
  public enum Kind {
    /** A linear-phase lapped transform, with mirrored borders. */
    LAPPED,
    /** Orthogonal 30-tap Coiflets, with periodic borders. */
    WAVELET
  }

  /** How the coefficients are arranged. */
  public enum Layout {
    /** In octave bands, with the low-pass band at the top left. */
    DYADIC,
    /** Those of each block together, with the lowest frequency at its top left. */
    BLOCK
  }

  Kind kind = Kind.LAPPED;
  Layout layout = Layout.DYADIC;
  int levels;
  FilterBank alongX = BuiltInBank.ORTHOGONAL_8X32.bank();
  FilterBank alongY = alongX;

  /** The family. */
  public TransformSettings withKind(Kind value) {
    return with(s -> s.kind = value);
  }

  /** The arrangement. */
  public TransformSettings withLayout(Layout value) {
    return with(s -> s.layout = value);
  }

  /**
   * The number of octaves. Coiflets add those that the bank does not give. 0 stands for the bank's
   * own number, or three of wavelets.
   */
  public TransformSettings withLevels(int value) {
    Refusal.unless(
        value >= 0 && value <= MOST_LEVELS, "levels must be 0 to %d, not %d.", MOST_LEVELS, value);
    return with(s -> s.levels = value);
  }

  /** The banks across and along the traces. */
  public TransformSettings withBanks(FilterBank x, FilterBank y) {
    return with(
        s -> {
          s.alongX = x;
          s.alongY = y;
        });
  }

  /** Whether there are no octaves to form, so that any two banks will do. */
  boolean isBlocksOnly() {
    return kind == Kind.LAPPED && layout == Layout.BLOCK && levels == 0;
  }

  DyadicTransform octaves() {
    if (kind == Kind.WAVELET) {
      return DyadicTransform.wavelet(levels == 0 ? USUAL_WAVELET_LEVELS : levels);
    }
    DyadicTransform transform = DyadicTransform.lapped(alongX, alongY, levels);
    Refusal.unless(
        levels == 0 || transform.period() == 1 << levels,
        "levels cannot be %d, because a bank of %d channels gives more by itself. Leave it at 0.",
        levels,
        alongX.channels());
    return transform;
  }
}
