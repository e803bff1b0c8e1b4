package org.quatsig.reconstruct.internal.gaps;

import java.util.Arrays;
import org.quatsig.core.Raster;

/** Moves trace i to i·factor, along x and z, which opens a regular gap after each but the last. */
public final class Densification {
  private Densification() {}

  /** How many traces there will be along an axis. */
  public static int length(int traces, int factor) {
    return (traces - 1) * factor + 1;
  }

  /** The components with NaN in the new traces; themselves if the factor is 1. */
  public static Raster[] spread(Raster[] components, int factor) {
    return factor == 1
        ? components
        : Arrays.stream(components).map(c -> spread(c, factor)).toArray(Raster[]::new);
  }

  private static Raster spread(Raster sparse, int factor) {
    Raster dense =
        new Raster(length(sparse.width, factor), sparse.height, length(sparse.depth, factor));
    Arrays.fill(dense.data, Float.NaN);
    for (int row = 0; row < sparse.height * sparse.depth; row++) {
      int start = dense.index(0, row % sparse.height, row / sparse.height * factor);
      for (int x = 0; x < sparse.width; x++) {
        dense.data[start + x * factor] = sparse.data[row * sparse.width + x];
      }
    }
    return dense;
  }
}
