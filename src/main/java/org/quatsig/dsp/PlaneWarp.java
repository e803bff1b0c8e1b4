package org.quatsig.dsp;

import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;

/**
 * f(x + dx, y + dy) for a {@link Spline} over one plane: the usual case, in which the weights of a
 * whole row come from vector instructions. An instance is one thread's workspace.
 */
final class PlaneWarp {
  private static final int RUN = 512;
  private static final int NEAR_BORDER = -1;

  private final Spline.Reader reader;
  private final Raster coefficients;
  private final float[][] across = new float[Spline.TAPS][RUN];
  private final float[][] down = new float[Spline.TAPS][RUN];

  /** Where each sample's six by six coefficients start. */
  private final int[] corners = new int[RUN];

  private PlaneWarp(Spline spline, Raster coefficients) {
    reader = spline.reader();
    this.coefficients = coefficients;
  }

  static Raster apply(Spline spline, Raster coefficients, Raster[] shifts) {
    Raster result = shifts[0].blank();
    int all = result.data.length;
    Parallel.forEach(
        Parallel.pieces(all, 8 * RUN),
        () -> new PlaneWarp(spline, coefficients),
        (warp, task) -> {
          for (int at = task * 8 * RUN; at < Math.min(all, (task + 1L) * 8 * RUN); at += RUN) {
            warp.fill(shifts, at, Math.min(RUN, all - at), result);
          }
        });
    return result;
  }

  private void fill(Raster[] shifts, int first, int count, Raster result) {
    locate(shifts[0].data, shifts[1].data, result.width, first, count);
    weigh(across, count);
    weigh(down, count);
    gather(result.data, first, count);
    for (int i = 0, at = first; i < count; i++, at++) {
      if (corners[i] == NEAR_BORDER) {
        int y = at / result.width;
        double x = at - y * result.width + (double) shifts[0].data[at];
        result.data[at] = reader.at(x, y + (double) shifts[1].data[at], 0);
      }
    }
  }

  /** Finds the corners, and leaves the fractions of a sample in the last row of the weights. */
  private void locate(float[] dx, float[] dy, int width, int first, int count) {
    int x = first % width;
    int y = first / width;
    int lastLeft = coefficients.width - Spline.TAPS;
    int lastTop = coefficients.height - Spline.TAPS;
    float[] fractionX = across[5];
    float[] fractionY = down[5];
    for (int i = 0; i < count; i++) {
      int wholeX = floor(dx[first + i]);
      int wholeY = floor(dy[first + i]);
      fractionX[i] = dx[first + i] - wholeX;
      fractionY[i] = dy[first + i] - wholeY;
      int left = x + wholeX - 2;
      int top = y + wholeY - 2;
      boolean inside = left >= 0 && left <= lastLeft && top >= 0 && top <= lastTop;
      corners[i] = inside ? top * coefficients.width + left : NEAR_BORDER;
      if (++x == width) {
        x = 0;
        y++;
      }
    }
  }

  private static int floor(float value) {
    int whole = (int) value;
    return value < whole ? whole - 1 : whole;
  }

  /** Turns the fractions t into the six weights. Longer loops would not be vectorised. */
  private static void weigh(float[][] weights, int count) {
    float[] t = weights[5];
    float[] s = weights[0];
    for (int i = 0; i < count; i++) {
      s[i] = 1 - t[i];
    }
    weigh(s, weights[1], weights[3], count);
    weigh(t, weights[4], weights[2], count);
  }

  private static void weigh(float[] t, float[] middle, float[] inner, int count) {
    for (int i = 0; i < count; i++) {
      middle[i] = Spline.middle(t[i]);
    }
    for (int i = 0; i < count; i++) {
      inner[i] = Spline.inner(t[i]);
    }
    for (int i = 0; i < count; i++) {
      t[i] = Spline.outer(t[i]);
    }
  }

  private void gather(float[] out, int first, int count) {
    float[] c = coefficients.data;
    int width = coefficients.width;
    for (int i = 0; i < count; i++) {
      float w0 = across[0][i];
      float w1 = across[1][i];
      float w2 = across[2][i];
      float w3 = across[3][i];
      float w4 = across[4][i];
      float w5 = across[5][i];
      float sum = 0;
      for (int j = 0, at = corners[i]; j < Spline.TAPS && at != NEAR_BORDER; j++, at += width) {
        sum +=
            down[j][i]
                * ((w0 * c[at] + w1 * c[at + 1])
                    + (w2 * c[at + 2] + w3 * c[at + 3])
                    + (w4 * c[at + 4] + w5 * c[at + 5]));
      }
      out[first + i] = sum;
    }
  }
}
