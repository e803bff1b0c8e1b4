package org.quatsig.reconstruct;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;

/** S·d: sets traces to zero in all components, to make a test for {@link Reconstruction}. */
public final class Decimation {
  private Decimation() {}

  /** A copy without some traces. Each slice loses as many; a random pattern differs among them. */
  public static Img<FloatType> remove(
      RandomAccessibleInterval<? extends RealType<?>> image, DecimationSettings settings) {
    Hyperstack stack = Hyperstack.of(image, "The image");
    stack.requireMemory(stack.channels, 0, false);
    SplittableRandom random = new SplittableRandom(settings.seed());
    return stack
        .map(
            false,
            item -> {
              int[] dead = choose(stack.width, settings, random);
              return Arrays.stream(item).map(c -> without(c, dead)).toArray(Raster[]::new);
            })
        .toImg();
  }

  private static int[] choose(int width, DecimationSettings settings, SplittableRandom random) {
    int count = (int) Math.round(width * settings.percent() / 100);
    switch (settings.pattern()) {
      case GAP:
        return IntStream.range(0, count).map(i -> (width - count) / 2 + i).toArray();
      case REGULAR:
        double share = settings.percent() / 100;
        return IntStream.range(0, width)
            .filter(x -> Math.floor((x + 1) * share + 1e-9) > Math.floor(x * share + 1e-9))
            .toArray();
      default:
        return sample(width, count, random);
    }
  }

  private static int[] sample(int width, int count, SplittableRandom random) {
    int[] traces = IntStream.range(0, width).toArray();
    for (int i = 0; i < count; i++) {
      int other = random.nextInt(i, width);
      int chosen = traces[other];
      traces[other] = traces[i];
      traces[i] = chosen;
    }
    return Arrays.copyOf(traces, count);
  }

  private static Raster without(Raster component, int[] dead) {
    Raster copy = component.copy();
    for (int y = 0; y < copy.height; y++) {
      for (int x : dead) {
        copy.set(x, y, 0);
      }
    }
    return copy;
  }
}
