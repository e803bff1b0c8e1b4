package org.quatsig.similarity;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.internal.screening.RealSamples;
import org.quatsig.core.internal.screening.Screen;
import org.quatsig.dsp.internal.division.LocalRatios;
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
   * products and squares are summed. A sample that is not real in one image is left out of both.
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
    Hyperstack realA = Screen.missingAndOutlying(a);
    Hyperstack realB = Screen.missingAndOutlying(b);
    return a.mapIndexed(
            volume,
            index -> {
              Raster[] first = Pointwise.atUnitScale(realA.item(index, volume));
              Raster[] second = Pointwise.atUnitScale(realB.item(index, volume));
              for (int c = 0; c < first.length; c++) {
                RealSamples shared = RealSamples.of(first[c], second[c]);
                shared.fill(first[c], 0);
                shared.fill(second[c], 0);
              }
              return new Raster[] {of(first, second, settings)};
            })
        .toImg();
  }

  private static Raster of(Raster[] a, Raster[] b, SimilaritySettings settings) {
    Raster products = Pointwise.product(a, b);
    Raster[] squares = {Pointwise.product(a, a), Pointwise.product(b, b)};
    LocalRatios ratios =
        new LocalRatios(products, squares, settings.radii(), settings.method() == Method.FOMEL);
    return settings.measure() == Measure.PRODUCT ? ratios.product() : ratios.signedRoot();
  }
}
