package org.quatsig.quaternion;

import org.quatsig.core.Settings;

/** The border rule of {@link QuaternionConvolution}. */
public final class ConvolutionSettings extends Settings<ConvolutionSettings> {
  /** What lies beyond the image. */
  public enum Border {
    /** Its mirror image, with the end sample repeated. */
    MIRROR,
    /** The image again, as the Fourier transform sees it. */
    WRAP,
    /** Zeros. */
    ZERO
  }

  private Border border = Border.MIRROR;

  /** Sets the border rule; the default is the mirror. */
  public ConvolutionSettings withBorder(Border value) {
    return with(copy -> copy.border = value);
  }

  /** The border rule. */
  public Border border() {
    return border;
  }
}
