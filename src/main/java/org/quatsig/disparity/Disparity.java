package org.quatsig.disparity;

import java.util.Arrays;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Hyperstack;

/** All that {@link PhaseDisparity} found. */
public final class Disparity {
  private final Hyperstack channels;
  private final int components;
  private final double[] stiffness;

  Disparity(Hyperstack channels, int components, double[] stiffness) {
    this.channels = channels;
    this.components = components;
    this.stiffness = stiffness;
  }

  /** The channels dx, dy and, for a volume, dz, in pixels, and then the confidence. */
  public Img<FloatType> field() {
    return channels.channels(0, components + 1).toImg();
  }

  /** The standard error of each component in pixels; null unless the settings asked for it. */
  public @Nullable Img<FloatType> uncertainty() {
    int first = components + 1;
    return channels.channels > first ? channels.channels(first, channels.channels).toImg() : null;
  }

  /**
   * The smoothing lengths, as {@link DisparitySettings#withStiffness} takes them; for a stack their
   * medians. There are none unless the motion is smooth and some images differ.
   */
  public double[] stiffness() {
    return Arrays.copyOf(stiffness, stiffness.length);
  }
}
