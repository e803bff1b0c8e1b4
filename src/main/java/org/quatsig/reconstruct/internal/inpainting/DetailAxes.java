package org.quatsig.reconstruct.internal.inpainting;

import java.util.Arrays;
import org.quatsig.core.Raster;
import org.quatsig.dsp.PrincipalAxes;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.lanes.ComplexRows;

/** The principal components of an image's detail: for a photograph, brightness and two hues. */
final class DetailAxes {
  private static final float[] DIFFERENCE = {1, -1, 0};

  private final PrincipalAxes axes;

  DetailAxes(Raster[] channels) {
    Raster[] detail = new Raster[channels.length];
    int axis = channels[0].width > 1 ? 0 : 1;
    Arrays.setAll(detail, c -> Smoothing.convolve(channels[c], axis, DIFFERENCE));
    axes = new PrincipalAxes(detail);
  }

  /** Turns the real parts of channels into principal components, or back. */
  void rotate(ComplexRows[] channels, boolean forward, float[][] spare) {
    int lanes = channels[0].lanes;
    for (int row = 0; channels.length > 1 && row < channels[0].re.length; row++) {
      for (int c = 0; c < channels.length; c++) {
        System.arraycopy(channels[c].re[row], 0, spare[c], 0, lanes);
      }
      for (int c = 0; c < channels.length; c++) {
        axes.project(spare, c, forward, channels[c].re[row], lanes);
      }
    }
  }
}
