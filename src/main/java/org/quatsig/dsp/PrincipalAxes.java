package org.quatsig.dsp;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;

/**
 * The rotation that decorrelates some channels. It gathers what they share, such as the brightness
 * of a colour image, into one, and leaves white noise of equal strength as it was.
 */
public final class PrincipalAxes {
  /** One axis in each column. */
  private final double[][] axes;

  /** The axes of these channels, the strongest first. */
  public PrincipalAxes(Raster[] channels) {
    RealMatrix products = new Array2DRowRealMatrix(channels.length, channels.length);
    for (int a = 0; a < channels.length; a++) {
      for (int b = 0; b <= a; b++) {
        products.setEntry(a, b, Vectors.dot(channels[a].data, channels[b].data));
        products.setEntry(b, a, products.getEntry(a, b));
      }
    }
    axes = new SingularValueDecomposition(products).getV().getData();
  }

  /** Turns the channels onto the axes, or back, in place. */
  public void rotate(Raster[] channels, boolean forward) {
    Parallel.ranges(
        channels[0].data.length,
        (from, to) -> {
          float[][] before = new float[channels.length][];
          Arrays.setAll(before, c -> Arrays.copyOfRange(channels[c].data, from, to));
          float[] after = new float[to - from];
          for (int c = 0; c < channels.length; c++) {
            project(before, c, forward, after, after.length);
            System.arraycopy(after, 0, channels[c].data, from, after.length);
          }
        });
  }

  /**
   * Fills {@code out} with one channel of the first {@code count} samples, turned or turned back.
   */
  public void project(float[][] channels, int channel, boolean forward, float[] out, int count) {
    Arrays.fill(out, 0);
    for (int c = 0; c < axes.length; c++) {
      double weight = forward ? axes[c][channel] : axes[channel][c];
      Vectors.addScaled(out, (float) weight, channels[c], count);
    }
  }
}
