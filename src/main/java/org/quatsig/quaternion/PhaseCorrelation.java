package org.quatsig.quaternion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Fft;
import org.quatsig.dsp.Vectors;

/**
 * c(d) = Σ m(x + d)·r̄(x) / (‖m‖·‖r‖), r and m being the reference and the moving image, tapered
 * and whitened: quaternion phase correlation, and the shift at its peak to a fraction of a pixel.
 *
 * <p>The shift means reference(x) = moving(x + d), and reaches up to half the image's size. |c| is
 * at most 1, and does not change when an image is multiplied on the left by a constant.
 */
public final class PhaseCorrelation {
  /** Power below this share of the mean is likely noise, and is not raised to the common level. */
  private static final double WHITENING_FLOOR = 0.01;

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
    Hyperstack fixed = Channels.read(reference, "The reference");
    Hyperstack stack = Channels.read(moving, "The moving image");
    Channels.requirePartner(stack, fixed);
    stack.requireMemory(1, 18, false);
    List<Shift> shifts = new ArrayList<>();
    Hyperstack surface =
        stack.mapIndexed(
            false,
            index -> {
              Raster[] r = Channels.partner(fixed, index);
              Raster[] m = Channels.components(stack.item(index, false));
              Raster[] c = correlate(r, m);
              Raster modulus = Channels.modulus(c);
              int best = peak(modulus);
              Quaternion top = Channels.get(c, best);
              shifts.add(shift(r, m, best, top));
              return new Raster[] {modulus};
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

  /**
   * With q = q₁ + q₂j for complex q₁ and q₂, m·r̄ = (m₁r̄₁ + m₂r̄₂) + (m₂r₁ − m₁r₂)j. The second
   * bracket has no conjugate, so it pairs each frequency with its opposite.
   */
  private static Raster[] correlate(Raster[] reference, Raster[] moving) {
    Raster[] r = whitened(reference);
    Raster[] m = whitened(moving);
    Raster shape = r[0];
    Raster[] c =
        Channels.fill(
            shape,
            k -> {
              int opposite = opposite(shape, k);
              Quaternion here = Channels.get(r, k).conjugate();
              Quaternion there = Channels.get(r, opposite).conjugate();
              Quaternion spectrum = Channels.get(m, k);
              Quaternion first = spectrum.times(here);
              Quaternion second = spectrum.times(there);
              return new Quaternion(first.w, first.x, second.y, second.z);
            });
    Fft.inverse(c[0], c[1]);
    Fft.inverse(c[2], c[3]);
    int width = c[0].width;
    int height = c[0].height;
    return Channels.fill(
        c[0],
        i ->
            Channels.get(
                c,
                c[0].index(
                    Math.floorMod(i % width - width / 2, width),
                    Math.floorMod(i / width - height / 2, height),
                    0)));
  }

  private static int opposite(Raster shape, int k) {
    return shape.index(
        (shape.width - k % shape.width) % shape.width,
        (shape.height - k / shape.width) % shape.height,
        0);
  }

  /**
   * Spectra of unit energy, flattened by a gain that is even in frequency, and so real in space.
   */
  private static Raster[] whitened(Raster[] q) {
    Raster[] spectra = SubpixelShift.overlapSpectra(q, 0, 0);
    float[] amplitude = Channels.modulus(spectra).data;
    double floor = 2 * WHITENING_FLOOR * Vectors.dot(amplitude, amplitude) / amplitude.length;
    if (floor == 0) {
      return spectra;
    }
    Parallel.ranges(
        amplitude.length,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            double here = amplitude[k];
            double there = amplitude[opposite(q[0], k)];
            double gain = 1 / Math.sqrt(here * here + there * there + floor);
            Channels.set(spectra, k, Channels.get(spectra, k).times(gain));
          }
        });
    double energy = Arrays.stream(spectra).mapToDouble(s -> Vectors.dot(s.data, s.data)).sum();
    Samples.scale(spectra, (float) (1 / Math.sqrt(energy)));
    return spectra;
  }

  /** The index of the greatest value; of equal ones, zero shift wins. */
  private static int peak(Raster modulus) {
    int best = modulus.index(modulus.width / 2, modulus.height / 2, 0);
    for (int i = 0; i < modulus.data.length; i++) {
      best = modulus.data[i] > modulus.data[best] ? i : best;
    }
    return best;
  }

  private static Shift shift(Raster[] reference, Raster[] moving, int best, Quaternion top) {
    int dx = best % moving[0].width - moving[0].width / 2;
    int dy = best / moving[0].width - moving[0].height / 2;
    double[] refined = SubpixelShift.refine(reference, moving, top.normalize(), dx, dy);
    return new Shift(refined[0], refined[1], Math.min(1, top.modulus()));
  }
}
