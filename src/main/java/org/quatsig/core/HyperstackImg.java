package org.quatsig.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Fraction;

/** An ImgLib2 view of a hyperstack, which the next method takes back without copying. */
final class HyperstackImg extends PlanarImg<FloatType, FloatArray> {
  private final Hyperstack stack;

  HyperstackImg(Hyperstack stack) {
    super(planes(stack), dimensions(stack), new Fraction());
    this.stack = stack;
    setLinkedType(new FloatType(this));
  }

  Hyperstack stack() {
    return stack;
  }

  private static List<FloatArray> planes(Hyperstack stack) {
    List<FloatArray> planes = new ArrayList<>();
    for (int p = 0; p < stack.planeCount(); p++) {
      planes.add(new FloatArray(stack.plane(p)));
    }
    return planes;
  }

  private static long[] dimensions(Hyperstack stack) {
    long[] lengths = {stack.width, stack.height, stack.channels, stack.slices, stack.frames};
    int count = lengths.length;
    while (count > 2 && lengths[count - 1] == 1) {
      count--;
    }
    return Arrays.copyOf(lengths, count);
  }
}
