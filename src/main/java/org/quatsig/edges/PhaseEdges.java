package org.quatsig.edges;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.edges.EdgeSettings.Method;
import org.quatsig.quaternion.DominantWavelength;

/**
 * Edges as the disparity of an image with itself, moved by one pixel (Witten and Shragge, 2006), or
 * as steps in colour (Sangwine and Ell, 2000). All channels of a slice give one edge image.
 */
public final class PhaseEdges {
  private static final double LEAST_SIGMA = 2;
  private static final double GREATEST_SIGMA = 3;

  private PhaseEdges() {}

  /** The strength of the edges, as one channel. */
  public static Img<FloatType> detect(
      RandomAccessibleInterval<? extends RealType<?>> image, EdgeSettings settings) {
    Hyperstack stack = Hyperstack.of(image, "The image").requireFinite();
    stack.requireMemory(1, 19, false);
    if (settings.method() == Method.COLOUR) {
      Refusal.unless(
          stack.channels == 3 || stack.channels == 4,
          "%s has %d %s, but method=colour needs RGB, 3 channels or a quaternion image. Use"
              + " method=self-disparity.",
          stack.name(),
          stack.channels,
          stack.channels == 1 ? "channel" : "channels");
      return stack.map(false, item -> new Raster[] {ColourEdges.of(item, settings)}).toImg();
    }
    return stack.map(false, item -> new Raster[] {selfDisparity(item, settings)}).toImg();
  }

  private static Raster selfDisparity(Raster[] item, EdgeSettings settings) {
    SelfDisparity detector = new SelfDisparity(tunedTo(item, settings));
    return settings.method() == Method.PLAIN ? detector.plain(item) : detector.edges(item);
  }

  /** The settings, with σ chosen as for the first slice if it was left at 0. */
  public static EdgeSettings tunedTo(
      RandomAccessibleInterval<? extends RealType<?>> image, EdgeSettings settings) {
    return tunedTo(Hyperstack.of(image, "The image").requireFinite().item(0, false), settings);
  }

  /** A third of the dominant wavelength keeps a third of its amplitude. */
  private static EdgeSettings tunedTo(Raster[] item, EdgeSettings settings) {
    if (settings.sigma() > 0) {
      return settings;
    }
    double wavelength = Math.min(DominantWavelength.of(item, 0), DominantWavelength.of(item, 1));
    double sigma = Math.max(LEAST_SIGMA, Math.min(GREATEST_SIGMA, wavelength / 3));
    return settings.withSigma(Math.rint(10 * sigma) / 10);
  }
}
