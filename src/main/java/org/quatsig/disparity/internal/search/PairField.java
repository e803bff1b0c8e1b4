package org.quatsig.disparity.internal.search;

import java.util.Arrays;
import org.quatsig.core.Raster;

/** What was measured between two images. */
public final class PairField {
  /** dx, dy and, for a volume, dz, in pixels. */
  public final Raster[] shifts;

  public final Raster confidence;

  /** The standard error of each shift; none unless they were asked for. */
  public final Raster[] errors;

  /** The smoothing lengths in pixels, axes running fastest; none if no such fit was made. */
  public final double[] stiffness;

  /** A field of these parts, which are not copied. */
  public PairField(Raster[] shifts, Raster confidence, Raster[] errors, double... stiffness) {
    this.shifts = shifts;
    this.confidence = confidence;
    this.errors = errors;
    this.stiffness = stiffness;
  }

  /** The shifts, the confidence and the errors. */
  public Raster[] channels() {
    Raster[] all = Arrays.copyOf(shifts, shifts.length + 1 + errors.length);
    all[shifts.length] = confidence;
    System.arraycopy(errors, 0, all, shifts.length + 1, errors.length);
    return all;
  }
}
