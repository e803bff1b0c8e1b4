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
  private static final double LEAST_SIGMA = 1.5;
  private static final double GREATEST_SIGMA = 3;

  private PhaseEdges() {}

  /** The strength of the edges, as one channel. */
  public static Img<FloatType> detect(
      RandomAccessibleInterval<? extends RealType<?>> image, EdgeSettings settings) {
    Hyperstack stack = Hyperstack.of(image, "The image").requireFinite();
    stack.requireMemory(1, 18, false);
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
    SelfDisparity detector = new SelfDisparity(tunedTo(stack, settings));
    boolean plain = settings.method() == Method.PLAIN;
    return stack
        .map(false, item -> new Raster[] {plain ? detector.plain(item) : detector.edges(item)})
        .toImg();
  }

  /** The settings, with σ chosen for this image if it was left at 0. */
  public static EdgeSettings tunedTo(
      RandomAccessibleInterval<? extends RealType<?>> image, EdgeSettings settings) {
    return tunedTo(Hyperstack.of(image, "The image").requireFinite(), settings);
  }

  /** A quarter of the dominant wavelength keeps over half of its amplitude. */
  private static EdgeSettings tunedTo(Hyperstack stack, EdgeSettings settings) {
    if (settings.sigma() > 0) {
      return settings;
    }
    double wavelength = Math.min(DominantWavelength.of(stack, 0), DominantWavelength.of(stack, 1));
    double sigma = Math.max(LEAST_SIGMA, Math.min(GREATEST_SIGMA, wavelength / 4));
    return settings.withSigma(Math.rint(10 * sigma) / 10);
  }
}
