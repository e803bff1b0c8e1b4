package org.quatsig.dsp.internal.scan;

import java.util.Arrays;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.division.LocalRatios;
import org.quatsig.dsp.internal.division.SmoothDivision;
import org.quatsig.dsp.internal.rasters.CellGrid;
import org.quatsig.dsp.internal.rasters.CellGrid.Kernel;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * The local similarity of a(t) and b(t + s) for each trial s, and the smooth path through its
 * maxima: Fomel's residual scan.
 *
 * <p>Similarity is smooth, so products are summed over cells of half a radius and divided there. A
 * volume is scanned one layer of cells at a time, and only the picks are kept.
 */
public final class ResidualScan {
  /** A similarity that no shift between the trials can improve on. */
  private static final float PERFECT = 0.9999f;

  private final Raster[] first;
  private final Raster[] second;
  private final Raster shape;
  private final ScanLayout layout;
  private final CellGrid cells;
  private final ScanTrials trials;
  private final ScanStyle style;

  /** The picks on the cells, in steps from the middle trial. */
  private final Raster offsets;

  /** The similarity at each pick. */
  private final Raster strengths;

  private final Raster keptScan;
  private boolean looksReversed;

  /** Scans and picks two images on one grid. */
  public ResidualScan(
      Raster[][] pair, ScanLayout layout, ScanTrials trials, ScanStyle style, double period) {
    first = layout.select(pair[0]);
    second = layout.select(pair[1]);
    shape = first[0];
    this.layout = layout;
    cells = layout.cells;
    this.trials = trials;
    this.style = style;
    Raster picks = cells.blank();
    strengths = cells.blank();
    keptScan = new Raster(trials.count, picks.height);
    Job.steps(picks.depth, layer -> pickLayer(layer, period, picks));
    offsets = smoothed(picks);
  }

  private void pickLayer(int layer, double period, Raster picks) {
    Raster[] scan = similarities(layer);
    double[] steps = new double[picks.height];
    Arrays.setAll(steps, y -> Math.abs(trials.stepAt(cells.centre(1, y))) / period);
    int[] chosen = PathPicker.pick(scan, steps, layout.spread, style);
    for (int i = 0; i < chosen.length; i++) {
      int k = chosen[i];
      float here = scan[k].data[i];
      picks.data[layer * chosen.length + i] = (float) trials.offset(k + vertex(scan, k, i));
      strengths.data[layer * chosen.length + i] = here > 0 ? here : 0;
    }
    if (layer == layout.keptLayer()) {
      for (int i = 0; i < keptScan.data.length; i++) {
        float value = scan[i % trials.count].get(layout.keptColumn(), i / trials.count);
        keptScan.data[i] = Float.isNaN(value) ? 0 : value;
      }
      looksReversed =
          style != ScanStyle.PUSH_DOWN
              && PathPicker.prefersNegatives(scan, steps, layout.spread, layout.keptColumn());
    }
  }

  /** Where a parabola through a trial and its neighbours peaks, within half a step. */
  private static double vertex(Raster[] scan, int k, int cell) {
    if (k == 0 || k == scan.length - 1 || scan[k].data[cell] > PERFECT) {
      return 0;
    }
    double before = scan[k - 1].data[cell];
    double next = scan[k + 1].data[cell];
    double bend = 2 * scan[k].data[cell] - before - next;
    return bend > 0 ? Math.max(-0.5, Math.min(0.5, 0.5 * (next - before) / bend)) : 0;
  }

  /** One section of cells for each trial; NaN where the trial leaves the data. */
  private Raster[] similarities(int layer) {
    Raster squares = new Raster(cells.count(0), cells.count(1));
    Raster[] products = squares.blanks(trials.count);
    Raster[] trialSquares = squares.blanks(trials.count);
    Parallel.forEach(
        squares.height,
        () -> new Sums(layer),
        (sums, y) -> {
          sums.ofReference(y, squares);
          for (int k = 0; k < trials.count; k++) {
            sums.ofTrial(y, trials.offset(k), products[k], trialSquares[k]);
          }
        });
    int[] radii = {layout.radiusAcross(), 2, 1};
    Parallel.steps(
        trials.count,
        k -> {
          Raster[] both = {squares.copy(), trialSquares[k].copy()};
          products[k] =
              new LocalRatios(products[k], both, radii, style == ScanStyle.CONVERGED).signedRoot();
          for (int i = 0; i < squares.data.length; i++) {
            products[k].data[i] = trialSquares[k].data[i] > 0 ? products[k].data[i] : Float.NaN;
          }
        });
    return products;
  }

