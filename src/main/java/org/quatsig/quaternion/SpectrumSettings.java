package org.quatsig.quaternion;

import org.quatsig.core.Settings;

/** How {@link QuaternionFft#amplitude} shows a spectrum. */
public final class SpectrumSettings extends Settings<SpectrumSettings> {
  /** The scale of the amplitudes. */
  public enum Scale {
    /** |F|. */
    LINEAR,
    /** 20 log₁₀(|F| / the greatest |F| of the slice), no lower than −160. */
    DB
  }

  private Scale scale = Scale.LINEAR;
  private boolean taper;

  /** Sets the scale; the default is linear. */
  public SpectrumSettings withScale(Scale value) {
    return with(copy -> copy.scale = value);
  }

  /** Sets whether the mean is removed and the borders faded first; by default they are not. */
  public SpectrumSettings withTaper(boolean value) {
    return with(copy -> copy.taper = value);
  }

  /** The scale. */
  public Scale scale() {
    return scale;
  }

  /** Whether the image is tapered. */
  public boolean taper() {
    return taper;
  }
}
