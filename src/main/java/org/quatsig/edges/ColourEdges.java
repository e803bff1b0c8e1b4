package org.quatsig.edges;

import java.util.Arrays;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.quaternion.ConvolutionSettings;
import org.quatsig.quaternion.Quaternion;
import org.quatsig.quaternion.QuaternionConvolution;

/**
 * g = (Σ f(row above) + Σ μ·f(row below)·μ̄)/6 over three columns: Sangwine's pair of masks. The
 * second term is turned by 180° about the grey axis μ, so equal colours cancel to grey, and the
 * distance of g from that axis is half the step in chroma.
 */
final class ColourEdges {
  private ColourEdges() {}

  /** The step in chroma over the peak of the red, green and blue, which are the last channels. */
  static Raster of(Raster[] item, EdgeSettings settings) {
    Raster[] rgb = Arrays.copyOfRange(item, item.length - 3, item.length);
    double peak = Samples.peak(rgb);
    Raster edges = item[0].blank();
    for (int axis = 0; axis < 2 && peak > 0; axis++) {
      if (settings.shiftsAlong(axis)) {
        Img<FloatType> filtered =
            QuaternionConvolution.convolve(
                Hyperstack.of(rgb).toImg(),
                mask(axis, Quaternion.GREY, 1 / 6.0),
                mask(axis, Quaternion.GREY.conjugate(), 1),
                new ConvolutionSettings());
        addChroma(Hyperstack.of(filtered, "").item(0, false), 2 / peak, edges.data);
      }
    }
    return edges;
  }

  /** Ones on one side of the centre along an axis, and the rotor on the other. */
  private static Img<FloatType> mask(int axis, Quaternion rotor, double weight) {
    Raster[] mask = new Raster(3, 3).blanks(4);
    for (int across = 0; across < 3; across++) {
      int first = across * mask[0].stride(1 - axis);
      mask[0].data[first] = (float) weight;
      for (int c = 0; c < 4; c++) {
        mask[c].data[first + 2 * mask[0].stride(axis)] = (float) (weight * rotor.get(c));
      }
    }
    return Hyperstack.of(mask).toImg();
  }

  /** Adds each pixel's distance from the grey axis, in quadrature. */
  private static void addChroma(Raster[] q, double gain, float[] edges) {
    Parallel.ranges(
        edges.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double a = gain * ((double) q[1].data[i] - q[2].data[i]);
            double b = gain * ((double) q[2].data[i] - q[3].data[i]);
            edges[i] =
                (float) Math.sqrt(edges[i] * edges[i] + (a * a + b * b + (a + b) * (a + b)) / 3);
          }
        });
  }
}
