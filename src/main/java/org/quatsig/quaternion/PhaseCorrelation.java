package org.quatsig.quaternion;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.core.internal.screening.RealSamples;
import org.quatsig.core.internal.screening.Screen;

/**
 * c(d) = Σ m(x + d)·r̄(x) / (‖m‖·‖r‖), r and m being the reference and the moving image, tapered
 * and whitened: quaternion phase correlation, and the shift at its peak to a fraction of a pixel.
 *
 * <p>The shift means reference(x) = moving(x + d), and reaches up to half the image's size. |c| is
 * at most 1, and does not change when an image is multiplied on the left by a constant. Where noise
 * or a camera's fixed pattern rules the fine detail, both images are also blurred.
 */
public final class PhaseCorrelation {
  private final Img<FloatType> surface;
  private final List<Shift> shifts;

  private PhaseCorrelation(Img<FloatType> surface, List<Shift> shifts) {
    this.surface = surface;
    this.shifts = Collections.unmodifiableList(shifts);
  }

  /** The shift of one slice, in pixels to the right and down. */
  public static final class Shift {
    public final double dx;
    public final double dy;

    /** The greatest |c| at a whole-pixel shift, from 0 to 1. */
    public final double peak;

    private Shift(double dx, double dy, double peak) {
      this.dx = dx;
      this.dy = dy;
      this.peak = peak;
    }
  }

  /** Compares each slice of {@code moving} with the same, or the only, slice of the reference. */
  public static PhaseCorrelation of(
      RandomAccessibleInterval<? extends RealType<?>> reference,
      RandomAccessibleInterval<? extends RealType<?>> moving) {
    Hyperstack first = Channels.readUnchecked(reference, "The reference");
    Hyperstack second = Channels.readUnchecked(moving, "The moving image");
    Channels.requirePartner(second, first);
    second.requireMemory(1, 34, false);
    Hyperstack fixed = Screen.missingAndOutlying(first);
    Hyperstack stack = Screen.missingAndOutlying(second);
    List<Shift> shifts = new ArrayList<>();
    Hyperstack surface =
        stack.mapIndexed(
            false,
            index -> {
              Raster[] r = RealSamples.bridgedEach(Channels.partner(fixed, index));
              Raster[] m = RealSamples.bridgedEach(Channels.components(stack.item(index, false)));
              CorrelationSurface c = CorrelationSurface.clearest(r, m);
              shifts.add(shift(r, m, c));
              return new Raster[] {c.modulus};
            });
    if (shifts.stream().anyMatch(shift -> shift.peak == 0)) {
      Job.warn(
          "%s or %s has a slice without detail. Its shift and peak are given as 0.",
          fixed.name(), stack.name());
    }
    return new PhaseCorrelation(surface.toImg(), shifts);
  }

  /** |c|, with zero shift at (⌊w/2⌋, ⌊h/2⌋). */
  public Img<FloatType> surface() {
    return surface;
  }

  /** The shift of each slice, then frame. */
  public List<Shift> shifts() {
    return shifts;
  }

  private static Shift shift(Raster[] reference, Raster[] moving, CorrelationSurface surface) {
    Quaternion top = surface.top();
    double[] refined =
        SubpixelShift.refine(
            reference, moving, top.normalize(), surface.dx(), surface.dy(), surface.blur);
    return new Shift(refined[0], refined[1], Math.min(1, top.modulus()));
  }
}
