package org.quatsig.edges;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.screening.RealSamples;
import org.quatsig.core.internal.screening.Screen;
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
    Hyperstack given = Hyperstack.of(image, "The image");
    given.requireMemory(1, 19, false);
    Hyperstack stack =
        settings.method() == Method.PLAIN
            ? Screen.missing(given)
            : Screen.missingAndOutlying(given);
    if (settings.method() == Method.COLOUR) {
      Refusal.unless(
          stack.channels == 3 || stack.channels == 4,
          "%s has %d %s, but method=colour needs RGB, 3 channels or a quaternion image. Use"
              + " method=self-disparity.",
          stack.name(),
          stack.channels,
          stack.channels == 1 ? "channel" : "channels");
    }
    return stack.map(false, item -> new Raster[] {edges(item, settings)}).toImg();
  }

  /** The filters run across the gaps, and there is no edge in them. */
  private static Raster edges(Raster[] item, EdgeSettings settings) {
    Raster[] bridged = RealSamples.bridgedEach(item);
    return RealSamples.of(item)
        .fill(
            settings.method() == Method.COLOUR
                ? ColourEdges.of(bridged, settings)
                : selfDisparity(bridged, settings),
            0);
  }

  private static Raster selfDisparity(Raster[] item, EdgeSettings settings) {
    SelfDisparity detector = new SelfDisparity(tunedTo(item, settings));
    return settings.method() == Method.PLAIN ? detector.plain(item) : detector.edges(item);
  }

  /** The settings, with σ chosen as for the first slice if it was left at 0. */
  public static EdgeSettings tunedTo(
      RandomAccessibleInterval<? extends RealType<?>> image, EdgeSettings settings) {
    return tunedTo(
        Screen.quietlyForEstimates(Hyperstack.of(image, "The image").item(0, false)), settings);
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
