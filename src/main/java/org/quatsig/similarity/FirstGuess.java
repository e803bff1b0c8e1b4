package org.quatsig.similarity;

import org.quatsig.dsp.internal.rasters.CellGrid;

/** The warp before the data are looked at. */
interface FirstGuess {
  /** The mean number of moving rows for each row of the reference. */
  double slope();

  /** The guess on these cells. */
  TimeWarp on(CellGrid cells);
}
