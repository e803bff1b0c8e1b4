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
import org.quatsig.core.internal.screening.RealSamples;
import org.quatsig.core.internal.screening.Screen;
import org.quatsig.disparity.internal.search.GapWarp;

/** Moves an image by a displacement field, and measures how well it then fits. */
public final class Warping {
  private Warping() {}

  /**
   * warped(x) = moving(x + d(x)), by a quintic spline with mirrored borders. Missing and outlying
   * samples move with the image, and the result is NaN where the field is.
   *
   * @param field channels dx, dy and, for a volume, dz, in pixels; further channels are ignored. A
   *     lone channel is dy, and its height is the result's. A field of one slice or frame moves
   *     them all
   */
  public static Img<FloatType> warp(
      RandomAccessibleInterval<? extends RealType<?>> moving,
      RandomAccessibleInterval<? extends RealType<?>> field,
      boolean volume) {
    Hyperstack image = Hyperstack.of(moving, "The moving image", volume);
    Hyperstack shifts = Hyperstack.of(field, "The field");
    boolean vertical = shifts.channels == 1;
    boolean deep = volume && !vertical;
    int[] axes = vertical ? new int[] {1} : IntStream.range(0, deep ? 3 : 2).toArray();
    requireFit(image, vertical ? shifts : requireField(shifts, deep), deep);
    double taller = (double) shifts.height / image.height;
    image.requireMemory(image.channels * taller, 4 + (deep ? 3 * image.channels + 4 : 0), deep);
    Hyperstack marked = Screen.missingAndOutlying(image);
    int slices = deep ? 1 : image.slices;
    int fieldSlices = deep ? 1 : shifts.slices;
    return image
        .mapIndexed(
            deep,
            index -> {
              int own = index / slices % shifts.frames * fieldSlices + index % fieldSlices;
              Raster[] d = Arrays.copyOf(shifts.item(own, deep), axes.length);
              return warp(image.item(index, deep), marked.item(index, deep), d, axes);
            })
        .toImg();
  }

  /** Refuses an image with too few channels for a field. */
  static Hyperstack requireField(Hyperstack field, boolean volume) {
    Refusal.unless(
        field.channels >= (volume ? 3 : 2),
        "%s is no displacement field: it needs the channels %s. Make one with Phase Disparity.",
        field.name(),
        volume ? "dx, dy and dz" : "dx and dy");
    return field;
  }

  private static void requireFit(Hyperstack image, Hyperstack field, boolean volume) {
    if (field.width != image.width
        || (field.height != image.height && field.channels > 1)
        || (field.slices != image.slices && (field.slices > 1 || volume))
        || (field.frames != image.frames && field.frames > 1)) {
      image.requireSameGrid(field);
    }
  }

  private static Raster[] warp(Raster[] image, Raster[] marked, Raster[] field, int[] axes) {
    RealSamples known = RealSamples.of(field);
    Raster[] shifts = Arrays.stream(field).map(known::zeroed).toArray(Raster[]::new);
    Raster[] warped = new Raster[image.length];
    Arrays.setAll(
        warped, c -> known.fill(GapWarp.warp(image[c], marked[c], shifts, axes), Float.NaN));
    return warped;
  }

  /**
   * NRMS = 2·rms(a − b) / (rms a + rms b), the usual misfit of two surveys: 0 for equal images, √2
   * for unrelated and 2 for opposite ones. Samples that are missing or outlying in either are left
   * out.
   */
  public static double nrms(
      RandomAccessibleInterval<? extends RealType<?>> reference,
      RandomAccessibleInterval<? extends RealType<?>> moving) {
    Hyperstack first = Hyperstack.of(reference, "The reference");
    Hyperstack second = Hyperstack.of(moving, "The moving image");
    first.requireSameSize(second);
    first = Screen.missingAndOutlying(first);
    second = Screen.missingAndOutlying(second);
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
