package org.quatsig.denoise.internal.erratic;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.internal.rasters.Pointwise;

/** Noise that all traces share, as when the interrogator of a fibre-optic cable is shaken. */
public final class Stripes {
  private Stripes() {}

  /** A copy in which each row has lost the mean of the middle half of its values. NaN stays. */
  public static Raster removed(Raster channel) {
    Raster stripes = channel.blank();
    int width = channel.width;
    Parallel.ranges(
        channel.height * channel.depth,
        width,
        (from, to) -> {
          for (int start = from * width; start < to * width; start += width) {
            float[] row = Arrays.copyOfRange(channel.data, start, start + width);
            Arrays.fill(stripes.data, start, start + width, middleMean(row));
          }
        });
    return Pointwise.add(channel.copy(), -1, stripes);
  }

  private static float middleMean(float[] values) {
    Arrays.sort(values);
    int count = values.length;
    while (count > 0 && Float.isNaN(values[count - 1])) {
      count--;
    }
    double sum = 0;
    for (int i = count / 4; i < count - count / 4; i++) {
      sum += values[i];
    }
    return (float) (sum / Math.max(1, count - count / 4 * 2));
  }
}
