package org.quatsig.dsp.internal.delays;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Spline;

/** g(x, y) = f(x, y + shift(x, y)): moves samples along their traces, by a quintic spline. */
public final class TraceWarp {
  private TraceWarp() {}

  /** Whether a row lies within traces of this length. */
  public static boolean isInside(double row, int length) {
    return row >= -0.5 && row <= length - 0.5;
  }

  /** f(x, y + shift) for each channel, on the shift's grid; 0 beyond the ends of the traces. */
  public static Raster[] resample(Raster[] channels, Raster shift) {
    return Arrays.stream(channels).map(c -> resample(c, shift)).toArray(Raster[]::new);
  }

  private static Raster resample(Raster channel, Raster shift) {
    Spline spline = new Spline(channel, 1);
    Raster result = shift.blank();
    Parallel.ranges(
        shift.height * shift.depth,
        shift.width,
        (from, to) -> {
          Spline.Reader reader = spline.reader();
          for (int row = from; row < to; row++) {
            int y = row % shift.height;
            int z = row / shift.height;
            for (int x = 0, i = row * shift.width; x < shift.width; x++, i++) {
              double place = y + (double) shift.data[i];
              result.data[i] = isInside(place, channel.height) ? reader.inColumn(x, place, z) : 0;
            }
          }
        });
    return result;
  }
}
