package org.quatsig.quaternion;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.internal.screening.Screen;

/**
 * f = ee + oe + eo + oo, where oe, for one, is odd in x and even in y: (f(x, y) − f(−x, y) + f(x,
 * −y) − f(−x, −y))/4.
 */
public final class EvenOddParts {
  private EvenOddParts() {}

  /** The point about which the image is mirrored. */
  public enum About {
    /** The middle of the image. */
    CENTRE,
    /**
     * The first pixel, the image being periodic. The parts of a real image then transform into the
     * components 1, i, j and k of its two-sided spectrum.
     */
    ORIGIN
  }

  /** The four channels ee, oe, eo and oo for each channel of the image in turn. */
  public static Img<FloatType> split(
      RandomAccessibleInterval<? extends RealType<?>> image, About about) {
    Hyperstack stack = Screen.whole(Hyperstack.of(image, "The image"));
    stack.requireMemory(4 * stack.channels, 0, false);
    return stack
        .map(
            false,
            item ->
                Arrays.stream(item)
                    .flatMap(channel -> Arrays.stream(parts(channel, about)))
                    .toArray(Raster[]::new))
        .toImg();
  }

  private static Raster[] parts(Raster f, About about) {
    int end = about == About.CENTRE ? 1 : 0;
    return Channels.fill(
        f,
        i -> {
          int x = i % f.width;
          int y = i / f.width;
          int oppositeX = (f.width - end - x) % f.width;
          int oppositeY = (f.height - end - y) % f.height;
          double a = f.get(x, y);
          double b = f.get(oppositeX, y);
          double c = f.get(x, oppositeY);
          double d = f.get(oppositeX, oppositeY);
          return new Quaternion(
                  (a + b) + (c + d), (a - b) + (c - d), (a + b) - (c + d), (a - b) - (c - d))
              .times(0.25);
        });
  }
}
