package org.quatsig.disparity.internal.piecewise;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.disparity.internal.pyramid.ImagePyramid;
import org.quatsig.disparity.internal.pyramid.LevelWarp;
import org.quatsig.disparity.internal.pyramid.PyramidGrid;
import org.quatsig.dsp.Resampling;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * Sharpens a smooth field, from a coarse level down. Each round warps the moving image, matches its
 * detail and its slopes by a {@link VariationFit}, and takes a {@link WeightedMedian}.
 */
public final class PiecewiseMotion {
  /** The level of the pyramids at which it takes over. */
  public static final int FIRST_LEVEL = 2;

  /** The five-point first derivative. */
  private static final float[] SLOPE = {-1f / 12, 8f / 12, 0, -8f / 12, 1f / 12};

  /** σ of the blur that takes away aliasing and a sensor's own pattern. */
  private static final double BLUR = 0.6;

  /** Detail lacks most of the mean within this radius, which changes with the light. */
  private static final int DETAIL_RADIUS = 8;

  private static final float SHADING = 0.9f;
  private static final float DETAIL_SAY = 0.6f;

  /** A misfit, or a convergence of the field, of this many samples quarters a pixel's trust. */
  private static final float DOUBTFUL = 0.5f;

  private final LevelWarp images;
  private final Raster[] reference;
  private final int[] axes;

  private PiecewiseMotion(LevelWarp images) {
    this.images = images;
    reference = images.reference.channels;
    axes = images.axes;
  }

  /**
   * The field in pixels, from a smooth one.
   *
   * @param region 1 where the field is measured and 0 on walls, across which it is not smoothed
   */
  public static Raster[] refine(
      LevelWarp finest, ImagePyramid moving, @Nullable Raster region, Raster[] start) {
    PyramidGrid pixels = finest.reference.grid;
    PyramidGrid before = pixels;
    Raster open = region == null ? start[0].filled(1) : region;
    Raster[] field = start;
    for (int level = FIRST_LEVEL; level >= 0; level--) {
      ImagePyramid reference = finest.reference.at(level);
      PiecewiseMotion motion =
          new PiecewiseMotion(
              level == 0 ? finest : new LevelWarp(reference, moving.at(level), finest.axes));
      Raster[] shifts = before.resample(field, reference.grid, Resampling.LINEAR);
      for (int c = 0; c < shifts.length; c++) {
        float factor = (float) before.step(finest.axes[c]) / reference.grid.step(finest.axes[c]);
        Samples.scale(new Raster[] {shifts[c]}, factor);
      }
      Raster joined = pixels.resample(open, reference.grid, Resampling.LINEAR);
      double done = Math.pow(0.25, level);
      Job.part(done / 4, done, () -> motion.improve(shifts, joined));
      field = shifts;
      before = reference.grid;
    }
    return field;
  }

  private void improve(Raster[] field, Raster open) {
    int level = images.reference.grid.level();
    VariationFit fit = new VariationFit(reference, open, axes.length);
    Job.steps(
        level == 0 ? 3 : 5,
        round -> {
          Raster overlap = images.overlap(field);
          MisfitTensor[] misfits = misfits(images.warp(field), overlap);
          Raster[] step = fit.improve(field, misfits, overlap);
          if (level < FIRST_LEVEL) { // at the top it would wipe out thin objects
            WeightedMedian.apply(field, reference, trust(misfits[0], step, field, overlap));
          }
        });
  }

  /** Low where the images do not match, or where the field converges and so hides pixels. */
  private Raster trust(MisfitTensor misfit, Raster[] step, Raster[] field, Raster overlap) {
    Raster trust = overlap.blank();
    Raster divergence = trust.blank();
    for (int c = 0; c < axes.length; c++) {
      Pointwise.add(
          divergence, 0.5f, Smoothing.convolve(field[c], axes[c], new float[] {1, 0, -1}));
    }
    Parallel.ranges(
        trust.data.length,
        (from, to) -> {
          misfit.evaluate(step, trust.data, from, to);
          for (int i = from; i < to; i++) {
            float closing = divergence.data[i] < 0 ? divergence.data[i] : 0;
            float doubt = 1 + (Math.abs(trust.data[i]) + closing * closing) / (DOUBTFUL * DOUBTFUL);
            trust.data[i] = (overlap.data[i] + 0.01f) / (doubt * doubt);
          }
        });
    return trust;
  }

  private MisfitTensor[] misfits(Raster[] warped, Raster overlap) {
    MisfitTensor detail = new MisfitTensor(axes.length, overlap.data.length, DETAIL_SAY);
    MisfitTensor slope = new MisfitTensor(axes.length, overlap.data.length, 1);
    for (int c = 0; c < warped.length; c++) {
      LevelWarp.substitute(warped[c], reference[c], overlap);
      Raster sharp = Pointwise.add(reference[c].copy(), -1, warped[c]);
      Raster misfit = Smoothing.gaussian(sharp, BLUR, BLUR, BLUR);
      Raster mean = Smoothing.gaussian(Pointwise.add(warped[c], 0.5f, sharp), BLUR, BLUR, BLUR);
      Raster[] slopes = slopes(mean);
      Raster[] slopeMisfits = slopes(misfit);
      for (int a = 0; a < axes.length; a++) {
        slope.add(slopes(slopes[a]), slopeMisfits[a]);
      }
      Raster shading = Smoothing.triangle(misfit, DETAIL_RADIUS, DETAIL_RADIUS, DETAIL_RADIUS);
      detail.add(slopes, Pointwise.add(misfit, -SHADING, shading));
    }
    return new MisfitTensor[] {detail, slope};
  }

  private Raster[] slopes(Raster image) {
    Raster[] slopes = new Raster[axes.length];
    Arrays.setAll(slopes, a -> Smoothing.convolve(image, axes[a], SLOPE));
    return slopes;
  }
}
