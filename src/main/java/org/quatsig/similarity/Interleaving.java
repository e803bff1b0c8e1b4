package org.quatsig.similarity;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.screening.RealSamples;
import org.quatsig.core.internal.screening.Screen;
import org.quatsig.dsp.Vectors;

/** Takes traces from two images in turn. Events that do not line up make a checkerboard. */
public final class Interleaving {
  private Interleaving() {}

  /**
   * An image of the same size whose traces come in bands from the reference and the moving image.
   * Missing samples are 0.
   *
   * @param band how many neighbouring traces come from one image
   * @param matchAmplitudes whether to scale each plane of the moving image to the reference's RMS
   */
  public static Img<FloatType> interleave(
      RandomAccessibleInterval<? extends RealType<?>> reference,
      RandomAccessibleInterval<? extends RealType<?>> moving,
      int band,
      boolean matchAmplitudes) {
    Refusal.unless(band >= 1, "A band must have at least 1 trace, not %d.", band);
    Hyperstack a = Hyperstack.of(reference, "The reference");
    Hyperstack b = Hyperstack.of(moving, "The moving image");
    Refusal.unless(
        a.height == b.height,
        "%s has %d samples in a trace but %s has %d. Put them on one time axis first, with"
            + " Register Traces.",
        a.name(),
        a.height,
        b.name(),
        b.height);
    a.requireSameSize(b);
    a.requireMemory(a.channels, 0, false);
    Hyperstack[] first = Screen.missingThenOutlying(a);
    Hyperstack[] second = Screen.missingThenOutlying(b);
    return a.mapIndexed(
            false,
            index -> {
              Raster[] mixed = new Raster[a.channels];
              for (int c = 0; c < mixed.length; c++) {
                double gain =
                    matchAmplitudes
                        ? gain(first[1].item(index, false)[c], second[1].item(index, false)[c])
                        : 1;
                mixed[c] =
                    interleave(
                        first[0].item(index, false)[c],
                        second[0].item(index, false)[c],
                        band,
                        gain);
              }
              return mixed;
            })
        .toImg();
  }

  /** The ratio of the RMS of the real samples. */
  private static double gain(Raster a, Raster b) {
    double ratio = Math.sqrt(power(a) / power(b));
    return ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
  }

  private static double power(Raster plane) {
    RealSamples real = RealSamples.of(plane);
    float[] values = real.zeroed(plane).data;
    return Vectors.dot(values, values) / real.count();
  }

  private static Raster interleave(Raster a, Raster b, int band, double gain) {
    Raster mixed = a.copy();
    for (int y = 0; y < a.height; y++) {
      for (int x = 0; x < a.width; x++) {
        if (x / band % 2 == 1) {
          mixed.set(x, y, gain * b.get(x, y));
        }
      }
    }
    return RealSamples.of(mixed).fill(mixed, 0);
  }
}
