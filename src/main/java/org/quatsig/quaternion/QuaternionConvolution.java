package org.quatsig.quaternion;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;

/**
 * g(x) = Σ L(s) f(x − s) R(s): convolution with a kernel on the left, the right or both, as in
 * Sangwine and Ell (2000). A kernel has s = 0 at (⌊w/2⌋, ⌊h/2⌋), and is not normalised.
 */
public final class QuaternionConvolution {
  private QuaternionConvolution() {}

  /**
   * Convolves each slice. A kernel is one image of one to four channels; two have the same size.
   *
   * @param left L, or null for none
   * @param right R, or null for none
   */
  public static Img<FloatType> convolve(
      RandomAccessibleInterval<? extends RealType<?>> image,
      @Nullable RandomAccessibleInterval<? extends RealType<?>> left,
      @Nullable RandomAccessibleInterval<? extends RealType<?>> right,
      ConvolutionSettings settings) {
    Hyperstack stack = Channels.read(image, "The image");
    Hyperstack before = kernel(left, "The left kernel");
    Hyperstack after = kernel(right, "The right kernel");
    Hyperstack shape = before == null ? after : before;
    if (shape == null) {
      throw new Refusal(
          "No kernel is given. Name an image as left=[title], right=[title] or both.");
    }
    if (after != null) {
      shape.requireSameGrid(after);
    }
    Convolver convolver =
        new Convolver(components(before, shape), components(after, shape), settings.border());
    stack.requireMemory(4, convolver.workFloats(stack.width, stack.height), false);
    return Channels.requireInRange(stack.map(false, convolver::apply), stack).toImg();
  }

  private static @Nullable Hyperstack kernel(
      @Nullable RandomAccessibleInterval<? extends RealType<?>> kernel, String role) {
    if (kernel == null) {
      return null;
    }
    Hyperstack stack = Channels.readUnchecked(kernel, role).requireFinite();
    Refusal.unless(
        stack.items(false) == 1,
        "%s is %s, but a kernel is one slice. If its slices are components, use Convert to"
            + " Quaternion first.",
        stack.name(),
        stack.size());
    stack.requireMemory(5, 0, false);
    return stack;
  }

  private static Raster[] components(@Nullable Hyperstack kernel, Hyperstack shape) {
    return kernel == null
        ? Channels.fill(new Raster(shape.width, shape.height), i -> Quaternion.ONE)
        : Channels.components(kernel.item(0, false));
  }
}
