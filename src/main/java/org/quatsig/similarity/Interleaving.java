package org.quatsig.similarity;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.dsp.Vectors;

/** Takes traces from two images in turn. Events that do not line up make a checkerboard. */
public final class Interleaving {
  private Interleaving() {}

  /**
   * An image of the same size whose traces come in bands from the reference and the moving image.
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
    Hyperstack a = Hyperstack.of(reference, "The reference").requireFinite();
    Hyperstack b = Hyperstack.of(moving, "The moving image").requireFinite();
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
    return a.mapIndexed(
            false,
            index -> {
              Raster[] first = a.item(index, false);
              Raster[] second = b.item(index, false);
              Raster[] mixed = new Raster[first.length];
              Arrays.setAll(mixed, c -> interleave(first[c], second[c], band, matchAmplitudes));
              return mixed;
            })
        .toImg();
  }

  private static Raster interleave(Raster a, Raster b, int band, boolean matchAmplitudes) {
    double ratio = Math.sqrt(Vectors.dot(a.data, a.data) / Vectors.dot(b.data, b.data));
    double gain = matchAmplitudes && ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
    Raster mixed = a.copy();
    for (int y = 0; y < a.height; y++) {
      for (int x = 0; x < a.width; x++) {
        if (x / band % 2 == 1) {
          mixed.set(x, y, gain * b.get(x, y));
        }
      }
    }
    return mixed;
  }
}
