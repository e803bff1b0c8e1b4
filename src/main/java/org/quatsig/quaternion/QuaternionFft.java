package org.quatsig.quaternion;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;

/**
 * F(u, v) = Σ e^{−i·2πux/w} f(x, y) e^{−j·2πvy/h} / √(wh): the quaternion Fourier transform of Ell
 * (1992), and its {@linkplain FftSettings.Side one-sided forms}.
 *
 * <p>Any size is transformed as it is, without padding. Zero frequency lies at (⌊w/2⌋, ⌊h/2⌋).
 * Slices and frames are separate images.
 */
public final class QuaternionFft {
  private QuaternionFft() {}

  /** The spectrum of an image, with the channels 1, i, j, k. */
  public static Img<FloatType> forward(
      RandomAccessibleInterval<? extends RealType<?>> image, FftSettings settings) {
    Hyperstack stack = Channels.read(image, "The image");
    stack.requireMemory(4, 1, false);
    FftPlan plan = new FftPlan(settings);
    return stack.map(false, item -> plan.centredSpectrum(Channels.components(item))).toImg();
  }

  /** The image of a spectrum that was made with the same settings. */
  public static Img<FloatType> inverse(
      RandomAccessibleInterval<? extends RealType<?>> spectrum, FftSettings settings) {
    Hyperstack stack = Channels.read(spectrum, "The spectrum");
    stack.requireMemory(4, 1, false);
    FftPlan plan = new FftPlan(settings);
    return stack
        .map(
            false,
            item -> {
              Raster[] image = Channels.copies(item);
              plan.invertCentred(image);
              return image;
            })
        .toImg();
  }
}
