package org.quatsig.disparity.internal.multiscale;

import org.quatsig.core.Raster;
import org.quatsig.disparity.internal.phase.ShiftEquations;
import org.quatsig.disparity.internal.pyramid.ImagePyramid;

/** What is assumed of a displacement field, and how it is therefore measured and fitted. */
public interface MotionModel {
  /** The field has one value for each 2ⁿ samples along an axis. */
  int cellLevels();

  /**
   * One entry for each octave that gives equations, from a level's own down: the standard
   * deviation, in that octave's samples, of the window that judges its coherence.
   */
  double[] windows();

  /** The share of a response's energy that the model cannot explain even without noise. */
  float leastIncoherence();

  /** How often a level is measured and fitted. */
  int rounds(int level);

  /** Improves {@code field}, about which the equations were measured. It uses the equations up. */
  void fit(ShiftEquations equations, Raster[] field, ImagePyramid reference);
}
