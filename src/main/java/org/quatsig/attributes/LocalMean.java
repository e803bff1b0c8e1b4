package org.quatsig.attributes;

import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.division.SmoothDivision;
import org.quatsig.dsp.internal.rasters.Pointwise;

/** [λ²I + S(D − λ²I)]⁻¹·S·D·v: the smooth field nearest to values v with weights D. */
final class LocalMean {
  /** Balancing lifts nothing by more than 60 dB, so that a mute's residue stays small. */
  private static final double LEAST_POWER = 1e-6;

  final int[] radii;
  private final boolean balance;

  LocalMean(int[] radii, boolean balance) {
    this.radii = radii.clone();
    this.balance = balance;
  }

  /** Overwrites the weights. */
  Raster of(Raster values, Raster weights) {
    if (balance) {
      float floor = (float) (LEAST_POWER * Samples.mean(weights) + Float.MIN_NORMAL);
      Pointwise.divide(
          weights, Pointwise.map(Smoothing.triangle(weights, radii), w -> Math.max(w, floor)));
    }
    Raster products = Pointwise.multiply(values.copy(), weights);
    double power = Samples.mean(Pointwise.multiply(values.copy(), products));
    return new SmoothDivision(products, weights, power, radii).ratio();
  }
}
