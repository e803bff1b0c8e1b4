package org.quatsig.denoise;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Vectors;

/**
 * The rotation that decorrelates some channels. It gathers what they share, such as the brightness
 * of a colour image, into one, and leaves white noise of equal strength as it was.
 */
final class PrincipalAxes {
  private final RealMatrix axes;

  PrincipalAxes(Raster[] channels) {
    RealMatrix products = new Array2DRowRealMatrix(channels.length, channels.length);
    for (int a = 0; a < channels.length; a++) {
      for (int b = 0; b <= a; b++) {
        products.setEntry(a, b, Vectors.dot(channels[a].data, channels[b].data));
        products.setEntry(b, a, products.getEntry(a, b));
      }
    }
    axes = new SingularValueDecomposition(products).getV();
  }

  /** Turns the channels onto the axes, or back, in place. */
  void rotate(Raster[] channels, boolean forward) {
    double[][] matrix = (forward ? axes.transpose() : axes).getData();
    Parallel.ranges(
        channels[0].data.length,
        (from, to) -> {
          int count = to - from;
          float[][] before = new float[channels.length][count];
          for (int c = 0; c < channels.length; c++) {
            System.arraycopy(channels[c].data, from, before[c], 0, count);
          }
          for (int c = 0; c < channels.length; c++) {
            float[] after = new float[count];
            for (int other = 0; other < channels.length; other++) {
              Vectors.addScaled(after, (float) matrix[c][other], before[other], count);
            }
            System.arraycopy(after, 0, channels[c].data, from, count);
          }
        });
  }
}
