package org.quatsig.reconstruct;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Vectors;

/** The principal components of an image's detail: for a photograph, brightness and two hues. */
final class Components {
  private final double[][] axes;

  Components(Raster[] channels) {
    double[][] products = new double[channels.length][channels.length];
    for (int a = 0; a < channels.length; a++) {
      for (int b = 0; b <= a; b++) {
        float[] first = channels[a].data;
        float[] second = channels[b].data;
        for (int i = 1; i < first.length; i++) {
          products[a][b] += (first[i] - first[i - 1]) * (second[i] - second[i - 1]);
        }
        products[b][a] = products[a][b];
      }
    }
    axes = new EigenDecomposition(new Array2DRowRealMatrix(products)).getVT().getData();
  }

  /** Turns the real parts of channels into principal components, or back. */
  void rotate(ComplexRows[] channels, boolean forward, float[][] spare) {
    int lanes = channels[0].lanes;
    for (int row = 0; channels.length > 1 && row < channels[0].re.length; row++) {
      for (int c = 0; c < channels.length; c++) {
        System.arraycopy(channels[c].re[row], 0, spare[c], 0, lanes);
      }
      for (int c = 0; c < channels.length; c++) {
        Arrays.fill(channels[c].re[row], 0);
        for (int from = 0; from < channels.length; from++) {
          float weight = (float) (forward ? axes[c][from] : axes[from][c]);
          Vectors.addScaled(channels[c].re[row], weight, spare[from], lanes);
        }
      }
    }
  }
}
