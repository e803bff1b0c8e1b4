package org.quatsig.disparity;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.dsp.Spline;

/** Moves an image by a displacement field. */
public final class Warping {
  private Warping() {}

  /**
   * warped(x) = moving(x + d(x)), by a quintic spline with mirrored borders.
   *
   * @param field channels dx, dy and, for a volume, dz, in pixels; further channels are ignored
   */
  public static Img<FloatType> warp(
      RandomAccessibleInterval<? extends RealType<?>> moving,
      RandomAccessibleInterval<? extends RealType<?>> field,
      boolean volume) {
    Hyperstack image = Hyperstack.of(moving, "The moving image", volume).requireFinite();
    Hyperstack shifts = Hyperstack.of(field, "The field").requireFinite();
    int[] axes = IntStream.range(0, volume ? 3 : 2).toArray();
    Refusal.unless(
        shifts.channels >= axes.length,
        "%s is no displacement field: it needs the channels %s. Make one with Phase Disparity.",
        shifts.name(),
        volume ? "dx, dy and dz" : "dx and dy");
    image.requireSameGrid(shifts);
    image.requireMemory(image.channels, 2 + image.channels + shifts.channels, volume);
    return image
        .mapIndexed(
            volume,
            index -> {
              Raster[] d = shifts.item(index, volume);
              return Arrays.stream(image.item(index, volume))
                  .map(channel -> Spline.of(channel).warp(d, axes))
                  .toArray(Raster[]::new);
            })
        .toImg();
  }
}
