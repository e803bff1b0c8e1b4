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
import org.quatsig.disparity.internal.pyramid.MissingData;
import org.quatsig.dsp.Spline;

/** Moves an image by a displacement field, and measures how well it then fits. */
public final class Warping {
  private Warping() {}

  /**
   * warped(x) = moving(x + d(x)), by a quintic spline with mirrored borders. Gaps of NaN move with
   * the image.
   *
   * @param field channels dx, dy and, for a volume, dz, in pixels; further channels are ignored
   */
  public static Img<FloatType> warp(
      RandomAccessibleInterval<? extends RealType<?>> moving,
      RandomAccessibleInterval<? extends RealType<?>> field,
      boolean volume) {
    Hyperstack image = Hyperstack.of(moving, "The moving image", volume);
    int[] axes = IntStream.range(0, volume ? 3 : 2).toArray();
    Hyperstack shifts = Hyperstack.of(field, "The field").requireFinite();
    Refusal.unless(
        shifts.channels >= axes.length,
        "%s is no displacement field: it needs the channels %s. Make one with Phase Disparity.",
        shifts.name(),
        volume ? "dx, dy and dz" : "dx and dy");
    image.requireSameGrid(shifts);
    image.requireMemory(image.channels, 4 + (volume ? 2 * image.channels + 4 : 0), volume);
    return image
        .mapIndexed(
            volume,
            index -> {
              Raster[] d = shifts.item(index, volume);
              return Arrays.stream(image.item(index, volume))
                  .map(channel -> warp(channel, d, axes))
                  .toArray(Raster[]::new);
            })
        .toImg();
  }

  private static Raster warp(Raster channel, Raster[] shifts, int[] axes) {
    Raster presence = MissingData.finite(channel);
    if (presence == null) {
      return Spline.of(channel).warp(shifts, axes);
    }
    Raster warped = Spline.of(MissingData.bridged(channel, presence)).warp(shifts, axes);
    float[] nearestPresence = new Spline(presence).warp(shifts, axes).data;
    for (int i = 0; i < nearestPresence.length; i++) {
      warped.data[i] = nearestPresence[i] > 0 ? warped.data[i] : Float.NaN;
    }
    return warped;
  }

  /**
   * NRMS = 2·rms(a − b) / (rms a + rms b), the usual misfit of two surveys: 0 for equal images, √2
   * for unrelated and 2 for opposite ones. Pixels that are NaN in either are left out.
   */
  public static double nrms(
      RandomAccessibleInterval<? extends RealType<?>> reference,
      RandomAccessibleInterval<? extends RealType<?>> moving) {
    Hyperstack first = Hyperstack.of(reference, "The reference");
    Hyperstack second = Hyperstack.of(moving, "The moving image");
    first.requireSameSize(second);
    double[] squares = new double[3];
    for (int p = 0; p < first.planeCount(); p++) {
      for (int i = 0; i < first.plane(p).length; i++) {
        double a = first.plane(p)[i];
        double b = second.plane(p)[i];
        if (Double.isFinite(a + b)) {
          squares[0] += (a - b) * (a - b);
          squares[1] += a * a;
          squares[2] += b * b;
        }
      }
    }
    double level = Math.sqrt(squares[1]) + Math.sqrt(squares[2]);
    return level == 0 ? 0 : 2 * Math.sqrt(squares[0]) / level;
  }
}
