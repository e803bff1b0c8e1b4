package org.quatsig.quaternion;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.Tapers;
import org.quatsig.dsp.Vectors;
import org.quatsig.quaternion.FftSettings.Side;

/**
 * F(u, v) = Σ e^{−i·2πux/w} f(x, y) e^{−j·2πvy/h} / √(wh): the quaternion Fourier transform of Ell
 * (1992), and its {@linkplain FftSettings.Side one-sided forms}.
 *
 * <p>Any size is transformed as it is, without padding. Zero frequency lies at (⌊w/2⌋, ⌊h/2⌋).
 * Slices and frames are separate images.
 */
public final class QuaternionFft {
  /** −160 dB, below the rounding error of a float. */
  private static final double LEAST_SHARE = 1e-8;

  private QuaternionFft() {}

  /** The spectrum of an image, with the channels 1, i, j, k. */
  public static Img<FloatType> forward(
      RandomAccessibleInterval<? extends RealType<?>> image, FftSettings settings) {
    Hyperstack stack = Channels.read(image, "The image");
    stack.requireMemory(4, 1, false);
    FftPlan plan = new FftPlan(settings);
    Hyperstack spectrum = stack.map(false, item -> plan.centredSpectrum(Channels.components(item)));
    return Channels.requireInRange(spectrum, stack).toImg();
  }

  /** The image of a spectrum that was made with the same settings. */
  public static Img<FloatType> inverse(
      RandomAccessibleInterval<? extends RealType<?>> spectrum, FftSettings settings) {
    return invert(Channels.readUnchecked(spectrum, "The spectrum"), settings, null);
  }

  /**
   * The image of the frequencies that a mask marks, and of their mirror images: (−u, −v), and for
   * the two-sided transform also (−u, v) and (u, −v). Grey thus stays grey, and colour colour.
   *
   * @param mask one plane of the spectrum's size, from 0 (not marked) to 1 (marked)
   */
  public static Img<FloatType> inversePassing(
      RandomAccessibleInterval<? extends RealType<?>> spectrum,
      RandomAccessibleInterval<? extends RealType<?>> mask,
      FftSettings settings) {
    Hyperstack stack = Channels.readUnchecked(spectrum, "The spectrum");
    return invert(stack, settings, mirrored(stack, mask, settings));
  }

  /** The image of what {@link #inversePassing} leaves out. */
  public static Img<FloatType> inverseBlocking(
      RandomAccessibleInterval<? extends RealType<?>> spectrum,
      RandomAccessibleInterval<? extends RealType<?>> mask,
      FftSettings settings) {
    Hyperstack stack = Channels.readUnchecked(spectrum, "The spectrum");
    float[] gains = mirrored(stack, mask, settings);
    for (int i = 0; i < gains.length; i++) {
      gains[i] = 1 - gains[i];
    }
    return invert(stack, settings, gains);
  }

  private static Img<FloatType> invert(
      Hyperstack stack, FftSettings settings, float @Nullable [] gains) {
    stack.requireMemory(4, 1, false);
    FftPlan plan = new FftPlan(settings);
    Hyperstack image =
        stack.map(
            false,
            item -> {
              Raster[] q = Channels.copies(item);
              if (gains != null) {
                Parallel.forEach(
                    4, c -> Vectors.multiply(q[c].data, q[c].data, gains, gains.length));
              }
              plan.invertCentred(q);
              return q;
            });
    return Channels.requireInRange(image, stack).toImg();
  }

  private static float[] mirrored(
      Hyperstack spectrum,
      RandomAccessibleInterval<? extends RealType<?>> mask,
      FftSettings settings) {
    Hyperstack plane = Hyperstack.of(mask, "The mask").requireFinite();
    Refusal.unless(
        plane.planeCount() == 1,
        "%s has %d planes. Give a mask of one.",
        plane.name(),
        plane.planeCount());
    Channels.requirePartner(spectrum, plane);
    spectrum.requireMemory(4, 3, false);
    double blur = settings.softening();
    Raster marks = Smoothing.gaussian(plane.item(0, false)[0], blur, blur);
    Raster gains = marks.blank();
    for (int v = 0; v < marks.height; v++) {
      int minusV = (marks.height / 2 * 2 - v) % marks.height;
      for (int u = 0; u < marks.width; u++) {
        int minusU = (marks.width / 2 * 2 - u) % marks.width;
        float mark = Math.max(marks.get(u, v), marks.get(minusU, minusV));
        if (settings.side() == Side.TWO_SIDED) {
          mark = Math.max(mark, Math.max(marks.get(minusU, v), marks.get(u, minusV)));
        }
        gains.set(u, v, Math.max(0, Math.min(1, mark)));
      }
    }
    return gains.data;
  }

  /**
   * The amplitude of the left transform about the grey axis, as one channel. Unlike the two-sided
   * transform, it tells a dip from its mirror image.
   */
  public static Img<FloatType> amplitude(
      RandomAccessibleInterval<? extends RealType<?>> image, SpectrumSettings settings) {
    Hyperstack stack = Channels.read(image, "The image");
    stack.requireMemory(1, settings.taper() ? 8 : 5, false);
    FftPlan plan = FftPlan.left();
    float[] alongX = Tapers.tukey(stack.width, 0, stack.width);
    float[] alongY = Tapers.tukey(stack.height, 0, stack.height);
    Hyperstack amplitude =
        stack.map(
            false,
            item -> {
              Raster[] f = settings.taper() ? Tapers.withoutMean(item, alongX, alongY, 1) : item;
              return new Raster[] {Channels.modulus(plan.centredSpectrum(Channels.components(f)))};
            });
    Channels.requireInRange(amplitude, stack);
    for (int p = 0;
        p < amplitude.planeCount() && settings.scale() == SpectrumSettings.Scale.DB;
        p++) {
      toDecibels(amplitude.item(p, false)[0]);
    }
    return amplitude.toImg();
  }

  private static void toDecibels(Raster amplitude) {
    double peak = Math.max(Float.MIN_VALUE, Samples.peak(amplitude));
    float[] values = amplitude.data;
    Parallel.ranges(
        values.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            values[i] = (float) (20 * Math.log10(Math.max(LEAST_SHARE, values[i] / peak)));
          }
        });
  }
}
