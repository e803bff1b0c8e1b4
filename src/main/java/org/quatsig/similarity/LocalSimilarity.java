package org.quatsig.similarity;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.division.SmoothDivision;
import org.quatsig.dsp.internal.rasters.Pointwise;
import org.quatsig.similarity.SimilaritySettings.Measure;
import org.quatsig.similarity.SimilaritySettings.Method;

/**
 * γ² = c₁c₂, where c₁ and c₂ are the smooth ratios of b to a and of a to b: Fomel's local form of
 * the squared correlation coefficient.
 *
 * <pre>{@code
 * Img<FloatType> map = LocalSimilarity.measure(a, b, new SimilaritySettings().withRadii(5, 20, 1));
 * }</pre>
 */
public final class LocalSimilarity {
  private LocalSimilarity() {}

  /**
   * The similarity of two images of one size, as one channel. Channels are components, whose
   * products and squares are summed. A NaN or infinite sample is missing from both images.
   */
  public static Img<FloatType> measure(
      RandomAccessibleInterval<? extends RealType<?>> reference,
      RandomAccessibleInterval<? extends RealType<?>> moving,
      SimilaritySettings settings) {
    boolean volume = settings.volume();
    Hyperstack a = Hyperstack.of(reference, "The reference", volume);
    Hyperstack b = Hyperstack.of(moving, "The moving image", volume);
    a.requireSameSize(b);
    a.requireMemory(1, SmoothDivision.FLOATS + 2 + (volume ? 4 : 2) * a.channels, volume);
    long[] missing = {0};
    Hyperstack result =
        a.mapIndexed(
            volume,
            index -> {
              Raster[] first = Pointwise.atUnitScale(a.item(index, volume));
              Raster[] second = Pointwise.atUnitScale(b.item(index, volume));
              missing[0] += muteMissing(first, second);
              return new Raster[] {of(first, second, settings)};
            });
    if (missing[0] > 0) {
      Job.note("%d NaN or infinite pixels were treated as missing data.", missing[0]);
    }
    return result.toImg();
  }

  private static long muteMissing(Raster[] a, Raster[] b) {
    long count = 0;
    for (int c = 0; c < a.length; c++) {
      float[] first = a[c].data;
      float[] second = b[c].data;
      boolean whole = Samples.countNotFinite(first) == 0 && Samples.countNotFinite(second) == 0;
      for (int i = 0; !whole && i < first.length; i++) {
        if (!Float.isFinite(first[i] + second[i])) {
          first[i] = 0;
          second[i] = 0;
          count++;
        }
      }
    }
    return count;
  }

  private static Raster of(Raster[] a, Raster[] b, SimilaritySettings settings) {
    Raster products = Pointwise.product(a, b);
    Raster[] squares = {Pointwise.product(a, a), Pointwise.product(b, b)};
    return fromProducts(products, squares, settings.radii(), settings.method(), settings.measure());
  }

  /** The similarity, from a·b and from {a², b²}, which are overwritten. */
  static Raster fromProducts(
      Raster products, Raster[] squares, int[] radii, Method method, Measure measure) {
    Raster[] ratios = new Raster[2];
    if (method == Method.HALE) {
      Raster top = shape(products, radii);
      Arrays.setAll(ratios, i -> Pointwise.quotient(top, shape(squares[i], radii)));
    } else {
      double[] powers = {Samples.mean(squares[0]), Samples.mean(squares[1])};
      Job.steps(
          2,
          i -> ratios[i] = new SmoothDivision(products, squares[i], powers[1 - i], radii).ratio());
    }
    return measure == Measure.PRODUCT
        ? Pointwise.multiply(ratios[0], ratios[1])
        : Pointwise.map(ratios[0], ratios[1], LocalSimilarity::signedRoot);
  }

  /** S·f. */
  private static Raster shape(Raster raster, int[] radii) {
    return Smoothing.triangle(Smoothing.triangle(raster, radii), radii);
  }

  private static double signedRoot(double first, double second) {
    double root = Math.sqrt(Math.abs(first * second));
    return first < 0 || second < 0 ? -root : root;
  }
}
