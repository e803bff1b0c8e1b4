package org.quatsig.disparity;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.disparity.DisparitySettings.Against;
import org.quatsig.disparity.internal.search.Accumulation;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * reference(x) = moving(x + d): finds d from the local phase of quaternion Gabor filters, after
 * Witten and Shragge, "Quaternion-based Signal Processing".
 *
 * <p>A field has the channels dx (to the right), dy (down) and, for a volume, dz, all in pixels,
 * and then a confidence from 0 to 1. All channels of the images are used. Missing and outlying
 * samples move no shift, and have no confidence.
 *
 * <pre>{@code
 * Img<FloatType> field = PhaseDisparity.measure(base, monitor, new DisparitySettings());
 * Img<FloatType> aligned = Warping.warp(monitor, field, false);
 * }</pre>
 */
public final class PhaseDisparity {
  private PhaseDisparity() {}

  /** The field between two images of one size. */
  public static Img<FloatType> measure(
      RandomAccessibleInterval<? extends RealType<?>> reference,
      RandomAccessibleInterval<? extends RealType<?>> moving,
      DisparitySettings settings) {
    return analyse(reference, moving, settings).field();
  }

  /** As {@link #measure}, with the standard errors and the stiffness. */
  public static Disparity analyse(
      RandomAccessibleInterval<? extends RealType<?>> reference,
      RandomAccessibleInterval<? extends RealType<?>> moving,
      DisparitySettings settings) {
    Hyperstack first = Hyperstack.of(reference, "The reference", settings.volume);
    Hyperstack second = Hyperstack.of(moving, "The moving image", settings.volume);
    first.requireSameSize(second);
    StackMeasurement pairs = new StackMeasurement(first, second, settings);
    return pairs.collect(index -> pairs.between(index, index));
  }

  /**
   * The field of each frame of a time series, whose slices stand for frames if it has none. The
   * first frame is measured against itself.
   */
  public static Img<FloatType> measureSeries(
      RandomAccessibleInterval<? extends RealType<?>> series,
      Against against,
      DisparitySettings settings) {
    return analyseSeries(series, against, settings).field();
  }

  /** As {@link #measureSeries}, with the standard errors and the stiffness. */
  public static Disparity analyseSeries(
      RandomAccessibleInterval<? extends RealType<?>> series,
      Against against,
      DisparitySettings settings) {
    Hyperstack stack = Hyperstack.of(series, "The series", settings.volume);
    Refusal.unless(
        stack.items(settings.volume) > 1,
        "%s is no time series. Name a moving image to compare it with.",
        stack.name());
    int perFrame = perFrame(stack, settings.volume);
    StackMeasurement pairs = new StackMeasurement(stack, null, settings);
    if (against == Against.ACCUMULATED) {
      Accumulation[] totals = new Accumulation[perFrame];
      Arrays.setAll(totals, slice -> new Accumulation((a, b) -> pairs.measure(a, b, slice)));
      return pairs.collect(index -> totals[index % perFrame].add(pairs.moving(index)));
    }
    boolean first = against == Against.FIRST;
    return pairs.collect(
        index ->
            pairs.between(first || index < perFrame ? index % perFrame : index - perFrame, index));
  }

  /** How many separate images each frame of a series has. */
  static int perFrame(Hyperstack series, boolean volume) {
    return volume || series.frames == 1 ? 1 : series.slices;
  }

  /**
   * The mean of a series' fields from its second frame on, each weighted by its confidence. The
   * last channel is the mean confidence.
   */
  public static Img<FloatType> mean(
      RandomAccessibleInterval<? extends RealType<?>> fields, boolean volume) {
    Hyperstack series = Hyperstack.of(fields, "The field");
    int perFrame = perFrame(series, volume);
    int slices = volume ? series.slices : perFrame;
    return Hyperstack.assemble(slices, 1, volume, slice -> mean(series, slice, volume)).toImg();
  }

  private static Raster[] mean(Hyperstack series, int slice, boolean volume) {
    int perFrame = perFrame(series, volume);
    int frames = series.items(volume) / perFrame;
    int first = Math.min(1, frames - 1);
    int last = series.channels - 1;
    Raster[] sums = series.item(slice, volume)[0].blanks(series.channels);
    for (int frame = first; frame < frames; frame++) {
      Raster[] field = series.item(frame * perFrame + slice, volume);
      // Where no frame is sure, they all count alike.
      Raster weight = Pointwise.add(field[last].copy(), 1e-6f);
      for (int c = 0; c < last; c++) {
        Pointwise.addProduct(sums[c], weight, field[c]);
      }
      Pointwise.add(sums[last], 1, weight);
    }
    for (int c = 0; c < last; c++) {
      Pointwise.divide(sums[c], sums[last]);
    }
    sums[last] = Pointwise.map(sums[last], sum -> Math.min(1, sum / (frames - first)));
    return sums;
  }

  /** |d| in pixels, of a field whose last channel is its confidence. */
  public static Img<FloatType> magnitude(RandomAccessibleInterval<? extends RealType<?>> field) {
    return Hyperstack.of(field, "The field").map(false, PhaseDisparity::magnitude).toImg();
  }

  private static Raster[] magnitude(Raster[] field) {
    Raster length = field[0].blank();
    Parallel.ranges(
        length.data.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            float sum = 0;
            for (int c = 0; c < field.length - 1; c++) {
              sum += field[c].data[i] * field[c].data[i];
            }
            length.data[i] = (float) Math.sqrt(sum);
          }
        });
    return new Raster[] {length};
  }
}
