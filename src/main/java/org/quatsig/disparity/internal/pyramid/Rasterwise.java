package org.quatsig.disparity.internal.pyramid;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;

/** Shares work on several rasters among the threads. */
public final class Rasterwise {
  /** Rasters from this size on keep all threads busy by themselves. */
  private static final int LARGE = 1 << 15;

  private Rasterwise() {}

  /** Runs a task for each raster: small ones side by side, large ones in turn. */
  public static void forEach(Raster[] rasters, IntConsumer task) {
    if (rasters.length > 1 && rasters[0].data.length < LARGE) {
      Parallel.forEach(rasters.length, task);
    } else {
      IntStream.range(0, rasters.length).forEach(task);
    }
  }
}
