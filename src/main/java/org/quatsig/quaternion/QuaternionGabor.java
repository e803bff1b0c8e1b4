package org.quatsig.quaternion;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Memory;
import org.quatsig.core.Raster;
import org.quatsig.core.internal.screening.Screen;
import org.quatsig.dsp.Vectors;

/**
 * k(x, y) = Σ g(s, t) e^{i·2πs/λx} f(x − s, y − t) e^{j·2πt/λy}: the quaternion Gabor filter of
 * Bülow (1999), with mirrored borders. The envelope g is exp(−(s² + ε²t²)/σ²), scaled to a sum of
 * 1.
 */
public final class QuaternionGabor {
  private QuaternionGabor() {}

  /** The impulse response, centred: its channels 1, i, j, k are the parts ee, oe, eo and oo. */
  public static Img<FloatType> kernel(GaborSettings settings) {
    GaborFilter filter = new GaborFilter(settings);
    Memory.require(5.0 * Float.BYTES * filter.kernelPixels(), "The Gabor kernel");
    return Hyperstack.of(filter.kernel()).toImg();
  }

  /** The response k, with the channels 1, i, j, k. */
  public static Img<FloatType> response(
      RandomAccessibleInterval<? extends RealType<?>> image, GaborSettings settings) {
    return filter(image, settings, false);
  }

  /** The local amplitude |k| and the local phases φ, θ and ψ, in radians. */
  public static Img<FloatType> localPhase(
      RandomAccessibleInterval<? extends RealType<?>> image, GaborSettings settings) {
    return filter(image, settings, true);
  }

  /** The settings, with each wavelength that was left at 0 chosen as for the first slice. */
  public static GaborSettings tunedTo(
      RandomAccessibleInterval<? extends RealType<?>> image, GaborSettings settings) {
    return tunedTo(Channels.read(image, "The image").item(0, false), settings);
  }

  /** The filter takes every sample as it is, but only the real ones choose its wavelengths. */
  private static GaborSettings tunedTo(Raster[] item, GaborSettings settings) {
    return settings.tunedTo(Screen.quietlyForEstimates(item));
  }

  private static Img<FloatType> filter(
      RandomAccessibleInterval<? extends RealType<?>> image,
      GaborSettings settings,
      boolean polar) {
    Hyperstack stack = Channels.read(image, "The image");
    stack.requireMemory(4, 8, false);

    Hyperstack result =
        stack.map(
            false,
            item -> {
              Raster[] k = response(new GaborFilter(tunedTo(item, settings)), item);
              return polar ? PolarForm.phases(k) : k;
            });
    return Channels.requireInRange(result, stack).toImg();
  }

  private static Raster[] response(GaborFilter filter, Raster[] item) {
    if (item.length == 1) {
      return filter.parts(item[0]);
    }
    Raster[] k = item[0].blanks(4);
    Job.steps(
        item.length,
        c -> {
          Quaternion ee = Channels.units()[Channels.firstComponent(item.length) + c];
          Quaternion oe = Quaternion.I.times(ee);
          Raster[] parts = filter.parts(item[c]);
          new LinearMap(ee, oe, ee.times(Quaternion.J), oe.times(Quaternion.J))
              .transposed()
              .apply(parts);
          for (int p = 0; p < 4; p++) {
            Vectors.addScaled(k[p].data, 1, parts[p].data, k[p].data.length);
          }
        });
    return k;
  }
}
