package org.quatsig.dsp.internal.delays;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.rasters.CellGrid;

/** Sums over each cell and all channels of the products of a, b and a′, the slope of a in time. */
public final class CellMoments {
  /** The seven-point derivative, which is true up to half the Nyquist frequency. */
  private static final float[] SLOPE = {45 / 60f, -9 / 60f, 1 / 60f};

  public final Raster aa;
  public final Raster ab;
  public final Raster bb;

  /** Σ a′a. */
  final Raster slopeA;

  /** Σ a′b. */
  final Raster slopeB;

  /** Σ a′². */
  final Raster steepness;

  public CellMoments(CellGrid cells, Raster[] a, Raster[] b) {
    Raster[] sums = cells.blank().blanks(6);
    aa = sums[0];
    ab = sums[1];
    bb = sums[2];
    slopeA = sums[3];
    slopeB = sums[4];
    steepness = sums[5];
    Parallel.forEach(
        aa.height * aa.depth,
        () -> new Rows(a[0].width),
        (rows, cellRow) -> {
          int j = cellRow % aa.height;
          int layer = cellRow / aa.height;
          for (int c = 0; c < a.length; c++) {
            for (int z = cells.start(2, layer); z < cells.start(2, layer + 1); z++) {
              for (int y = cells.start(1, j); y < cells.start(1, j + 1); y++) {
                rows.add(a[c], b[c], y, z);
              }
            }
          }
          for (int s = 0; s < sums.length; s++) {
            cells.drain(rows.sums[s], sums[s], cellRow);
          }
        });
  }

  /** The sums down each trace, in the order of the fields. */
  private static final class Rows {
    private final float[][] sums;
    private final float[] here;
    private final float[] other;
    private final float[] slope;
    private final float[] later;
    private final float[] earlier;

    Rows(int width) {
      sums = new float[6][width];
      here = new float[width];
      other = new float[width];
      slope = new float[width];
      later = new float[width];
      earlier = new float[width];
    }

    void add(Raster a, Raster b, int y, int z) {
      int n = a.width;
      int start = a.index(0, y, z);
      System.arraycopy(a.data, start, here, 0, n);
      System.arraycopy(b.data, start, other, 0, n);
      Vectors.addProduct(sums[0], here, here, n);
      Vectors.addProduct(sums[1], here, other, n);
      Vectors.addProduct(sums[2], other, other, n);
      if (y >= SLOPE.length && y < a.height - SLOPE.length) {
        Arrays.fill(slope, 0);
        for (int k = 1; k <= SLOPE.length; k++) {
          System.arraycopy(a.data, start + k * n, later, 0, n);
          System.arraycopy(a.data, start - k * n, earlier, 0, n);
          Vectors.addCombined(slope, SLOPE[k - 1], later, -SLOPE[k - 1], earlier, n);
        }
        Vectors.addProduct(sums[3], slope, here, n);
        Vectors.addProduct(sums[4], slope, other, n);
        Vectors.addProduct(sums[5], slope, slope, n);
      }
    }
  }
}