  /** The smooth ratio of weight·pick to weight, the weight being the similarity. */
  private Raster smoothed(Raster picks) {
    Raster squares = Pointwise.map(strengths, s -> s * s);
    Raster products = Pointwise.multiply(picks, squares);
    double power = Samples.mean(squares); // so convergence is judged against one step
    return new SmoothDivision(products, squares, power, new int[] {layout.radiusAcross(), 2, 2})
        .ratio();
  }

  /** The picked shift in samples, on other cells over the same samples. */
  public Raster shift(CellGrid other) {
    Raster shift = other.blank();
    new CellGrid(CellGrid.size(shift), CellGrid.size(offsets), Kernel.CUBIC).expand(offsets, shift);
    for (int i = 0; i < shift.data.length; i++) {
      shift.data[i] *= (float) trials.stepAt(other.centre(1, i / shift.width % shift.height));
    }
    return shift;
  }

  /** The share of the picks that lie at either end of the range. */
  public double shareAtLimit() {
    int count = 0;
    for (float offset : offsets.data) {
      count += Math.abs(offset) > trials.offset(trials.count - 1.5) ? 1 : 0;
    }
    return trials.count > 3 ? (double) count / offsets.data.length : 0;
  }

  /** Whether the images would match better, around the kept trace, with one of them negated. */
  public boolean looksReversed() {
    return looksReversed;
  }

  /** The similarity at the kept trace, with a column for each trial and a row for each sample. */
  public Raster keptScan() {
    return atEveryRow(keptScan);
  }

  /** The shift or stretch picked in each row of the kept trace. */
  public double[] keptPick() {
    Raster column = new Raster(1, offsets.height);
    for (int y = 0; y < column.height; y++) {
      column.data[y] = offsets.data[offsets.index(layout.keptColumn(), y, layout.keptLayer())];
    }
    float[] picked = atEveryRow(column).data;
    double[] pick = new double[picked.length];
    Arrays.setAll(pick, y -> trials.value(picked[y]));
    return pick;
  }

  /** The trace for which the kept scan stands. */
  public int keptTrace() {
    return layout.keptTrace();
  }

  private Raster atEveryRow(Raster coarse) {
    int[] size = {coarse.width, shape.height, 1};
    return new CellGrid(size, CellGrid.size(coarse), Kernel.CUBIC).expand(coarse);
  }

  /** Sums products over the cells of one row of a layer. */
  private final class Sums {
    private final int layer;
    private final int width = shape.width;
    private final float[] reference = new float[width];
    private final float[] moved = new float[width];
    private final float[] below = new float[width];
    private final float[] products = new float[width];
    private final float[] squares = new float[width];

    Sums(int layer) {
      this.layer = layer;
    }

    void ofReference(int cellRow, Raster out) {
      for (Raster channel : first) {
        for (int z = cells.start(2, layer); z < cells.start(2, layer + 1); z++) {
          for (int y = cells.start(1, cellRow); y < cells.start(1, cellRow + 1); y++) {
            read(channel, y, z, reference);
            Vectors.addProduct(squares, reference, reference, width);
          }
        }
      }
      cells.drain(squares, out, cellRow);
    }

    void ofTrial(int cellRow, double offset, Raster productsOut, Raster squaresOut) {
      for (int y = cells.start(1, cellRow); y < cells.start(1, cellRow + 1); y++) {
        double place = y + offset * trials.stepAt(y);
        for (int c = 0; c < first.length && place >= 0 && place <= shape.height - 1; c++) {
          for (int z = cells.start(2, layer); z < cells.start(2, layer + 1); z++) {
            read(first[c], y, z, reference);
            readBetween(second[c], place, z);
            Vectors.addProduct(products, reference, moved, width);
            Vectors.addProduct(squares, moved, moved, width);
          }
        }
      }
      cells.drain(products, productsOut, cellRow);
      cells.drain(squares, squaresOut, cellRow);
    }

    private void read(Raster channel, int y, int z, float[] out) {
      System.arraycopy(channel.data, shape.index(0, y, z), out, 0, width);
    }

    private void readBetween(Raster channel, double place, int z) {
      int y = (int) place;
      float share = (float) (place - y);
      read(channel, y, z, moved);
      if (share > 0) {
        read(channel, y + 1, z, below);
        Vectors.combine(moved, 1 - share, moved, share, below, width);
      }
    }
  }
}
