package org.quatsig.disparity;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.disparity.DisparitySettings.Against;
import org.quatsig.disparity.DisparitySettings.Direction;
import org.quatsig.disparity.DisparitySettings.Method;
import org.quatsig.disparity.DisparitySettings.Motion;
import org.quatsig.disparity.internal.multiscale.CoarseToFine;
import org.quatsig.disparity.internal.multiscale.MotionModel;
import org.quatsig.disparity.internal.multiscale.PiecewiseMotion;
import org.quatsig.disparity.internal.multiscale.SmoothMotion;
import org.quatsig.disparity.internal.phase.SingleFilter;
import org.quatsig.disparity.internal.pyramid.ImagePyramid;

/**
 * reference(x) = moving(x + d): finds d from the local phase of quaternion Gabor filters, after
 * Witten and Shragge, "Quaternion-based Signal Processing".
 *
 * <p>A field has the channels dx (to the right), dy (down) and, for a volume, dz, all in pixels,
 * and then a confidence from 0 to 1. All channels of the images are used. NaN, infinity and the
 * dead traces of signed data are missing data.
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
    Hyperstack first = Hyperstack.of(reference, "The reference", settings.volume);
    Hyperstack second = Hyperstack.of(moving, "The moving image", settings.volume);
    first.requireSameSize(second);
    return measure(first, index -> index, second, settings);
  }

  /**
   * The field of each frame of a time series, whose slices stand for frames if it has none. The
   * first frame is measured against itself.
   */
  public static Img<FloatType> measureSeries(
      RandomAccessibleInterval<? extends RealType<?>> series,
      Against against,
      DisparitySettings settings) {
    Hyperstack stack = Hyperstack.of(series, "The series", settings.volume);
    Refusal.unless(
        stack.items(settings.volume) > 1,
        "%s is no time series. Name a moving image to compare it with.",
        stack.name());
    int perFrame = settings.volume || stack.frames == 1 ? 1 : stack.slices;
    return measure(
        stack,
        index -> against == Against.FIRST || index < perFrame ? index % perFrame : index - perFrame,
        stack,
        settings);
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

  private static Img<FloatType> measure(
      Hyperstack reference,
      IntUnaryOperator referenceOf,
      Hyperstack moving,
      DisparitySettings settings) {
    boolean volume = settings.volume;
    Refusal.unless(
        !volume || settings.method == Method.MULTISCALE,
        "The single filter is two-dimensional. Use method=multiscale with volume=true.");
    moving.requireMemory(volume ? 5 : 4, workFloats(moving.channels, settings), volume);
    SingleFilter single =
        settings.method == Method.SINGLE_FILTER
            ? new SingleFilter(
                reference.item(0, false),
                settings.wavelengthX,
                settings.wavelengthY,
                settings.sigma,
                settings.direction == Direction.VERTICAL)
            : null;
    return moving
        .mapIndexed(
            volume,
            index -> {
              Raster[] first = reference.item(referenceOf.applyAsInt(index), volume);
              Raster[] second = moving.item(index, volume);
              return single == null
                  ? multiscale(first, second, settings)
                  : single.measure(first, second);
            })
        .toImg();
  }

  /** The floats per pixel that one pair needs, besides its result. */
  private static double workFloats(int channels, DisparitySettings settings) {
    if (settings.method == Method.SINGLE_FILTER) {
      return 26 + 2 * channels;
    }
    double perChannel = settings.volume ? 8 : 6;
    if (settings.motion == Motion.PIECEWISE) {
      return (settings.volume ? 60 : 42) + perChannel * channels;
    }
    return (settings.volume ? 9 : 7) + perChannel * channels;
  }

  private static Raster[] multiscale(
      Raster[] reference, Raster[] moving, DisparitySettings settings) {
    Raster shape = reference[0];
    int components = settings.volume ? 3 : 2;
    int[] axes =
        IntStream.range(0, components)
            .filter(a -> shape.length(a) > 1 && (a == 1 || settings.direction == Direction.ALL))
            .toArray();
    if (axes.length == 0) {
      return shape.blanks(components + 1);
    }
    MotionModel model =
        settings.motion == Motion.SMOOTH ? new SmoothMotion(axes.length) : new PiecewiseMotion();
    Raster[] found =
        CoarseToFine.measure(ImagePyramid.of(reference), ImagePyramid.of(moving), axes, model);
    Raster[] field = new Raster[components + 1];
    for (int axis = 0; axis < components; axis++) {
      int place = Arrays.binarySearch(axes, axis);
      field[axis] = place < 0 ? shape.blank() : found[place];
    }
    field[components] = found[axes.length];
    return field;
  }
}
