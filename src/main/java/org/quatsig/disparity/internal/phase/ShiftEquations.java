package org.quatsig.disparity.internal.phase;

import java.util.Arrays;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.disparity.internal.pyramid.PyramidGrid;
import org.quatsig.dsp.Resampling;
import org.quatsig.dsp.Vectors;

/** The normal equations W·δ = b of the shift δ that remains in each cell, and how well they fit. */
public final class ShiftEquations {
  /** Energy below this, in images of unit variance, is rounding error. */
  public static final float SILENCE = 1e-10f;

  public final PyramidGrid cells;

  /** W, an inverse variance for each pixel. The two halves of the matrix share their rasters. */
  public final Raster[][] weights;

  /** b. */
  public final Raster[] pull;

  /** The strength of the responses that the two images share. */
  public final Raster energy;

  /** The part of the energy that is in phase. */
  public final Raster agreement;

  /** The part of the energy that would be in phase after a further shift. */
  public final Raster likeness;

  private final Raster[] parts;

  /** Equations that say nothing yet. */
  public ShiftEquations(PyramidGrid cells, int components) {
    this(cells, components, cells.blank().blanks(3 + components * (components + 3) / 2));
  }

  private ShiftEquations(PyramidGrid cells, int components, Raster[] parts) {
    this.cells = cells;
    this.parts = parts;
    energy = parts[0];
    agreement = parts[1];
    likeness = parts[2];
    pull = Arrays.copyOfRange(parts, 3, 3 + components);
    weights = new Raster[components][components];
    int next = 3 + components;
    for (int c = 0; c < components; c++) {
      for (int k = 0; k <= c; k++, next++) {
        weights[c][k] = parts[next];
        weights[k][c] = parts[next];
      }
    }
  }

  /** Every raster, once. */
  public Raster[] parts() {
    return parts;
  }

  /** The same equations on finer cells. W and b are densities, so their values stay. */
  public ShiftEquations on(PyramidGrid finer) {
    return new ShiftEquations(finer, pull.length, cells.resample(parts, finer, Resampling.LINEAR));
  }

  /** A share of the energy, such as the agreement: 1 for equal images and 0 without signal. */
  public Raster share(Raster part) {
    Raster share = part.blank();
    for (int i = 0; i < share.data.length; i++) {
      share.data[i] = part.data[i] / (energy.data[i] + SILENCE);
    }
    return share;
  }

  /**
   * Turns these into the equations W·d = b of the whole field d, summed over each cell.
   *
   * @param field the field about which they were measured
   * @param share a factor on both sides
   */
  public void integrate(Raster[] field, float share) {
    for (int c = 0; c < pull.length; c++) {
      for (int k = 0; k < pull.length; k++) {
        Vectors.addProduct(pull[c].data, weights[c][k].data, field[k].data, pull[c].data.length);
      }
    }
    Samples.scale(parts, share * cells.pixelsPerCell());
  }
}
