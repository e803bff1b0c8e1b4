package org.quatsig.dsp.internal.scan;

import java.util.Arrays;
import org.quatsig.core.Raster;
import org.quatsig.dsp.internal.rasters.CellGrid;
import org.quatsig.dsp.internal.rasters.CellGrid.Kernel;

/**
 * Where a scan measures: in cells over all traces or, like a velocity analysis, on groups of traces
 * some way apart. Groups keep the work per sample bounded when long traces need many trials.
 */
public final class ScanLayout {
  /** A scan by groups costs as much as a full one with this many trials. */
  private static final int AFFORDABLE_TRIALS = 100;

  /** Nearer groups would save too little. */
  private static final double LEAST_SPREAD = 3;

  /** The cells, over the selected traces. */
  public final CellGrid cells;

  /** The distance between columns of cells, as a multiple of that in a full scan. */
  public final double spread;

  private final int[] size;
  private final int trace;
  private final int slice;

  /** A full scan with cells of these lengths, whose panel is at a trace and slice. */
  public ScanLayout(int[] size, double[] lengths, int trace, int slice) {
    this(size, new CellGrid(size, CellGrid.counts(size, lengths), Kernel.NEAREST), 1, trace, slice);
  }

  private ScanLayout(int[] size, CellGrid cells, double spread, int trace, int slice) {
    this.size = size;
    this.cells = cells;
    this.spread = spread;
    this.trace = trace;
    this.slice = slice;
  }

  /** This layout if it can afford so many trials, and otherwise one of groups. */
  public ScanLayout affording(int trials) {
    int groups = (int) Math.ceil((double) cells.count(0) * AFFORDABLE_TRIALS / trials);
    double apart = (double) cells.count(0) / groups;
    if (apart < LEAST_SPREAD) {
      return this;
    }
    int[] selected = {groups * (int) (2 * cells.length(0)), size[1], size[2]};
    int[] counts = {groups, cells.count(1), cells.count(2)};
    return new ScanLayout(
        size, new CellGrid(selected, counts, Kernel.NEAREST), apart, trace, slice);
  }

  /** The traces on which the scan measures. */
  Raster[] select(Raster[] channels) {
    return spread == 1
        ? channels
        : Arrays.stream(channels).map(this::groups).toArray(Raster[]::new);
  }

  private Raster groups(Raster channel) {
    int each = cells.start(0, 1);
    Raster groups = channel.blank(0, each * cells.count(0));
    for (int row = 0; row < channel.height * channel.depth; row++) {
      for (int g = 0; g < cells.count(0); g++) {
        int from = row * channel.width + middleTrace(g) - each / 2;
        System.arraycopy(channel.data, from, groups.data, row * groups.width + g * each, each);
      }
    }
    return groups;
  }

  private int middleTrace(int column) {
    return (int) ((column + 0.5) * size[0] / cells.count(0));
  }

  /** The radius, in cells, over which columns are smoothed together. Groups stand alone. */
  int radiusAcross() {
    return spread == 1 ? 2 : 1;
  }

  /** The column of cells whose panel is kept. */
  int keptColumn() {
    return (int) ((trace + 0.5) * cells.count(0) / size[0]);
  }

  /** The layer of cells whose panel is kept. */
  int keptLayer() {
    return cells.cell(2, slice);
  }

  /** The trace that the panel stands for. */
  int keptTrace() {
    return spread == 1 ? trace : middleTrace(keptColumn());
  }

  /** The bytes that a scan with so many trials holds. */
  public double bytes(int trials) {
    return 2.2 * Float.BYTES * cells.count(0) * cells.count(1) * trials;
  }
}
