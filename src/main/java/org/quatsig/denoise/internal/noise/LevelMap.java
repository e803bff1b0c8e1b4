package org.quatsig.denoise.internal.noise;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.denoise.internal.filling.FilledChannel;
import org.quatsig.denoise.internal.noise.PatchPowers.Patch;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.CellGrid;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * The noise's level from place to place, as a factor on the amplitude of its model. It follows the
 * floors of single patches only as far as they depart from their region's by more than chance.
 */
public final class LevelMap {
  private static final double CELL = 8;

  /** Standard deviations of the smoothing, in cells. */
  private static final double FINE = 1.5;

  private static final double BROAD = 6;

  /** In the logarithm of the power. */
  private static final double BY_CHANCE = 0.25;

  /** The share of the broad average in the fine one, which fills places that have no patch. */
  private static final float FALLBACK = 1e-3f;

  /** In power. It bounds the contrast that dividing by the level adds to the signal. */
  private static final double QUIETEST = 1e-4;

  /** A floor further above the usual one is a fault or an aliased event in quiet data. */
  private static final double LOUDEST = 300;

  private LevelMap() {}

  /** The level at each sample of some data, which are in the units of the channel's samples. */
  public static Raster measure(Raster data, FilledChannel channel, NoiseModel model) {
    double[] powers =
        Arrays.stream(model.spectrum()).map(a -> a / channel.unit).map(a -> a * a).toArray();
    int[] size = CellGrid.size(data);
    CellGrid grid =
        new CellGrid(size, CellGrid.counts(size, CELL, CELL, 1), CellGrid.Kernel.LINEAR);
    Raster logs = grid.blank();
    Raster counts = grid.blank();
    Parallel.forEach(
        data.depth,
        z -> {
          PatchPowers cover = PatchPowers.cover(data, channel, 2 * (powers.length - 1), z);
          double[] levels = NoiseFloor.levels(cover, powers, model.weights);
          for (int p = 0; p < levels.length; p++) {
            float log = (float) StrictMath.log(Math.max(QUIETEST, Math.min(LOUDEST, levels[p])));
            spread(cover.patches.get(p), cover.rows, log, grid, logs, counts);
          }
        });
    Raster broad = average(logs, counts, BROAD, logs.blank());
    Raster fine = average(logs, counts, FINE, broad);
    return grid.expand(Pointwise.map(fine, broad, LevelMap::amplitude));
  }

  /** Adds a patch's value to the cells of its middle half, where its window has its weight. */
  private static void spread(
      Patch patch, int rows, float value, CellGrid grid, Raster sums, Raster counts) {
    int columns = patch.traces.length;
    for (int j = 3; j <= 5; j += 2) {
      for (int i = 3; i <= 5; i += 2) {
        int x = grid.cell(0, patch.traces[i * columns / 8]);
        int at = sums.index(x, grid.cell(1, patch.top + j * rows / 8), patch.slice);
        sums.data[at] += value;
        counts.data[at]++;
      }
    }
  }

  private static Raster average(Raster sums, Raster counts, double width, Raster otherwise) {
    return Pointwise.quotient(
        Pointwise.add(Smoothing.gaussian(sums, width, width), FALLBACK, otherwise),
        Pointwise.add(Smoothing.gaussian(counts, width, width), FALLBACK));
  }

  private static double amplitude(double fine, double broad) {
    double departure = fine - broad;
    double trust = departure * departure / (departure * departure + BY_CHANCE * BY_CHANCE);
    return StrictMath.exp((broad + trust * departure) / 2);
  }
}
