package org.quatsig.dsp;

import java.util.Arrays;
import org.quatsig.core.Raster;

/**
 * X[k] = √(2/N) cₖ Σ x[n] cos(πk(2n + 1)/2N), with c₀ = 1/√2: the orthonormal DCT-II, in place. It
 * diagonalises every symmetric filter whose borders are mirrored with the end sample repeated.
 *
 * <p>Makhoul's reordering turns it into an FFT of the same length, and that takes two rasters at
 * once, so transform them in pairs where you can.
 */
public final class Dct {
  private Dct() {}

  /** Transforms rasters of one size along all axes. */
  public static void forward(Raster... rasters) {
    for (int axis = 0; axis < Raster.AXES; axis++) {
      along(axis, true, rasters);
    }
  }

  /** Undoes {@link #forward}. */
  public static void inverse(Raster... rasters) {
    for (int axis = 0; axis < Raster.AXES; axis++) {
      along(axis, false, rasters);
    }
  }

  /** Overwrites {@code out} with {@code in}, each cosine of each raster scaled by its gain. */
  public static void filter(Raster[] in, Raster[] gains, Raster[] out) {
    int count = in[0].data.length;
    for (int c = 0; c < in.length; c++) {
      System.arraycopy(in[c].data, 0, out[c].data, 0, count);
    }
    forward(out);
    for (int c = 0; c < in.length; c++) {
      Vectors.multiply(out[c].data, out[c].data, gains[c].data, count);
    }
    inverse(out);
  }

  /** Transforms rasters of one size along one axis, forwards or back. */
  public static void along(int axis, boolean forward, Raster... rasters) {
    int length = rasters[0].length(axis);
    if (length == 1) {
      return;
    }
    LaneDct plan = LaneDct.of(length);
    Lanes.forEach(
        rasters[0],
        axis,
        lanes -> {
          for (int r = 0; r < rasters.length; r += 2) {
            boolean paired = r + 1 < rasters.length;
            float[][] first = lanes.read(0, rasters[r]);
            float[][] second = paired ? lanes.read(1, rasters[r + 1]) : lanes.rows(1, length);
            for (int i = 0; i < length && !paired; i++) {
              Arrays.fill(second[i], 0);
            }
            if (forward) {
              plan.forward(first, second, lanes.count());
            } else {
              plan.inverse(first, second, lanes.count());
            }
            lanes.write(first, rasters[r]);
            if (paired) {
              lanes.write(second, rasters[r + 1]);
            }
          }
        });
  }
}
