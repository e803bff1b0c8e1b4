package org.quatsig.quaternion;

import org.quatsig.core.Raster;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.Vectors;

/**
 * h(x, y) = g(x, y) e^{i·2πx/λx} e^{j·2πy/λy}, g being exp(−(x² + ε²y²)/σ²) scaled to a sum of 1:
 * the quaternion Gabor filter of Bülow (1999), with mirrored borders.
 *
 * <p>This is the internal entry for other methods; scripts use {@link QuaternionGabor}.
 */
public final class GaborFilter {
  private final Profile alongX;
  private final Profile alongY;
  private final float offset;

  /** The filter with these settings. */
  public GaborFilter(GaborSettings settings) {
    alongX = new Profile(settings.sigma(), settings.wavelengthX());
    alongY = new Profile(settings.sigma() / settings.aspect(), settings.wavelengthY());
    offset = settings.zeroMean() ? (float) (alongX.mean * alongY.mean) : 0;
  }

  /** The envelope and its products with the cosine and the sine, along one axis. */
  private static final class Profile {
    final float[] envelope;
    final float[] even;
    final float[] odd;
    final double mean;

    Profile(double sigma, double wavelength) {
      envelope = Smoothing.gaussianKernel(sigma / Math.sqrt(2));
      even = new float[envelope.length];
      odd = new float[envelope.length];
      double sum = 0;
      for (int i = 0; i < envelope.length; i++) {
        int position = i - envelope.length / 2;
        double angle = 2 * Math.PI * position / wavelength;
        even[i] = (float) (envelope[i] * Math.cos(angle));
        odd[i] = (float) (envelope[i] * Math.sin(angle));
        sum += even[i];
      }
      mean = sum;
    }
  }

  /** The response of one real channel, as its two complex halves. */
  public GaborResponse apply(Raster image) {
    return new GaborResponse(parts(image));
  }

  /** h ∗ f for a real f: the responses ee, oe, eo and oo, which are its components 1, i, j, k. */
  public Raster[] parts(Raster image) {
    Raster even = Smoothing.convolve(image, 0, alongX.even);
    Raster odd = Smoothing.convolve(image, 0, alongX.odd);
    Raster[] parts = {
      Smoothing.convolve(even, 1, alongY.even),
      Smoothing.convolve(odd, 1, alongY.even),
      Smoothing.convolve(even, 1, alongY.odd),
      Smoothing.convolve(odd, 1, alongY.odd)
    };
    if (offset != 0) {
      Raster mean =
          Smoothing.convolve(Smoothing.convolve(image, 0, alongX.envelope), 1, alongY.envelope);
      Vectors.addScaled(parts[0].data, -offset, mean.data, mean.data.length);
    }
    return parts;
  }

  /** The number of pixels in the kernel. */
  double kernelPixels() {
    return (double) alongX.envelope.length * alongY.envelope.length;
  }

  /** The four components of h, with the origin in the middle. */
  Raster[] kernel() {
    int width = alongX.envelope.length;
    return Channels.fill(
        new Raster(width, alongY.envelope.length),
        i -> {
          int x = i % width;
          int y = i / width;
          return new Quaternion(alongX.even[x], alongX.odd[x], 0, 0)
              .times(new Quaternion(alongY.even[y], 0, alongY.odd[y], 0))
              .minus(Quaternion.ONE.times(offset * alongX.envelope[x] * alongY.envelope[y]));
        });
  }
}
