package org.quatsig.similarity;

import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.dsp.Spline;
import org.quatsig.dsp.internal.rasters.CellGrid;

/** A first guess given as a shift at every sample, say from an earlier run or from velocities. */
final class GivenGuess implements FirstGuess {
  private static final double MOST_STRETCH = 100;

  private final Raster shift;
  private final double slope;

  /** Refusals call the shift by {@code name}. */
  GivenGuess(Raster shift, String name) {
    this.shift = shift;
    double rise = 0;
    for (int z = 0; z < shift.depth; z++) {
      for (int x = 0; x < shift.width; x++) {
        rise += shift.data[shift.index(x, shift.height - 1, z)] - shift.data[shift.index(x, 0, z)];
      }
    }
    slope = 1 + rise / shift.width / shift.depth / Math.max(1, shift.height - 1);
    Refusal.unless(
        slope > 1 / MOST_STRETCH && slope < MOST_STRETCH,
        "%s would stretch the traces %.3g times. Give a shift in samples, as Register Traces"
            + " makes.",
        name,
        slope);
  }

  @Override
  public double slope() {
    return slope;
  }

  @Override
  public TimeWarp on(CellGrid cells) {
    Raster bend = cells.blank();
    Parallel.forEach(
        bend.height * bend.depth,
        Spline.of(shift)::reader,
        (reader, row) -> {
          double y = cells.centre(1, row % bend.height);
          double z = cells.centre(2, row / bend.height);
          for (int x = 0; x < bend.width; x++) {
            bend.data[row * bend.width + x] =
                (float) (reader.at(cells.centre(0, x), y, z) - (slope - 1) * y);
          }
        });
    return new TimeWarp(cells, 0, slope, bend);
  }
}
