package org.quatsig.denoise.internal.noise;

import java.util.Arrays;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Dct;

/** Spectra and responses, given at a few frequencies evenly from 0 to Nyquist's. */
public final class Curves {
  private Curves() {}

  /** A curve at the frequencies of a cosine transform of this length. */
  public static double[] resampled(double[] curve, int length) {
    double[] values = new double[length];
    for (int k = 0; k < length; k++) {
      double place = (double) k * (curve.length - 1) / length;
      double below = curve[(int) place];
      double above = curve[Math.min((int) place + 1, curve.length - 1)];
      values[k] = below + (above - below) * (place % 1);
    }
    return values;
  }

  /** Multiplies the spectrum along x (axis 0) or y (1) by a curve, in place. */
  public static Raster filter(Raster data, int axis, double[] curve) {
    return respond(data, axis, resampled(curve, data.length(axis)));
  }

  /** Undoes {@link #filter} exactly. */
  public static Raster unfilter(Raster data, int axis, double[] curve) {
    double[] response = resampled(curve, data.length(axis));
    return respond(data, axis, Arrays.stream(response).map(a -> 1 / a).toArray());
  }

  /** Multiplies each cosine along x or y by a factor of its own, in place. */
  public static Raster respond(Raster data, int axis, double[] response) {
    Dct.along(axis, true, data);
    Parallel.ranges(
        data.height * data.depth,
        data.width,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            int y = row % data.height;
            for (int x = 0, at = row * data.width; x < data.width; x++, at++) {
              data.data[at] *= (float) response[axis == 0 ? x : y];
            }
          }
        });
    Dct.along(axis, false, data);
    return data;
  }
}
