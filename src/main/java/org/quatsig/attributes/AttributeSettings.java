package org.quatsig.attributes;

import org.quatsig.core.Refusal;
import org.quatsig.core.Settings;

/** The options of {@link LocalAttributes}. Immutable. */
public final class AttributeSettings extends Settings<AttributeSettings> {
  /** What to measure. */
  public enum Attribute {
    /** The local frequency, in cycles per sample. */
    FREQUENCY,
    /** The rate of the phase at each sample, in cycles per sample. */
    INSTANTANEOUS_FREQUENCY,
    /** The modulus of the complex trace. */
    ENVELOPE,
    /** Its argument, in degrees from −180 to 180; 0 on a peak. */
    PHASE,
    /** The local slope in samples per trace and, in a volume, per slice; positive downwards. */
    SLOPE;

    /** Whether it is smooth, so that the radii matter. */
    public boolean isLocal() {
      return this == FREQUENCY || this == SLOPE;
    }
  }

  private Attribute attribute = Attribute.FREQUENCY;
  private int radiusX = 5;
  private int radiusY;
  private int radiusZ = 5;
  private boolean volume;
  private boolean balance = true;

  /** The defaults: local frequency over 5 traces, two periods and 5 slices, balanced. */
  public AttributeSettings() {}

  /** What to measure. */
  public AttributeSettings withAttribute(Attribute chosen) {
    return with(copy -> copy.attribute = chosen);
  }

  /**
   * The triangle's radii in traces, samples and slices. 1 leaves an axis unsmoothed, and 0 for y
   * takes {@link LocalAttributes#radiusY}.
   */
  public AttributeSettings withRadii(int x, int y, int z) {
    Refusal.unless(
        x >= 1 && y >= 0 && z >= 1,
        "Each radius must be at least 1, or 0 for y, not %d, %d and %d.",
        x,
        y,
        z);
    return with(
        copy -> {
          copy.radiusX = x;
          copy.radiusY = y;
          copy.radiusZ = z;
        });
  }

  /** Whether slices form a volume, and are smoothed across. */
  public AttributeSettings withVolume(boolean joined) {
    return with(copy -> copy.volume = joined);
  }

  /** Whether weak zones count as much as strong ones. In the paper they do not. */
  public AttributeSettings withBalance(boolean even) {
    return with(copy -> copy.balance = even);
  }

  Attribute attribute() {
    return attribute;
  }

  int[] radii() {
    return new int[] {radiusX, radiusY, radiusZ};
  }

  boolean volume() {
    return volume;
  }

  boolean balance() {
    return balance;
  }
}
