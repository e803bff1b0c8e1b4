package org.quatsig.disparity;

import java.util.Arrays;
import org.quatsig.core.Refusal;
import org.quatsig.core.Settings;

/** The options of {@link Deformation}. By default lengths are pixels, and there is no time. */
public final class DeformationSettings extends Settings<DeformationSettings> {
  /** What is derived from a field d with the gradient G = ∂dᵢ/∂xⱼ. */
  public enum Measure {
    /** The small strain (G + Gᵀ)/2: xx, yy, xy or, for a volume, xx, yy, zz, xy, xz, yz. */
    STRAIN,
    /** (G + Gᵀ + GᵀG)/2, which a rigid rotation leaves at 0; channels as for the strain. */
    GREEN_LAGRANGE,
    /** The strain's eigenvalues, falling; in a plane also the first one's direction in degrees. */
    PRINCIPAL,
    /** The trace of G. */
    DIVERGENCE,
    /** The curl, clockwise on the screen: about z or, for a volume, about x, y and z. */
    VORTICITY,
    /** |d|, its direction in degrees clockwise from x and, for a volume, its angle towards z. */
    SPEED;

    /** Whether it is divided by the time, if there is one. */
    public boolean isRate() {
      return this == DIVERGENCE || this == VORTICITY || this == SPEED;
    }
  }

  Measure measure = Measure.STRAIN;
  boolean volume;
  boolean finite;
  double[] pixelSize = {1, 1, 1};
  double interval;
  boolean sinceFirst;
  double leastConfidence;

  /** Sets the measure. */
  public DeformationSettings withMeasure(Measure value) {
    return with(copy -> copy.measure = value);
  }

  /** Sets whether the slices form a volume, and the third channel is dz. */
  public DeformationSettings withVolume(boolean value) {
    return with(copy -> copy.volume = value);
  }

  /** Sets whether the principal strains are those of the Green-Lagrange strain. */
  public DeformationSettings withFinite(boolean value) {
    return with(copy -> copy.finite = value);
  }

  /** Sets the size of a pixel along each axis, in one unit. */
  public DeformationSettings withPixelSize(double x, double y, double z) {
    double[] size = {x, y, z};
    Refusal.unless(
        Arrays.stream(size).allMatch(s -> Double.isFinite(s) && s != 0),
        "A pixel's size must be a number other than 0. Set it in Image > Properties.");
    return with(copy -> copy.pixelSize = size);
  }

  /**
   * Sets the time between two frames; 0, the default, gives no rates.
   *
   * @param total whether each frame holds the motion since the first, and not one step
   */
  public DeformationSettings withInterval(double time, boolean total) {
    Refusal.unless(time >= 0 && Double.isFinite(time), "The interval must be 0 or more.");
    return with(
        copy -> {
          copy.interval = time;
          copy.sinceFirst = total;
        });
  }

  /** Sets the confidence below which a shift is left out; 0, the default, keeps them all. */
  public DeformationSettings withLeastConfidence(double value) {
    return with(copy -> copy.leastConfidence = value);
  }
}
